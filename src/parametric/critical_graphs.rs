//! The critical graph for every t.

use super::eigenvalue::ParametricEigenvalue;
use crate::base::progress::report;
use crate::base::{Extended, Progress, Rational, Result};
use crate::graph::{ArcTable, Options, Scaled};
use crate::scalar::{Semiring, ToRational};
use crate::spectral::{CriticalGraph, critical};

/// The critical graph for every t, from
/// [`Parametric::critical_graphs`](crate::Parametric::critical_graphs).
///
/// It is the same all through the inside of a piece. At a breakpoint it has the graphs of both
/// neighbours, and perhaps cycles that are critical there alone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CriticalGraphs<S: Semiring> {
    pub(crate) eigenvalue: ParametricEigenvalue<S>,
    pub(crate) inside: Vec<CriticalGraph>,
    pub(crate) ends: Vec<(Rational, CriticalGraph)>,
}

impl<S: Semiring> CriticalGraphs<S> {
    /// The eigenvalue.
    pub fn eigenvalue(&self) -> &ParametricEigenvalue<S> {
        &self.eigenvalue
    }

    /// For each piece of the eigenvalue, the graph between its ends.
    pub fn on_pieces(&self) -> &[CriticalGraph] {
        &self.inside
    }

    /// The graph at each breakpoint and each finite end of the range, by rising t.
    pub fn at_ends(&self) -> &[(Rational, CriticalGraph)] {
        &self.ends
    }

    /// The graph at `t`.
    ///
    /// # Errors
    /// As for [`PiecewiseLinear::eval`](crate::PiecewiseLinear::eval).
    pub fn eval(&self, t: impl ToRational) -> Result<&CriticalGraph> {
        let function = self.eigenvalue.function();
        let t = function.domain().require(t)?;
        Ok(match self.ends.binary_search_by(|(end, _)| end.cmp(&t)) {
            Ok(place) => &self.ends[place].1,
            Err(_) => &self.inside[function.index_at(&t)],
        })
    }

    pub(super) fn find(table: &ArcTable, options: &Options<'_>) -> Result<Self> {
        let (compact, numbering) = table.without_lone_vertices();
        let eigenvalue = ParametricEigenvalue::solved(Scaled::new::<S>(table).curve(options)?);
        let scaled = Scaled::new::<S>(&compact);
        let (live, function) = (scaled.live_on(&options.range)?, eigenvalue.function());
        let (total, mut done) = (function.lines().len() + function.ends().len(), 0);
        let mut graph_at = |t: &Rational| -> Result<CriticalGraph> {
            report(options.callback, Progress::Steps { done, total })?;
            done += 1;
            let Extended::Finite(lambda) = function.eval(t)? else {
                return Ok(CriticalGraph::default());
            };
            let classes = critical::classes(&compact, &live.tight_arcs_at(t, &lambda));
            Ok(critical::graph_of(classes).in_original(&numbering))
        };
        let (mut inside, mut ends) = (Vec::new(), Vec::new());
        for piece in function.pieces() {
            inside.push(graph_at(&piece.range().inner_point())?);
        }
        for t in function.ends() {
            let graph = graph_at(&t)?;
            ends.push((t, graph));
        }
        Ok(Self { eigenvalue, inside, ends })
    }
}
