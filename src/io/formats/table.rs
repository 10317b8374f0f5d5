//! A table with a row on each line, as a spreadsheet saves it: for arc lists and timetables.

use super::header::{Header, Headings};
use crate::base::parse_error::start_of;
use crate::base::{Note, Repeated, Result};
use crate::syntax::cells::{self, SPACE, are_empty, error_at, note_at};
use crate::syntax::lines::is_comment;
use crate::syntax::number::is_digits;
use crate::syntax::{Cell, Row};

/// The header must be among this many first lines.
pub(crate) const PREAMBLE: usize = 200;
/// Of a line that may be the header, this many bytes are read.
const LONGEST_HEADER: usize = 1 << 16;
/// So are this many after it, since a quoted heading may hold a line break.
const HEADER_OVERRUN: usize = 1024;
const SEPARATORS: &[u8] = b",;\t|";

pub(crate) struct Table<'a> {
    source: &'a str,
    pub separator: u8,
    pub header: Header<'a>,
    /// The text above the header, and below it.
    pub preamble: &'a str,
    body: &'a str,
    pub is_in_comment: bool,
}

/// A line that looks like a comment, cut into a cell for each column.
pub(crate) struct CommentRow<'a> {
    pub line: &'a str,
    pub cells: Row<'a>,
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

/// Whether a line is empty, or a rule of a Markdown table.
fn is_rule(line: &str) -> bool {
    line.chars().all(|c| "-|: ".contains(c))
}

/// The lines that are not blank or comments.
pub(crate) fn content(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().filter(|line| !is_rule(line.trim()) && !is_comment(line))
}

impl<'a> Table<'a> {
    /// Finds the line that has all the `required` columns. A header in a comment, or with only
    /// spaces between its cells, is tried last, since prose may hold the same words.
    pub fn find(source: &'a str, required: &[Headings]) -> Option<Self> {
        Self::find_where(source, |table| required.iter().all(|headings| table.header.has(headings)))
    }

    pub fn find_where(source: &'a str, is_wanted: impl Fn(&Self) -> bool) -> Option<Self> {
        // A row of numbers is no header, and a large matrix has long ones.
        let has_word = |line: &&str| start_of(line, LONGEST_HEADER).contains(char::is_alphabetic);
        let (comments, others): (Vec<&str>, Vec<&str>) =
            source.lines().take(PREAMBLE).filter(has_word).partition(|line| is_comment(line));
        for separators in [SEPARATORS, &[SPACE]] {
            for line in others.iter().chain(&comments) {
                for &separator in separators {
                    if let Some(table) = Self::under(source, line, separator)
                        && is_wanted(&table)
                    {
                        return Some(table.fitted_to_rows());
                    }
                }
            }
        }
        None
    }

    /// The table that has `line` for its header, unless the line cannot be cut into cells.
    pub fn under(source: &'a str, line: &str, separator: u8) -> Option<Self> {
        let start = cells::offset(source, line);
        let window = start_of(&source[start..], line.len().min(LONGEST_HEADER) + HEADER_OVERRUN);
        let mut headings = Vec::new();
        let rest = next_row(window, window, separator, &mut headings).ok()?;
        if separator == SPACE && headings.first().is_some_and(|cell| matches!(cell.raw, "#" | "%"))
        {
            headings.remove(0);
        }
        Some(Self {
            source,
            separator,
            header: Header::new(source, headings),
            preamble: &source[..start],
            body: &source[start + window.len() - rest.len()..],
            is_in_comment: is_comment(line),
        })
    }

    /// A table of this width, of which every line is a row.
    pub fn without_header(source: &'a str, separator: u8, width: usize) -> Self {
        let header = Header::new(source, vec![Cell::new(&source[..0]); width]);
        Self {
            source,
            separator,
            header,
            preamble: &source[..0],
            body: source,
            is_in_comment: false,
        }
    }

    /// Allows for what the first row shows: spaces under a comment with tabs, or the row numbers
    /// that pandas and R print without a heading.
    fn fitted_to_rows(mut self) -> Self {
        let Some(line) = content(self.body).next() else { return self };
        if self.is_in_comment && self.separator == b'\t' && !line.contains('\t') {
            self.separator = SPACE;
        }
        let Some(row) = self.first_rows(1).pop() else { return self };
        let is_indented =
            self.separator == SPACE && self.source[self.preamble.len()..].starts_with(' ');
        let is_number = is_digits(&row[0].text) && (is_indented || row[0].raw.starts_with('"'));
        let has_one_more = row.len() == self.header.width() + 1 && !row[row.len() - 1].is_empty();
        if has_one_more && is_number {
            let mut headings = vec![Cell { text: "(row number)".into(), raw: &line[..0] }];
            headings
                .extend((0..self.header.width()).map(|column| self.header.heading(column).clone()));
            self.header = Header::new(self.source, headings);
        }
        self
    }

