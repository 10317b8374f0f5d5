//! Layer 5, first part: matrix text. It needs no other crate, so it is always built.

use std::borrow::Cow;
use std::str::FromStr;

use super::{grid, rows};
use crate::base::{Error, Result};
use crate::parametric::ParametricMatrix;
use crate::scalar::Semiring;
use crate::syntax::expression::Linear;
use crate::syntax::numerals::{DecimalMark, Numerals};

/// What settles a text that could be read in two ways.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Hints {
    pub decimal_mark: Option<DecimalMark>,
    pub labels: Option<bool>,
}

/// A matrix as a file gives it.
pub(crate) struct Entries {
    pub shape: (usize, usize),
    #[cfg_attr(not(feature = "io"), expect(dead_code, reason = "a parsed matrix has no names"))]
    pub labels: Option<Vec<String>>,
    /// No place comes twice.
    pub finite: Vec<(usize, usize, Linear)>,
}

/// Makes every line end `\n`, and drops a byte-order mark and a DOS end-of-file mark.
pub(crate) fn normalize(text: &str) -> Cow<'_, str> {
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    if !text.contains('\r') {
        return text.into();
    }
    let mut unix = String::with_capacity(text.len());
    for part in text.split_inclusive('\r') {
        unix.push_str(part.trim_end_matches('\r'));
        let rest = &text[part.as_ptr() as usize - text.as_ptr() as usize + part.len()..];
        if part.ends_with('\r') && !rest.starts_with(['\n', '\r']) {
            unix.push('\n');
        }
    }
    unix.into()
}

/// Reads normalised matrix text.
pub(crate) fn matrix<S: Semiring>(source: &str, hints: Hints, square: bool) -> Result<Entries> {
    let (rows, separator) = rows::rows(source)?;
    let grid = grid::arrange(source, rows, hints.labels, square)?;
    let mut numerals = Numerals::new(source, separator, hints.decimal_mark);
    let mut finite = Vec::new();
    for (i, row) in grid.rows.iter().enumerate() {
        for (cell, &j) in row.iter().zip(&grid.columns) {
            finite.extend(numerals.entry::<S>(cell)?.map(|entry| (i, j, entry)));
        }
    }
    numerals.finish()?;
    Ok(Entries { shape: (grid.rows.len(), grid.columns.len()), labels: grid.labels, finite })
}

/// Reads rows such as `"3-2t inf; 1/2+t 0"`, and all other matrix text of the
/// [manual](crate::manual::formats). `"[]"` is the 0 × 0 matrix.
impl<S: Semiring> FromStr for ParametricMatrix<S> {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let entries = matrix::<S>(&normalize(text), Hints::default(), true)?;
        Self::from_triplets(entries.shape.0, entries.finite)
    }
}
