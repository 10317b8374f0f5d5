//! The labels down the side of a matrix, and along its top.

use crate::base::{Reason, Result, Setting};
use crate::syntax::cells::{Cell, Row, are_empty};
use crate::syntax::infinity::{self, is_one_of};
use crate::syntax::{expression, number};

/// Whether a cell is words, as opposed to an entry or a typo in one.
pub(super) fn is_text(cell: &Cell<'_>) -> bool {
    let text = cell.text.trim_start_matches(['*', '(', '\'']);
    if !text.starts_with(char::is_alphabetic) {
        return false;
    }
    let is_special = text.eq_ignore_ascii_case("nan") || infinity::parse(text).is_some();
    !is_special && expression::parse(&cell.text.replace(',', ".")).is_err()
}

/// Whether a row ends like `Costs:` or `A =`.
pub(super) fn announces_matrix(row: &[Cell<'_>]) -> bool {
    let last = row.iter().rfind(|cell| !cell.is_empty());
    last.is_some_and(|cell| cell.text.ends_with([':', '=']))
}

/// The column of row labels, if there is one. `has_labels` is what the user has said.
pub(super) fn column(
    source: &str,
    rows: &[Row<'_>],
    has_labels: Option<bool>,
) -> Result<Option<usize>> {
    let rows: Vec<&Row<'_>> = rows.iter().filter(|row| !are_empty(row)).collect();
    let first_filled = |row: &&Row<'_>| row.iter().position(|cell| !cell.is_empty());
    let Some(first) = rows.iter().filter_map(first_filled).min() else { return Ok(None) };
    // If the first column holds labels, the matrix has this many columns, and so as many rows.
    let size = rows[rows.len() - 1].len().saturating_sub(first + 1);
    let has_labels = match has_labels {
        Some(told) => told,
        None => is_mostly_text(&rows, first, size) || mirrors_header(source, &rows, first, size)?,
    };
    Ok(if has_labels { Some(first) } else { None })
}

/// Whether most rows of entries have words in `column`. Titles may look like labelled rows, so only
/// the last `size` rows count.
fn is_mostly_text(rows: &[&Row<'_>], column: usize, size: usize) -> bool {
    let (mut with_entries, mut labelled) = (0, 0);
    for row in rows.iter().rev().take(size) {
        if row.len() > column + 1 && !row[column + 1..].iter().any(is_text) {
            with_entries += 1;
            labelled += usize::from(is_text(&row[column]));
        }
    }
    2 * labelled > with_entries
}

/// Labels that look like entries show by standing both along the top and down the side.
fn mirrors_header(source: &str, rows: &[&Row<'_>], column: usize, size: usize) -> Result<bool> {
    if size < 2 || rows.len() <= size {
        return Ok(false);
    }
    let (header, body) = (rows[rows.len() - size - 1], &rows[rows.len() - size..]);
    if header.len() < size {
        return Ok(false);
    }
    let top = &header[header.len() - size..];
    for (row, label) in body.iter().zip(top) {
        if row.get(column).is_none_or(|own| own.text != label.text) {
            return Ok(false);
        }
    }
    // A header without a corner cell, or with words, cannot be a row of entries.
    if header.len() == size || header.iter().any(is_text) {
        return Ok(true);
    }
    if header[0].is_empty() && counts_up(top) {
        let text =
            "the first row and column could be labels or entries; say whether they are labels";
        return Err(top[0].error(source, Reason::with_setting(text, Setting::Labels)));
    }
    Ok(false)
}

/// Whether the cells are 0, 1, 2, … or 1, 2, 3, ….
fn counts_up(cells: &[Cell<'_>]) -> bool {
    let counts_from = |start: i64| {
        (start..)
            .zip(cells)
            .all(|(expected, cell)| number::short_integer(&cell.text) == Some(expected))
    };
    counts_from(0) || counts_from(1)
}

/// The cells of a header that has one for each column, after perhaps one for the corner. It is
/// empty if the header is just a title.
pub(super) fn along_top<'a>(header: &Row<'a>, width: usize, has_corner: bool) -> Vec<Cell<'a>> {
    let mut labels: Vec<Cell<'a>> =
        header.iter().filter(|cell| !cell.is_empty()).cloned().collect();
    if has_corner && labels.len() == width + 1 {
        labels.remove(0);
    }
    // One word above a single entry is more likely a title.
    let is_lone_word = width <= 1 && !has_corner;
    if labels.len() != width || is_lone_word || announces_matrix(header) {
        return Vec::new();
    }
    labels
}

/// Refuses the labels of an arc list that happens to be square, and those of a table's totals.
pub(super) fn require_vertex_names(
    source: &str,
    top: &[Cell<'_>],
    side: &[Cell<'_>],
) -> Result<()> {
    if let [_, _, third, ..] = top
        && side.is_empty()
        && is_one_of(&third.text, &["w", "weight", "cost"])
    {
        let text = "this could be an arc list or a matrix; name the columns from,to,weight, or say \
                    that the rows have no labels";
        return Err(third.error(source, Reason::with_setting(text, Setting::Labels)));
    }
    if let Some(last) = side.last()
        && is_one_of(&last.text, &["total", "sum"])
    {
        let text = "these could be totals; remove them, or say that these are labels";
        return Err(last.error(source, Reason::with_setting(text, Setting::Labels)));
    }
    Ok(())
}
