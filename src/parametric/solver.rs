//! A parametric solve with options.

use std::fmt;
use std::ops::ControlFlow;

use super::eigenpair::ParametricEigenpair;
use super::eigenvalue::{CriticalPiece, ParametricEigenvalue};
use super::shortest_paths::{self, ShortestPaths};
use super::vector::ParametricVector;
use crate::base::{Callback, Cycle, Extended, Progress, Rational, Result, Watch};
use crate::graph::components::{arcs_towards, first_source};
use crate::graph::{LazyCycle, ParametricGraph, Scaled};
use crate::piecewise::{Interval, IntoInterval, Piece, PiecewiseLinear};
use crate::scalar::Semiring;
use crate::solver::curve::{cover, symbolic_karp};
use crate::solver::vector::paths;
use crate::solver::{Curve, Distances, Layout, LazyCurve, Problem, Sums, Tactics};

/// A way to find the eigenvalue for every t. All give the same function; where cycles tie, they
/// may name different ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ParametricMethod {
    /// The fastest: [`Nishida`](Self::Nishida), on a part of the arcs if the graph is dense.
    /// [`EisnerSeverance`](Self::EisnerSeverance) takes over where pivots are dear, as in a schedule.
    #[default]
    Auto,
    /// Algorithm 1 of Nishida's paper: one sweep of a shortest-path tree. O(m·n²·W·log m).
    Nishida,
    /// One cycle-ratio solve wherever two known lines cross: about two for each piece.
    EisnerSeverance,
    /// Karp's formula over tropical polynomials in t, in O(m·n²·W). It needs one positive transit
    /// on all arcs, and at most 1,000 vertices.
    SymbolicKarp,
}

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
    callback: Option<Box<Callback<'a>>>,
}

impl<'a, S: Semiring> Solver<'a, S> {
    pub(super) fn new(graph: &'a ParametricGraph<S>) -> Self {
        Self { graph, range: Ok(Interval::ALL), method: ParametricMethod::Auto, callback: None }
    }

    /// Solves on this range of t only, in place of the whole line.
    pub fn range(self, range: impl IntoInterval) -> Self {
        Self { range: range.into_interval(), ..self }
    }

    /// Finds the eigenvalue by this method.
    pub fn method(self, method: ParametricMethod) -> Self {
        Self { method, ..self }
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
    /// Those named there; those of the [range](IntoInterval); [`Error::Invalid`](crate::Error::Invalid)
    /// or [`Error::TooLarge`](crate::Error::TooLarge) if the [`ParametricMethod`] does not apply.
    pub fn eigenvalue(&self) -> Result<ParametricEigenvalue<S>> {
        let (range, scaled) = self.prepare()?;
        let curve = self.curve(&scaled, &scaled.live_layout(&range)?, &range)?;
        Ok(eigenvalue_of(&scaled, range, curve))
    }

    /// See [`Parametric::eigenpair`](crate::Parametric::eigenpair).
    ///
    /// # Errors
    /// Those named there, and those of [`eigenvalue`](Self::eigenvalue).
    pub fn eigenpair(&self) -> Result<ParametricEigenpair<S>> {
        self.pair(false)
    }

    /// See [`Parametric::left_eigenpair`](crate::Parametric::left_eigenpair).
    ///
    /// # Errors
    /// As for [`eigenpair`](Self::eigenpair).
    pub fn left_eigenpair(&self) -> Result<ParametricEigenpair<S>> {
        self.pair(true)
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
        let (range, scaled) = self.prepare()?;
        let layout = scaled.live_layout(&range)?;
        let mut stretches = LazyCurve::new(&layout, &scaled.units.range_in(&range))?;
        drop(layout);
        let mut acyclic = Some(Piece::new(range.clone(), S::ZERO.into()));
        Ok(std::iter::from_fn(move || match (stretches.next(), acyclic.take()) {
            (Some(stretch), _) => {
                let piece = piece_of(&scaled, &range, (&stretch.from, &stretch.to), &stretch.sums);
                Some(CriticalPiece::new(piece, scaled.cycle(&stretch.arcs)))
            }
            (None, piece) => Some(CriticalPiece::new(piece?, Cycle::default())),
        }))
    }

    /// The best path weight from each vertex to `sink`, on the part of the range where no cycle
    /// that reaches the sink improves a path without end. Transits play no part. Takes as long as
    /// an eigenpair.
    ///
    /// # Errors
    /// [`Error::Divergent`](crate::Error::Divergent) if that part is empty,
    /// [`Error::OutOfBounds`](crate::Error::OutOfBounds), and those of the [range](IntoInterval).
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
        shortest_paths::solve(self.graph, sink, self.range.clone()?, self.callback.as_deref())
    }

