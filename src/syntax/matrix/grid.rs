//! Tells a matrix from what surrounds it: titles, labels, and empty rows and columns.

use std::collections::HashMap;

use super::shape::{self, Shape};
use super::{headings, labels};
use crate::base::Result;
use crate::syntax::cells::{Cell, Row, are_empty};

pub(super) struct Grid<'a> {
    /// Entries alone, and equally many in each row.
    pub rows: Vec<Row<'a>>,
    /// The matrix column of each cell of a row.
    pub columns: Vec<usize>,
    pub labels: Option<Vec<String>>,
}

/// `has_labels` is what the user has said, if anything.
pub(super) fn arrange<'a>(
    source: &str,
    mut rows: Vec<Row<'a>>,
    has_labels: Option<bool>,
    shape: Shape,
) -> Result<Grid<'a>> {
    require_no_ellipsis(source, &rows)?;
    let label_column = labels::column(source, &rows, has_labels)?;
    let headings: Vec<Row<'a>> = rows.drain(..headings::count(&rows, label_column)).collect();
    if label_column.is_some() {
        rows.retain(|row| !are_empty(row));
    }
    if rows.is_empty()
        && let Some(title) = headings.first()
    {
        let reason = "there are no numbers here; a matrix has rows such as 3-2t inf 1/2";
        return Err(title[0].error(source, reason));
    }

    let mut side = Vec::new();
    if let Some(column) = label_column {
        side = rows.iter().map(|row| row[column.min(row.len() - 1)].clone()).collect();
    }
    shape::make_even(source, &mut rows)?;
    let corner = rows.first().map(|row| row[0].clone());
    if let Some(column) = label_column {
        for row in &mut rows {
            row.drain(..row.len().min(column + 1));
        }
    }
    shape::drop_empty_rows(&mut rows);
    let had_margin = shape::drop_margin(&mut rows);
    let (height, width) = (rows.len(), rows.first().map_or(0, Vec::len));
    let top = match headings.last() {
        Some(header) => labels::along_top(header, width, label_column.is_some()),
        None => Vec::new(),
    };

    if let Some(corner) = corner {
        // A padded title looks just like a labelled row of zeros, which would shift every column.
        let has_bare_title = !headings.is_empty() && top.is_empty();
        if had_margin && label_column.is_some() && has_bare_title {
            let reason = "the line above could be a title or an empty row; add column labels";
            return Err(corner.error(source, reason));
        }
        if shape == Shape::Square && height != width {
            let reason = format!(
                "the matrix that starts here has {height} rows and {width} columns, and must be \
                 square; write a missing arc as `.`, or give an arc list the header from,to,weight"
            );
            return Err(corner.error(source, reason));
        }
    }
    if has_labels.is_none() {
        labels::require_vertex_names(source, &top, &side)?;
    }
    let mut grid = Grid { rows, columns: (0..width).collect(), labels: None };
    if height == width {
        grid.name_vertices(source, &side, &top)?;
    }
    Ok(grid)
}

fn require_no_ellipsis(source: &str, rows: &[Row<'_>]) -> Result<()> {
    for cell in rows.iter().flatten() {
        if matches!(&*cell.text, "..." | "…" | "⋮" | "⋯") {
            return Err(
                cell.error(source, "entries are left out here; print or save the whole matrix")
            );
        }
    }
    Ok(())
}

impl Grid<'_> {
    /// Also orders the columns like the rows, if both have the same labels.
    fn name_vertices(&mut self, source: &str, side: &[Cell<'_>], top: &[Cell<'_>]) -> Result<()> {
        let names = if side.is_empty() { top } else { side };
        if names.is_empty() {
            return Ok(());
        }
        let mut vertices: HashMap<&str, usize> = HashMap::new();
        for (vertex, label) in names.iter().enumerate() {
            if label.is_empty() || vertices.insert(&label.text, vertex).is_some() {
                let reason = "this label is empty or used twice; give each vertex its own";
                return Err(label.error(source, reason));
            }
        }
        if top.iter().any(|label| vertices.contains_key(&*label.text)) {
            for (column, label) in self.columns.iter_mut().zip(top) {
                let Some(vertex) = vertices.remove(&*label.text) else {
                    let reason = "no row has this column's label, or two columns have it; make the labels match";
                    return Err(label.error(source, reason));
                };
                *column = vertex;
            }
        }
        self.labels = Some(names.iter().map(|label| label.text.to_string()).collect());
        Ok(())
    }
}
