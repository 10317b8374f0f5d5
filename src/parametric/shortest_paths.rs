//! Parametric shortest paths to a sink: section 2.2 of the paper.
//!
//! They exist exactly where the best cycle mean is no better than 0. So the curve of that mean
//! gives their range and the cycles that end it, and one sweep gives the distances.

use super::eigenvalue::{CriticalPiece, ParametricEigenvalue};
use super::vector::ParametricVector;
use crate::base::error::require_index;
use crate::base::{Cycle, Error, Result};
use crate::graph::{Options, ParametricGraph, Scaled, Side};
use crate::piecewise::Interval;
use crate::scalar::Semiring;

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

pub(super) fn solve<S: Semiring>(
    graph: &ParametricGraph<S>,
    sink: usize,
    options: Options<'_>,
) -> Result<ShortestPaths<S>> {
    require_index("vertex", sink, graph.vertex_count())?;
    let scaled = Scaled::new::<S>(graph.table());
    let relevant = graph.table().topology().arcs_towards(sink as u32);
    let mean = ParametricEigenvalue::<S>::solved(scaled.mean_of(&relevant, &options)?);
    let domain = where_paths_exist(&mean)?;
    let cycle = |piece: CriticalPiece| piece.cycle().clone();
    let below = mean.pieces().rfind(|piece| piece.range().start() < domain.start()).map(cycle);
    let above = mean.pieces().find(|piece| piece.range().end() > domain.end()).map(cycle);

    let options = Options { range: domain, ..options };
    let paths = scaled.paths_to(sink as u32, &relevant, Side::Right, &options)?;
    let distances = ParametricVector::solved(graph.vertex_count(), options.range, paths);
    Ok(ShortestPaths { distances, below, above })
}

/// Where the best cycle mean is no better than 0. That is one range, as the mean bends one way.
fn where_paths_exist<S: Semiring>(mean: &ParametricEigenvalue<S>) -> Result<Interval> {
    let as_cost = if S::IS_MAX { -mean.function() } else { mean.function().clone() };
    if let Some(range) = as_cost.where_at_least(0)?.pop() {
        return Ok(range);
    }
    let t = match as_cost.maximum().t().finite() {
        Some(peak) => peak.clone(),
        None => as_cost.domain().inner_point(),
    };
    Err(Error::Divergent { cycle: mean.cycle_at(t)?.clone() })
}