    /// Up to `most` rows that are not empty, as far as they can be cut into cells.
    pub fn first_rows(&self, most: usize) -> Vec<Row<'a>> {
        let rows = content(self.body)
            .map_while(|line| cells::split(self.source, line, self.separator).ok());
        rows.filter(|row| !are_empty(row)).take(most).collect()
    }

    /// The lines above the header that are not empty or comments. None may be a row, as `is_row`
    /// judges by its cells.
    pub fn titles(&self, is_row: impl Fn(&[Cell<'a>]) -> bool) -> Result<Vec<&'a str>> {
        let mut titles = Vec::new();
        for line in content(self.preamble) {
            let cells = cells::split(self.source, line, self.separator)
                .unwrap_or_else(|_| vec![Cell::new(line)]);
            if cells.len() == self.header.width() && is_row(&cells) {
                return Err(error_at(
                    self.source,
                    line,
                    "this row is above the header; move the header to the top",
                ));
            }
            if !are_empty(&cells) {
                titles.push(cells::text_of(self.source, &cells));
            }
        }
        Ok(titles)
    }

    /// Calls `visit` on each row that is not empty or a comment, with a cell for each heading.
    /// Returns the comments that fill no more cells than that.
    #[inline]
    pub fn for_each_row(
        &self,
        mut visit: impl FnMut(&[Cell<'a>]) -> Result<()>,
    ) -> Result<Vec<CommentRow<'a>>> {
        let (mut rest, mut row, mut comments) = (self.body, Vec::new(), Vec::new());
        while !rest.is_empty() {
            // Most rows start with a letter or a digit, and need no closer look.
            if !rest.starts_with(|c: char| c.is_ascii_alphanumeric()) {
                let (line, after) = rest.split_once('\n').unwrap_or((rest, ""));
                if is_comment(line) || is_rule(line) {
                    comments.extend(self.comment_row(line));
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
        Ok(comments)
    }

    fn comment_row(&self, line: &'a str) -> Option<CommentRow<'a>> {
        let mut cells = cells::split(self.source, line, self.separator).ok()?;
        // An error would cost a pass over the text for each such comment.
        if is_rule(line) || self.first_without_heading(&cells).is_some() || are_empty(&cells) {
            return None;
        }
        self.fit_to_header(&mut cells).ok()?;
        Some(CommentRow { line, cells })
    }

    /// The first filled cell past the header's last.
    #[inline]
    fn first_without_heading<'r>(&self, row: &'r [Cell<'a>]) -> Option<&'r Cell<'a>> {
        row.iter().skip(self.header.width()).find(|cell| !cell.is_empty())
    }

    /// Refuses cells without a heading, and adds empty ones to a short row.
    #[inline]
    fn fit_to_header(&self, row: &mut Row<'a>) -> Result<()> {
        let width = self.header.width();
        if let Some(extra) = self.first_without_heading(row) {
            let reason = format!(
                "this row has more cells than the first line's {width}; put quotes around a cell that \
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

    /// Accounts for comments that would be good rows. One whose first cell `is_known` from other rows
    /// is refused, and so is `#1,#2,5`. The others get a note.
    pub fn account_for(
        &self,
        comments: &[CommentRow<'a>],
        is_known: impl Fn(&str) -> bool,
    ) -> Result<Option<Note>> {
        let mut notes = Repeated::default();
        for CommentRow { line, cells } in comments {
            let after_sign = line.trim_start().trim_start_matches(['#', '%', '/']);
            let starts_like_name = self.separator != SPACE
                && !after_sign.starts_with(' ')
                && !line.trim_start().starts_with("//");
            if starts_like_name || is_known(&cells[0].text) {
                let reason = "this could be a comment or a row; remove it, or put quotes around its first cell";
                return Err(error_at(self.source, line, reason));
            }
            notes.add(|| {
                note_at(
                    self.source,
                    line,
                    "this is taken as a comment; if it is a row, put quotes around its first cell",
                )
            });
        }
        Ok(notes.note())
    }
}
