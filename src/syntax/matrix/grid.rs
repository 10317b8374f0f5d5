//! Tells a matrix from what surrounds it: titles, labels, and empty rows and columns.

use super::labels::{self, is_entry, is_text};
use super::rows::Rows;
use super::shape::{self, Shape};
use super::{headings, naming, titles};
use crate::base::{Error, Note, Reason, Result, Setting};
use crate::scalar::Semiring;
use crate::syntax::cells::{Cell, Row, SPACE, are_empty, error_at, note_at, text_of};
use crate::syntax::semiring;

pub(super) struct Grid<'a> {
    /// Entries alone, and equally many in each row.
    pub rows: Vec<Row<'a>>,
    /// The matrix column of each cell of a row.
    pub columns: Vec<usize>,
    pub labels: Option<Vec<String>>,
}

/// The rows, cut into their parts.
struct Parts<'a> {
    titles: Vec<Row<'a>>,
    /// The whole row of the `top` labels; empty if there are none.
    header: Row<'a>,
    top: Row<'a>,
    side: Row<'a>,
    entries: Vec<Row<'a>>,
    /// Whether empty rows or columns were dropped that could be tropical zeros.
    had_margin: bool,
}

/// `has_labels` is what the user has said, if anything.
pub(super) fn arrange<'a, S: Semiring>(
    source: &str,
    found: Rows<'a>,
    has_labels: Option<bool>,
    shape: Shape,
    notes: &mut Vec<Note>,
) -> Result<Grid<'a>> {
    let Rows { mut rows, separator, has_lines } = found;
    require_no_ellipsis(source, &rows)?;
    if has_lines && separator == SPACE && has_labels != Some(false) {
        headings::drop_index_name(&mut rows);
    }
    let parts = Parts::of(source, rows, has_labels, shape)?;
    let (height, width) = parts.size();
    if let Some(title) = parts.titles.first()
        && !has_lines
    {
        let word = title.iter().find(|cell| is_text(cell)).unwrap_or(&title[0]);
        return Err(word
            .error(source, "expected a number or an expression in t, or a label for each column"));
    }
    parts.account_for_titles::<S>(source, notes)?;
    if parts.had_margin && parts.side.is_empty() && parts.top.is_empty() {
        notes.push(Note::new("empty rows or columns are taken as a margin; if they are part of the matrix, fill them with `.`"));
    }
    if has_labels.is_none() {
        parts.require_clear_labels(source, notes)?;
    }
    let mut grid = Grid { rows: parts.entries, columns: (0..width).collect(), labels: None };
    if height == width {
        let naming = naming::name_vertices(source, &parts.side, &parts.top, notes)?;
        grid.labels = naming.labels;
        if let Some(columns) = naming.columns {
            grid.columns = columns;
        }
    }
    Ok(grid)
}

