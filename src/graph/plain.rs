//! A weighted graph without a parameter.

use std::marker::PhantomData;

use super::arc_table::{ArcTable, GraphArc};
use crate::base::Result;
use crate::scalar::{Semiring, ToRational};

/// A directed graph with an exact weight and a transit on each arc. Loops and parallel arcs are
/// allowed.
///
/// Its eigenvalue, from [`Spectral`](crate::Spectral), is the best *cycle ratio*: a cycle's weight
/// over its transit. Its eigenvector has `x[from] = ⊕ (weight − λ·transit + x[to])`, so an arc
/// means "`from` waits for `to`". Where yours mean the opposite, use the
/// [`transposed`](Self::transposed) graph.
///
/// ```
/// use tropica::prelude::*;
///
/// // (from, to, weight, transit)
/// let graph = Graph::<Max>::from_arcs(2, [(0, 1, 5, 1), (1, 0, 4, 2), (1, 1, 2, 1)])?;
/// let ratio = graph.eigenvalue()?;
/// assert_eq!(ratio.to_string(), "3 on the cycle 0 → 1 → 0");
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Graph<S> {
    pub(crate) table: ArcTable,
    semiring: PhantomData<S>,
}

impl<S: Semiring> Graph<S> {
    /// A graph with vertices `0..vertices` and no arcs.
    ///
    /// # Errors
    /// [`Error::TooLarge`](crate::Error::TooLarge) above 2·10⁷ vertices.
    pub fn new(vertices: usize) -> Result<Self> {
        ArcTable::new(vertices).map(Self::from_table)
    }

    /// A graph with the arcs `(from, to, weight, transit)`, numbered in this order.
    ///
    /// # Errors
    /// The same as for [`new`](Self::new) and [`add_arc`](Self::add_arc).
    pub fn from_arcs(
        vertices: usize,
        arcs: impl IntoIterator<Item = (usize, usize, impl ToRational, impl ToRational)>,
    ) -> Result<Self> {
        let mut graph = Self::new(vertices)?;
        for (from, to, weight, transit) in arcs {
            graph.add_arc(from, to, weight, transit)?;
        }
        Ok(graph)
    }

    /// Adds a vertex without arcs, and returns its number.
    ///
    /// # Errors
    /// [`Error::TooLarge`](crate::Error::TooLarge) above 2·10⁷ vertices.
    pub fn add_vertex(&mut self) -> Result<usize> {
        self.table.add_vertex()
    }

    /// Adds an arc and returns its number. With every transit 1, cycle ratios are cycle means.
    ///
    /// # Errors
    /// As for [`ParametricGraph::add_arc`](crate::ParametricGraph::add_arc).
    pub fn add_arc(
        &mut self,
        from: usize,
        to: usize,
        weight: impl ToRational,
        transit: impl ToRational,
    ) -> Result<usize> {
        self.table.add((from, to), weight, 0, transit)
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.table.vertices()
    }

    /// The arcs, in the order of their numbers.
    pub fn arcs(&self) -> impl ExactSizeIterator<Item = GraphArc> + Clone {
        self.table.iter()
    }

    /// The arc with this number, if there is one.
    pub fn arc(&self, number: usize) -> Option<GraphArc> {
        if number < self.table.len() { Some(self.table.get(number)) } else { None }
    }

    /// The graph with every arc reversed, and numbered as before.
    #[must_use]
    pub fn transposed(&self) -> Self {
        Self::from_table(self.table.transposed())
    }

    pub(crate) fn from_table(table: ArcTable) -> Self {
        Self { table, semiring: PhantomData }
    }
}
