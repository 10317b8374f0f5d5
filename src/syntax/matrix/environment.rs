//! A matrix in LaTeX: a `pmatrix`, `bmatrix` or `array` environment.

use crate::base::Result;
use crate::syntax::cells::{Cell, Row, error_at};

/// The first line must hold the `\begin`.
pub(super) fn rows<'a>(source: &str, lines: &[&'a str]) -> Result<Vec<Row<'a>>> {
    let mut rows = Vec::new();
    // Whether the last row still lacks its `\\`.
    let mut is_row_open = false;
    for line in lines {
        let line = after_begin(line);
        let end = line.find("\\end{");
        let body = &line[..end.unwrap_or(line.len())];
        for (k, part) in body.split("\\\\").enumerate() {
            if k > 0 {
                is_row_open = false;
            }
            if part.trim().is_empty() {
                continue;
            }
            if is_row_open {
                let reason = "put each row on one line, and end it with \\\\";
                return Err(error_at(source, part.trim(), reason));
            }
            rows.push(part.split('&').map(Cell::new).collect());
            is_row_open = true;
        }
        if end.is_some() && !rows.is_empty() {
            return Ok(rows);
        }
    }
    Err(error_at(source, lines[0], "this environment holds no matrix, or has no \\end"))
}

/// What follows the line's last `\begin{…}`, or the whole line if it has none.
fn after_begin(line: &str) -> &str {
    let Some(at) = line.rfind("\\begin{") else { return line };
    let rest = after_group(&line[at..]);
    // An array's second group aligns its columns.
    if line[at..].starts_with("\\begin{array}") { after_group(rest) } else { rest }
}

fn after_group(text: &str) -> &str {
    text.split_once('}').map_or(text, |(_, rest)| rest)
}
