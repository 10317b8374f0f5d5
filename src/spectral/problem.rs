//! The spectral methods that arrays, sparse matrices and graphs share.

use std::borrow::Cow;

use ndarray::Array1;

use super::lazy::LazySpectrum;
use super::results::{CriticalGraph, Eigenpair, Eigenspace, Eigenvalue, FrobeniusForm};
use super::{best, critical, reducible, spaces};
use crate::base::{Extended, Rational, Result};
use crate::graph::{ArcTable, Dense, Graph, Live, RatioMethod, Scaled};
use crate::scalar::{Semiring, Tropical};

/// Asks one question of a graph, unless it has a deadlock.
fn ask<S: Semiring, T>(
    table: &ArcTable,
    question: impl FnOnce(&Live<'_>) -> Result<T>,
) -> Result<T> {
    question(&Scaled::new::<S>(table).live()?)
}

/// What [`Spectral`] needs.
pub(crate) trait AsArcs<S> {
    fn arc_table(&self) -> Result<Cow<'_, ArcTable>>;

    /// For an array that can be solved on a few of its entries.
    fn dense(&self) -> Option<Dense<'_, S>> {
        None
    }
}

impl<S> AsArcs<S> for Graph<S> {
    fn arc_table(&self) -> Result<Cow<'_, ArcTable>> {
        Ok(Cow::Borrowed(&self.table))
    }
}

impl<S: Semiring> Spectral<S> for Graph<S> {}

/// Eigenvalues and what goes with them, for a square array, a
/// [`SparseMatrix`](crate::SparseMatrix) or a [`Graph`].
///
/// Entry (i, j) is the arc i → j. Results are exact fractions whatever the weight type: floats are
/// taken at their exact values, with no tolerance. [`Tropical::cast`] converts them back. Unless
/// stated, a method takes one cycle-ratio solve: a few passes over the m finite entries in practice,
/// and at worst O(nm) for each bit of n and of the weights, with n vertices. This trait is sealed.
///
/// # Errors
/// Every method gives [`NotSquare`](crate::Error::NotSquare), and
/// [`NotFinite`](crate::Error::NotFinite) with the entry, for a bad matrix. Those that look at
/// weights give [`Deadlock`](crate::Error::Deadlock) for a graph in which a cycle without transit
/// has a weight better than 0.
///
/// ```
/// use ndarray::array;
/// use tropica::prelude::*;
///
/// let a = array![[3, 7], [2, 4]].mapv(MaxPlus::new);
/// let pair = a.eigenpair()?;
/// assert_eq!(pair.eigenvalue().to_string(), "9/2 on the cycle 0 → 1 → 0");
/// assert_eq!(pair.eigenvector().to_f64(), array![0.0, -2.5]);
/// assert_eq!(a.cyclicity()?, 2);
/// # Ok::<(), tropica::Error>(())
/// ```
#[expect(clippy::missing_errors_doc, reason = "the trait's docs list them once")]
#[expect(private_bounds, reason = "a private supertrait seals it, and hides its methods")]
pub trait Spectral<S: Semiring>: AsArcs<S> {
    /// The best cycle mean, or cycle ratio, with a cycle that attains it. Without a cycle it is the
    /// tropical zero.
    ///
    /// ```
    /// # use tropica::prelude::*;
    /// let a = ndarray::array![[3.0, 7.0], [2.0, 4.0]].mapv(MinPlus::new);
    /// assert_eq!(a.eigenvalue()?.value().to_f64(), 3.0);
    /// # Ok::<(), tropica::Error>(())
    /// ```
    #[doc(alias = "cycle_mean", alias = "cycle_ratio", alias = "howard")]
    fn eigenvalue(&self) -> Result<Eigenvalue<S>> {
        self.eigenvalue_by(RatioMethod::Auto)
    }

    /// The [`eigenvalue`](Self::eigenvalue) by a chosen method. It is an
    /// [`Invalid`](crate::Error::Invalid) or [`TooLarge`](crate::Error::TooLarge) error if the
    /// method does not apply.
    ///
    /// ```
    /// # use tropica::prelude::*;
    /// let a = ndarray::array![[3, 7], [2, 4]].mapv(MaxPlus::new);
    /// assert_eq!(a.eigenvalue_by(RatioMethod::Karp)?, a.eigenvalue()?);
    /// # Ok::<(), tropica::Error>(())
    /// ```
    fn eigenvalue_by(&self, method: RatioMethod) -> Result<Eigenvalue<S>> {
        if method == RatioMethod::Auto
            && let Some(found) = self.dense().as_mut().and_then(best::dense_eigenvalue)
        {
            return Ok(found);
        }
        ask::<S, _>(&*self.arc_table()?, |graph| best::eigenvalue(graph, method))
    }

    /// The eigenvalue and one eigenvector: the best path weights, less λ for each transit, to the
    /// first vertex of the critical cycle. For a left eigenvector, transpose first.
    fn eigenpair(&self) -> Result<Eigenpair<S>> {
        let mut known = None;
        if let Some(mut dense) = self.dense()
            && let Some(eigenvalue) = best::dense_eigenvalue(&mut dense)
        {
            if let Some(pair) = best::dense_eigenpair(&mut dense, &eigenvalue) {
                return Ok(pair);
            }
            known = Some(eigenvalue);
        }
        ask::<S, _>(&*self.arc_table()?, |graph| best::eigenpair(graph, known))
    }

