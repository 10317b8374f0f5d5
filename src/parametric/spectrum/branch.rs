//! The spectrum as a list of branches.

use std::collections::HashSet;

use ndarray::Array1;

use crate::base::{Cycle, Extended, Rational, Result, limits};
use crate::graph::LazyCycle;
use crate::parametric::vector::ParametricVector;
use crate::piecewise::{Interval, Line};
use crate::scalar::{Semiring, ToRational, Tropical};
use crate::spectral::Eigenspace;

/// One eigenvalue and one of its basis vectors, on a closed range of t that may be a single point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Branch<S: Semiring> {
    line: Line,
    cycle: LazyCycle,
    eigenvector: ParametricVector<S>,
}

impl<S: Semiring> Branch<S> {
    /// Where it holds, with both ends if they are finite.
    pub fn range(&self) -> &Interval {
        self.eigenvector.domain()
    }

    /// The eigenvalue, which is the ratio of the cycle, or else the tropical zero.
    pub fn line(&self) -> &Line {
        &self.line
    }

    /// A critical cycle of the vector's class; empty if the eigenvalue is the tropical zero.
    pub fn cycle(&self) -> &Cycle {
        self.cycle.get()
    }

    /// The basis vector. It is continuous, and 0 at one vertex of the cycle.
    pub fn eigenvector(&self) -> &ParametricVector<S> {
        &self.eigenvector
    }

    /// The vertices at which the vector is finite, in rising order. Takes time linear in their number.
    pub fn support(&self) -> Vec<usize> {
        self.eigenvector.support()
    }

    /// The cycle without keeping it, for a caller that looks at many long ones in turn.
    pub(crate) fn spelled_cycle(&self) -> Cycle {
        self.cycle.clone().get().clone()
    }

    pub(crate) fn new(line: Line, cycle: LazyCycle, eigenvector: ParametricVector<S>) -> Self {
        Self { line, cycle, eigenvector }
    }
}

/// Every eigenvalue with a basis of its eigenvectors for every t, from
/// [`Parametric::spectrum`](crate::Parametric::spectrum).
///
/// At any t, the [branches](Branch) that hold there give every eigenvalue. Their vectors are the
/// bases, except that two can be multiples of each other at a t where one of them ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParametricSpectrum<S: Semiring> {
    pub(crate) size: usize,
    pub(crate) domain: Interval,
    pub(crate) branches: Vec<Branch<S>>,
}

impl<S: Semiring> ParametricSpectrum<S> {
    /// The range of t that was asked for.
    pub fn domain(&self) -> &Interval {
        &self.domain
    }

    /// By the start of their ranges, and then the best first.
    pub fn branches(&self) -> &[Branch<S>] {
        &self.branches
    }

    /// The eigenvalues at `t` with their bases, the best first.
    ///
    /// # Errors
    /// As for [`PiecewiseLinear::eval`](crate::PiecewiseLinear::eval), and
    /// [`Error::TooLarge`](crate::Error::TooLarge) if the vectors have more than 2²⁸ entries in all.
    pub fn eval(&self, t: impl ToRational) -> Result<Vec<Eigenspace<S>>> {
        let t = self.domain.require(t)?;
        let mut holding: Vec<&Branch<S>> =
            self.branches.iter().filter(|branch| branch.range().contains(&t)).collect();
        limits::require_dense(self.size, holding.len())?;
        holding.sort_by_cached_key(|branch| as_cost::<S>(branch.line.at(&t)));
        let (mut spaces, mut seen) = (Vec::<Eigenspace<S>>::new(), HashSet::new());
        for branch in holding {
            let eigenvalue = Tropical::from_extended(&branch.line.at(&t));
            let mut space = match spaces.pop_if(|last| last.eigenvalue == eigenvalue) {
                Some(space) => space,
                None => Eigenspace { eigenvalue, basis: Vec::new(), cycles: Vec::new() },
            };
            let vector = branch.eigenvector.eval(&t)?;
            if seen.insert(direction(&vector)) {
                space.basis.push(vector);
                space.cycles.push(branch.spelled_cycle());
            }
            spaces.push(space);
        }
        Ok(spaces)
    }

    /// Sorts the branches.
    pub(super) fn new(size: usize, domain: Interval, mut branches: Vec<Branch<S>>) -> Self {
        let sign = if S::IS_MAX { -1 } else { 1 };
        branches.sort_by_cached_key(|branch| {
            let (start, line) = (branch.range().start(), &branch.line);
            // Ties are settled by what happens just after the start.
            let order = match (start.finite(), line.parts()) {
                (_, None) => (Extended::PosInf, Rational::ZERO),
                (Some(t), Some((_, slope))) => (as_cost::<S>(line.at(t)), slope * sign),
                (None, Some((constant, slope))) => ((slope * -sign).into(), constant * sign),
            };
            (start.clone(), order)
        });
        Self { size, domain, branches }
    }
}

/// Better values come first.
fn as_cost<S: Semiring>(value: Extended) -> Extended {
    if S::IS_MAX { -value } else { value }
}

/// The finite entries less the first of them, which all multiples of a vector share.
fn direction<S: Semiring>(vector: &Array1<Tropical<Rational, S>>) -> Vec<(usize, Rational)> {
    let first = vector.iter().find_map(Tropical::value).cloned().unwrap_or_default();
    let mut finite = Vec::new();
    for (vertex, entry) in vector.iter().enumerate() {
        if let Some(value) = entry.value() {
            finite.push((vertex, value - &first));
        }
    }
    finite
}
