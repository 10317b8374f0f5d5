//! The tropical product, and the choice between its implementations.

use ndarray::{
    Array1, Array2, ArrayBase, ArrayRef, ArrayRef1, ArrayRef2, ArrayView2, Axis, Data, Ix1, Ix2,
};

use super::{fast, mixed, plain};
use crate::base::{Error, Place, Result, Sealed, limits};
use crate::matrix::sparse::SparseMatrix;
use crate::matrix::storage::Storage;
use crate::scalar::{Semiring, Tropical, Weight};

/// The tropical product: entry (i, j) is the best of `a[i, k] + b[k, j]` over k.
///
/// Each factor is a two-dimensional array, a [`SparseMatrix`] or a vector. A vector is a row on the
/// left and a column on the right. ndarray's own `*` is entry by entry, and its `dot` does
/// not compile for a semiring. This trait is sealed.
pub trait MatMul<Rhs: ?Sized>: Sealed {
    /// The product's type: sparse if both factors are, a scalar for two vectors, and an array otherwise.
    type Output;

    /// The product. Large dense ones run on vector instructions and threads, unless they hold
    /// integers above 2⁶⁰, or fractions whose common denominator is above 2³²; the result is the same on every path.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`]; [`Error::NotFinite`] for a NaN; [`Error::Overflow`] if an entry of
    /// the result does not fit the weight type; [`Error::TooLarge`] above 2²⁸ entries.
    ///
    /// ```
    /// use ndarray::array;
    /// use tropica::prelude::*;
    ///
    /// let a = array![[3_i64, 7], [2, 4]].mapv(MaxPlus::new);
    /// assert_eq!(a.matmul(&a)?[[0, 1]], MaxPlus::new(11));
    /// assert_eq!(a.matmul(&a.column(0))?, array![9, 6].mapv(MaxPlus::new));
    /// # Ok::<(), tropica::Error>(())
    /// ```
    #[doc(alias = "dot", alias = "otimes")]
    fn matmul(&self, rhs: &Rhs) -> Result<Self::Output>;
}

#[inline]
pub(crate) fn require_fit(left: &[usize], right: &[usize]) -> Result<()> {
    if left.last() != right.first() {
        return Err(Error::shapes(
            left,
            right,
            "the left factor needs a column for each row of the right",
        ));
    }
    Ok(())
}

#[inline]
fn dense<T: Weight, S: Semiring>(
    a: ArrayView2<'_, Tropical<T, S>>,
    b: ArrayView2<'_, Tropical<T, S>>,
) -> Result<Array2<Tropical<T, S>>> {
    if let Some(product) = fast::product::<_, S>(a, b) {
        return Ok(product);
    }
    limits::require_dense(a.nrows(), b.ncols())?;
    a.require_valid()?;
    b.require_valid()?;
    plain::dense(a, b)
}

fn sparse_by_dense<T: Weight, S: Semiring>(
    a: &SparseMatrix<T, S>,
    b: ArrayView2<'_, Tropical<T, S>>,
) -> Result<Array2<Tropical<T, S>>> {
    limits::require_dense(a.dim().0, b.ncols())?;
    if let Some(product) = mixed::product(a, b) {
        return Ok(product);
    }
    b.require_valid()?;
    plain::mixed(a, b)
}

/// The transpose of the product of the transposes.
fn dense_by_sparse<T: Weight, S: Semiring>(
    a: ArrayView2<'_, Tropical<T, S>>,
    b: &SparseMatrix<T, S>,
) -> Result<Array2<Tropical<T, S>>> {
    match sparse_by_dense(&b.transposed(), a.t()) {
        Ok(product) => Ok(product.t().as_standard_layout().into_owned()),
        Err(
            error @ (Error::Overflow { place: Place::Entry(j, i), .. }
            | Error::NotFinite { place: Place::Entry(j, i), .. }),
        ) => Err(error.at(Place::Entry(i, j))),
        Err(error) => Err(error),
    }
}

