//! Arcs whose numbers are named attributes, as in GraphML and in NetworkX's edge lists.

use super::builder::ArcBuilder;
use super::roles::{self, NumberColumns, Unused};
use crate::base::{Note, Repeated, Result};
use crate::io::formats::header::Header;
use crate::scalar::Semiring;
use crate::syntax::cells::{error_at, note_at};
use crate::syntax::{Cell, Row};

/// With more attributes than this, a row for each arc would take too long.
const MOST_ATTRIBUTES: usize = 256;

pub(super) struct Attributes<'a> {
    source: &'a str,
    pub header: Header<'a>,
    columns: NumberColumns,
    unused: Unused,
    without_transit: Repeated,
}

impl<'a> Attributes<'a> {
    /// `place` is where an error about the `names` points.
    pub fn new(source: &'a str, names: Row<'a>, place: &str) -> Result<Self> {
        if names.len() > MOST_ATTRIBUTES {
            return Err(error_at(
                source,
                place,
                format!("edges may have at most {MOST_ATTRIBUTES} attributes; remove some"),
            ));
        }
        let mut header = Header::new(source, names);
        if !roles::has_weight(&header) {
            let others = header.unused_headings().join("`, `");
            let remedy = if others.is_empty() {
                "add one".into()
            } else {
                format!("add one, or rename one of `{others}`")
            };
            return Err(error_at(
                source,
                place,
                format!("the edges have no attribute `weight`; {remedy}"),
            ));
        }
        let columns = NumberColumns::of(&mut header)?;
        Ok(Self {
            source,
            unused: Unused::of(&header),
            header,
            columns,
            without_transit: Repeated::default(),
        })
    }

    /// `values` has a cell for each name.
    pub fn add<S: Semiring>(
        &mut self,
        arcs: &mut ArcBuilder<'a, S>,
        ends: [&Cell<'_>; 2],
        values: &[Cell<'a>],
        both_ways: bool,
    ) -> Result<()> {
        let weight = &values[self.columns.weight];
        if weight.is_empty() {
            return Err(weight.error(self.source, "this edge has no weight; give it one"));
        }
        self.unused.look_at(&self.header, values);
        let transit = self.columns.transit.filter(|&column| !values[column].is_empty());
        if self.columns.transit != transit {
            self.without_transit.add(|| {
                note_at(
                    self.source,
                    weight.raw,
                    "this edge has no transit, though others have; it is taken as 1",
                )
            });
        }
        arcs.add(ends, values, NumberColumns { transit, ..self.columns }, both_ways)
    }

    pub fn notes(self) -> Vec<Note> {
        let remedy = "call it `transit`".into();
        let mut notes =
            self.unused.notes(self.source, &self.header, self.columns.transit.is_some(), &remedy);
        notes.extend(self.without_transit.note());
        notes
    }
}
