//! A matrix in brackets: `[1 2; 3 4]`, `[[1, 2], [3, 4]]`, `{{1, 2}, {3, 4}}`, or `[1 2]` above `[3 4]`.

use super::{labels, markup};
use crate::base::{Error, Result};
use crate::syntax::cells::{self, Row, error_at, offset};
use crate::syntax::expression::TIMES;
use crate::syntax::number::MINUS;

pub(super) fn starts(text: &str) -> bool {
    text.starts_with('[')
        || text.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('{'))
}

/// Where the first matrix opens. A bracket may also belong to a title, a label or an index, as in
/// `Costs [min]` or `A[1] =`.
pub(super) fn opening(source: &str) -> Option<usize> {
    if !source.contains(['[', '{']) || source.lines().any(labels::starts_with_r_index) {
        return None;
    }
    let is_clear =
        |before: &str| before.is_empty() || before.ends_with('=') || before.ends_with("<-");
    let is_in_formula = |before: &str| {
        before.ends_with(['(', '[', ',', ':', '+', '/', '⊗'])
            || before.ends_with(MINUS)
            || before.ends_with(TIMES)
            || before.strip_suffix('t').is_some_and(|rest| !rest.ends_with(char::is_alphanumeric))
            || markup::ends_in_entry_type(before)
    };
    let ends_in_brackets = source.trim_end().lines().next_back()?.contains([']', '}']);
    let mut in_formula = None;
    for line in source.lines() {
        for (at, _) in line.match_indices(['[', '{']) {
            let (before, start) = (line[..at].trim_end(), offset(source, line) + at);
            if !starts(&source[start..]) {
                continue;
            }
            if is_clear(before) {
                return Some(start);
            }
            if ends_in_brackets && is_in_formula(before) {
                in_formula.get_or_insert(start);
                break;
            }
        }
        // The lines below a matrix that is still open are its rows.
        if in_formula.is_some()
            && line.matches(['[', '{']).count() > line.matches([']', '}']).count()
        {
            break;
        }
    }
    in_formula
}

/// Reads the matrix that `text` [`starts`] with, and returns the rest too.
pub(super) fn rows<'a>(source: &str, text: &'a str) -> Result<(Vec<Row<'a>>, &'a str)> {
    let marks = if text.starts_with('{') {
        Marks { open: '{', close: '}' }
    } else {
        Marks { open: '[', close: ']' }
    };
    let (rows, rest) = if text[1..].trim_start().starts_with(marks.open) {
        nested(source, text, marks)?
    } else {
        flat(source, text, marks)?
    };
    // Where commas and spaces both separate entries, `1 200` is not one number.
    for cell in rows.iter().flatten() {
        let parts = cell.text.split_once(' ');
        if parts.is_some_and(|(first, second)| {
            first.ends_with(char::is_numeric) && second.starts_with(char::is_numeric)
        }) {
            return Err(cell.error(
                source,
                "this could be one entry or two; add a comma, or remove the space",
            ));
        }
    }
    Ok((rows, rest))
}

#[derive(Clone, Copy)]
struct Marks {
    open: char,
    close: char,
}

fn skip_separators(text: &str) -> &str {
    text.trim_start_matches(|c: char| c.is_whitespace() || c == ',' || c == ';')
}

/// The inside of the innermost brackets at the start of `text`, and the rest.
fn inside<'a>(source: &str, text: &'a str, marks: Marks) -> Result<(&'a str, &'a str)> {
    let body = &text[1..];
    let Some(end) = body.find([marks.open, marks.close]) else {
        return Err(never_closed(source, text, marks));
    };
    if body[end..].starts_with(marks.open) {
        let reason = "brackets hold either entries or rows, at most two deep; remove or close one";
        return Err(error_at(source, &body[end..=end], reason));
    }
    Ok((&body[..end], &body[end + 1..]))
}

fn never_closed(source: &str, text: &str, marks: Marks) -> Error {
    error_at(source, &text[..1], format!("this bracket is never closed; add a {}", marks.close))
}

/// Rows that end at a semicolon or with their line.
fn split_rows<'a>(source: &str, body: &'a str) -> Result<Vec<Row<'a>>> {
    let mut rows = Vec::new();
    for part in body.split([';', '\n']) {
        let row = cells::list(source, part)?;
        if !row.is_empty() {
            rows.push(row);
        }
    }
    Ok(rows)
}

fn flat<'a>(source: &str, text: &'a str, marks: Marks) -> Result<(Vec<Row<'a>>, &'a str)> {
    let (body, mut rest) = inside(source, text, marks)?;
    let mut rows = split_rows(source, body)?;
    if rows.len() > 1 {
        return Ok((rows, rest));
    }
    // Sage and SymPy print each row in brackets of its own.
    while skip_separators(rest).starts_with(marks.open) {
        let (body, after) = inside(source, skip_separators(rest), marks)?;
        let more = split_rows(source, body)?;
        if more.len() > 1 {
            break;
        }
        rows.extend(more);
        rest = after;
    }
    Ok((rows, rest))
}

fn nested<'a>(source: &str, text: &'a str, marks: Marks) -> Result<(Vec<Row<'a>>, &'a str)> {
    let (mut bodies, mut rest) = (Vec::new(), text[1..].trim_start());
    while rest.starts_with(marks.open) {
        let (body, after) = inside(source, rest, marks)?;
        bodies.push(body);
        rest = skip_separators(after);
    }
    let Some(rest) = rest.strip_prefix(marks.close) else {
        if rest.is_empty() {
            return Err(never_closed(source, text, marks));
        }
        return Err(error_at(
            source,
            rest,
            "this is between the rows; remove it, or put it in a row's brackets",
        ));
    };
    match bodies[..] {
        [only] if only.contains(';') || only.trim().is_empty() => {
            Ok((split_rows(source, only)?, rest))
        }
        _ => Ok((
            bodies.into_iter().map(|body| one_row(source, body, marks)).collect::<Result<_>>()?,
            rest,
        )),
    }
}

/// A row with brackets of its own may run over several lines.
fn one_row<'a>(source: &str, body: &'a str, marks: Marks) -> Result<Row<'a>> {
    if body.contains(';') || skip_separators(body).is_empty() {
        return Err(error_at(
            source,
            body,
            "these brackets must hold one row; write its entries with commas between them",
        ));
    }
    let mut row = Vec::new();
    for line in body.lines().filter(|line| !line.trim().is_empty()) {
        // Mathematica writes a product with a space, so only commas separate its entries.
        if marks.open == '{' {
            row.extend(cells::split(source, line.trim().trim_end_matches(','), b',')?);
        } else {
            row.extend(cells::list(source, line)?);
        }
    }
    Ok(row)
}
