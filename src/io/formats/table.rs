//! A table with a header row, as a spreadsheet saves it: for arc lists and timetables.

use crate::base::Result;
use crate::syntax::Cell;
use crate::syntax::cells::{self, error_at};

/// The header must be among this many first lines.
const PREAMBLE: usize = 200;

/// The headings that a column may have: in lower case, and with spaces that do not count. The
/// first is its proper name, and wins over the others.
pub(crate) type Headings = &'static [&'static str];

pub(crate) struct Table<'a> {
    source: &'a str,
    pub separator: u8,
    header: Vec<Cell<'a>>,
    keys: Vec<String>,
    used: Vec<bool>,
    rest: &'a str,
}

/// `From Event (id)` becomes `fromevent`.
pub(crate) fn key(heading: &str) -> String {
    let name = heading.split(['(', '[']).next().unwrap_or(heading);
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn is_among(key: &str, headings: &[&str]) -> bool {
    headings.iter().any(|heading| heading.chars().filter(|&c| c != ' ').eq(key.chars()))
}

#[inline]
fn split<'a>(
    source: &str,
    text: &'a str,
    separator: u8,
    row: &mut Vec<Cell<'a>>,
) -> Result<&'a str> {
    if separator != b' ' {
        return cells::record(source, text, separator, row);
    }
    let (line, rest) = text.split_once('\n').unwrap_or((text, ""));
    *row = cells::words(source, line)?;
    Ok(rest)
}

impl<'a> Table<'a> {
    /// Finds the line that has all the `required` columns. A header in a comment, or with only
    /// spaces between its cells, is taken last, since prose may hold the same words.
    pub fn find(source: &'a str, required: &[Headings]) -> Option<Self> {
        let attempt = |line: &'a str, separator: u8| {
            let mut header = Vec::new();
            // A quoted heading may hold a line break, so a few lines are given, but never the file.
            let start = cells::offset(source, line);
            let window =
                crate::base::error::start_of(&source[start..], line.len().min(1 << 16) + 1024);
            let rest = split(window, window, separator, &mut header).ok()?;
            if separator == b' ' && header.first().is_some_and(|cell| matches!(cell.raw, "#" | "%"))
            {
                header.remove(0);
            }
            let keys: Vec<String> = header.iter().map(|cell| key(&cell.text)).collect();
            let has = |names: &Headings| keys.iter().any(|key| is_among(key, names));
            let rest = &source[start + window.len() - rest.len()..];
            required.iter().all(has).then(|| Self {
                source,
                separator,
                used: vec![false; keys.len()],
                header,
                keys,
                rest,
            })
        };
        let lines = || source.lines().take(PREAMBLE);
        let search = |remarks: bool, separators: &[u8]| {
            let mut lines = lines().filter(|line| cells::is_remark(line) == remarks);
            lines.find_map(|line| separators.iter().find_map(|&separator| attempt(line, separator)))
        };
        search(false, b",;\t|")
            .or_else(|| search(true, b",;\t|"))
            .or_else(|| search(false, b" "))
            .or_else(|| search(true, b" "))
    }

    /// The column with one of these headings, if there is one.
    pub fn column(&mut self, headings: Headings) -> Result<Option<usize>> {
        let among = |names: &[&str]| -> Vec<usize> {
            (0..self.keys.len()).filter(|&k| is_among(&self.keys[k], names)).collect()
        };
        let found = Some(among(&headings[..1]))
            .filter(|proper| !proper.is_empty())
            .unwrap_or_else(|| among(headings));
        if let [first, second, ..] = found[..] {
            let reason = format!(
                "this column and `{}` could both be `{}`; rename one",
                self.header[first].text, headings[0]
            );
            return Err(self.header[second].error(self.source, reason));
        }
        found.iter().for_each(|&k| self.used[k] = true);
        Ok(found.first().copied())
    }

    pub fn required(&mut self, headings: Headings) -> Result<usize> {
        self.column(headings)?.ok_or_else(|| {
            let reason = format!(
                "the header has no column `{}`; add one (also known as {})",
                headings[0],
                headings[1..].join(", ")
            );
            self.header[0].error(self.source, reason)
        })
    }

    pub fn headings(&self) -> &[Cell<'a>] {
        &self.header
    }

    pub fn unused_headings(&self) -> Vec<String> {
        let unused =
            self.header.iter().zip(&self.used).filter(|(cell, used)| !**used && !cell.is_empty());
        unused.map(|(cell, _)| cell.text.to_string()).collect()
    }

    /// The text above the header.
    pub fn preamble(&self) -> &'a str {
        let start = cells::offset(self.source, self.header[0].raw);
        self.source[..start].rsplit_once('\n').map_or("", |(before, _)| before)
    }

    /// Calls `visit` on each row that is not empty or a comment, with a cell for each heading.
    #[inline]
    pub fn for_each_row(&self, mut visit: impl FnMut(&[Cell<'a>]) -> Result<()>) -> Result<()> {
        let (source, width) = (self.source, self.header.len());
        let (mut rest, mut row) = (self.rest, Vec::new());
        while !rest.is_empty() {
            if !rest.starts_with(|c: char| c.is_ascii_alphanumeric()) {
                let (line, after) = rest.split_once('\n').unwrap_or((rest, ""));
                if cells::is_remark(line) || line.chars().all(|c| "-|: ".contains(c)) {
                    self.require_no_row(line)?;
                    rest = after;
                    continue;
                }
            }
            rest = split(source, rest, self.separator, &mut row)?;
            if row.iter().all(Cell::is_empty) {
                continue;
            }
            if let Some(extra) = row.iter().skip(width).find(|cell| !cell.is_empty()) {
                let reason = format!(
                    "this row has more cells than the header's {width}; put quotes round a cell that holds the separator"
                );
                return Err(extra.error(source, reason));
            }
            if row.len() < width {
                let last = row[row.len() - 1].raw;
                row.resize(width, Cell::new(&last[last.len()..]));
            }
            visit(&row)?;
        }
        Ok(())
    }

    /// `#1,#2,5` could be a row whose names start with `#`.
    fn require_no_row(&self, line: &str) -> Result<()> {
        let is_name = line
            .trim_start()
            .strip_prefix(['#', '%'])
            .is_some_and(|s| s.starts_with(char::is_alphanumeric));
        if is_name
            && self.separator != b' '
            && line.split(char::from(self.separator)).count() == self.header.len()
        {
            let reason = "this could be a comment or a row; put a space after the first sign, or quotes round the name";
            return Err(error_at(self.source, line, reason));
        }
        Ok(())
    }
}
