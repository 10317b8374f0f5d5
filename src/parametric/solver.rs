//! A parametric solve with options.

use std::fmt;
use std::ops::ControlFlow;

use super::critical_graphs::CriticalGraphs;
use super::determinant::ParametricDeterminant;
use super::eigenpair::ParametricEigenpair;
use super::eigenvalue::{CriticalPiece, ParametricEigenvalue};
use super::shortest_paths::{self, ShortestPaths};
use super::spectrum::ParametricSpectrum;
use super::vector::ParametricVector;
use crate::base::{Callback, Extended, Progress, Result};
use crate::graph::{Options, ParametricGraph, ParametricMethod, Pieces, Scaled, Side};
use crate::parametric::spectrum::{classes, solve, support};
use crate::piecewise::{Interval, IntoInterval};
use crate::scalar::{Semiring, ToRational};
use crate::spectral::best;

/// A parametric solve with options, from [`Parametric::solver`](crate::Parametric::solver).
///
/// ```
/// use tropica::prelude::*;
///
/// let a: ParametricMatrix<Min> = "2+t 1; 2 3-2t".parse()?;
/// let lambda = a.solver().range(0..=1).method(ParametricMethod::EisnerSeverance).eigenvalue()?;
/// assert_eq!(lambda.function().breakpoints(), [Rational::new(3, 4)?]);
/// # Ok::<(), tropica::Error>(())
/// ```
#[must_use]
pub struct Solver<'a, S> {
    graph: &'a ParametricGraph<S>,
    /// A bad range is reported by the solve, so that options chain without `?`.
    range: Result<Interval>,
    method: ParametricMethod,
    largest_support: bool,
    callback: Option<Box<Callback<'a>>>,
}

impl<'a, S: Semiring> Solver<'a, S> {
    pub(super) fn new(graph: &'a ParametricGraph<S>) -> Self {
        Self {
            graph,
            range: Ok(Interval::ALL),
            method: ParametricMethod::Auto,
            largest_support: false,
            callback: None,
        }
    }

    /// Solves on this range of t only, instead of the whole line.
    pub fn range(self, range: impl IntoInterval) -> Self {
        Self { range: range.into_interval(), ..self }
    }

    /// Finds the eigenvalue by this method.
    pub fn method(self, method: ParametricMethod) -> Self {
        Self { method, ..self }
    }

    /// Makes the eigenvector finite wherever some eigenvector of the eigenvalue is: it is then the
    /// tropical sum of a vector for each critical class of the matrix. An irreducible matrix keeps
    /// its usual vector. A class that is critical at a single t is left out there, since a function
    /// has no piece for one point; the [`spectrum`](Self::spectrum) has it.
    ///
    /// ```
    /// use tropica::prelude::*;
    ///
    /// let a: ParametricMatrix<Max> = "t 0; -inf t".parse()?;
    /// let pair = a.solver().largest_support().eigenpair()?.normalized(1)?;
    /// assert_eq!(pair.eigenvector().eval(-3)?.to_string(), "[3, 0]");
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn largest_support(self) -> Self {
        Self { largest_support: true, ..self }
    }

    /// Calls `callback` every few milliseconds, perhaps from several threads. If it breaks, the
    /// solve ends with [`Error::Cancelled`](crate::Error::Cancelled).
    ///
    /// ```
    /// use std::ops::ControlFlow;
    /// use tropica::prelude::*;
    ///
    /// let a: ParametricMatrix<Min> = "t 1; 1 -t".parse()?;
    /// let stopped = a.solver().on_progress(|_| ControlFlow::Break(())).eigenpair();
    /// assert_eq!(stopped, Err(tropica::Error::Cancelled));
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn on_progress(
        self,
        callback: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'a,
    ) -> Self {
        Self { callback: Some(Box::new(callback)), ..self }
    }

    /// See [`Parametric::eigenvalue`](crate::Parametric::eigenvalue).
    ///
    /// # Errors
    /// [`Error::Deadlock`](crate::Error::Deadlock); [`Error::EmptyRange`](crate::Error::EmptyRange)
    /// or a bad number in the [range](IntoInterval); [`Error::Invalid`](crate::Error::Invalid) or
    /// [`Error::TooLarge`](crate::Error::TooLarge) if the [`ParametricMethod`] does not apply.
    pub fn eigenvalue(&self) -> Result<ParametricEigenvalue<S>> {
        let options = self.options()?;
        Ok(ParametricEigenvalue::solved(self.scaled().curve(&options)?))
    }

    /// See [`Parametric::eigenpair`](crate::Parametric::eigenpair).
    ///
    /// # Errors
    /// As for [`eigenvalue`](Self::eigenvalue), and [`Error::TooLarge`](crate::Error::TooLarge) if
    /// the vector would take more than 2 GB.
    pub fn eigenpair(&self) -> Result<ParametricEigenpair<S>> {
        self.pair(Side::Right)
    }

    /// See [`Parametric::left_eigenpair`](crate::Parametric::left_eigenpair).
    ///
    /// # Errors
    /// As for [`eigenpair`](Self::eigenpair).
    pub fn left_eigenpair(&self) -> Result<ParametricEigenpair<S>> {
        self.pair(Side::Left)
    }

