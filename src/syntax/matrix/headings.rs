//! The rows above a matrix: titles, and a header of column labels.

use super::labels::{announces_matrix, is_text};
use crate::syntax::cells::{Cell, Row, are_empty};

/// How many rows at the top are titles or column labels.
pub(super) fn count(rows: &[Row<'_>], label_column: Option<usize>) -> usize {
    let width = rows.iter().rfind(|row| !are_empty(row)).map_or(0, Vec::len);
    let mut count = 0;
    for (k, row) in rows.iter().enumerate() {
        if are_empty(row) {
            continue;
        }
        let is_heading = match label_column {
            None => is_title(row) && !is_row_with_typo(row, width),
            Some(column) => {
                let is_header = is_header(row, &rows[k + 1..], column, width);
                // Nothing comes between a full header and the matrix.
                if is_header && row.len() == width {
                    return k + 1;
                }
                is_header || is_title_above_labels(row, column, width)
            }
        };
        if !is_heading {
            break;
        }
        count = k + 1;
    }
    count
}

fn filled<'r, 'a>(cells: &'r [Cell<'a>]) -> Vec<&'r Cell<'a>> {
    cells.iter().filter(|cell| !cell.is_empty()).collect()
}

fn count_words(cells: &[Cell<'_>]) -> usize {
    cells.iter().filter(|cell| is_text(cell)).count()
}

/// Such as `Costs`, `2 by 2 matrix` or `2x2:`.
fn is_title(row: &Row<'_>) -> bool {
    announces_matrix(row) || is_text(filled(row)[0]) || count_words(row) > 1
}

/// Such as `l 2 3`: one bad cell in a full row of entries.
fn is_row_with_typo(row: &Row<'_>, width: usize) -> bool {
    let is_full = row.len() == width && filled(row).len() == width;
    width > 2 && is_full && count_words(row) == 1
}

/// What stands to the right of the label column.
fn after_label<'r, 'a>(row: &'r Row<'a>, column: usize) -> &'r [Cell<'a>] {
    row.get(column + 1..).unwrap_or_default()
}

/// Whether a row labels the columns of a matrix whose rows are labelled in `column`.
fn is_header(row: &Row<'_>, below: &[Row<'_>], column: usize, width: usize) -> bool {
    let entries = after_label(row, column);
    let is_all_words = filled(entries).len() > 1 && count_words(entries) == filled(entries).len();
    let has_empty_corner = row.len() == width && row.get(column).is_some_and(Cell::is_empty);
    is_all_words || has_empty_corner || ends_with_row_labels(row, below, column)
}

fn ends_with_row_labels(row: &Row<'_>, below: &[Row<'_>], column: usize) -> bool {
    let labels = below.iter().filter_map(|row| row.get(column)).filter(|cell| !cell.is_empty());
    // One more than the row has is enough to tell that they differ.
    let side: Vec<&str> = labels.take(row.len() + 1).map(|cell| &*cell.text).collect();
    let top: Vec<&str> = filled(row).into_iter().map(|cell| &*cell.text).collect();
    !side.is_empty() && top.ends_with(&side)
}

/// Every row starts with words here, so a title shows by having no entries, or by its length.
fn is_title_above_labels(row: &Row<'_>, column: usize, width: usize) -> bool {
    let entries = after_label(row, column);
    let is_prose = row.len() != width && (row.len() < 3 || entries.iter().any(is_text));
    announces_matrix(row) || are_empty(entries) || is_prose
}
