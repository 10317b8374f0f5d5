//! A matrix in LaTeX: an environment such as `pmatrix` or `array`.

use super::markup::{self, after_any, group, skip_space};
use crate::base::Result;
use crate::syntax::cells::{Cell, Row, error_at};

const RULES: &[&str] = &["\\hline", "\\toprule", "\\midrule", "\\bottomrule"];

/// An environment of the author's own counts if it has columns, and no other inside it.
pub(super) fn starts(text: &str) -> bool {
    let Some((name, rest)) = markup::environment(text, "\\begin") else { return false };
    let is_known = ["matrix", "Matrix", "array", "tabular"].iter().any(|end| name.ends_with(end));
    let has_columns = || {
        let inner = rest.split("\\begin{").next().and_then(|inner| inner.split_once("\\end{"));
        name != "cases" && inner.is_some_and(|(body, _)| body.contains('&'))
    };
    !markup::is_wrapper(name) && (is_known || has_columns())
}

/// Where the first matrix opens.
pub(super) fn opening(text: &str) -> Option<usize> {
    text.match_indices("\\begin{").map(|(at, _)| at).find(|&at| starts(&text[at..]))
}

/// Reads the environment that `text` [`starts`] with, and returns the rest too.
pub(super) fn rows<'a>(source: &str, text: &'a str) -> Result<(Vec<Row<'a>>, &'a str)> {
    let unclosed =
        || error_at(source, text, "this environment holds no matrix, or has no \\end of its own");
    let (name, rest) = markup::environment(text, "\\begin").ok_or_else(unclosed)?;
    let mut rest = after_option(rest);
    if name.ends_with("array") || name == "tabular" {
        // This group aligns the columns.
        (_, rest) = group(rest).ok_or_else(unclosed)?;
    }
    // Some write an array for its alignment, inside a matrix for its brackets.
    let inner = rest.trim_start();
    let (rows, end) = if name.ends_with("matrix") && inner.starts_with("\\begin{array}") {
        let (rows, rest) = self::rows(source, inner)?;
        (rows, rest.trim_start())
    } else {
        let (body, end) = rest.split_at(rest.find("\\end{").ok_or_else(unclosed)?);
        (body_rows(source, body)?, end)
    };
    match markup::environment(end, "\\end") {
        Some((closed, rest)) if closed == name && !rows.is_empty() => Ok((rows, rest)),
        _ => Err(unclosed()),
    }
}

/// Takes off `[r]` or `[2pt]`.
fn after_option(text: &str) -> &str {
    let is_part = |c: char| c.is_ascii_alphanumeric() || matches!(c, '.' | '-');
    let after = text
        .strip_prefix('[')
        .and_then(|inner| inner.trim_start_matches(is_part).strip_prefix(']'));
    after.unwrap_or(text)
}

fn body_rows<'a>(source: &str, body: &'a str) -> Result<Vec<Row<'a>>> {
    let mut rows = Vec::new();
    for part in body.split("\\\\") {
        let mut part = after_option(part).trim();
        while let Some(rest) = after_any(part, RULES) {
            part = rest.trim_start();
        }
        if part.is_empty() {
            continue;
        }
        let row: Row<'a> = part.split('&').map(cell).collect();
        // Without its `\\`, `1` above `-2` would be one entry.
        if let Some(broken) = row.iter().find(|cell| cell.text.contains('\n')) {
            return Err(
                broken.error(source, "this entry runs into the next line; end each row with \\\\")
            );
        }
        rows.push(row);
    }
    Ok(rows)
}

fn cell(text: &str) -> Cell<'_> {
    let text = skip_space(text).trim_end();
    let in_dollars = text.strip_prefix('$').and_then(|rest| rest.strip_suffix('$'));
    Cell::new(in_dollars.unwrap_or(text))
}
