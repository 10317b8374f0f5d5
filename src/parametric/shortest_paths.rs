//! Parametric shortest paths to a sink: section 2.2 of the paper.
//!
//! They exist exactly where the best cycle mean is no better than 0. So the curve of that mean
//! gives their range and the cycles that end it, and one sweep gives the distances.

use std::fmt;

use super::eigenvalue::CriticalPiece;
use super::solver::eigenvalue_of;
use super::vector::ParametricVector;
use crate::base::error::require_index;
use crate::base::{Callback, Cycle, Error, Result, Watch};
use crate::graph::components::arcs_towards;
use crate::graph::{ParametricGraph, Scaled};
use crate::piecewise::Interval;
use crate::scalar::Semiring;
use crate::solver::curve::cover;
use crate::solver::vector::paths;
use crate::solver::{Column, Layout, Tactics};

/// Best path weights to a sink as functions of t, from
/// [`Solver::shortest_paths`](crate::Solver::shortest_paths). In max-plus they are longest paths.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ShortestPaths<S: Semiring> {
    pub(crate) distances: ParametricVector<S>,
    pub(crate) below: Option<Cycle>,
    pub(crate) above: Option<Cycle>,
}

impl<S: Semiring> ShortestPaths<S> {
    /// Each vertex's distance. Its domain is the range of t on which best paths exist.
    pub fn distances(&self) -> &ParametricVector<S> {
        &self.distances
    }

    /// The cycle that weighs 0 at the domain's lower end and is better than 0 below it; `None` if
    /// that end is the one asked for.
    pub fn cycle_below(&self) -> Option<&Cycle> {
        self.below.as_ref()
    }

    /// The same for the upper end.
    pub fn cycle_above(&self) -> Option<&Cycle> {
        self.above.as_ref()
    }
}

impl<S: Semiring> fmt::Display for ShortestPaths<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "best paths exist for t in {}", self.distances.domain())?;
        for (side, cycle) in [("below", &self.below), ("above", &self.above)] {
            cycle.iter().try_for_each(|cycle| writeln!(f, "ended {side} by the cycle {cycle}"))?;
        }
        self.distances.fmt(f)
    }
}

pub(super) fn solve<S: Semiring>(
    graph: &ParametricGraph<S>,
    sink: usize,
    range: Interval,
    callback: Option<&Callback<'_>>,
) -> Result<ShortestPaths<S>> {
    require_index("vertex", sink, graph.vertex_count())?;
    let scaled = Scaled::new::<S>(graph.table());
    let relevant = arcs_towards(&scaled.problem, sink as u32);
    let mut part = scaled.problem.select(&relevant);
    part.transit = Column::narrow(vec![1; relevant.len()], 1);

    let watch = &Watch::new(callback, None);
    let layout = Layout::new(&part);
    let curve = cover::solve(&layout, &scaled.units.range_in(&range), Tactics::Fastest, watch)?;
    let mean = eigenvalue_of::<S>(&scaled, range.clone(), curve.restored(&relevant));
    let harmless = if S::IS_MAX { -mean.function() } else { mean.function().clone() };
    let Some(domain) = harmless.where_at_least(0)?.pop() else {
        let peak = harmless.maximum();
        let t = peak.t().finite().cloned().unwrap_or_else(|| range.inner_point());
        return Err(Error::Divergent { cycle: mean.cycle_at(t)?.clone() });
    };
    let cycle = |piece: CriticalPiece| piece.cycle().clone();
    let below = mean.pieces().rfind(|piece| piece.range().start() < domain.start()).map(cycle);
    let above = mean.pieces().find(|piece| piece.range().end() > domain.end()).map(cycle);

    let watch = &Watch::new(callback, Some(1));
    let log = paths::to_sink(&layout, &scaled.units.range_in(&domain), sink as u32, watch)?;
    let distances = ParametricVector::solved(part.vertices, domain, log, scaled.units.clone());
    Ok(ShortestPaths { distances, below, above })
}
