//! The names of a table's columns, and which of them are in use.

use crate::base::{Note, Result};
use crate::syntax::Cell;

/// The headings that a column may have: in lower case, and with spaces that do not count. The
/// first is its proper name, and wins over the others.
pub(crate) type Headings = &'static [&'static str];

struct Column<'a> {
    heading: Cell<'a>,
    key: String,
    is_used: bool,
}

impl Column<'_> {
    fn is_among(&self, headings: &[&str]) -> bool {
        headings.iter().any(|heading| heading.chars().filter(|&c| c != ' ').eq(self.key.chars()))
    }
}

/// `From Event (id)` becomes `fromevent`.
pub(crate) fn key(heading: &str) -> String {
    let name = heading.split(['(', '[']).next().unwrap_or(heading);
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

pub(crate) struct Header<'a> {
    source: &'a str,
    columns: Vec<Column<'a>>,
}

impl<'a> Header<'a> {
    pub fn new(source: &'a str, headings: impl IntoIterator<Item = Cell<'a>>) -> Self {
        let column =
            |heading: Cell<'a>| Column { key: key(&heading.text), heading, is_used: false };
        Self { source, columns: headings.into_iter().map(column).collect() }
    }

    pub fn width(&self) -> usize {
        self.columns.len()
    }

    pub fn position(&self, headings: &[&str]) -> Option<usize> {
        self.columns.iter().position(|column| column.is_among(headings))
    }

    pub fn has(&self, headings: &[&str]) -> bool {
        self.position(headings).is_some()
    }

    /// The column with one of these headings, if there is one.
    pub fn column(&mut self, headings: Headings) -> Result<Option<usize>> {
        let proper = headings[0];
        let wanted = if self.has(&[proper]) { &[proper] } else { headings };
        let mut found = (0..self.columns.len()).filter(|&k| self.columns[k].is_among(wanted));
        let Some(first) = found.next() else { return Ok(None) };
        if let Some(second) = found.next() {
            let other = &self.heading(first).text;
            let reason = format!("this column and `{other}` could both be `{proper}`; rename one");
            return Err(self.heading(second).error(self.source, reason));
        }
        self.columns[first].is_used = true;
        Ok(Some(first))
    }

    pub fn required(&mut self, headings: Headings) -> Result<usize> {
        if let Some(column) = self.column(headings)? {
            return Ok(column);
        }
        let (proper, others) = (headings[0], headings[1..].join(", "));
        let reason =
            format!("the header has no column `{proper}`; add one (also known as {others})");
        Err(self.heading(0).error(self.source, reason))
    }

    pub fn heading(&self, column: usize) -> &Cell<'a> {
        &self.columns[column].heading
    }

    pub fn mark_used(&mut self, column: usize) {
        self.columns[column].is_used = true;
    }

    /// The columns that are not in use, with or without a heading.
    pub fn unused(&self) -> impl Iterator<Item = usize> {
        (0..self.width()).filter(|&column| !self.columns[column].is_used)
    }

    pub fn unused_headings(&self) -> Vec<String> {
        let headings = self.unused().map(|column| self.heading(column));
        headings
            .filter(|heading| !heading.is_empty())
            .map(|heading| heading.text.to_string())
            .collect()
    }

    pub fn note_on_unused(&self) -> Option<Note> {
        let unused = self.unused_headings();
        if unused.is_empty() {
            return None;
        }
        Some(Note::new(format!("these columns are not used: {}", unused.join(", "))))
    }
}
