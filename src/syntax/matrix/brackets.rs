//! A matrix in square brackets: `[[1, 2], [3, 4]]`, `[1 2; 3 4]`, or one `[1 2]` to a line.

use crate::base::{Reason, Result, Setting};
use crate::syntax::cells::{self, Row, error_at};
use crate::syntax::infinity::is_one_of;

/// Calls that make a matrix of their argument and change nothing.
const CONSTRUCTORS: &[&str] =
    &["array", "asarray", "matrix", "mat", "mp", "mi", "maxplus", "minplus"];
const MARKS: [char; 3] = ['[', ']', ';'];

/// Where a matrix opens on this line: at its start, or after `A =`, `np.array(` and the like. The
/// first bracket may be an index, as in `A[1] = [`.
pub(super) fn opening(line: &str) -> Option<usize> {
    for (at, _) in line.match_indices('[').take(2) {
        let before = line[..at].trim();
        if before.is_empty() || before.ends_with('=') || calls_constructor(before) {
            return Some(at);
        }
    }
    None
}

/// Such as `A = np.array(`.
fn calls_constructor(text: &str) -> bool {
    let call = text.rsplit(['=', ':']).next().unwrap_or(text).trim();
    let Some((path, _)) = call.split_once('(') else { return false };
    let name = path.rsplit('.').next().unwrap_or(path);
    call.starts_with(char::is_alphabetic) && is_one_of(name, CONSTRUCTORS)
}

/// The first line must start with the opening bracket.
pub(super) fn rows<'a>(source: &str, lines: &[&'a str]) -> Result<Vec<Row<'a>>> {
    let (mut rows, mut row) = (Vec::new(), Vec::new());
    let mut open: Vec<&str> = Vec::new();
    for line in lines {
        for piece in line.split_inclusive(MARKS) {
            let text = piece.strip_suffix(MARKS).unwrap_or(piece);
            let mark = &piece[text.len()..];
            if open.is_empty() {
                require_harmless(source, text)?;
            } else {
                row.append(&mut cells::list(source, text)?);
            }
            // A row with brackets of its own may run over several lines.
            let row_goes_on = mark.is_empty() && open.len() == 2;
            if !row_goes_on && !row.is_empty() {
                rows.push(std::mem::take(&mut row));
            }
            follow_nesting(source, mark, &mut open)?;
        }
    }
    match open.pop() {
        Some(mark) => Err(error_at(source, mark, "this bracket is never closed; add a ]")),
        None => Ok(rows),
    }
}

/// Outside the brackets there may only be the rest of a call, such as `, dtype=object)`.
fn require_harmless(source: &str, text: &str) -> Result<()> {
    let stray = text.trim_matches(|c: char| c.is_whitespace() || c == ',' || c == ')');
    if stray.is_empty() || stray.starts_with("dtype") {
        return Ok(());
    }
    let advice = "this is outside the brackets; apply it to the entries first, or remove a \
                  transpose and transpose the matrix after it is read";
    Err(error_at(source, stray, Reason::with_setting(advice, Setting::Transpose)))
}

/// Keeps the list of `open` brackets up to date.
fn follow_nesting<'a>(source: &str, mark: &'a str, open: &mut Vec<&'a str>) -> Result<()> {
    if mark == "[" {
        if open.len() == 2 {
            return Err(error_at(source, mark, "a matrix nests brackets at most two deep"));
        }
        open.push(mark);
    } else if mark == "]" && open.pop().is_none() {
        return Err(error_at(source, mark, "this closes no bracket; remove it"));
    }
    Ok(())
}
