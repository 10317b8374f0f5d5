//! Trims the empty cells that a spreadsheet leaves around a matrix.

use crate::base::Result;
use crate::syntax::cells::{Row, are_empty};

/// What a caller can use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    Square,
    Any,
}

/// The number of cells up to the last one that is not empty.
fn used_length(row: &Row<'_>) -> usize {
    row.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
}

/// Cuts off empty cells past the end of the other rows, and refuses rows that still differ.
pub(super) fn make_even(source: &str, rows: &mut [Row<'_>]) -> Result<()> {
    let width = usual_width(rows);
    for row in rows {
        let is_too_short = row.len() < width && !are_empty(row);
        if is_too_short || used_length(row) > width {
            let reason = format!(
                "this row has {} cells, but others have {width}; give each row as many",
                row.len()
            );
            return Err(row[0].error(source, reason));
        }
        row.truncate(width);
    }
    Ok(())
}

/// The width that all rows can be cut to or, failing that, the one that most rows have.
fn usual_width(rows: &[Row<'_>]) -> usize {
    let mut lengths: Vec<usize> = rows.iter().filter(|row| !are_empty(row)).map(Vec::len).collect();
    let Some(&shortest) = lengths.iter().min() else {
        return rows.first().map_or(0, Vec::len);
    };
    if rows.iter().all(|row| used_length(row) <= shortest) {
        return shortest;
    }
    if let [first, _] = lengths[..] {
        return first;
    }
    lengths.sort_unstable();
    lengths[lengths.len() / 2]
}

fn widest(rows: &[Row<'_>]) -> usize {
    rows.iter().map(Vec::len).max().unwrap_or(0)
}

fn count_filled(rows: &[Row<'_>]) -> usize {
    rows.iter().filter(|row| !are_empty(row)).count()
}

/// Drops the empty rows that are too short. A full row of empty cells is a row of tropical zeros,
/// unless the others make a square without it. Tells whether it dropped a full one.
pub(super) fn drop_empty_rows(rows: &mut Vec<Row<'_>>) -> bool {
    let width = widest(rows);
    rows.retain(|row| row.len() == width);
    let is_square_without = count_filled(rows) == width && rows.len() != width;
    if is_square_without {
        rows.retain(|row| !are_empty(row));
    }
    is_square_without
}

/// Drops empty columns on one side, and then all empty rows, if that is the only way to a square.
/// Tells whether it did.
pub(super) fn drop_margin(rows: &mut Vec<Row<'_>>) -> bool {
    let (width, size) = (widest(rows), count_filled(rows));
    if rows.len() == width || size == 0 || size >= width {
        return false;
    }
    // With these, a larger square could be meant.
    let has_some_empty_rows = size < rows.len() && rows.len() < width;
    let is_left_empty = rows.iter().all(|row| row[0].is_empty());
    let is_right_empty = rows.iter().all(|row| row[width - 1].is_empty());
    if has_some_empty_rows || is_left_empty == is_right_empty {
        return false;
    }
    let margin = if is_left_empty { 0..width - size } else { size..width };
    if !rows.iter().all(|row| are_empty(&row[margin.clone()])) {
        return false;
    }
    rows.retain(|row| !are_empty(row));
    for row in rows {
        row.drain(margin.clone());
    }
    true
}
