//! Operators on sparse matrices, and conversions between them, arrays and graphs.

use std::ops::{Add, Mul};

use ndarray::{Array1, Array2, ArrayBase, Data, Ix2};

use super::product::MatMul;
use super::sparse::SparseMatrix;
use super::storage::Storage;
use crate::base::{Error, Rational, Result};
use crate::graph::Graph;
use crate::scalar::{Semiring, Tropical, Weight};

/// The same as [`SparseMatrix::oplus`].
impl<T: Weight, S: Semiring> Add for &SparseMatrix<T, S> {
    type Output = Result<SparseMatrix<T, S>>;
    fn add(self, other: Self) -> Self::Output {
        self.oplus(other)
    }
}

/// The matrix product, as in other sparse libraries. ndarray's `*` works entry by entry.
impl<T: Weight, S: Semiring> Mul for &SparseMatrix<T, S> {
    type Output = Result<SparseMatrix<T, S>>;
    fn mul(self, other: Self) -> Self::Output {
        self.matmul(other)
    }
}

/// The product with a vector.
impl<T: Weight, S: Semiring> Mul<&Array1<Tropical<T, S>>> for &SparseMatrix<T, S> {
    type Output = Result<Array1<Tropical<T, S>>>;
    fn mul(self, vector: &Array1<Tropical<T, S>>) -> Self::Output {
        self.matmul(vector)
    }
}

/// The same as [`SparseMatrix::scale`].
impl<T: Weight, S: Semiring> Mul<Tropical<T, S>> for &SparseMatrix<T, S> {
    type Output = Result<SparseMatrix<T, S>>;
    fn mul(self, factor: Tropical<T, S>) -> Self::Output {
        self.scale(&factor)
    }
}

/// The 0 × 0 matrix.
impl<T: Weight, S: Semiring> Default for SparseMatrix<T, S> {
    fn default() -> Self {
        Self::gather((0, 0), Vec::new())
    }
}

/// Adds the entries `(row, column, weight)` with ⊕. A matrix that is too small for one grows to a square that holds it.
///
/// # Panics
/// Above 2·10⁷ rows or columns. [`SparseMatrix::from_triplets`] gives an error instead, and takes floats too.
///
/// ```
/// use tropica::prelude::*;
///
/// let a: SparseMatrix<i64, Max> = [(0, 1, 7), (1, 0, 2)].into_iter().collect();
/// assert_eq!((&a + &(&a * &a)?)?.get(0, 0), Some(MaxPlus::new(9)));
/// # Ok::<(), tropica::Error>(())
/// ```
impl<T: Weight + Into<Rational>, S: Semiring> Extend<(usize, usize, T)> for SparseMatrix<T, S> {
    fn extend<I: IntoIterator<Item = (usize, usize, T)>>(&mut self, entries: I) {
        let (mut shape, entries) = (self.dim(), Vec::from_iter(entries));
        if entries.iter().any(|&(i, j, _)| i >= shape.0 || j >= shape.1) {
            let needed = entries.iter().map(|&(i, j, _)| i.max(j).saturating_add(1));
            let size = needed.fold(shape.0.max(shape.1), usize::max);
            shape = (size, size);
        }
        let own = self.entries().filter_map(|(i, j, entry)| Some((i, j, entry.value()?.clone())));
        *self = Self::from_triplets(shape, own.chain(entries))
            .unwrap_or_else(|error| panic!("{error}"));
    }
}

/// As for `Extend`, so the matrix is square.
impl<T: Weight + Into<Rational>, S: Semiring> FromIterator<(usize, usize, T)>
    for SparseMatrix<T, S>
{
    fn from_iter<I: IntoIterator<Item = (usize, usize, T)>>(entries: I) -> Self {
        let mut matrix = Self::default();
        matrix.extend(entries);
        matrix
    }
}

/// The same as [`SparseMatrix::from_dense`].
impl<T: Weight, S: Semiring, D: Data<Elem = Tropical<T, S>>> TryFrom<&ArrayBase<D, Ix2>>
    for SparseMatrix<T, S>
{
    type Error = Error;

    fn try_from(array: &ArrayBase<D, Ix2>) -> Result<Self> {
        Self::from_dense(array)
    }
}

/// The same as [`SparseMatrix::to_dense`].
impl<T: Weight, S: Semiring> TryFrom<&SparseMatrix<T, S>> for Array2<Tropical<T, S>> {
    type Error = Error;

    fn try_from(matrix: &SparseMatrix<T, S>) -> Result<Self> {
        matrix.to_dense()
    }
}

/// Entry (i, j) of a square matrix becomes the arc i → j, with transit 1.
impl<T: Weight, S: Semiring> TryFrom<&SparseMatrix<T, S>> for Graph<S> {
    type Error = Error;

    fn try_from(matrix: &SparseMatrix<T, S>) -> Result<Self> {
        Ok(Self::from_table(matrix.table()?.into_owned()))
    }
}

/// Entry (i, j) of a square array becomes the arc i → j, with transit 1.
impl<T: Weight, S: Semiring, D: Data<Elem = Tropical<T, S>>> TryFrom<&ArrayBase<D, Ix2>>
    for Graph<S>
{
    type Error = Error;

    fn try_from(array: &ArrayBase<D, Ix2>) -> Result<Self> {
        Ok(Self::from_table(array.table()?.into_owned()))
    }
}

/// Parallel arcs are summed with ⊕. It is an error unless every transit is 1.
impl<S: Semiring> TryFrom<&Graph<S>> for SparseMatrix<Rational, S> {
    type Error = Error;

    fn try_from(graph: &Graph<S>) -> Result<Self> {
        graph.table.require_unit_transits()?;
        let size = graph.vertex_count();
        Self::from_triplets((size, size), graph.arcs().map(|arc| (arc.from, arc.to, arc.weight)))
    }
}
