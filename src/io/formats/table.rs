//! A table with a header row, as a spreadsheet saves it: for arc lists and timetables.

use crate::base::Result;
use crate::base::parse_error::start_of;
use crate::syntax::cells::{self, SPACE, are_empty, error_at};
use crate::syntax::lines::is_comment;
use crate::syntax::{Cell, Row};

/// The header must be among this many first lines.
const PREAMBLE: usize = 200;
/// Of a line that may be the header, this many bytes are read.
const LONGEST_HEADER: usize = 1 << 16;
/// So are this many after it, since a quoted heading may hold a line break.
const HEADER_OVERRUN: usize = 1024;
const SEPARATORS: &[u8] = b",;\t|";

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

pub(crate) struct Table<'a> {
    source: &'a str,
    pub separator: u8,
    columns: Vec<Column<'a>>,
    /// The text below the header.
    body: &'a str,
}

/// `From Event (id)` becomes `fromevent`.
pub(crate) fn key(heading: &str) -> String {
    let name = heading.split(['(', '[']).next().unwrap_or(heading);
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Reads the first row of `text` into `row`, and returns the rest.
#[inline]
fn next_row<'a>(source: &str, text: &'a str, separator: u8, row: &mut Row<'a>) -> Result<&'a str> {
    if separator != SPACE {
        return cells::record(source, text, separator, row);
    }
    let (line, rest) = text.split_once('\n').unwrap_or((text, ""));
    *row = cells::words(source, line)?;
    Ok(rest)
}

impl<'a> Table<'a> {
    /// Finds the line that has all the `required` columns. A header in a comment, or with only
    /// spaces between its cells, is tried last, since prose may hold the same words.
    pub fn find(source: &'a str, required: &[Headings]) -> Option<Self> {
        let (comments, others): (Vec<&str>, Vec<&str>) =
            source.lines().take(PREAMBLE).partition(|line| is_comment(line));
        for separators in [SEPARATORS, &[SPACE]] {
            for line in others.iter().chain(&comments) {
                for &separator in separators {
                    if let Some(table) = Self::under(source, line, separator)
                        && required.iter().all(|headings| table.has(headings))
                    {
                        return Some(table);
                    }
                }
            }
        }
        None
    }

    /// The table that has `line` for its header, unless the line cannot be cut into cells.
    fn under(source: &'a str, line: &str, separator: u8) -> Option<Self> {
        let start = cells::offset(source, line);
        let window = start_of(&source[start..], line.len().min(LONGEST_HEADER) + HEADER_OVERRUN);
        let mut header = Vec::new();
        let rest = next_row(window, window, separator, &mut header).ok()?;
        if separator == SPACE && header.first().is_some_and(|cell| matches!(cell.raw, "#" | "%")) {
            header.remove(0);
        }
        let column =
            |heading: Cell<'a>| Column { key: key(&heading.text), heading, is_used: false };
        let columns = header.into_iter().map(column).collect();
        let body = &source[start + window.len() - rest.len()..];
        Some(Self { source, separator, columns, body })
    }

    pub fn has(&self, headings: &[&str]) -> bool {
        self.columns.iter().any(|column| column.is_among(headings))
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

    pub fn unused_headings(&self) -> Vec<String> {
        let unused =
            self.columns.iter().filter(|column| !column.is_used && !column.heading.is_empty());
        unused.map(|column| column.heading.text.to_string()).collect()
    }

    /// The text above the header.
    pub fn preamble(&self) -> &'a str {
        let start = cells::offset(self.source, self.heading(0).raw);
        self.source[..start].rsplit_once('\n').map_or("", |(before, _)| before)
    }

    /// Calls `visit` on each row that is not empty or a comment, with a cell for each heading.
    #[inline]
    pub fn for_each_row(&self, mut visit: impl FnMut(&[Cell<'a>]) -> Result<()>) -> Result<()> {
        let (mut rest, mut row) = (self.body, Vec::new());
        while !rest.is_empty() {
            // Most rows start with a letter or a digit, and need no closer look.
            if !rest.starts_with(|c: char| c.is_ascii_alphanumeric()) {
                let (line, after) = rest.split_once('\n').unwrap_or((rest, ""));
                let is_rule = line.chars().all(|c| "-|: ".contains(c));
                if is_comment(line) || is_rule {
                    self.require_no_row(line)?;
                    rest = after;
                    continue;
                }
            }
            rest = next_row(self.source, rest, self.separator, &mut row)?;
            if !are_empty(&row) {
                self.fit_to_header(&mut row)?;
                visit(&row)?;
            }
        }
        Ok(())
    }

    /// Refuses cells without a heading, and adds empty ones to a short row.
    #[inline]
    fn fit_to_header(&self, row: &mut Row<'a>) -> Result<()> {
        let width = self.columns.len();
        if let Some(extra) = row.iter().skip(width).find(|cell| !cell.is_empty()) {
            let reason = format!(
                "this row has more cells than the header's {width}; put quotes around a cell that \
                 contains the separator"
            );
            return Err(extra.error(self.source, reason));
        }
        if row.len() < width {
            // An error about a missing cell then points to the end of the row.
            let last = row[row.len() - 1].raw;
            row.resize(width, Cell::new(&last[last.len()..]));
        }
        Ok(())
    }

    /// `#1,#2,5` could be a row whose names start with `#`.
    fn require_no_row(&self, line: &str) -> Result<()> {
        let after_sign = line.trim_start().strip_prefix(['#', '%']);
        let starts_like_name =
            after_sign.is_some_and(|rest| rest.starts_with(char::is_alphanumeric));
        let has_all_cells = self.separator != SPACE
            && line.split(char::from(self.separator)).count() == self.columns.len();
        if starts_like_name && has_all_cells {
            let reason = "this could be a comment or a row; put a space after the first character, \
                          or quotes around the name";
            return Err(error_at(self.source, line, reason));
        }
        Ok(())
    }
}
