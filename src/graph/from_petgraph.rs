//! Graphs from petgraph's.

use petgraph::visit::{EdgeRef, GraphProp, IntoEdgeReferences, NodeIndexable};

use super::parametric::ParametricGraph;
use super::plain::Graph;
use crate::base::{Error, Result};
use crate::scalar::{Semiring, ToRational};

impl<S: Semiring> ParametricGraph<S> {
    /// Any of petgraph's graphs, with `(weight, slope, transit)` for each edge. A vertex has its
    /// node's index, and arcs are numbered as the edges are listed. An undirected edge is two arcs
    /// in a row. Needs the `petgraph` feature.
    ///
    /// # Errors
    /// As for [`from_arcs`](Self::from_arcs).
    pub fn from_petgraph<G, W: ToRational, B: ToRational, L: ToRational>(
        graph: G,
        mut numbers: impl FnMut(G::EdgeRef) -> (W, B, L),
    ) -> Result<Self>
    where
        G: IntoEdgeReferences + NodeIndexable + GraphProp,
    {
        let mut own = Self::new(graph.node_bound())?;
        for edge in graph.edge_references() {
            let (from, to) = (graph.to_index(edge.source()), graph.to_index(edge.target()));
            let (weight, slope, transit) = numbers(edge);
            own.add_arc(from, to, &weight, &slope, &transit)?;
            if !graph.is_directed() {
                own.add_arc(to, from, weight, slope, transit)?;
            }
        }
        Ok(own)
    }
}

impl<S: Semiring> Graph<S> {
    /// As [`ParametricGraph::from_petgraph`], with `(weight, transit)` for each edge. If an edge means
    /// that its target waits, as in a Petri net, the schedule is the eigenvector of the
    /// [`transposed`](Self::transposed) graph.
    ///
    /// # Errors
    /// As for [`from_arcs`](Self::from_arcs).
    ///
    /// ```
    /// use tropica::prelude::*;
    ///
    /// let places = petgraph::Graph::<(), (f64, u32)>::from_edges([(0, 1, (5.0, 1)), (1, 0, (4.0, 2))]);
    /// let graph = Graph::<Max>::from_petgraph(&places, |edge| *edge.weight())?;
    /// assert_eq!(graph.eigenvalue()?.to_f64(), 3.0);
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn from_petgraph<G, W: ToRational, L: ToRational>(
        graph: G,
        mut numbers: impl FnMut(G::EdgeRef) -> (W, L),
    ) -> Result<Self>
    where
        G: IntoEdgeReferences + NodeIndexable + GraphProp,
    {
        let with_slope = |edge| {
            let (weight, transit) = numbers(edge);
            (weight, 0, transit)
        };
        Ok(ParametricGraph::from_petgraph(graph, with_slope)?.inner)
    }
}

/// Each edge has its own weight, and the transit 1. Needs the `petgraph` feature.
impl<S: Semiring, N, E: ToRational, D: petgraph::EdgeType, I: petgraph::graph::IndexType>
    TryFrom<&petgraph::Graph<N, E, D, I>> for Graph<S>
{
    type Error = Error;

    fn try_from(graph: &petgraph::Graph<N, E, D, I>) -> Result<Self> {
        Self::from_petgraph(graph, |edge| (edge.weight(), 1))
    }
}
