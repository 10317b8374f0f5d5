//! The graph of a matrix that arrays hold. Machine numbers go in a row at a time, as they are.

use ndarray::{ArrayView2, Axis};

use super::arc_table::ArcTable;
use super::numbers::Numbers;
use crate::base::copy::copy_rows;
use crate::base::error::require_square;
use crate::base::simd::vectorized;
use crate::base::{Error, Place, Rational, Result, limits};
use crate::scalar::{Element, Semiring, ToRational};

/// This many rows are converted to floats at a time.
const BAND: usize = 16;

/// The slopes of a matrix.
pub(crate) struct Slopes<'a, B> {
    pub array: ArrayView2<'a, B>,
    pub are_negated: bool,
}

impl ArcTable {
    pub(crate) fn of_array<E: Element<S>, S: Semiring>(array: ArrayView2<'_, E>) -> Result<Self> {
        Self::of_arrays::<E, i32, S>(array, None)
    }

    pub(crate) fn of_arrays<E: Element<S>, B: ToRational, S: Semiring>(
        constants: ArrayView2<'_, E>,
        slopes: Option<Slopes<'_, B>>,
    ) -> Result<Self> {
        if let Some(Slopes { array, .. }) = &slopes
            && array.dim() != constants.dim()
        {
            let rule = "constants and slopes must have one shape";
            return Err(Error::shapes(constants.shape(), array.shape(), rule));
        }
        let n = require_square(constants.dim())?;
        let mut table = Self::new(n)?;
        let size = BAND.min(n) * n;
        let (mut weights, mut rates) = (vec![0.0; size], vec![0.0; size]);
        let ones = vec![1.0; n];
        for (first, band) in (0..).step_by(BAND).zip(constants.axis_chunks_iter(Axis(0), BAND)) {
            copy_rows(band, &mut weights, n, |entry| entry.weight().map_or(f64::INFINITY, finite));
            let rows = first..first + band.nrows();
            if let Some(Slopes { array, are_negated }) = &slopes {
                let sign = if *are_negated { -1.0 } else { 1.0 };
                let band = array.slice_axis(Axis(0), rows.clone().into());
                copy_rows(band, &mut rates, n, |slope| sign * finite(slope));
            }
            if first == 0 {
                let arcs = weights.iter().filter(|weight| **weight != f64::INFINITY).count();
                table.reserve((arcs * n / rows.len()).min(limits::DENSE_ENTRIES));
            }
            for (i, (weights, rates)) in rows.zip(weights.chunks_mut(n).zip(rates.chunks_mut(n))) {
                // The slope of an ε does not count, whatever it is.
                let lacks_slope = |(w, s): (&f64, &f64)| s.is_nan() && *w != f64::INFINITY;
                if has_nan(weights)
                    || (has_nan(rates) && weights.iter().zip(&*rates).any(lacks_slope))
                {
                    table.add_exact_row(i, &constants, slopes.as_ref())?;
                } else {
                    table.add_row(i, weights, rates, &ones)?;
                }
            }
        }
        Ok(table)
    }

    /// The table must be empty.
    fn reserve(&mut self, arcs: usize) {
        self.tails.reserve(arcs);
        self.heads.reserve(arcs);
        for numbers in [&mut self.weights, &mut self.slopes, &mut self.transits] {
            *numbers = Numbers::with_capacity(arcs);
        }
    }

    /// A weight of +∞ is no arc. The row is overwritten.
    fn add_row(
        &mut self,
        i: usize,
        weights: &mut [f64],
        slopes: &mut [f64],
        ones: &[f64],
    ) -> Result<()> {
        let (first, n) = (self.len(), weights.len());
        self.heads.extend(0..n as u32);
        let mut count = n;
        if vectorized!(weights.iter().fold(false, |any, &x| any | (x == f64::INFINITY))) {
            let heads = &mut self.heads[first..];
            count = 0;
            // Every entry is written, and only the finite ones kept: a branch would be unpredictable.
            for j in 0..n {
                (heads[count], weights[count], slopes[count]) = (j as u32, weights[j], slopes[j]);
                count += usize::from(weights[j] != f64::INFINITY);
            }
        }
        limits::require_arcs(first + count)?;
        self.heads.truncate(first + count);
        self.tails.resize(first + count, i as u32);
        self.weights.extend(&weights[..count]);
        self.slopes.extend(&slopes[..count]);
        self.transits.extend(&ones[..count]);
        Ok(())
    }

    fn add_exact_row<E: Element<S>, B: ToRational, S: Semiring>(
        &mut self,
        i: usize,
        constants: &ArrayView2<'_, E>,
        slopes: Option<&Slopes<'_, B>>,
    ) -> Result<()> {
        for (j, entry) in constants.row(i).iter().enumerate() {
            let placed = |error: Error| error.at(Place::Entry(i, j));
            let Some(weight) = entry.to_scalar().exact().map_err(placed)? else { continue };
            let mut slope = Rational::ZERO;
            if let Some(Slopes { array, are_negated }) = slopes {
                let given = array[[i, j]].to_rational().map_err(placed)?;
                slope = if *are_negated { -given } else { given };
            }
            self.add((i, j), weight, slope, 1)?;
        }
        Ok(())
    }
}

/// NaN unless the number is a finite float.
#[inline]
fn finite(number: &impl ToRational) -> f64 {
    match number.as_exact_float() {
        Some(float) if float.is_finite() => float,
        _ => f64::NAN,
    }
}

fn has_nan(floats: &[f64]) -> bool {
    vectorized!(floats.iter().fold(false, |any, x| any | x.is_nan()))
}
