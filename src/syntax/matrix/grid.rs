//! Tells a matrix from what surrounds it: titles, labels, and empty rows and columns.

use std::collections::HashMap;

use super::rows::Row;
use crate::base::Result;
use crate::syntax::cells::Cell;
use crate::syntax::{expression, number};

pub(crate) struct Grid<'a> {
    /// Entries alone, and equally many in each row.
    pub rows: Vec<Row<'a>>,
    /// The matrix column of each cell of a row.
    pub columns: Vec<usize>,
    pub labels: Option<Vec<String>>,
}

/// Whether a cell is words, as opposed to an entry or a slip of the hand in one.
fn is_text(cell: &Cell<'_>) -> bool {
    let text = cell.text.trim_start_matches(['*', '(', '\'']);
    text.starts_with(char::is_alphabetic)
        && !text.eq_ignore_ascii_case("nan")
        && number::infinity(text).is_none()
        && expression::linear(&cell.text.replace(',', ".")).is_err()
}

fn is_void(row: &[Cell<'_>]) -> bool {
    row.iter().all(Cell::is_empty)
}

pub(crate) fn arrange<'a>(
    source: &str,
    mut rows: Vec<Row<'a>>,
    labels: Option<bool>,
    square: bool,
) -> Result<Grid<'a>> {
    if let Some(cell) =
        rows.iter().flatten().find(|cell| matches!(&*cell.text, "..." | "…" | "⋮" | "⋯"))
    {
        return Err(cell.error(source, "entries are left out here; print or save the whole matrix"));
    }
    let label_column = label_column(source, &rows, labels)?;
    let skipped = label_column.map_or(0, |column| column + 1);
    let headings: Vec<Row<'a>> = rows.drain(..heading_count(&rows, label_column)).collect();
    if label_column.is_some() {
        rows.retain(|row| !is_void(row));
    }
    if let (Some(title), true) = (headings.first(), rows.is_empty()) {
        return Err(title[0]
            .error(source, "there are no numbers here; a matrix has rows such as 3-2t inf 1/2"));
    }
    let row_labels: Vec<Cell<'a>> = label_column
        .map(|column| rows.iter().map(|row| row[column.min(row.len() - 1)].clone()).collect())
        .unwrap_or_default();
    require_even(source, &mut rows)?;
    let first = rows.first().map(|row| row[0].clone());
    rows.iter_mut().for_each(|row| drop(row.drain(..skipped.min(row.len()))));

    let trimmed = make_square(&mut rows);
    let (height, width) = (rows.len(), rows.first().map_or(0, Vec::len));
    let header =
        headings.last().and_then(|header| column_labels(header, width, label_column.is_some()));
    // A padded title looks just like a labelled row of zeros, which would shift every column.
    let doubtful = trimmed && label_column.is_some() && header.is_none() && !headings.is_empty();
    if let Some(first) = first.filter(|_| doubtful || (square && height != width)) {
        let reason = if doubtful {
            "it is unclear whether the line above is a title or an empty row; add column labels"
                .into()
        } else {
            format!(
                "the matrix that starts here has {height} rows and {width} columns, and must be square; \
                 write a missing arc as `.`, or give an arc list the header from,to,weight"
            )
        };
        return Err(first.error(source, reason));
    }
    if labels.is_none() {
        require_vertex_names(source, header.as_deref().unwrap_or_default(), &row_labels)?;
    }
    let mut grid = Grid { rows, columns: (0..width).collect(), labels: None };
    if height == width {
        grid.name(source, row_labels, header.unwrap_or_default())?;
    }
    Ok(grid)
}

/// Refuses the labels of an arc list that happens to be square, and those of a table's totals.
fn require_vertex_names(source: &str, top: &[Cell<'_>], side: &[Cell<'_>]) -> Result<()> {
    let is_any =
        |cell: &Cell<'_>, words: &[&str]| words.iter().any(|w| cell.text.eq_ignore_ascii_case(w));
    if let Some(weight) =
        top.get(2).filter(|cell| side.is_empty() && is_any(cell, &["w", "weight", "cost"]))
    {
        let reason = "this could be an arc list or a matrix; name the columns from,to,weight, or give --labels no";
        return Err(weight.error(source, reason));
    }
    match side.last().filter(|cell| is_any(cell, &["total", "sum"])) {
        Some(total) => {
            Err(total.error(source, "these could be totals; remove them, or give --labels yes"))
        }
        None => Ok(()),
    }
}

