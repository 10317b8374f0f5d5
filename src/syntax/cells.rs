//! Cuts text into cells that remember where they stood, so that an error can name line and column.

use std::borrow::Cow;

use super::expression::TIMES;
use super::number::MINUS;
use crate::base::{Error, Result};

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
        let is_tight = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
        let bytes = raw.as_bytes();
        let raw = if is_tight(bytes.first()) && is_tight(bytes.last()) { raw } else { raw.trim() };
        Self { text: raw.into(), raw }
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    pub fn error(&self, source: &str, reason: impl ToString) -> Error {
        error_at(source, self.raw, reason)
    }
}

/// Where `part`, which is a slice of `source`, starts in it.
pub(crate) fn offset(source: &str, part: &str) -> usize {
    (part.as_ptr() as usize).wrapping_sub(source.as_ptr() as usize).min(source.len())
}

pub(crate) fn error_at(source: &str, part: &str, reason: impl ToString) -> Error {
    Error::parse(source, offset(source, part), part.lines().next().unwrap_or(part), reason)
}

/// Reads one record as RFC 4180 has it, from the start of `text`, and returns the rest.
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
pub(crate) fn words<'a>(source: &str, line: &'a str) -> Result<Vec<Cell<'a>>> {
    let is_operator = |c: char| matches!(c, '+' | '/') || MINUS.contains(&c) || TIMES.contains(&c);
    let mut cells: Vec<Cell<'a>> = Vec::new();
    let (mut rest, mut depth, mut open) = (line.trim_start(), 0_isize, false);
    while !rest.is_empty() {
        let word = match rest.starts_with('"') {
            true => quoted(source, rest)?,
            false => Cell::new(rest.split(char::is_whitespace).next().unwrap_or(rest)),
        };
        rest = rest[word.raw.len()..].trim_start();
        // A lone dot is a tropical zero, not a product.
        let operates = !matches!(word.raw, "·" | "⋅") && word.raw.ends_with(is_operator);
        let continues =
            open || word.raw.starts_with(['*', '/']) || (operates && word.raw.chars().count() == 1);
        depth += word.raw.matches('(').count() as isize - word.raw.matches(')').count() as isize;
        open = operates || depth > 0;
        match cells.last_mut().filter(|_| continues) {
            Some(last) => {
                *last = Cell::new(
                    &line[offset(line, last.raw)..offset(line, word.raw) + word.raw.len()],
                )
            }
            None => cells.push(word),
        }
    }
    Ok(cells)
}

/// Whether a line is a comment, a Markdown fence or Excel's note of the separator. A spreadsheet's
/// error is none of them, and must be reported.
pub(crate) fn is_remark(line: &str) -> bool {
    let line = line.trim_start();
    let entries = ["%inf", "#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"];
    (line.starts_with(['#', '%']) && !entries.iter().any(|entry| line.starts_with(entry)))
        || line.starts_with("```")
        || line.starts_with("//")
        || (line.len() <= 5 && line.starts_with("sep="))
}
