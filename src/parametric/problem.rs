//! The one-call interface that parametric matrices and graphs share.

use super::certificate::Certificate;
use super::critical_graphs::CriticalGraphs;
use super::determinant::ParametricDeterminant;
use super::eigenpair::ParametricEigenpair;
use super::eigenvalue::ParametricEigenvalue;
use super::matrix::ParametricMatrix;
use super::solver::Solver;
use super::spectrum::ParametricSpectrum;
use super::vector::ParametricVector;
use super::within::Within;
use crate::base::{Result, Sealed};
use crate::graph::ParametricGraph;
use crate::scalar::{Semiring, ToRational};

/// The eigenproblem for every t at once, on a [`ParametricMatrix`] or a [`ParametricGraph`].
///
/// Costs are given for n vertices, m arcs, integer slopes up to W in size and transits of 1. They
/// are worst cases; in practice the eigenvalue takes a few passes over the arcs for each piece. This
/// trait is sealed.
pub trait Parametric<S: Semiring>: Sealed {
    /// The graph: entry (i, j) of a matrix is the arc i → j, with transit 1.
    fn graph(&self) -> &ParametricGraph<S>;

    /// Options for a solve: a range of t, a method, or a progress callback.
    fn solver(&self) -> Solver<'_, S> {
        Solver::new(self.graph())
    }

    /// The best cycle mean or ratio as a function of t, with a critical cycle on each piece.
    /// Without a cycle it is the tropical zero. Takes O(m·n²·W·log m).
    ///
    /// # Errors
    /// [`Error::Deadlock`](crate::Error::Deadlock) if, at some t, a cycle without transit has a
    /// weight better than 0.
    ///
    /// ```
    /// use tropica::prelude::*;
    ///
    /// let a: ParametricMatrix<Min> = "2+t 1; 2 3-2t".parse()?;
    /// let lambda = a.eigenvalue()?;
    /// assert_eq!(lambda.eval(0)?.to_string(), "3/2");
    /// assert_eq!(lambda.cycle_at(0)?.vertices(), [0, 1]);
    /// # Ok::<(), tropica::Error>(())
    /// ```
    fn eigenvalue(&self) -> Result<ParametricEigenvalue<S>> {
        self.solver().eigenvalue()
    }

    /// The eigenvalue, and a vector with A(t) ⊗ x(t) = λ(t) ⊗ x(t) at every t. Takes up to n times
    /// as long as the eigenvalue.
    ///
    /// # Errors
    /// [`Error::Deadlock`](crate::Error::Deadlock), and [`Error::TooLarge`](crate::Error::TooLarge) if
    /// the vector would take more than 2 GB, which holds 5·10⁸ pieces or more.
    ///
    /// ```
    /// use tropica::prelude::*;
    ///
    /// let a: ParametricMatrix<Min> = "t 1; 1 -t".parse()?;
    /// let pair = a.eigenpair()?;
    /// let (lambda, x) = (pair.eigenvalue().eval(3)?, pair.eigenvector().eval(3)?);
    /// assert_eq!(a.eval(3)?.matmul(&x)?, x.scale(&lambda)?);
    /// # Ok::<(), tropica::Error>(())
    /// ```
    fn eigenpair(&self) -> Result<ParametricEigenpair<S>> {
        self.solver().eigenpair()
    }

    /// The eigenvalue, and a vector with x(t) ⊗ A(t) = λ(t) ⊗ x(t). Cycles still follow the arcs
    /// as given. Where an arc i → j means "j waits for i", this vector is the schedule.
    ///
    /// # Errors
    /// As for [`eigenpair`](Self::eigenpair).
    ///
    /// ```
    /// use tropica::prelude::*;
    ///
    /// let a: ParametricMatrix<Max> = "t 1; 3 0".parse()?;
    /// let x = a.left_eigenpair()?.eigenvector().eval(5)?;
    /// assert_eq!(x.matmul(&a.eval(5)?)?, x.scale(&MaxPlus::new(5.into()))?);
    /// # Ok::<(), tropica::Error>(())
    /// ```
    fn left_eigenpair(&self) -> Result<ParametricEigenpair<S>> {
        self.solver().left_eigenpair()
    }

    /// Every eigenvalue with a basis of its eigenvectors, for every t. An irreducible matrix takes
    /// little longer than its eigenpair. Otherwise each class takes an eigenpair on the vertices
    /// that reach it.
    ///
    /// # Errors
    /// [`Error::Deadlock`](crate::Error::Deadlock), and [`Error::TooLarge`](crate::Error::TooLarge) if
    /// the branches would take more than 2 GB.
    ///
    /// ```
    /// use tropica::prelude::*;
    ///
    /// let spectrum = "0 0; -inf t".parse::<ParametricMatrix<Max>>()?.spectrum()?;
    /// let second = &spectrum.branches()[1];
    /// assert_eq!(format!("{} on {}", second.line(), second.range()), "t on [0, inf)");
    /// assert_eq!(second.eigenvector().eval(2)?.to_string(), "[-2, 0]");
    /// assert_eq!(spectrum.eval(0)?[0].basis().len(), 2);
    /// # Ok::<(), tropica::Error>(())
    /// ```
    fn spectrum(&self) -> Result<ParametricSpectrum<S>> {
        self.solver().spectrum()
    }

    /// For each vertex, the best ratio among the cycles that it reaches, for every t. See
    /// [`Spectral::cycle_time_vector`](crate::Spectral::cycle_time_vector).
    ///
    /// # Errors
    /// As for [`eigenvalue`](Self::eigenvalue).
    ///
    /// ```
    /// use tropica::prelude::*;
    ///
    /// let times = "2 0; -inf t".parse::<ParametricMatrix<Max>>()?.cycle_time_vector()?;
    /// assert_eq!(times.entry(0)?.breakpoints(), [2]);
    /// # Ok::<(), tropica::Error>(())
    /// ```
    fn cycle_time_vector(&self) -> Result<ParametricVector<S>> {
        self.solver().cycle_time_vector()
    }

    /// The best total weight of a permutation for every t, with a permutation on each piece.
    /// Transits play no part. It takes one assignment and one sweep, or two assignments a piece if
    /// the numbers need more than 110 bits over their common denominator.
    ///
    /// # Errors
    /// [`Error::TooLarge`](crate::Error::TooLarge) if all those numbers have more than 2³³ bits.
    ///
    /// ```
    /// use tropica::prelude::*;
    ///
    /// let best = "t 1; 2 t".parse::<ParametricMatrix<Max>>()?.determinant()?;
    /// assert_eq!(best.function().breakpoints(), [Rational::new(3, 2)?]);
    /// assert_eq!(best.permutation_at(0)?, Some(vec![1, 0]));
    /// # Ok::<(), tropica::Error>(())
    /// ```
    fn determinant(&self) -> Result<ParametricDeterminant<S>> {
        self.solver().determinant()
    }

    /// The critical graph on each piece of the eigenvalue and at each breakpoint. Each takes one
    /// shortest-path solve.
    ///
    /// # Errors
    /// As for [`eigenvalue`](Self::eigenvalue).
    ///
    /// ```
    /// use tropica::prelude::*;
    ///
    /// let graphs = "t -1; -1 -t".parse::<ParametricMatrix<Max>>()?.critical_graphs()?;
    /// assert_eq!(graphs.eval(1)?.classes(), [[0]]);
    /// assert_eq!(graphs.eval(0)?.classes(), [[0], [1]]);
    /// # Ok::<(), tropica::Error>(())
    /// ```
    fn critical_graphs(&self) -> Result<CriticalGraphs<S>> {
        self.solver().critical_graphs()
    }

    /// The range of t on which the eigenvalue keeps within `bound`, and the t at which it is
    /// furthest within. That is at most `bound` in max-plus, and at least `bound` in min-plus.
    ///
    /// # Errors
    /// As for [`eigenvalue`](Self::eigenvalue), or if the bound is not a finite number.
    ///
    /// ```
    /// use tropica::prelude::*;
    ///
    /// let within = "2+t 1; 2 8-2t".parse::<ParametricMatrix<Max>>()?.within(5)?;
    /// assert_eq!(within.range().unwrap().to_string(), "[3/2, 3]");
    /// assert_eq!(within.optimum().to_string(), "4 at t = 2");
    /// # Ok::<(), tropica::Error>(())
    /// ```
    fn within(&self, bound: impl ToRational) -> Result<Within>
    where
        Self: Sized,
    {
        let bound = bound.to_rational()?;
        self.eigenvalue()?.within(bound)
    }

    /// The potentials with which [`check`](crate::check) can prove `eigenvalue` right. For a wrong
    /// eigenvalue none exist, and the check says where. Takes one shortest-path solve a piece.
    ///
    /// # Errors
    /// None at present. The `Result` leaves room for a limit on its size.
    fn certificate(&self, eigenvalue: &ParametricEigenvalue<S>) -> Result<Certificate> {
        Ok(Certificate::find(self.graph(), eigenvalue.function()))
    }
}

impl<S> Sealed for ParametricGraph<S> {}
impl<S: Semiring> Parametric<S> for ParametricGraph<S> {
    fn graph(&self) -> &Self {
        self
    }
}

impl<S> Sealed for ParametricMatrix<S> {}
impl<S: Semiring> Parametric<S> for ParametricMatrix<S> {
    fn graph(&self) -> &ParametricGraph<S> {
        &self.graph
    }
}