    fn prepare(&self) -> Result<(Interval, Scaled<'a>)> {
        Ok((self.range.clone()?, Scaled::new::<S>(self.graph.table())))
    }

    fn curve(&self, scaled: &Scaled<'_>, layout: &Layout<'_>, range: &Interval) -> Result<Curve> {
        let range = &scaled.units.range_in(range);
        let watch = &Watch::new(self.callback.as_deref(), None);
        let tactics = match self.method {
            ParametricMethod::Auto => Tactics::Fastest,
            ParametricMethod::Nishida => Tactics::Sweep,
            ParametricMethod::EisnerSeverance => Tactics::Probe,
            ParametricMethod::SymbolicKarp => {
                return symbolic_karp::solve(&scaled.problem, range, watch);
            }
        };
        cover::solve(layout, range, tactics, watch)
    }

    fn pair(&self, left: bool) -> Result<ParametricEigenpair<S>> {
        let (range, scaled) = self.prepare()?;
        let layout = scaled.live_layout(&range)?;
        let curve = self.curve(&scaled, &layout, &range)?;
        let mut problem = scaled.problem.borrowed();
        if left {
            problem.transpose();
        }
        let watch = &Watch::new(self.callback.as_deref(), Some(curve.segments.len().max(1)));
        let log = if curve.segments.is_empty() {
            to_a_source(&problem, &scaled.units.range_in(&range), watch)?
        } else {
            let layout = if layout.is_turned() == left { layout } else { Layout::new(&problem) };
            Some(paths::to_critical_roots(&layout, &curve, &problem.tails, watch)?)
        };
        let eigenvalue = eigenvalue_of(&scaled, range.clone(), curve);
        let eigenvector = match log {
            Some(log) => {
                ParametricVector::solved(problem.vertices, range, log, scaled.units.clone())
            }
            None => ParametricVector::new(range, Vec::new())?,
        };
        Ok(ParametricEigenpair::solved(eigenvalue, eigenvector, left))
    }
}

/// The eigenvector of a problem without a cycle ratio, unless it has no vertices.
fn to_a_source(
    problem: &Problem<'_>,
    range: &Interval,
    watch: &Watch<'_>,
) -> Result<Option<Box<dyn Distances>>> {
    let Some(root) = first_source(problem) else { return Ok(None) };
    let part = problem.select(&arcs_towards(problem, root));
    paths::to_sink(&Layout::new(&part), range, root, watch).map(Some)
}

fn piece_of(
    scaled: &Scaled<'_>,
    domain: &Interval,
    (from, to): (&Extended, &Extended),
    sums: &Sums<Rational>,
) -> Piece {
    let (from, to) = (scaled.units.time_out(from), scaled.units.time_out(to));
    let is_last = to == *domain.end();
    let range = Interval::span(from, to, is_last);
    let mut line = scaled.units.ratio_line_out(&sums.ratio());
    if range.start() == range.end() {
        line = PiecewiseLinear::start(range.clone(), line).lines()[0].clone();
    }
    Piece::new(range, line)
}

pub(super) fn eigenvalue_of<S: Semiring>(
    scaled: &Scaled<'_>,
    domain: Interval,
    Curve { segments, cycles }: Curve,
) -> ParametricEigenvalue<S> {
    let mut function = PiecewiseLinear::start(domain.clone(), S::ZERO.into());
    for segment in &segments {
        let piece = piece_of(scaled, &domain, (&segment.from, &segment.to), &segment.sums);
        function.continue_from(piece.range().start(), piece.line().clone());
    }
    let numbers = segments.iter().map(|segment| segment.cycle);
    let cycles = LazyCycle::all(cycles.map(|arc| (scaled.tail(arc), arc)), numbers);
    ParametricEigenvalue::solved(function, cycles)
}

impl<S> fmt::Debug for Solver<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut solver = f.debug_struct("Solver");
        solver.field("range", &self.range).field("method", &self.method).finish_non_exhaustive()
    }
}
