//! Reads matrix text: finds its cells, tells the matrix from what surrounds it, and reads each entry.

use super::grid;
use super::rows::{self, Rows};
use super::shape::Shape;
use crate::base::Result;
use crate::scalar::Semiring;
use crate::syntax::expression::Linear;
use crate::syntax::numerals::{DecimalMark, Numerals};

/// What settles a text that could be read in two ways.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Hints {
    pub decimal_mark: Option<DecimalMark>,
    pub labels: Option<bool>,
}

pub(crate) struct Entry {
    pub row: usize,
    pub column: usize,
    pub line: Linear,
}

/// A matrix as a file gives it.
pub(crate) struct Entries {
    pub rows: usize,
    pub columns: usize,
    pub labels: Option<Vec<String>>,
    /// No place comes twice.
    pub finite: Vec<Entry>,
}

/// `source` must be [normalised](crate::syntax::lines::normalize).
pub(crate) fn parse<S: Semiring>(source: &str, hints: Hints, shape: Shape) -> Result<Entries> {
    let Rows { rows, separator } = rows::find(source)?;
    let grid = grid::arrange(source, rows, hints.labels, shape)?;
    let mut numerals = Numerals::new(source, separator, hints.decimal_mark);
    let mut finite = Vec::new();
    for (row, cells) in grid.rows.iter().enumerate() {
        for (cell, &column) in cells.iter().zip(&grid.columns) {
            if let Some(line) = numerals.entry::<S>(cell)? {
                finite.push(Entry { row, column, line });
            }
        }
    }
    numerals.finish()?;
    Ok(Entries { rows: grid.rows.len(), columns: grid.columns.len(), labels: grid.labels, finite })
}
