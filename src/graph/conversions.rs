//! Graphs from iterators and from each other.

use super::parametric::ParametricGraph;
use super::plain::Graph;
use crate::base::{Error, Rational, Result, limits};
use crate::scalar::Semiring;

/// Adds the arcs `(from, to, weight, slope, transit)`, and any vertices that they need.
///
/// # Panics
/// Above 2·10⁷ vertices or 10⁹ arcs. [`ParametricGraph::from_arcs`] gives an error instead, and takes floats too.
impl<S: Semiring, W: Into<Rational>, B: Into<Rational>> Extend<(usize, usize, W, B, usize)>
    for ParametricGraph<S>
{
    fn extend<I: IntoIterator<Item = (usize, usize, W, B, usize)>>(&mut self, arcs: I) {
        for (from, to, weight, slope, transit) in arcs {
            self.inner.add_growing((from, to), weight.into(), slope.into(), transit);
        }
    }
}

/// Adds the arcs `(from, to, weight, transit)`, and any vertices that they need.
///
/// # Panics
/// Above 2·10⁷ vertices or 10⁹ arcs. [`Graph::from_arcs`] gives an error instead, and takes floats too.
///
/// ```
/// use tropica::prelude::*;
///
/// let mut ring: Graph<Max> = (0..3).map(|v| (v, (v + 1) % 3, 4, 1)).collect();
/// ring.extend([(0, 3, 9, 1), (3, 0, 2, 1)]);
/// assert_eq!(ring.eigenvalue()?.to_f64(), 5.5);
/// # Ok::<(), tropica::Error>(())
/// ```
impl<S: Semiring, W: Into<Rational>> Extend<(usize, usize, W, usize)> for Graph<S> {
    fn extend<I: IntoIterator<Item = (usize, usize, W, usize)>>(&mut self, arcs: I) {
        for (from, to, weight, transit) in arcs {
            self.add_growing((from, to), weight.into(), Rational::ZERO, transit);
        }
    }
}

/// As for `Extend`.
impl<S: Semiring, W: Into<Rational>, B: Into<Rational>> FromIterator<(usize, usize, W, B, usize)>
    for ParametricGraph<S>
{
    fn from_iter<I: IntoIterator<Item = (usize, usize, W, B, usize)>>(arcs: I) -> Self {
        let mut graph = Self::from(Graph::from_table(Default::default()));
        graph.extend(arcs);
        graph
    }
}

/// As for `Extend`.
impl<S: Semiring, W: Into<Rational>> FromIterator<(usize, usize, W, usize)> for Graph<S> {
    fn from_iter<I: IntoIterator<Item = (usize, usize, W, usize)>>(arcs: I) -> Self {
        let mut graph = Self::from_table(Default::default());
        graph.extend(arcs);
        graph
    }
}

impl<S: Semiring> Graph<S> {
    fn add_growing(
        &mut self,
        (from, to): (usize, usize),
        weight: Rational,
        slope: Rational,
        transit: usize,
    ) {
        let vertices = self.table.vertices.max(from.max(to).saturating_add(1));
        let added = limits::require_vertices(vertices).and_then(|()| {
            self.table.vertices = vertices;
            self.table.add((from, to), weight, slope, transit)
        });
        if let Err(error) = added {
            panic!("{error}");
        }
    }
}

/// It is an error if an arc has a slope.
impl<S: Semiring> TryFrom<&ParametricGraph<S>> for Graph<S> {
    type Error = Error;

    fn try_from(graph: &ParametricGraph<S>) -> Result<Self> {
        match graph.arcs().position(|arc| arc.slope != 0) {
            Some(arc) => {
                Err(Error::invalid(format!("arc {arc} depends on t; evaluate the graph at one t")))
            }
            None => graph.eval(0),
        }
    }
}
