//! The rows above a matrix: titles, and a header of column labels.

use super::labels::{UNIT, announces_matrix, are_same_set, is_text};
use crate::syntax::cells::{Cell, Row, are_empty};

/// pandas prints the name of the row labels on a line of its own, below the header.
pub(super) fn drop_index_name(rows: &mut Vec<Row<'_>>) {
    let Some(width) = rows.last().map(Vec::len) else { return };
    let Some(place) = rows.len().checked_sub(width) else { return };
    let has_header = place > 0 && (width - 1..=width).contains(&rows[place - 1].len());
    if width > 2 && has_header && rows[place].len() == 1 && is_text(&rows[place][0]) {
        let side = rows[place + 1..].iter().map(|row| &row[0]);
        if are_same_set(side, rows[place - 1].iter().rev().take(width - 1)) {
            rows.remove(place);
        }
    }
}

/// How many rows at the top are titles or column labels. `is_told` says that the user has asked for labels.
pub(super) fn count(rows: &[Row<'_>], label_column: Option<usize>, is_told: bool) -> usize {
    let width = rows.iter().rfind(|row| !are_empty(row)).map_or(0, Vec::len);
    let mut count = 0;
    for (k, row) in rows.iter().enumerate() {
        if are_empty(row) {
            continue;
        }
        let is_heading = match label_column {
            None => is_title(row) && !is_row_with_typo(row, width),
            Some(column) => {
                let below = &rows[k + 1..];
                let leaves_square = || {
                    below.iter().filter(|row| !are_empty(row)).take(width).count() + column + 1
                        == width
                };
                let is_header = is_header(row, below, column, width)
                    || (is_told
                        && row.len() == width
                        && !are_empty(after_label(row, column))
                        && leaves_square());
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
    // `e f` are labels, though `e` is an entry too.
    let has_only_names =
        count_words(row) == 1 && filled(row)[0].text == UNIT && filled(row).len() == 2;
    announces_matrix(row) || is_text(filled(row)[0]) || count_words(row) > 1 || has_only_names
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
    is_all_words || has_empty_corner || ends_with_row_labels(row, below, column, width)
}

fn ends_with_row_labels(row: &Row<'_>, below: &[Row<'_>], column: usize, width: usize) -> bool {
    let labels = below.iter().filter_map(|row| row.get(column)).filter(|cell| !cell.is_empty());
    // One more than the row has is enough to tell that they differ.
    let side: Vec<&Cell<'_>> = labels.take(row.len() + 1).collect();
    let top = filled(row);
    let Some(start) = top.len().checked_sub(side.len()) else { return false };
    let top = &top[start..];
    let is_mirrored = top.iter().map(|cell| &cell.text).eq(side.iter().map(|cell| &cell.text));
    // `1 5.0 2.0` ends with the label of the one row below, by chance.
    let is_chance = row.len() == width && side.len() + column + 1 < width && count_words(row) == 0;
    !side.is_empty()
        && !is_chance
        && (is_mirrored || are_same_set(top.iter().copied(), side.into_iter()))
}

/// Every row starts with words here, so a title shows by having no entries, or by its length.
fn is_title_above_labels(row: &Row<'_>, column: usize, width: usize) -> bool {
    let entries = after_label(row, column);
    let is_prose = row.len() != width && (row.len() < 3 || entries.iter().any(is_text));
    announces_matrix(row) || are_empty(entries) || is_prose
}
