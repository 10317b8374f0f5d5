//! The eigenvalue as a function of t, with its critical cycles.

use std::fmt;
use std::marker::PhantomData;

use crate::base::{Cycle, Error, Rational, Result};
use crate::graph::{LazyCycle, RatioCurve};
use crate::piecewise::{Interval, Line, Piece, PiecewiseLinear};
use crate::scalar::{Semiring, ToRational, Tropical};

/// A piece of the eigenvalue, and a cycle whose ratio is the eigenvalue on all of it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CriticalPiece {
    piece: Piece,
    cycle: LazyCycle,
}

impl CriticalPiece {
    /// Where the piece holds.
    pub fn range(&self) -> &Interval {
        self.piece.range()
    }

    /// The eigenvalue on that range.
    pub fn line(&self) -> &Line {
        self.piece.line()
    }

    /// The critical cycle; empty if the eigenvalue is the tropical zero.
    pub fn cycle(&self) -> &Cycle {
        self.cycle.get()
    }

    /// The number of the cycle's arcs, without spelling it out.
    pub(crate) fn cycle_len(&self) -> usize {
        self.cycle.len()
    }

    pub(crate) fn new(piece: Piece, cycle: Cycle) -> Self {
        Self { piece, cycle: LazyCycle::Known(cycle) }
    }
}

impl fmt::Display for CriticalPiece {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, cycle {}", self.piece, self.cycle())
    }
}

/// The eigenvalue λ(t) of a parametric matrix or graph, with a critical cycle for each piece.
///
/// It is continuous: concave in min-plus and convex in max-plus. Long cycles are stored as their
/// differences, and each is built when it is asked for.
///
/// ```
/// use tropica::prelude::*;
///
/// let lambda = "t 1; 1 -t".parse::<ParametricMatrix<Min>>()?.eigenvalue()?;
/// let pieces: Vec<String> = lambda.pieces().map(|piece| piece.to_string()).collect();
/// assert_eq!(pieces, ["t on (-inf, 0), cycle 0 → 0", "-t on [0, inf), cycle 1 → 1"]);
/// assert_eq!(lambda.function().maximum().to_string(), "0 at t = 0");
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParametricEigenvalue<S> {
    function: PiecewiseLinear,
    cycles: Vec<LazyCycle>,
    semiring: PhantomData<S>,
}

impl<S: Semiring> ParametricEigenvalue<S> {
    /// An eigenvalue from elsewhere, with one cycle for each piece, for [`check`](crate::check).
    ///
    /// # Errors
    /// [`Error::Invalid`] unless the function has the shape of an eigenvalue: the tropical zero
    /// with one empty cycle, or else finite, continuous and bent the right way, with no empty cycle.
    pub fn new(function: PiecewiseLinear, cycles: Vec<Cycle>) -> Result<Self> {
        let lines = function.lines();
        if cycles.len() != lines.len() {
            return Err(Error::invalid("an eigenvalue needs exactly one cycle for each piece"));
        }
        let is_acyclic = lines == [S::ZERO.into()] && cycles[0].is_empty();
        let has_cycles = function.is_finite() && !cycles.iter().any(Cycle::is_empty);
        if !is_acyclic && !has_cycles {
            let reason = "an eigenvalue is finite with a cycle on each piece, or the tropical zero";
            return Err(Error::invalid(reason));
        }
        for (k, t) in function.breakpoints().iter().enumerate() {
            let (before, after) = (&lines[k], &lines[k + 1]);
            let bends_up = before.slope() < after.slope();
            if before.at(t) != after.at(t) || bends_up != S::IS_MAX {
                let reason = format!("the eigenvalue jumps, or bends the wrong way, at t = {t}");
                return Err(Error::invalid(reason));
            }
        }
        let cycles = cycles.into_iter().map(LazyCycle::Known).collect();
        Ok(Self { function, cycles, semiring: PhantomData })
    }

    /// The eigenvalue as a plain function: for its breakpoints, optima and level sets.
    pub fn function(&self) -> &PiecewiseLinear {
        &self.function
    }

    /// The pieces with their cycles, from left to right.
    pub fn pieces(
        &self,
    ) -> impl ExactSizeIterator<Item = CriticalPiece> + DoubleEndedIterator + Clone {
        let pieces = self.function.pieces().zip(&self.cycles);
        pieces.map(|(piece, cycle)| CriticalPiece { piece, cycle: cycle.clone() })
    }

    /// The eigenvalue at `t`.
    ///
    /// # Errors
    /// As for [`PiecewiseLinear::eval`].
    pub fn eval(&self, t: impl ToRational) -> Result<Tropical<Rational, S>> {
        self.function.eval(t).map(|value| Tropical::from_extended(&value))
    }

    /// A cycle that is critical at `t`.
    ///
    /// # Errors
    /// As for [`PiecewiseLinear::eval`].
    pub fn cycle_at(&self, t: impl ToRational) -> Result<&Cycle> {
        Ok(self.cycles[self.function.index_at(&self.function.domain().require(t)?)].get())
    }

    pub(super) fn solved(curve: RatioCurve) -> Self {
        let RatioCurve { function, mut cycles } = curve;
        if cycles.is_empty() {
            cycles.push(LazyCycle::Known(Cycle::default()));
        }
        Self { function, cycles, semiring: PhantomData }
    }
}