fn vector_by_vector<T: Weight, S: Semiring>(
    x: &ArrayRef1<Tropical<T, S>>,
    y: &ArrayRef1<Tropical<T, S>>,
) -> Result<Tropical<T, S>> {
    match dense(x.view().insert_axis(Axis(0)), y.view().insert_axis(Axis(1))) {
        Ok(product) => Ok(product[[0, 0]].clone()),
        Err(error @ Error::NotFinite { place: Place::Entry(i, j), .. }) => {
            Err(error.at(Place::Index(i + j)))
        }
        Err(error) => Err(error.at(Place::Value)),
    }
}

/// Turns a product with one row or column into a vector.
fn flatten<A>(product: Result<Array2<A>>, axis: Axis) -> Result<Array1<A>> {
    product.map(|matrix| matrix.remove_axis(axis)).map_err(|error| match error {
        Error::Overflow { place: Place::Entry(i, j), .. } => error.at(Place::Index(i + j)),
        error => error,
    })
}

impl<T: Weight, S: Semiring> Sealed for SparseMatrix<T, S> {}

impl<T: Weight, S: Semiring> MatMul<Self> for SparseMatrix<T, S> {
    type Output = Self;
    fn matmul(&self, rhs: &Self) -> Result<Self> {
        require_fit(&self.sides(), &rhs.sides())?;
        plain::sparse(self, rhs)
    }
}

impl<T: Weight, S: Semiring> MatMul<SparseMatrix<T, S>> for ArrayRef2<Tropical<T, S>> {
    type Output = Array2<Tropical<T, S>>;
    fn matmul(&self, rhs: &SparseMatrix<T, S>) -> Result<Self::Output> {
        require_fit(self.shape(), &rhs.sides())?;
        dense_by_sparse(self.view(), rhs)
    }
}

impl<T: Weight, S: Semiring> MatMul<SparseMatrix<T, S>> for ArrayRef1<Tropical<T, S>> {
    type Output = Array1<Tropical<T, S>>;
    fn matmul(&self, rhs: &SparseMatrix<T, S>) -> Result<Self::Output> {
        require_fit(self.shape(), &rhs.sides())?;
        flatten(dense_by_sparse(self.view().insert_axis(Axis(0)), rhs), Axis(0))
    }
}

/// Implements the product with a dense right factor, given as a reference or as any array.
macro_rules! times_dense {
    ($($left:ty, $right:ty => $out:ty: $shape:expr, |$a:ident, $b:ident| $product:expr;)*) => {$(
        impl<T: Weight, S: Semiring> MatMul<ArrayRef<Tropical<T, S>, $right>> for $left {
            type Output = $out;
            #[inline]
            fn matmul(&self, $b: &ArrayRef<Tropical<T, S>, $right>) -> Result<Self::Output> {
                let $a = self;
                require_fit(&$shape(self)[..], $b.shape())?;
                $product
            }
        }
        impl<T: Weight, S: Semiring, D: Data<Elem = Tropical<T, S>>> MatMul<ArrayBase<D, $right>> for $left {
            type Output = $out;
            #[inline]
            fn matmul(&self, rhs: &ArrayBase<D, $right>) -> Result<Self::Output> {
                self.matmul(&**rhs)
            }
        }
    )*};
}

fn shape<A, D: ndarray::Dimension>(array: &ArrayRef<A, D>) -> &[usize] {
    array.shape()
}

times_dense! {
    ArrayRef2<Tropical<T, S>>, Ix2 => Array2<Tropical<T, S>>: shape, |a, b| dense(a.view(), b.view());
    ArrayRef2<Tropical<T, S>>, Ix1 => Array1<Tropical<T, S>>: shape,
        |a, x| flatten(dense(a.view(), x.view().insert_axis(Axis(1))), Axis(1));
    ArrayRef1<Tropical<T, S>>, Ix2 => Array1<Tropical<T, S>>: shape,
        |x, b| flatten(dense(x.view().insert_axis(Axis(0)), b.view()), Axis(0));
    ArrayRef1<Tropical<T, S>>, Ix1 => Tropical<T, S>: shape, |x, y| vector_by_vector(x, y);
    SparseMatrix<T, S>, Ix2 => Array2<Tropical<T, S>>: SparseMatrix::sides, |a, b| sparse_by_dense(a, b.view());
    SparseMatrix<T, S>, Ix1 => Array1<Tropical<T, S>>: SparseMatrix::sides,
        |a, x| flatten(sparse_by_dense(a, x.view().insert_axis(Axis(1))), Axis(1));
}