/// The column of row labels, if there is one.
fn label_column(source: &str, rows: &[Row<'_>], told: Option<bool>) -> Result<Option<usize>> {
    let filled: Vec<&Row<'_>> = rows.iter().filter(|row| !is_void(row)).collect();
    let first = filled.iter().filter_map(|row| row.iter().position(|cell| !cell.is_empty())).min();
    let (Some(first), None) = (first, told) else {
        return Ok(first.filter(|_| told == Some(true)));
    };
    let with_entries =
        |row: &&&Row<'_>| row.len() > first + 1 && !row[first + 1..].iter().any(is_text);
    // Titles may look like labelled rows, so only as many rows count as the matrix can have.
    let width = filled.last().map_or(0, |row| row.len().saturating_sub(first + 1));
    let body = filled.iter().rev().take(width).filter(with_entries);
    if 2 * body.clone().filter(|row| is_text(&row[first])).count() > body.count() {
        return Ok(Some(first));
    }
    // Labels that look like entries show by standing both along the top and down the side.
    let Some(top) = filled.len().checked_sub(width + 1).filter(|_| width >= 2) else {
        return Ok(None);
    };
    let side = filled[top + 1..].iter().map(|row| row.get(first).map(|cell| &cell.text));
    let header = &filled[top][filled[top].len().saturating_sub(width)..];
    if !side.eq(header.iter().map(|cell| Some(&cell.text))) {
        return Ok(None);
    }
    if filled[top].len() == width || filled[top].iter().any(is_text) {
        return Ok(Some(first));
    }
    let numbers: Option<Vec<i64>> =
        header.iter().map(|cell| number::plain_integer(&cell.text)).collect();
    if filled[top][0].is_empty()
        && numbers
            .is_some_and(|n| (0..=1).contains(&n[0]) && n.windows(2).all(|w| w[0] + 1 == w[1]))
    {
        let reason = "the first row and column could be labels or entries; say which (--labels yes, or --labels no)";
        return Err(header[0].error(source, reason));
    }
    Ok(None)
}

/// How many rows at the top are titles or column labels.
fn heading_count(rows: &[Row<'_>], label_column: Option<usize>) -> usize {
    let width = rows.iter().rfind(|row| !is_void(row)).map_or(0, Vec::len);
    let mut count = 0;
    for (k, row) in rows.iter().enumerate().filter(|(_, row)| !is_void(row)) {
        let filled = || row.iter().filter(|cell| !cell.is_empty());
        let announces = filled().next_back().is_some_and(|cell| cell.text.ends_with([':', '=']));
        let Some(column) = label_column else {
            if !(announces
                || filled().next().is_some_and(is_text)
                || filled().filter(|c| is_text(c)).count() > 1)
            {
                break;
            }
            // One bad cell at the start of a full row of entries is a slip, and no title.
            if row.len() == width
                && width > 2
                && filled().count() == width
                && filled().filter(|c| is_text(c)).count() == 1
            {
                break;
            }
            count = k + 1;
            continue;
        };
        let side =
            rows[k + 1..].iter().filter_map(|row| row.get(column)).filter(|cell| !cell.is_empty());
        let side: Vec<&str> = side.take(row.len() + 1).map(|cell| &*cell.text).collect();
        let top: Vec<&str> = filled().map(|cell| &*cell.text).collect();
        let entries = row.get(column + 1..).unwrap_or_default();
        let is_header = (!side.is_empty() && top.ends_with(&side))
            || (entries.iter().filter(|cell| !cell.is_empty()).count() > 1
                && entries.iter().all(|c| c.is_empty() || is_text(c)))
            || (row.len() == width && row.get(column).is_some_and(Cell::is_empty));
        if is_header && row.len() == width {
            return k + 1;
        }
        if !(is_header
            || announces
            || is_void(entries)
            || (row.len() != width && (entries.iter().any(is_text) || row.len() < 3)))
        {
            break;
        }
        count = k + 1;
    }
    count
}

/// Refuses ragged rows, but for empty cells past the end of the others.
fn require_even(source: &str, rows: &mut [Row<'_>]) -> Result<()> {
    let mut lengths: Vec<usize> = rows.iter().filter(|row| !is_void(row)).map(Vec::len).collect();
    let used =
        |row: &Row<'_>| row.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
    let (shortest, first) = (lengths.iter().min().copied(), lengths.first().copied());
    let width = match shortest {
        None => rows.first().map_or(0, Vec::len),
        Some(shortest) if rows.iter().all(|row| used(row) <= shortest) => shortest,
        Some(_) if lengths.len() == 2 => first.unwrap_or_default(),
        Some(_) => {
            let middle = lengths.len() / 2;
            *lengths.select_nth_unstable(middle).1
        }
    };
    for row in rows {
        if used(row) > width || (row.len() < width && !is_void(row)) {
            let reason = format!(
                "this row has {} cells, and others have {width}; give each row as many",
                row.len()
            );
            return Err(row[0].error(source, reason));
        }
        row.truncate(width);
    }
    Ok(())
}

/// Drops empty rows, or empty columns on one side, if that is the only way to a square. Says
/// whether columns went.
fn make_square(rows: &mut Vec<Row<'_>>) -> bool {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    let filled = rows.iter().filter(|row| !is_void(row)).count();
    let short_void = rows.iter().any(|row| row.len() < width);
    if (rows.len() != width && filled == width) || short_void {
        rows.retain(|row| row.len() == width && (filled != width || !is_void(row)));
    }
    let extra = width.saturating_sub(filled);
    if rows.len() == width || extra == 0 || filled == 0 {
        return false;
    }
    let left = rows.iter().all(|row| row[0].is_empty());
    let right = rows.iter().all(|row| row[width - 1].is_empty());
    let margin = if left { 0..extra } else { filled..width };
    if left == right
        || !rows.iter().all(|row| is_void(&row[margin.clone()]))
        || (filled < rows.len() && rows.len() < width)
    {
        return false;
    }
    rows.retain(|row| !is_void(row));
    rows.iter_mut().for_each(|row| drop(row.drain(margin.clone())));
    true
}

/// The last heading's cells, if it has one for each column, and perhaps one for the corner.
fn column_labels<'a>(header: &Row<'a>, width: usize, has_corner: bool) -> Option<Vec<Cell<'a>>> {
    let filled: Vec<Cell<'a>> = header.iter().filter(|cell| !cell.is_empty()).cloned().collect();
    let corner =
        filled.len().checked_sub(width).filter(|&extra| extra <= usize::from(has_corner))?;
    let announces = filled.last()?.text.ends_with([':', '=']);
    (!announces && (width > 1 || has_corner)).then(|| filled[corner..].to_vec())
}

impl<'a> Grid<'a> {
    /// Names the vertices, and orders the columns like the rows if both have the same labels.
    fn name(&mut self, source: &str, side: Vec<Cell<'a>>, top: Vec<Cell<'a>>) -> Result<()> {
        let names = if side.is_empty() { &top } else { &side };
        let mut places: HashMap<&str, usize> = HashMap::new();
        for (k, label) in names.iter().enumerate() {
            if label.is_empty() || places.insert(&label.text, k).is_some() {
                return Err(label
                    .error(source, "this label is empty or used twice; give each vertex its own"));
            }
        }
        if top.iter().any(|label| places.contains_key(&*label.text)) {
            let place = |label: &Cell<'_>| {
                let reason =
                    "no row has this column's label, or two columns have it; make the labels match";
                places.remove(&*label.text).ok_or_else(|| label.error(source, reason))
            };
            self.columns = top.iter().map(place).collect::<Result<_>>()?;
        }
        self.labels =
            (!names.is_empty()).then(|| names.iter().map(|label| label.text.to_string()).collect());
        Ok(())
    }
}
