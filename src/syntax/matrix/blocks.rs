//! A wide matrix that Matlab, R or pandas has printed as several blocks of columns.

use crate::base::Result;
use crate::syntax::cells::{Cell, Row};
use crate::syntax::number::short_digits;

/// The rows with their blocks side by side. Other rows stay as they are.
pub(super) fn joined<'a>(source: &str, mut rows: Vec<Row<'a>>) -> Result<Vec<Row<'a>>> {
    if let Some(first) = rows.iter().position(|row| column_range(row).is_some()) {
        let blocks = rows.split_off(first);
        rows.extend(join_numbered(source, blocks)?);
        return Ok(rows);
    }
    // pandas ends a header that goes on with a backslash.
    for row in &mut rows {
        if row.len() > 1 && row.last().is_some_and(|cell| cell.text == "\\") {
            row.pop();
        }
    }
    if let Some(height) = block_height(&rows) {
        join_labelled(&mut rows, height);
    }
    Ok(rows)
}

/// The first and last column in `Columns 1 through 8`, `Columns 9 and 10:` or `Column 9`.
fn column_range(row: &[Cell<'_>]) -> Option<(usize, usize)> {
    let number =
        |cell: &Cell<'_>| short_digits(cell.text.trim_end_matches(':')).map(|n| n as usize);
    match row {
        [word, only] if word.text == "Column" => Some((number(only)?, number(only)?)),
        [word, first, _, last] if word.text == "Columns" => Some((number(first)?, number(last)?)),
        _ => None,
    }
}

/// The first row must have a [`column_range`].
fn join_numbered<'a>(source: &str, rows: Vec<Row<'a>>) -> Result<Vec<Row<'a>>> {
    let mut whole: Vec<Row<'a>> = Vec::new();
    let mut width = 0;
    for block in rows.chunk_by(|_, next| column_range(next).is_none()) {
        let (heading, body) = (&block[0], &block[1..]);
        if width == 0 {
            whole.resize(body.len(), Vec::new());
        }
        let (first, last) = column_range(heading).unwrap_or_default();
        let fits = first == width + 1 && last >= first && body.len() == whole.len();
        if !fits || body.iter().any(|row| row.len() != last - width) {
            let reason = "these columns do not fit the rows below, or the block before; paste the whole matrix";
            return Err(heading[0].error(source, reason));
        }
        for (row, part) in whole.iter_mut().zip(body) {
            row.extend_from_slice(part);
        }
        width = last;
    }
    Ok(whole)
}

/// The rows in each block with its header, if the last row's label has come before.
fn block_height(rows: &[Row<'_>]) -> Option<usize> {
    let (last, others) = rows.split_last()?;
    let label = &last.first()?.text;
    // A header may start with the same label, but has no cell for the corner.
    let height = 1 + others.iter().rev().position(|row| row.len() != last.len())? + 1;
    let before = rows.get(rows.len().checked_sub(height + 1)?)?;
    if before.first()?.text == *label { Some(height) } else { None }
}

/// Joins the last block to the one before, for as long as they have the same labels.
fn join_labelled(rows: &mut Vec<Row<'_>>, height: usize) {
    let mut blocks = 1;
    while let Some(start) = rows.len().checked_sub((blocks + 1) * height) {
        let (first, second) = rows[start..start + 2 * height].split_at(height);
        let is_block =
            |block: &[Row<'_>]| block[1..].iter().all(|row| row.len() == block[0].len() + 1);
        let have_same_labels =
            || first[1..].iter().zip(&second[1..]).all(|(a, b)| a[0].text == b[0].text);
        if !is_block(first) || !is_block(second) || !have_same_labels() {
            break;
        }
        blocks += 1;
    }
    let start = rows.len() - blocks * height;
    for (place, part) in rows.split_off(start + height).into_iter().enumerate() {
        let labels = if place % height == 0 { 0 } else { 1 };
        rows[start + place % height].extend(part.into_iter().skip(labels));
    }
}