fn require_no_ellipsis(source: &str, rows: &[Row<'_>]) -> Result<()> {
    for cell in rows.iter().flatten() {
        if matches!(&*cell.text, "..." | "…" | "⋮" | "⋯") {
            let reason =
                "entries are left out here, or the line goes on; print or save the whole matrix";
            return Err(cell.error(source, reason));
        }
    }
    Ok(())
}

impl<'a> Parts<'a> {
    fn of(
        source: &str,
        mut rows: Vec<Row<'a>>,
        has_labels: Option<bool>,
        shape: Shape,
    ) -> Result<Self> {
        let label_column = labels::column(source, &rows, has_labels)?;
        let heading_count = headings::count(&rows, label_column, has_labels == Some(true));
        let mut titles: Vec<Row<'a>> =
            rows.drain(..heading_count).filter(|row| !are_empty(row)).collect();
        if label_column.is_some() {
            rows.retain(|row| !are_empty(row));
        }
        if rows.is_empty() && !titles.is_empty() {
            return Err(only_words(source, &titles));
        }

        let mut side = Vec::new();
        if let Some(column) = label_column {
            side = rows.iter().map(|row| row[column.min(row.len() - 1)].clone()).collect();
        }
        shape::make_even(source, &mut rows)?;
        let corner = rows.first().map(|row| row[0].raw);
        if let Some(column) = label_column {
            for row in &mut rows {
                row.drain(..row.len().min(column + 1));
            }
        }
        let has_gaps = rows.iter().any(|row| !are_empty(row) && row.iter().any(Cell::is_empty));
        let dropped_zero_rows = shape::drop_empty_rows(&mut rows) && has_gaps;
        let had_margin = shape::drop_margin(&mut rows);
        let (height, width) = (rows.len(), rows.first().map_or(0, Vec::len));
        let top = match titles.last() {
            Some(header) => labels::along_top(header, width, label_column.is_some()),
            None => Vec::new(),
        };
        let header = if top.is_empty() { Vec::new() } else { titles.pop().unwrap_or_default() };

        if let Some(corner) = corner {
            // A padded title looks just like a labelled row of zeros, which would shift every column.
            if had_margin && label_column.is_some() && !titles.is_empty() && top.is_empty() {
                let reason = "the line above could be a title or an empty row; add column labels";
                return Err(error_at(source, corner, reason));
            }
            if shape == Shape::Square && height != width {
                return Err(error_at(source, corner, not_square(height, width)));
            }
        }
        Ok(Self {
            titles,
            header,
            top,
            side,
            entries: rows,
            had_margin: had_margin || dropped_zero_rows,
        })
    }

    fn size(&self) -> (usize, usize) {
        (self.entries.len(), self.entries.first().map_or(0, Vec::len))
    }

    fn account_for_titles<S: Semiring>(&self, source: &str, notes: &mut Vec<Note>) -> Result<()> {
        let texts = self.titles.iter().map(|row| text_of(source, row));
        for title in texts.clone() {
            titles::require_no_factor(source, title)?;
            if titles::stated_size(title).is_some_and(|size| size != self.size()) {
                let (height, width) = self.size();
                let reason = format!(
                    "the matrix below is {height} × {width}; paste all of it, or correct this line"
                );
                return Err(error_at(source, title, reason));
            }
        }
        naming::require_no_lost_header(source, &self.titles, &self.side)?;
        // A title can have as many words as the matrix has columns.
        let header = text_of(source, &self.header);
        if self.side.is_empty() {
            titles::require_no_factor(source, header)?;
            semiring::require_own::<S>(source, header)?;
        } else if let Some(corner) = self.corner() {
            semiring::require_own::<S>(source, corner.raw)?;
        }
        notes.extend(titles::account_for::<S>(source, texts)?);
        Ok(())
    }

    /// The cell of the header that is above the row labels, if it is filled.
    fn corner(&self) -> Option<&Cell<'a>> {
        let mut filled = self.header.iter().filter(|cell| !cell.is_empty());
        if filled.clone().count() > self.top.len() { filled.next() } else { None }
    }

    /// Refuses what could be labels or something else.
    fn require_clear_labels(&self, source: &str, notes: &mut Vec<Note>) -> Result<()> {
        labels::require_no_totals(source, &self.side)?;
        if self.side.is_empty() {
            if self.top.iter().any(is_entry) {
                notes.push(note_at(
                    source,
                    text_of(source, &self.top),
                    "this is taken as the labels of the columns",
                ));
            }
            return labels::require_no_arc_list(source, &self.top, &self.entries);
        }
        if labels::counts_up(&self.side) && self.top.iter().all(is_text) {
            labels::require_no_arc_list(source, &self.top, &self.entries)?;
        }
        let Some(corner) = self.corner() else { return Ok(()) };
        // With a full first row, the whole could be a square of symbols and numbers.
        let has_same_labels = labels::are_same_set(self.top.iter(), self.side.iter());
        let is_unclear = self.top.len() == 1 || self.top.iter().chain(&self.side).any(is_entry);
        let is_square_of_symbols = self.top.len() == 1 && !is_text(corner);
        if is_entry(corner) || is_square_of_symbols || (is_unclear && !has_same_labels) {
            let word =
                self.top.iter().chain(&self.side).find(|cell| is_text(cell)).unwrap_or(corner);
            return Err(word.error(source, naming::labels_or_symbols()));
        }
        Ok(())
    }
}

/// The error for `rows` that all have words among their entries.
fn only_words(source: &str, rows: &[Row<'_>]) -> Error {
    let has_entry = |row: &&Row<'_>| row.iter().any(is_entry);
    let is_labelled_row = |row: &Row<'_>| has_entry(&row) && !row[1..].iter().any(is_text);
    if let [.., before, last] = rows
        && is_labelled_row(before)
        && before.len() != last.len()
    {
        let reason = "this line is no row of the matrix above; remove it, or make it a comment";
        return last[0].error(source, reason);
    }
    if let Some(row) = rows.iter().rfind(has_entry)
        && let Some(word) = row[1..].iter().find(|cell| is_text(cell))
    {
        let reason = "expected a number; write a missing arc as `.`, put quotes around a label \
                      with spaces, or give an arc list a header such as from,to,weight";
        return word.error(source, reason);
    }
    rows[0][0].error(source, "there are no numbers here; a matrix has rows such as 3-2t inf 1/2")
}

fn not_square(height: usize, width: usize) -> Reason {
    let text = format!(
        "the matrix that starts here has {height} rows and {width} columns, and must be square; \
         write a missing arc as `.`"
    );
    if !(3..=labels::WIDEST_ARC_LIST).contains(&width) {
        return text.into();
    }
    Reason::with_setting(
        format!("{text} or, if this is an arc list, name its columns"),
        Setting::Columns,
    )
}
