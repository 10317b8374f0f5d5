//! A graph whose weights are linear in t.

use super::arc_table::{ArcTable, GraphArc};
use super::plain::Graph;
use crate::base::Result;
use crate::scalar::{Semiring, ToRational};

/// A directed graph whose arcs cost `weight + slope·t` and have a transit. Loops and parallel arcs
/// are allowed.
///
/// Its eigenvalue, from [`Parametric`](crate::Parametric), is the best cycle ratio at each t. As in
/// a [`Graph`], an arc means "`from` waits for `to`"; where yours mean the opposite, ask for the
/// [left eigenpair](crate::Parametric::left_eigenpair).
///
/// ```
/// use tropica::prelude::*;
///
/// // (from, to, weight, slope, transit)
/// let graph = ParametricGraph::<Max>::from_arcs(1, [(0, 0, 6, 0, 2), (0, 0, 1, 1, 1)])?;
/// assert_eq!(graph.eigenvalue()?.function().breakpoints(), [2]);
/// assert_eq!(graph.eval(5)?.eigenvalue()?.value().to_string(), "6");
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ParametricGraph<S> {
    /// The one place where a `Graph` holds slopes.
    pub(super) inner: Graph<S>,
}

impl<S: Semiring> ParametricGraph<S> {
    /// A graph with vertices `0..vertices` and no arcs.
    ///
    /// # Errors
    /// [`Error::TooLarge`](crate::Error::TooLarge) above 2·10⁷ vertices.
    pub fn new(vertices: usize) -> Result<Self> {
        Graph::new(vertices).map(Self::from)
    }

    /// A graph with the arcs `(from, to, weight, slope, transit)`, numbered in this order.
    ///
    /// # Errors
    /// The same as for [`new`](Self::new) and [`add_arc`](Self::add_arc).
    pub fn from_arcs<W: ToRational, B: ToRational, L: ToRational>(
        vertices: usize,
        arcs: impl IntoIterator<Item = (usize, usize, W, B, L)>,
    ) -> Result<Self> {
        let mut graph = Self::new(vertices)?;
        for (from, to, weight, slope, transit) in arcs {
            graph.add_arc(from, to, weight, slope, transit)?;
        }
        Ok(graph)
    }

    /// Adds a vertex without arcs, and returns its number.
    ///
    /// # Errors
    /// [`Error::TooLarge`](crate::Error::TooLarge) above 2·10⁷ vertices.
    pub fn add_vertex(&mut self) -> Result<usize> {
        self.inner.table.add_vertex()
    }

    /// Adds an arc that costs `weight + slope·t`, and returns its number.
    ///
    /// # Errors
    /// [`OutOfBounds`](crate::Error::OutOfBounds) for an unknown vertex,
    /// [`NotFinite`](crate::Error::NotFinite) for NaN or an infinity,
    /// [`NegativeTransit`](crate::Error::NegativeTransit), and
    /// [`TooLarge`](crate::Error::TooLarge) above 10⁹ arcs. The graph is then unchanged.
    #[inline]
    pub fn add_arc(
        &mut self,
        from: usize,
        to: usize,
        weight: impl ToRational,
        slope: impl ToRational,
        transit: impl ToRational,
    ) -> Result<usize> {
        self.inner.table.add((from, to), weight, slope, transit)
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.inner.vertex_count()
    }

    /// The arcs, in the order of their numbers.
    pub fn arcs(&self) -> impl ExactSizeIterator<Item = GraphArc> + Clone {
        self.inner.arcs()
    }

    /// The arc with this number, if there is one.
    pub fn arc(&self, number: usize) -> Option<GraphArc> {
        self.inner.arc(number)
    }

    /// Whether any arc has a slope.
    pub fn depends_on_t(&self) -> bool {
        self.table().is_parametric()
    }

    /// The graph with every arc reversed, and numbered as before.
    #[must_use]
    pub fn transposed(&self) -> Self {
        self.inner.transposed().into()
    }

    /// The graph at one value of t.
    ///
    /// # Errors
    /// If the number is NaN, infinite or malformed text.
    pub fn eval(&self, t: impl ToRational) -> Result<Graph<S>> {
        Ok(Graph::from_table(self.table().at(&t.to_rational()?)))
    }

    pub(crate) fn table(&self) -> &ArcTable {
        &self.inner.table
    }
}

/// Every slope is 0.
impl<S> From<Graph<S>> for ParametricGraph<S> {
    fn from(inner: Graph<S>) -> Self {
        Self { inner }
    }
}
