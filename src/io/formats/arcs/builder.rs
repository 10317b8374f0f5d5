//! Collects arcs whose ends have names.

use std::borrow::Cow;
use std::collections::HashMap;

use super::roles::NumberColumns;
use crate::base::{Names, Note, Rational, Repeated, Result};
use crate::graph::ParametricGraph;
use crate::io::formats::format::Format;
use crate::io::formats::input::Input;
use crate::scalar::Semiring;
use crate::syntax::name_key::{self, INVISIBLE, as_integer};
use crate::syntax::number::is_digits;
use crate::syntax::{Cell, Linear, Numerals};

pub(super) struct ArcBuilder<'a, S> {
    source: &'a str,
    numerals: Numerals<'a>,
    names: Names,
    graph: ParametricGraph<S>,
    /// Pairs of a named parameter's place, and the column that has its slopes.
    pub named_columns: Vec<(usize, usize)>,
    named_slopes: Vec<(usize, Vec<Rational>)>,
}

impl<'a, S: Semiring> ArcBuilder<'a, S> {
    pub fn new(source: &'a str, numerals: Numerals<'a>) -> Result<Self> {
        Ok(Self {
            source,
            numerals,
            names: Names::new(source.len()),
            graph: ParametricGraph::new(0)?,
            named_columns: Vec::new(),
            named_slopes: Vec::new(),
        })
    }

    pub fn has_vertex(&self, name: &str) -> bool {
        self.names.find(name).is_some()
    }

    /// The vertex with this name, which is added if it is new.
    #[inline]
    pub fn vertex(&mut self, name: &Cell<'_>) -> Result<usize> {
        self.require_filled(name)?;
        let vertex = self.names.number(&name.text);
        if vertex == self.graph.vertex_count() {
            name.require_name(self.source)?;
            self.graph.add_vertex().map_err(|error| name.error(self.source, error))?;
        }
        Ok(vertex)
    }

    #[inline]
    fn require_filled(&self, cell: &Cell<'_>) -> Result<()> {
        if cell.is_empty() {
            let reason = "an arc needs both its ends, a weight and, if others have one, a transit; fill in this cell";
            return Err(cell.error(self.source, reason));
        }
        Ok(())
    }

    /// Adds the arc with the numbers in `row`, and its reverse too if it goes `both_ways`.
    #[inline]
    pub fn add(
        &mut self,
        [from, to]: [&Cell<'_>; 2],
        row: &[Cell<'a>],
        columns: NumberColumns,
        both_ways: bool,
    ) -> Result<()> {
        let (tail, head) = (self.vertex(from)?, self.vertex(to)?);
        let weight = &row[columns.weight];
        self.require_filled(weight)?;
        let transit = columns.transit.map(|column| &row[column]);
        let length = match transit {
            Some(cell) => {
                self.require_filled(cell)?;
                self.numerals.number(cell)
            }
            None => Ok(Rational::ONE),
        };
        let Some(mut cost) = self.numerals.entry::<S>(weight)? else { return Ok(()) };
        let length = length?;
        if let Some(slope) = columns.slope
            && !row[slope].is_empty()
        {
            let more = self.numerals.number(&row[slope])?;
            cost.slope = if cost.slope == 0 { more } else { cost.slope + more };
        }
        for &(parameter, column) in &self.named_columns {
            if !row[column].is_empty() {
                cost.add_named(parameter, self.numerals.number(&row[column])?);
            }
        }
        let source = self.source;
        let placed = |error| transit.unwrap_or(weight).error(source, error);
        let reverse =
            if both_ways && tail != head { Some((cost.clone(), length.clone())) } else { None };
        self.add_arc((tail, head), cost, length).map_err(placed)?;
        if let Some((cost, length)) = reverse {
            self.add_arc((head, tail), cost, length).map_err(placed)?;
        }
        Ok(())
    }

    #[inline]
    fn add_arc(
        &mut self,
        (tail, head): (usize, usize),
        cost: Linear,
        transit: Rational,
    ) -> Result<()> {
        let arc = self.graph.add_arc(tail, head, cost.constant, cost.slope, transit)?;
        if !cost.named.is_empty() {
            self.named_slopes.push((arc, cost.named));
        }
        Ok(())
    }

    pub fn finish(mut self, format: Format, mut notes: Vec<Note>) -> Result<Input<S>> {
        if format == Format::ArcList {
            self.merge_integer_names()?;
        }
        self.numerals.finish()?;
        notes.extend(note_on_similar(&self.names.list));
        let mut input = Input::new(self.graph, Some(self.names.list), format, notes);
        input.named_slopes = self.named_slopes;
        Ok(input)
    }

    /// Makes one vertex of `2` and `2.0`. A name keeps its spelling unless the file has two.
    fn merge_integer_names(&mut self) -> Result<()> {
        let old = &self.names.list;
        if old.iter().all(|name| as_integer(name).is_none()) {
            return Ok(());
        }
        let mut spellings: HashMap<Cow<'_, str>, &str> = HashMap::new();
        let mut names = Names::new(self.source.len());
        let mut merged = Vec::with_capacity(old.len());
        for name in old {
            merged.push(match as_integer(name) {
                Some(integer) if self.has_vertex(&integer) => names.number(&integer),
                Some(integer) => names.number(spellings.entry(integer).or_insert(name)),
                None => names.number(name),
            });
        }
        if names.list.len() < old.len() {
            let arcs = self
                .graph
                .arcs()
                .map(|arc| (merged[arc.from], merged[arc.to], arc.weight, arc.slope, arc.transit));
            self.graph = ParametricGraph::from_arcs(names.list.len(), arcs)?;
            self.names = names;
        }
        Ok(())
    }
}

/// Names that a person would take for one stay two vertices.
fn note_on_similar(names: &[String]) -> Option<Note> {
    let is_plain_number =
        |name: &String| is_digits(name) && (name.len() == 1 || !name.starts_with('0'));
    if names.iter().all(is_plain_number) {
        return None;
    }
    let mut seen =
        HashMap::with_capacity_and_hasher(names.len(), foldhash::fast::RandomState::default());
    let mut notes = Repeated::default();
    for name in names {
        let first = *seen.entry(name_key::key(name)).or_insert(name);
        if first != name {
            notes.add(|| {
                let is_hidden = first.contains(INVISIBLE) || name.contains(INVISIBLE);
                let cause = if is_hidden { ", because of an invisible character" } else { "" };
                Note::new(format!(
                    "`{first}` and `{name}` are two vertices{cause}; if they are one, spell it one way"
                ))
            });
        }
    }
    notes.note()
}
