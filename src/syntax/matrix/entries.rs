//! Reads matrix text. Every character is part of a matrix, of a formula around it, of a prompt or
//! a comment, or of a title, which gets a note. Anything else is an error.

use std::collections::HashMap;

use super::formula::{self, Notation};
use super::grid::{self, Grid};
use super::labels::UNIT;
use super::rows::{self, Rows};
use super::shape::Shape;
use super::{brackets, environment, session};
use crate::base::{Note, Rational, Result};
use crate::scalar::Semiring;
use crate::syntax::cells::{Cell, error_at};
use crate::syntax::expression::Linear;
use crate::syntax::numerals::{DecimalMark, Numerals};
use crate::syntax::parameters::{mark_formulas, unmark_labels};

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
    pub notes: Vec<Note>,
}

/// `source` must be [normalised](crate::syntax::lines::normalize).
pub(crate) fn parse<S: Semiring>(
    source: &str,
    hints: Hints,
    shape: Shape,
    parameters: &[String],
) -> Result<Entries> {
    let mut notes = Vec::new();
    let source = &*session::without_comments_and_prompts(source, &mut notes)?;
    let (mut constants, slopes) = match notation_of(source) {
        Some((notation, start)) => {
            let sum = formula::read::<S>(source, notation, start, &mut notes)?;
            (Rows::of_formula(sum.constants), sum.slopes)
        }
        None => (rows::find(source)?, None),
    };
    if let Some(term) = slopes.as_ref().filter(|_| !parameters.is_empty()) {
        let reason = "with named parameters there is no A + tB; write them into the entries";
        return Err(error_at(source, term.opening, reason));
    }
    let mut numerals =
        Numerals::new(source, constants.separator, hints.decimal_mark).with_parameters(parameters);
    mark_formulas(parameters, &mut constants.rows, hints.labels);
    let mut grid = grid::arrange::<S>(source, constants, hints.labels, shape, &mut notes)?;
    if let Some(labels) = &mut grid.labels {
        unmark_labels(parameters, labels);
    }
    let mut finite = Vec::new();
    for (row, cells) in grid.rows.iter().enumerate() {
        for (cell, &column) in cells.iter().zip(&grid.columns) {
            if let Some(line) = entry::<S>(&mut numerals, cell)? {
                finite.push(Entry { row, column, line });
            }
        }
    }
    if let Some(term) = slopes {
        let other = grid::arrange::<S>(
            source,
            Rows::of_formula(term.rows),
            hints.labels,
            shape,
            &mut notes,
        )?;
        let is_alike =
            other.rows.len() == grid.rows.len() && other.columns.len() == grid.columns.len();
        if !is_alike || (other.labels.is_some() && other.labels != grid.labels) {
            let reason = "the two matrices differ in size or in labels; make them match";
            return Err(error_at(source, term.opening, reason));
        }
        add_slopes::<S>(source, &mut numerals, &other, term.is_negative, &mut finite)?;
    }
    numerals.finish()?;
    Ok(Entries {
        rows: grid.rows.len(),
        columns: grid.columns.len(),
        labels: grid.labels,
        finite,
        notes,
    })
}

/// The notation, and where its first matrix opens; `None` for plain rows.
fn notation_of(source: &str) -> Option<(Notation, usize)> {
    match environment::opening(source) {
        Some(start) => Some((Notation::Latex, start)),
        None => Some((Notation::Brackets, brackets::opening(source)?)),
    }
}

#[inline]
fn entry<'a, S: Semiring>(numerals: &mut Numerals<'a>, cell: &Cell<'a>) -> Result<Option<Linear>> {
    if cell.text == UNIT { Ok(Some(Rational::ZERO.into())) } else { numerals.entry::<S>(cell) }
}

/// Makes A + tB of A. Where A has the tropical zero, so has the sum.
fn add_slopes<'a, S: Semiring>(
    source: &str,
    numerals: &mut Numerals<'a>,
    slopes: &Grid<'a>,
    is_negative: bool,
    finite: &mut [Entry],
) -> Result<()> {
    let mut lines: HashMap<(usize, usize), &mut Linear> =
        finite.iter_mut().map(|entry| ((entry.row, entry.column), &mut entry.line)).collect();
    for (row, cells) in slopes.rows.iter().enumerate() {
        for (cell, &column) in cells.iter().zip(&slopes.columns) {
            match (entry::<S>(numerals, cell)?, lines.get_mut(&(row, column))) {
                (Some(slope), _) if slope.slope != 0 => {
                    return Err(
                        cell.error(source, "t is multiplied by t; an entry must be linear in t")
                    );
                }
                (Some(slope), Some(line)) => {
                    line.slope += if is_negative { -slope.constant } else { slope.constant };
                }
                (None, Some(_)) => {
                    let reason = "a finite entry needs a finite slope; write 0 here, or the tropical zero in the other matrix too";
                    return Err(cell.error(source, reason));
                }
                (_, None) => {}
            }
        }
    }
    Ok(())
}
