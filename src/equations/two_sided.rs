//! Equations with the unknown on both sides.

use std::fmt;
use std::ops::ControlFlow;

use ndarray::{Array1, ArrayRef1};

use super::levels;
use super::system::{Operand, System};
use crate::base::progress::report;
use crate::base::{Callback, Error, Place, Progress, Rational, Result, limits};
use crate::graph::Scaled;
use crate::matrix::{MatMul, SparseMatrix, TropicalMatrix};
use crate::piecewise::Interval;
use crate::scalar::{Semiring, ToRational, Tropical, Weight};

type Exact<S> = SparseMatrix<Rational, S>;
type Vector<S> = Array1<Tropical<Rational, S>>;

const USUAL_LIMIT: usize = 100_000;

/// Equations between two matrices A and B, from [`Equations::against`](crate::Equations::against).
///
/// The solutions are closed under ⊕ and under multiples, so there is a best one that is no better
/// than a bound: the greatest up to it in max-plus, and the least down to it in min-plus. Its entries
/// may be ε, and all are if there is no other solution. Answers are exact.
///
/// The method is strategy iteration on a mean-payoff game. Each step reads the matrices about twice,
/// and the size of the entries plays no part. A few dozen steps are usual, but **no polynomial bound
/// is known**, so there is a [limit](Self::limit).
///
/// # Errors
/// [`ShapeMismatch`](crate::Error::ShapeMismatch), [`NotFinite`](crate::Error::NotFinite) with the
/// entry, [`TooLarge`](crate::Error::TooLarge) at the limit, and [`Cancelled`](crate::Error::Cancelled).
///
/// ```
/// use ndarray::array;
/// use tropica::prelude::*;
///
/// let [a, b] = [array![[3, 0], [1, 2]], array![[0, 1], [1, 2]]].map(|a| a.mapv(MaxPlus::new));
/// let x = a.against(&b).solve(&array![0, 0].mapv(MaxPlus::new))?;
/// assert_eq!(x.to_string(), "[-2, 0]");
/// assert_eq!(a.against(&b).spectrum()?[0].to_string(), "[0, 0]");
/// # Ok::<(), tropica::Error>(())
/// ```
#[must_use]
pub struct TwoSided<'a, S: Semiring> {
    /// A bad entry is reported by the solve, so that options chain without `?`.
    matrices: Result<[Exact<S>; 2]>,
    limit: usize,
    callback: Option<Box<Callback<'a>>>,
}

#[expect(clippy::missing_errors_doc, reason = "the type's docs list them once")]
impl<'a, S: Semiring> TwoSided<'a, S> {
    pub(super) fn new(a: Result<Exact<S>>, b: Result<Exact<S>>) -> Self {
        Self { matrices: a.and_then(|a| Ok([a, b?])), limit: USUAL_LIMIT, callback: None }
    }

    /// Gives up after this many steps, instead of 100,000.
    pub fn limit(self, steps: usize) -> Self {
        Self { limit: steps, ..self }
    }

    /// Calls `callback` before each step. If it breaks, the work ends.
    pub fn on_progress(
        self,
        callback: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'a,
    ) -> Self {
        Self { callback: Some(Box::new(callback)), ..self }
    }

    /// The best x within the bound that has A ⊗ x = B ⊗ x.
    pub fn solve<T: Weight>(&self, bound: &ArrayRef1<Tropical<T, S>>) -> Result<Vector<S>> {
        let [a, b] = self.alike()?;
        self.best(&System::new(&[[a, b], [b, a]], &exact_for(a.matrix, bound)?)?, &Rational::ZERO)
    }

    /// The best x within the bound for which A ⊗ x is no better than B ⊗ x: at most that in max-plus,
    /// and at least that in min-plus.
    pub fn solve_inequality<T: Weight>(
        &self,
        bound: &ArrayRef1<Tropical<T, S>>,
    ) -> Result<Vector<S>> {
        let [a, b] = self.alike()?;
        self.best(&System::new(&[[a, b]], &exact_for(a.matrix, bound)?)?, &Rational::ZERO)
    }

