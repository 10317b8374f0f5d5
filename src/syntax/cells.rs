//! Cuts text into cells that remember where they stood, so that an error can name line and column.

use std::borrow::Cow;

use super::expression::TIMES;
use super::lines::SPREADSHEET_ERRORS;
use super::number::MINUS;
use crate::base::{Error, Note, ParseError, Reason, Result};

/// The separator of cells that have only space between them.
pub(crate) const SPACE: u8 = b' ';

pub(crate) type Row<'a> = Vec<Cell<'a>>;

#[derive(Clone, Debug)]
pub(crate) struct Cell<'a> {
    /// Without quotes and surrounding space.
    pub text: Cow<'a, str>,
    /// The cell as it stands: a part of the source.
    pub raw: &'a str,
}

impl<'a> Cell<'a> {
    #[inline]
    pub fn new(raw: &'a str) -> Self {
        // Trimming by Unicode's rules is slow, and most cells need none.
        let is_tight = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
        let bytes = raw.as_bytes();
        let raw = if is_tight(bytes.first()) && is_tight(bytes.last()) { raw } else { raw.trim() };
        Self { text: raw.into(), raw }
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    /// All failed lookups would otherwise be one vertex or event.
    pub fn require_name(&self, source: &str) -> Result<()> {
        if SPREADSHEET_ERRORS.contains(&&*self.text) {
            return Err(self.error(source, "this is a spreadsheet's error; correct its formula"));
        }
        Ok(())
    }

    pub fn error(&self, source: &str, reason: impl Into<Reason>) -> Error {
        error_at(source, self.raw, reason)
    }
}

/// Where `part`, which is a slice of `source`, starts in it.
pub(crate) fn offset(source: &str, part: &str) -> usize {
    (part.as_ptr() as usize).wrapping_sub(source.as_ptr() as usize).min(source.len())
}

pub(crate) fn error_at(source: &str, part: &str, reason: impl Into<Reason>) -> Error {
    Error::parse(source, offset(source, part), part.lines().next().unwrap_or(part), reason)
}

/// A note that names the line of `part`, and quotes it.
pub(crate) fn note_at(source: &str, part: &str, reason: impl Into<Reason>) -> Note {
    let first_line = part.lines().next().unwrap_or(part);
    let place = ParseError::new(source, offset(source, part), first_line, "".into());
    Note::new(reason).after(&format!("line {}, `{}`", place.line(), place.text()))
}

/// The text from the first filled cell of a row to the last.
pub(crate) fn text_of<'a>(source: &'a str, row: &[Cell<'_>]) -> &'a str {
    let is_filled = |cell: &&Cell<'_>| !cell.is_empty();
    match (row.iter().find(is_filled), row.iter().rfind(is_filled)) {
        (Some(first), Some(last)) => {
            &source[offset(source, first.raw)..offset(source, last.raw) + last.raw.len()]
        }
        _ => &source[..0],
    }
}

/// Reads one record by the rules of RFC 4180, from the start of `text`, and returns the rest.
#[inline]
pub(crate) fn record<'a>(
    source: &str,
    text: &'a str,
    separator: u8,
    cells: &mut Vec<Cell<'a>>,
) -> Result<&'a str> {
    cells.clear();
    let bytes = text.as_bytes();
    let cell_end = |from: usize| {
        let ends = |&byte: &u8| byte == separator || byte == b'\n';
        bytes[from..].iter().position(ends).map_or(bytes.len(), |length| from + length)
    };
    let mut start = 0;
    loop {
        let mut end = cell_end(start);
        let mut cell = Cell::new(&text[start..end]);
        if cell.raw.starts_with('"') {
            let open = offset(text, cell.raw);
            cell = quoted(source, &text[open..])?;
            let close = open + cell.raw.len();
            end = cell_end(close);
            if !text[close..end].trim().is_empty() {
                let reason = "text follows a closing quote; write a quote inside a cell as \"\"";
                return Err(error_at(source, &text[open..end], reason));
            }
        }
        cells.push(cell);
        if bytes.get(end) != Some(&separator) {
            return Ok(text.get(end + 1..).unwrap_or(&text[end..]));
        }
        start = end + 1;
    }
}

/// The quoted cell at the start of `text`.
fn quoted<'a>(source: &str, text: &'a str) -> Result<Cell<'a>> {
    let mut end = 1;
    loop {
        let unclosed = || error_at(source, text, "this quote is never closed; add the closing \"");
        end += text[end..].find('"').ok_or_else(unclosed)? + 1;
        if !text[end..].starts_with('"') {
            break;
        }
        end += 1;
    }
    let inner = text[1..end - 1].trim();
    let unquoted =
        if inner.contains('"') { inner.replace("\"\"", "\"").into() } else { inner.into() };
    Ok(Cell { text: unquoted, raw: &text[..end] })
}

/// Cuts a line at spaces, but not inside quotes, round brackets or a spaced-out expression. As in
/// Matlab, `3 - 2t` and `3- 2t` are one entry, and `3 -2t` is two.
pub(crate) fn words<'a>(source: &str, line: &'a str) -> Result<Row<'a>> {
    // Most lines have nothing that could join two words.
    if line.bytes().all(|byte| byte.is_ascii_alphanumeric() || b" \t._".contains(&byte)) {
        return Ok(line.split_ascii_whitespace().map(Cell::new).collect());
    }
    let mut cells: Row<'a> = Vec::new();
    let mut rest = line.trim_start();
    let mut open_brackets = 0;
    let mut is_unfinished = false;
    while !rest.is_empty() {
        let word = if rest.starts_with('"') {
            quoted(source, rest)?
        } else {
            Cell::new(rest.split(char::is_whitespace).next().unwrap_or(rest))
        };
        let raw = word.raw;
        rest = rest[raw.len()..].trim_start();
        match cells.last_mut() {
            Some(last) if is_unfinished || needs_left_operand(raw) => {
                *last = Cell::new(&line[offset(line, last.raw)..offset(line, raw) + raw.len()]);
            }
            _ => cells.push(word),
        }
        open_brackets += raw.matches('(').count() as isize - raw.matches(')').count() as isize;
        is_unfinished = needs_right_operand(raw) || open_brackets > 0;
    }
    Ok(cells)
}

/// Such as `3-` or `+`. A lone dot is a tropical zero, and not a product.
fn needs_right_operand(word: &str) -> bool {
    let ends_in_operator =
        word.ends_with(['+', '/']) || word.ends_with(MINUS) || word.ends_with(TIMES);
    ends_in_operator && !matches!(word, "·" | "⋅")
}

/// Such as `*t`, `/2` or a lone `-`.
fn needs_left_operand(word: &str) -> bool {
    word.starts_with(['*', '/']) || (word.chars().count() == 1 && needs_right_operand(word))
}

/// Cuts a line at a separator, which may be [`SPACE`].
pub(crate) fn split<'a>(source: &str, line: &'a str, separator: u8) -> Result<Row<'a>> {
    if separator == SPACE {
        return words(source, line);
    }
    let mut row = Vec::new();
    record(source, line, separator, &mut row)?;
    Ok(row)
}

/// Cuts a list at commas if it has any, and otherwise at spaces.
pub(crate) fn list<'a>(source: &str, text: &'a str) -> Result<Row<'a>> {
    let text = text.trim().trim_end_matches(',');
    split(source, text, if text.contains(',') { b',' } else { SPACE })
}

pub(crate) fn are_empty(cells: &[Cell<'_>]) -> bool {
    cells.iter().all(Cell::is_empty)
}