    /// See [`Parametric::spectrum`](crate::Parametric::spectrum).
    ///
    /// # Errors
    /// As for [`eigenpair`](Self::eigenpair).
    pub fn spectrum(&self) -> Result<ParametricSpectrum<S>> {
        solve::spectrum(self.graph.table(), &self.options()?)
    }

    /// See [`Parametric::cycle_time_vector`](crate::Parametric::cycle_time_vector).
    ///
    /// # Errors
    /// As for [`eigenvalue`](Self::eigenvalue).
    pub fn cycle_time_vector(&self) -> Result<ParametricVector<S>> {
        classes::cycle_time_vector(self.graph.table(), &self.options()?)
    }

    /// See [`Parametric::determinant`](crate::Parametric::determinant).
    /// [`ParametricMethod::EisnerSeverance`] solves one assignment after another instead.
    ///
    /// # Errors
    /// As for [`eigenvalue`](Self::eigenvalue), but there is no deadlock.
    pub fn determinant(&self) -> Result<ParametricDeterminant<S>> {
        self.scaled().assignments(&self.options()?).map(ParametricDeterminant::new)
    }

    /// See [`Parametric::critical_graphs`](crate::Parametric::critical_graphs).
    ///
    /// # Errors
    /// As for [`eigenvalue`](Self::eigenvalue).
    pub fn critical_graphs(&self) -> Result<CriticalGraphs<S>> {
        CriticalGraphs::find(self.graph.table(), &self.options()?)
    }

    /// [`Spectral::tolerances`](crate::Spectral::tolerances) at one t, with the callback.
    ///
    /// # Errors
    /// [`Error::Deadlock`](crate::Error::Deadlock), or if `t` is not a number in the range.
    pub fn tolerances(&self, t: impl ToRational) -> Result<Vec<Extended>> {
        let options = self.options()?;
        let t = options.range.require(t)?;
        // Here a deadlock can still say at which t it happens.
        self.scaled().live_on(&Interval::point(&t))?;
        best::tolerances::<S>(&self.graph.table().at(&t), options.callback)
    }

    /// The pieces of the eigenvalue from left to right, each found when it is asked for. This is
    /// always [`ParametricMethod::Nishida`] on one thread, and calls no callback.
    ///
    /// # Errors
    /// As for [`eigenvalue`](Self::eigenvalue). All come before the first piece.
    ///
    /// ```
    /// use tropica::prelude::*;
    ///
    /// let a: ParametricMatrix<Min> = "2+t 1; 2 3-2t".parse()?;
    /// let flat = a.solver().pieces()?.find(|piece| *piece.line().slope() == 0).unwrap();
    /// assert_eq!(flat.range().to_string(), "[-1/2, 3/4)");
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn pieces(&self) -> Result<impl Iterator<Item = CriticalPiece> + Send + use<'a, S>> {
        let range = self.range.clone()?;
        let pieces = Pieces::new(self.scaled(), range)?;
        Ok(pieces.map(|(piece, cycle)| CriticalPiece::new(piece, cycle)))
    }

    /// The best path weight from each vertex to `sink`, on the part of the range where no cycle
    /// that reaches the sink improves a path without end. Transits play no part. Takes as long as
    /// an eigenpair.
    ///
    /// # Errors
    /// [`Error::Divergent`](crate::Error::Divergent) if that part is empty,
    /// [`Error::OutOfBounds`](crate::Error::OutOfBounds), or if the range is empty.
    ///
    /// ```
    /// use tropica::prelude::*;
    ///
    /// let a: ParametricMatrix<Min> = "inf 3-t; 1 inf".parse()?;
    /// let paths = a.solver().shortest_paths(1)?;
    /// assert_eq!(paths.distances().domain().to_string(), "(-inf, 4]");
    /// assert_eq!(paths.distances().eval(1)?.to_string(), "[2, 0]");
    /// assert_eq!(paths.cycle_above().unwrap().vertices(), [0, 1]);
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn shortest_paths(&self, sink: usize) -> Result<ShortestPaths<S>> {
        shortest_paths::solve(self.graph, sink, self.options()?)
    }

    fn options(&self) -> Result<Options<'_>> {
        Ok(Options {
            range: self.range.clone()?,
            method: self.method,
            callback: self.callback.as_deref(),
        })
    }

    fn scaled(&self) -> Scaled<'a> {
        Scaled::new::<S>(self.graph.table())
    }

    fn pair(&self, side: Side) -> Result<ParametricEigenpair<S>> {
        let options = self.options()?;
        if self.largest_support
            && let Some(eigenvector) = support::largest(self.graph, side, &options)?
        {
            return Ok(ParametricEigenpair::solved(
                self.eigenvalue()?,
                eigenvector,
                side == Side::Left,
            ));
        }
        let (curve, paths) = self.scaled().curve_and_vector::<S>(&options, side)?;
        let eigenvector = match paths {
            Some(paths) => {
                ParametricVector::solved(self.graph.vertex_count(), options.range, paths)
            }
            None => ParametricVector::new(options.range, Vec::new())?,
        };
        let eigenvalue = ParametricEigenvalue::solved(curve);
        Ok(ParametricEigenpair::solved(eigenvalue, eigenvector, side == Side::Left))
    }
}

impl<S> fmt::Debug for Solver<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut solver = f.debug_struct("Solver");
        solver.field("range", &self.range).field("method", &self.method).finish_non_exhaustive()
    }
}