    /// The best x within the bound and the best y that have A ⊗ x = B ⊗ y. Where a column of B is all
    /// ε, y can be anything, and is given as 0.
    pub fn solve_separated<T: Weight>(
        &self,
        bound: &ArrayRef1<Tropical<T, S>>,
    ) -> Result<(Vector<S>, Vector<S>)> {
        let [a, b] = self.operands()?;
        if a.matrix.dim().0 != b.matrix.dim().0 {
            return Err(mismatch(a, b, "the two matrices must have as many rows"));
        }
        let (mut bounds, first) = (exact_for(a.matrix, bound)?, bound.len());
        let best_x: Vector<S> = bounds.iter().cloned().map(Tropical::from).collect();
        let best_y = b.matrix.subsolution(&a.matrix.matmul(&best_x)?)?;
        bounds.extend(best_y.vector().iter().map(|entry| entry.value().cloned()));
        let b = Operand { first, ..b };
        let mut x = self.best(&System::new(&[[a, b], [b, a]], &bounds)?, &Rational::ZERO)?.to_vec();
        let y = x.split_off(first);
        Ok((x.into(), y.into()))
    }

    /// The finite λ for which A ⊗ x = λ ⊗ B ⊗ x has a solution that is not all ε, as closed ranges
    /// from left to right. A range may be a single point, and there may be any number of them.
    /// Each costs a few solves, and the limit counts the steps of all.
    pub fn spectrum(&self) -> Result<Vec<Interval>> {
        levels::solvable::<S>(&self.pencil()?, &mut self.counter())
    }

    /// The best such x that is no better than 0 in any entry; `None` if λ is not in the spectrum.
    pub fn eigenvector(&self, eigenvalue: impl ToRational) -> Result<Option<Vector<S>>> {
        let x = self.best(&self.pencil()?, &eigenvalue.to_rational()?)?;
        Ok(if x.iter().all(Tropical::is_zero) { None } else { Some(x) })
    }

    fn operands(&self) -> Result<[Operand<'_, S>; 2]> {
        let matrices = self.matrices.as_ref().map_err(Clone::clone)?;
        Ok(matrices.each_ref().map(|matrix| Operand { matrix, first: 0, slope: 0 }))
    }

    fn alike(&self) -> Result<[Operand<'_, S>; 2]> {
        let [a, b] = self.operands()?;
        if a.matrix.dim() == b.matrix.dim() {
            Ok([a, b])
        } else {
            Err(mismatch(a, b, "the two matrices must have one shape"))
        }
    }

    fn pencil(&self) -> Result<System> {
        let [a, b] = self.alike()?;
        let b = Operand { slope: 1, ..b };
        System::new(&[[a, b], [b, a]], &vec![Some(Rational::ZERO); a.matrix.dim().1])
    }

    fn best(&self, system: &System, lambda: &Rational) -> Result<Vector<S>> {
        let play =
            Scaled::new::<S>(&system.table).play(lambda, system.variables, &mut self.counter())?;
        Ok(play.values.into_iter().map(Tropical::from).collect())
    }

    fn counter(&self) -> impl FnMut() -> Result<()> {
        let mut steps = 0;
        move || {
            report(self.callback.as_deref(), Progress::Strategies { steps })?;
            steps += 1;
            limits::require("the number of steps", steps, self.limit, "raise the limit")
        }
    }
}

fn mismatch<S: Semiring>(a: Operand<'_, S>, b: Operand<'_, S>, rule: &'static str) -> Error {
    let [left, right] = [a, b].map(|operand| <[usize; 2]>::from(operand.matrix.dim()));
    Error::shapes(&left, &right, rule)
}

fn exact_for<T: Weight, S: Semiring>(
    a: &Exact<S>,
    bound: &ArrayRef1<Tropical<T, S>>,
) -> Result<Vec<Option<Rational>>> {
    let (rows, columns) = a.dim();
    if bound.len() != columns {
        return Err(Error::shapes(
            &[rows, columns],
            bound.shape(),
            "the bound needs an entry for each column",
        ));
    }
    let exact = |(place, entry): (usize, &Tropical<T, S>)| {
        entry.exact().map_err(|error| error.at(Place::Index(place)))
    };
    bound.iter().enumerate().map(exact).collect()
}

impl<S: Semiring> fmt::Debug for TwoSided<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TwoSided")
            .field("matrices", &self.matrices)
            .field("limit", &self.limit)
            .finish_non_exhaustive()
    }
}
