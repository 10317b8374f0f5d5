//! What the columns or attributes of an arc list are called.

use crate::base::{Note, Reason, Result, Setting};
use crate::io::formats::header::{Header, Headings, key};
use crate::syntax::cells::note_at;
use crate::syntax::infinity::is_one_of;
use crate::syntax::{Cell, number};

pub(super) const FROM: Headings =
    &["from", "source", "src", "tail", "origin", "from node", "from vertex", "start"];
pub(super) const TO: Headings =
    &["to", "target", "dst", "dest", "destination", "head", "to node", "to vertex", "end"];
pub(super) const WEIGHT: Headings =
    &["weight", "cost", "constant", "duration", "time", "length", "value", "weights", "costs"];
const SLOPE: Headings = &["slope", "slopes", "coefficient"];
const TRANSIT: Headings = &["transit", "tokens", "token", "transits", "transit time", "marking"];

/// These count only where the usual headings are missing.
pub(super) const OTHER_FROM: Headings = &[
    "from node id",
    "from id",
    "source id",
    "source node",
    "node 1",
    "vertex 1",
    "predecessor",
    "u",
    "i",
];
pub(super) const OTHER_TO: Headings = &[
    "to node id",
    "to id",
    "target id",
    "target node",
    "node 2",
    "vertex 2",
    "successor",
    "v",
    "j",
];
pub(super) const OTHER_WEIGHT: Headings = &["distance", "dist", "edge weight", "travel time", "w"];

/// Parts of headings under which transits are often found.
const LIKE_TRANSIT: &[&str] =
    &["token", "transit", "delay", "marking", "register", "shift", "height", "lag"];
const LIKE_DIRECTION: &[&str] = &["direct", "oneway", "twoway", "bothways", "symmetric"];

/// The columns of an arc's numbers.
#[derive(Clone, Copy)]
pub(super) struct NumberColumns {
    pub weight: usize,
    pub slope: Option<usize>,
    pub transit: Option<usize>,
}

/// The column with one of the `usual` headings, or else one of the `others`.
pub(super) fn required(
    header: &mut Header<'_>,
    usual: Headings,
    others: Headings,
) -> Result<usize> {
    header.required(if !header.has(usual) && header.has(others) { others } else { usual })
}

pub(super) fn has_weight(header: &Header<'_>) -> bool {
    header.has(WEIGHT) || header.has(OTHER_WEIGHT)
}

pub(super) fn is_known(heading: &Cell<'_>) -> bool {
    let header = Header::new("", [heading.clone()]);
    [FROM, TO, WEIGHT, SLOPE, TRANSIT, OTHER_WEIGHT].iter().any(|headings| header.has(headings))
}

impl NumberColumns {
    pub fn of(header: &mut Header<'_>) -> Result<Self> {
        Ok(Self {
            weight: required(header, WEIGHT, OTHER_WEIGHT)?,
            slope: header.column(SLOPE)?,
            transit: header.column(TRANSIT)?,
        })
    }
}

/// Watches the columns that are not used, for what would change the answer.
pub(super) struct Unused {
    columns: Vec<usize>,
    /// The first of them in which a row says `undirected`.
    undirected: Option<usize>,
    /// Those without a heading that have held something.
    nameless: Vec<usize>,
    /// Whether each has held only numbers.
    is_numeric: Vec<bool>,
}

impl Unused {
    pub fn of(header: &Header<'_>) -> Self {
        let columns: Vec<usize> = header.unused().collect();
        Self {
            is_numeric: vec![true; columns.len()],
            columns,
            undirected: None,
            nameless: Vec::new(),
        }
    }

    #[inline]
    pub fn look_at(&mut self, header: &Header<'_>, row: &[Cell<'_>]) {
        for (&column, is_numeric) in self.columns.iter().zip(&mut self.is_numeric) {
            let text = &*row[column].text;
            if text.is_empty() {
                continue;
            }
            if is_one_of(text, &["undirected", "bidirectional", "mutual"]) {
                self.undirected.get_or_insert(column);
            }
            *is_numeric = *is_numeric && number::parse(text).is_ok();
            // The first column without a heading is pandas' row number.
            if column > 0
                && header.heading(column).is_empty()
                && self.nameless.last().is_none_or(|&last| last < column)
            {
                self.nameless.push(column);
            }
        }
    }

    /// `remedy` says how to put a column to use.
    pub fn notes(
        &self,
        source: &str,
        header: &Header<'_>,
        has_transit: bool,
        remedy: &Reason,
    ) -> Vec<Note> {
        let mut notes = Vec::from_iter(header.note_on_unused());
        let with_remedy = |text: String| Reason {
            text: format!("{text}, {}", remedy.text),
            setting: remedy.setting,
        };
        for &column in &self.nameless {
            notes.push(Note::new(with_remedy(format!(
                "column {} is not used; if it holds transits or slopes",
                column + 1
            ))));
        }
        let is_like = |column: usize, parts: &[&str]| {
            let key = key(&header.heading(column).text);
            parts.iter().any(|part| key.contains(part))
        };
        let direction =
            self.columns.iter().copied().find(|&column| is_like(column, LIKE_DIRECTION));
        if let Some(column) = self.undirected.or(direction) {
            let text = "this column is not used, and each row is one arc in one direction; list an undirected edge twice";
            notes.push(note_at(source, header.heading(column).raw, text));
        }
        let numeric =
            self.columns.iter().zip(&self.is_numeric).filter(|(_, is_numeric)| **is_numeric);
        let is_named = |column: &usize| {
            !matches!(&*key(&header.heading(*column).text), "" | "id" | "index" | "no")
        };
        let candidates: Vec<usize> = numeric.map(|(&column, _)| column).filter(is_named).collect();
        let likeliest =
            candidates.iter().find(|&&column| is_like(column, LIKE_TRANSIT)).or(candidates.first());
        if let Some(&column) = likeliest
            && !has_transit
        {
            let heading = &header.heading(column).text;
            let text =
                format!("every transit is taken as 1; if `{heading}` holds the transits (tokens)");
            notes.push(Note::new(with_remedy(text)));
        }
        notes
    }
}

/// The remedy for a table.
pub(super) fn name_the_columns() -> Reason {
    Reason::with_setting("name the columns", Setting::Columns)
}
