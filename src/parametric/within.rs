//! The inverse question: for which t does the eigenvalue keep within a bound?

use super::eigenvalue::{CriticalPiece, ParametricEigenvalue};
use crate::base::{Cycle, Rational, Result};
use crate::piecewise::{Interval, Optimum};
use crate::scalar::{Semiring, ToRational};

/// Where an eigenvalue keeps within a bound, from [`Parametric::within`](crate::Parametric::within):
/// at or below it in max-plus, and at or above it in min-plus.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Within {
    pub(crate) bound: Rational,
    pub(crate) range: Option<Interval>,
    pub(crate) below: Option<Cycle>,
    pub(crate) above: Option<Cycle>,
    pub(crate) optimum: Optimum,
}

impl Within {
    /// The bound.
    pub fn bound(&self) -> &Rational {
        &self.bound
    }

    /// The t at which the bound is kept, if there are any. They form one closed range, because an
    /// eigenvalue bends one way.
    pub fn range(&self) -> Option<&Interval> {
        self.range.as_ref()
    }

    /// The cycle that breaks the bound below the range; `None` if the range reaches the lowest t asked for.
    pub fn cycle_below(&self) -> Option<&Cycle> {
        self.below.as_ref()
    }

    /// The same above the range.
    pub fn cycle_above(&self) -> Option<&Cycle> {
        self.above.as_ref()
    }

    /// Where the eigenvalue is furthest within any bound: its minimum in max-plus, which is the
    /// shortest cycle time, and its maximum in min-plus.
    pub fn optimum(&self) -> &Optimum {
        &self.optimum
    }
}

impl<S: Semiring> ParametricEigenvalue<S> {
    /// See [`Parametric::within`](crate::Parametric::within). Takes time linear in the pieces.
    ///
    /// # Errors
    /// If the number is NaN, infinite or malformed text.
    pub fn within(&self, bound: impl ToRational) -> Result<Within> {
        let (bound, function) = (bound.to_rational()?, self.function());
        let (mut ranges, optimum) = if S::IS_MAX {
            (function.where_at_most(&bound)?, function.minimum())
        } else {
            (function.where_at_least(&bound)?, function.maximum())
        };
        let (mut below, mut above) = (None, None);
        if let Some(range) = ranges.last() {
            let cycle = |piece: CriticalPiece| piece.cycle().clone();
            below = self.pieces().rfind(|piece| piece.range().start() < range.start()).map(cycle);
            above = self.pieces().find(|piece| piece.range().end() > range.end()).map(cycle);
        }
        Ok(Within { bound, range: ranges.pop(), below, above, optimum })
    }
}
