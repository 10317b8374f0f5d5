//! The eigenvalue as a function of t, with its critical cycles.

use std::fmt;
use std::marker::PhantomData;

use crate::base::{Cycle, Error, Rational, Result};
use crate::graph::LazyCycle;
use crate::piecewise::{Interval, Line, Piece, PiecewiseLinear};
use crate::render::display;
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
    #[cfg(feature = "io")]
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
/// differences, and each is spelt out when it is asked for.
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
        let acyclic = lines == [S::ZERO.into()] && cycles[0].is_empty();
        if !acyclic && lines.iter().zip(&cycles).any(|(l, c)| l.parts().is_none() || c.is_empty()) {
            let reason = "an eigenvalue is finite with a cycle on each piece, or the tropical zero";
            return Err(Error::invalid(reason));
        }
        for (t, pair) in function.breakpoints().iter().zip(lines.windows(2)) {
            if pair[0].at(t) != pair[1].at(t) || (pair[0].slope() < pair[1].slope()) != S::IS_MAX {
                let reason = format!("the eigenvalue jumps, or bends the wrong way, at t = {t}");
                return Err(Error::invalid(reason));
            }
        }
        Ok(Self::solved(function, cycles.into_iter().map(LazyCycle::Known).collect()))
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

    /// No cycles mean that the input has none.
    pub(crate) fn solved(function: PiecewiseLinear, mut cycles: Vec<LazyCycle>) -> Self {
        cycles.resize(function.lines().len(), LazyCycle::Known(Cycle::default()));
        Self { function, cycles, semiring: PhantomData }
    }

    /// Writes a table of the first `most` pieces, with each cycle as `describe` has it.
    pub(crate) fn write_table(
        &self,
        out: &mut dyn fmt::Write,
        most: usize,
        describe: impl Fn(&Cycle) -> String,
    ) -> fmt::Result {
        let row = |piece: &Piece, cycle: String| [display::cells(piece), vec![cycle]].concat();
        // The last column's width does not matter, so each cycle is spelt out only once.
        let widths = self.function.pieces().take(most).map(|piece| row(&piece, "…".into()));
        let rows = self.pieces().take(most).map(|own| row(&own.piece, describe(own.cycle())));
        let heading = ["t from", "to", "eigenvalue", "in decimals", "critical cycle"];
        display::Columns::measure(&heading, widths).write(out, rows)
    }
}

/// Prints a table with a row for each piece.
impl<S: Semiring> fmt::Display for ParametricEigenvalue<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_table(f, usize::MAX, Cycle::to_string)
    }
}