    /// The arcs on critical cycles, and the classes into which they join their vertices.
    ///
    /// ```
    /// # use tropica::prelude::*;
    /// let a = ndarray::array![[5, 1], [1, 5]].mapv(MaxPlus::new);
    /// assert_eq!(a.critical_graph()?.classes(), [[0], [1]]);
    /// # Ok::<(), tropica::Error>(())
    /// ```
    fn critical_graph(&self) -> Result<CriticalGraph> {
        ask::<S, _>(&*self.arc_table()?, critical::critical_graph)
    }

    /// For each arc, how far its weight can move towards the better side before the eigenvalue
    /// changes or a cycle deadlocks: up in max-plus, and down in min-plus. That is 0 on a critical
    /// cycle, and +∞ on no cycle. The arcs of a matrix are its finite entries, row by row. Takes one
    /// shortest-path search for each vertex.
    ///
    /// ```
    /// # use tropica::prelude::*;
    /// let a = ndarray::array![[5, 1], [2, 3]].mapv(MaxPlus::new);
    /// assert_eq!(a.tolerances()?, [0, 7, 7, 2].map(Extended::from));
    /// # Ok::<(), tropica::Error>(())
    /// ```
    fn tolerances(&self) -> Result<Vec<Extended>> {
        best::tolerances::<S>(&*self.arc_table()?, None)
    }

    /// A basis of the eigenvectors of the [`eigenvalue`](Self::eigenvalue): one vector, and one
    /// shortest-path solve, for each critical class. It is a [`TooLarge`](crate::Error::TooLarge)
    /// error if they have more than 2²⁸ entries in all.
    ///
    /// ```
    /// # use tropica::prelude::*;
    /// let a = ndarray::array![[5, 1], [1, 5]].mapv(MaxPlus::new);
    /// assert_eq!(a.eigenspace()?.basis()[1].to_string(), "[-4, 0]");
    /// # Ok::<(), tropica::Error>(())
    /// ```
    fn eigenspace(&self) -> Result<Eigenspace<S>> {
        ask::<S, _>(&*self.arc_table()?, spaces::best_space)
    }

    /// Every eigenvalue with its basis, the best first. The tropical zero is among them if a
    /// column has no finite entry. Costs and limits are those of [`eigenspace`](Self::eigenspace),
    /// for each eigenvalue.
    ///
    /// ```
    /// # use tropica::prelude::*;
    /// let a = ndarray::array![[0.0, 0.0], [f64::NEG_INFINITY, 1.0]].mapv(MaxPlus::new);
    /// let values: Vec<f64> = a.spectrum()?.iter().map(|space| space.eigenvalue().to_f64()).collect();
    /// assert_eq!(values, [1.0, 0.0]);
    /// # Ok::<(), tropica::Error>(())
    /// ```
    fn spectrum(&self) -> Result<Vec<Eigenspace<S>>> {
        ask::<S, _>(&*self.arc_table()?, spaces::spectrum)
    }

    /// The same [`spectrum`](Self::spectrum) without a limit on its size: a vector is found only
    /// when it is asked for.
    ///
    /// ```
    /// # use tropica::prelude::*;
    /// let graph = Graph::<Max>::from_arcs(1_000_000, [(0, 1, 5, 1), (1, 0, 4, 2)])?;
    /// let spectrum = graph.lazy_spectrum()?;
    /// let sizes: Vec<usize> = spectrum.spaces().map(|space| space.dimension()).collect();
    /// assert_eq!(sizes, [1, 999_998]);
    /// # Ok::<(), tropica::Error>(())
    /// ```
    fn lazy_spectrum(&self) -> Result<LazySpectrum<S>> {
        LazySpectrum::new(&*self.arc_table()?)
    }

    /// The growth rate of each entry of x(k) = A ⊗ x(k − 1) from a finite start: the best ratio
    /// among the cycles that its vertex reaches.
    ///
    /// ```
    /// # use tropica::prelude::*;
    /// let a = ndarray::array![[2.0, 1.0], [f64::NEG_INFINITY, 0.0]].mapv(MaxPlus::new);
    /// assert_eq!(a.cycle_time_vector()?.to_string(), "[2, 0]");
    /// # Ok::<(), tropica::Error>(())
    /// ```
    fn cycle_time_vector(&self) -> Result<Array1<Tropical<Rational, S>>> {
        ask::<S, _>(&*self.arc_table()?, reducible::cycle_time_vector)
    }

    /// The least common multiple, over the critical classes, of the greatest common divisor of the
    /// lengths of their cycles; 1 without a cycle. For an irreducible matrix it is the period with
    /// which the powers repeat. It is an error if a transit is not an integer, or the result does not fit `u64`.
    fn cyclicity(&self) -> Result<u64> {
        ask::<S, _>(&*self.arc_table()?, critical::cyclicity)
    }

    /// Whether every vertex reaches every other. A 1 × 1 matrix does. Takes O(n + m).
    fn is_irreducible(&self) -> Result<bool> {
        Ok(self.frobenius_form()?.classes().len() == 1)
    }

    /// The order of rows and columns that makes the matrix block upper triangular, with
    /// irreducible blocks on its diagonal. Takes O(n + m).
    ///
    /// ```
    /// # use ndarray::{Axis, array};
    /// # use tropica::prelude::*;
    /// let a = array![[1.0, f64::INFINITY], [2.0, 3.0]].mapv(MinPlus::new);
    /// let order = a.frobenius_form()?.permutation();
    /// let normal = a.select(Axis(0), &order).select(Axis(1), &order);
    /// assert_eq!(normal.to_f64(), array![[3.0, 2.0], [f64::INFINITY, 1.0]]);
    /// # Ok::<(), tropica::Error>(())
    /// ```
    fn frobenius_form(&self) -> Result<FrobeniusForm> {
        Ok(reducible::frobenius_form(&*self.arc_table()?))
    }
}
