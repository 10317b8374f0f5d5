//! Parametric shortest paths to a sink: section 2.2 of the paper.
//!
//! They exist exactly where the best cycle mean is no better than 0. So the curve of that mean
//! gives their range and the cycles that end it, and one sweep gives the distances.

use super::eigenvalue::ParametricEigenvalue;
use super::vector::ParametricVector;
use super::within::Within;
use crate::base::error::require_index;
use crate::base::{Cycle, Error, Result};
use crate::graph::{Options, ParametricGraph, Scaled, Side};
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
    let Within { range, below, above, optimum, .. } = mean.within(0)?;
    let Some(domain) = range else {
        let t = optimum.t().finite().cloned().unwrap_or_else(|| options.range.inner_point());
        return Err(Error::Divergent { cycle: mean.cycle_at(t)?.clone() });
    };

    let options = Options { range: domain, ..options };
    let paths = scaled.paths_to(sink as u32, &relevant, Side::Right, &options)?;
    let distances = ParametricVector::solved(graph.vertex_count(), options.range, paths);
    Ok(ShortestPaths { distances, below, above })
}
