//! The methods that arrays and sparse matrices get.

use ndarray::{Array1, ArrayRef1};

use super::span;
use super::two_sided::TwoSided;
use crate::base::error::require_square;
use crate::base::{Rational, Result};
use crate::matrix::{MatMul, SparseMatrix, TropicalArray, TropicalMatrix};
use crate::scalar::{Semiring, Tropical, Weight};

/// Two-sided systems and the span of the columns, for an array or a [`SparseMatrix`].
///
/// The *span* is the set of all A ⊗ x. Answers are exact whatever the weight type. Costs are for n
/// columns and m finite entries. This trait is sealed.
///
/// # Errors
/// [`NotFinite`](crate::Error::NotFinite) with the entry for a NaN, and
/// [`ShapeMismatch`](crate::Error::ShapeMismatch) or [`NotSquare`](crate::Error::NotSquare) for a wrong shape.
///
/// ```
/// use ndarray::array;
/// use tropica::prelude::*;
///
/// let a = array![[0, 0, 0], [0, 3, 1]].mapv(MaxPlus::new);
/// assert_eq!(a.generators()?, [0, 1]);
/// assert_eq!(a.project(&array![0, 5].mapv(MaxPlus::new))?.to_string(), "[0, 3]");
/// assert!(a.spans(&array![1, 3].mapv(MaxPlus::new))?);
/// # Ok::<(), tropica::Error>(())
/// ```
#[expect(clippy::missing_errors_doc, reason = "the trait's docs list them once")]
pub trait Equations<T: Weight, S: Semiring>: TropicalMatrix<T, S> {
    /// The systems that have this matrix A on one side and `b` on the other.
    fn against<'a>(&self, b: &(impl TropicalMatrix<T, S> + ?Sized)) -> TwoSided<'a, S> {
        TwoSided::new(exact(self), exact(b))
    }

    /// The best vector of the span that is no better than `point`. Takes O(m).
    fn project(&self, point: &ArrayRef1<Tropical<T, S>>) -> Result<Array1<Tropical<Rational, S>>> {
        let a = exact(self)?;
        a.matmul(a.subsolution(&point.cast::<Rational>()?)?.vector())
    }

    /// Whether `point` lies in the span. Takes O(m).
    fn spans(&self, point: &ArrayRef1<Tropical<T, S>>) -> Result<bool> {
        Ok(self.project(point)? == point.cast::<Rational>()?)
    }

    /// A least set of columns with the same span, in rising order. It is unique but for multiples,
    /// of which the first is taken. Takes O(nm).
    fn generators(&self) -> Result<Vec<usize>> {
        Ok(span::generators::<S>(self.dimensions(), self.exact_entries()?))
    }

    /// The matrix X with A ⊗ X = I, if there is one. That is so exactly if each row and each column
    /// has one finite entry, so X is sparse. It is an [`Overflow`](crate::Error::Overflow) error if an
    /// entry's negative does not fit `T`.
    ///
    /// ```
    /// # use tropica::prelude::*;
    /// let a = SparseMatrix::<i32, Max>::from_triplets((2, 2), [(0, 1, 3), (1, 0, -5)])?;
    /// assert_eq!(a.matmul(&a.inverse()?.unwrap())?, SparseMatrix::eye(2)?);
    /// # Ok::<(), tropica::Error>(())
    /// ```
    fn inverse(&self) -> Result<Option<SparseMatrix<T, S>>> {
        let (size, entries) = (require_square(self.dimensions())?, self.exact_entries()?);
        let mut columns: Vec<usize> = entries.iter().map(|&(_, column, _)| column).collect();
        columns.sort_unstable();
        if !entries.iter().map(|&(row, ..)| row).eq(0..size) || !columns.into_iter().eq(0..size) {
            return Ok(None);
        }
        let turned = entries.into_iter().map(|(row, column, weight)| (column, row, -weight));
        SparseMatrix::<Rational, S>::from_triplets((size, size), turned)?.cast().map(Some)
    }
}

impl<T: Weight, S: Semiring, M: TropicalMatrix<T, S> + ?Sized> Equations<T, S> for M {}

fn exact<T: Weight, S: Semiring>(
    matrix: &(impl TropicalMatrix<T, S> + ?Sized),
) -> Result<SparseMatrix<Rational, S>> {
    SparseMatrix::from_triplets(matrix.dimensions(), matrix.exact_entries()?)
}
