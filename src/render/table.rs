//! Tables, whose rows are made only when they are written.

use std::fmt::{self, Write};

use super::escape;
use crate::base::text::printable;

/// A table up to this size is kept while its columns are measured. A larger one is made twice.
const KEPT_BYTES: usize = 32 << 20;
const GAP: usize = 2;
/// On a phone, each row of a table with more columns is a card.
const PHONE_COLUMNS: usize = 5;

/// It may lack cells at its end.
pub(crate) type Cells = Vec<String>;
type RowMaker<'a> = Box<dyn Fn() -> Box<dyn Iterator<Item = Cells> + 'a> + 'a>;

/// A column without any cell is left out.
pub(crate) struct Table<'a> {
    heading: Vec<String>,
    rows: RowMaker<'a>,
    /// Rows that give the same widths, but cost less to make.
    sketch: Option<RowMaker<'a>>,
}

fn maker<'a>(rows: impl Iterator<Item = Cells> + Clone + 'a) -> RowMaker<'a> {
    Box::new(move || Box::new(rows.clone()))
}

impl<'a> Table<'a> {
    pub fn new(heading: &[&str], rows: impl Iterator<Item = Cells> + Clone + 'a) -> Self {
        let heading = heading.iter().map(|&title| title.into()).collect();
        Self { heading, rows: maker(rows), sketch: None }
    }

    /// Measures the columns on these rows, in which the last cell may be anything but empty.
    pub fn measured_on(self, sketch: impl Iterator<Item = Cells> + Clone + 'a) -> Self {
        Self { sketch: Some(maker(sketch)), ..self }
    }

    /// The headings, and then each row with a cell for every column.
    pub fn to_rows(&self) -> Vec<Cells> {
        let mut rows = vec![self.heading.clone()];
        for mut row in (self.rows)() {
            row.resize(self.heading.len(), String::new());
            rows.push(row);
        }
        rows
    }

    /// Writes left-aligned columns, with no line break after the last row.
    pub fn write_text(&self, out: &mut dyn Write, indent: &str) -> fmt::Result {
        let mut widths = vec![0; self.heading.len()];
        let kept = self.measure(&mut widths);
        for (width, title) in widths.iter_mut().zip(&self.heading) {
            if *width > 0 {
                *width = title.chars().count().max(*width) + GAP;
            }
        }
        write!(out, "{indent}{}", aligned(self.heading.iter().map(String::as_str), &widths))?;
        let mut write_row =
            |row: &str| write!(out, "\n{indent}{}", aligned(row.split('\t'), &widths));
        match kept {
            Some(rows) => rows.iter().try_for_each(|row| write_row(row)),
            None => (self.rows)().try_for_each(|row| write_row(&joined(&row))),
        }
    }

    /// Raises `widths` to those of the cells, and returns the [`joined`] rows if it has kept them.
    fn measure(&self, widths: &mut [usize]) -> Option<Vec<String>> {
        let (mut kept, mut bytes) = (Vec::new(), 0);
        for row in self.sketch.as_ref().unwrap_or(&self.rows)() {
            for (width, cell) in widths.iter_mut().zip(&row) {
                *width = cell.chars().count().max(*width);
            }
            if self.sketch.is_none() && bytes <= KEPT_BYTES {
                let row = joined(&row);
                bytes += size_of::<String>() + row.len();
                kept.push(row);
            }
        }
        if self.sketch.is_none() && bytes <= KEPT_BYTES { Some(kept) } else { None }
    }

    pub fn write_html(&self, out: &mut dyn Write) -> fmt::Result {
        let mut widths = vec![0; self.heading.len()];
        self.measure(&mut widths);
        let is_wide = widths.iter().filter(|&&width| width > 0).count() > PHONE_COLUMNS;
        writeln!(out, "<div class=\"table{}\"><table>", if is_wide { " cards" } else { "" })?;
        write_html_row(out, "th", &self.heading, &widths, &[])?;
        let labels: &[String] = if is_wide { &self.heading } else { &[] };
        for row in (self.rows)() {
            write_html_row(out, "td", &row, &widths, labels)?;
        }
        out.write_str("</table></div>\n")
    }
}

/// A row in one string, with tabs between its cells and no other control characters.
fn joined(row: &[String]) -> String {
    let cells: Vec<_> = row.iter().map(|cell| printable(cell)).collect();
    cells.join("\t")
}

fn aligned<'c>(cells: impl Iterator<Item = &'c str>, widths: &[usize]) -> String {
    let mut line = String::new();
    for (cell, &width) in cells.zip(widths) {
        if width > 0 {
            line.push_str(cell);
            line.extend(std::iter::repeat_n(' ', width.saturating_sub(cell.chars().count())));
        }
    }
    line.truncate(line.trim_end().len());
    line
}

/// A phone shows each cell after its label, if it has one.
fn write_html_row(
    out: &mut dyn Write,
    tag: &str,
    row: &[String],
    widths: &[usize],
    labels: &[String],
) -> fmt::Result {
    out.write_str("<tr>")?;
    for (column, (cell, &width)) in row.iter().zip(widths).enumerate() {
        if width > 0 {
            let label =
                labels.get(column).map(|label| format!(" data-l=\"{}\"", escape::xml(label)));
            write!(out, "<{tag}{}>{}</{tag}>", label.unwrap_or_default(), escape::xml(cell))?;
        }
    }
    out.write_str("</tr>\n")
}
