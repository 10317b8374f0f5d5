//! The tropical product, and the choice between its implementations.

use ndarray::{
    Array, Array1, Array2, ArrayBase, ArrayRef, ArrayRef1, ArrayRef2, ArrayView2, Axis, Data, Ix1,
    Ix2,
};

use super::{blocked, plain, small};
use crate::base::{Error, Place, Result, Sealed, limits};
use crate::matrix::sparse::SparseMatrix;
use crate::matrix::storage::Storage;
use crate::scalar::{Semiring, Tropical, Weight};

/// The tropical product: entry (i, j) is the best of `a[i, k] + b[k, j]` over k.
///
/// It is implemented for an array times a matrix or a column vector, a row vector times an array, and a
/// [`SparseMatrix`] times any of the three. ndarray's own `*` is entry by entry, and its `dot` does
/// not compile for a semiring. This trait is sealed.
pub trait MatMul<Rhs: ?Sized>: Sealed {
    /// The product's type: sparse if both factors are, and an array otherwise.
    type Output;

    /// The product. Large dense ones run on vector instructions and threads, unless they hold
    /// fractions, or integers above 2⁶⁰; the result is the same on every path.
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
fn require_fit(left: &[usize], right: &[usize]) -> Result<()> {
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
    if let Some(product) = small::product(&a, &b) {
        return Ok(product);
    }
    limits::require_dense(a.nrows(), b.ncols())?;
    // Packing pays only if each entry is used several times.
    let worth_packing = a.nrows().min(b.ncols()) >= 4 && a.ncols() > 0;
    if worth_packing && let Some(product) = blocked::product(a, b) {
        return Ok(product);
    }
    a.require_valid()?;
    b.require_valid()?;
    plain::dense(a, b)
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

/// Implements the product with a dense right factor, given as a reference or as any array.
macro_rules! times_dense {
    ($($left:ty, $right:ty => $out:ty: $shape:expr, |$a:ident, $b:ident| $product:expr;)*) => {$(
        impl<T: Weight, S: Semiring> MatMul<ArrayRef<Tropical<T, S>, $right>> for $left {
            type Output = Array<Tropical<T, S>, $out>;
            #[inline]
            fn matmul(&self, $b: &ArrayRef<Tropical<T, S>, $right>) -> Result<Self::Output> {
                let $a = self;
                require_fit(&$shape(self)[..], $b.shape())?;
                $product
            }
        }
        impl<T: Weight, S: Semiring, D: Data<Elem = Tropical<T, S>>> MatMul<ArrayBase<D, $right>> for $left {
            type Output = Array<Tropical<T, S>, $out>;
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
    ArrayRef2<Tropical<T, S>>, Ix2 => Ix2: shape, |a, b| dense(a.view(), b.view());
    ArrayRef2<Tropical<T, S>>, Ix1 => Ix1: shape,
        |a, x| flatten(dense(a.view(), x.view().insert_axis(Axis(1))), Axis(1));
    ArrayRef1<Tropical<T, S>>, Ix2 => Ix1: shape,
        |x, b| flatten(dense(x.view().insert_axis(Axis(0)), b.view()), Axis(0));
    SparseMatrix<T, S>, Ix2 => Ix2: SparseMatrix::sides, |a, b| plain::mixed(a, b.view());
    SparseMatrix<T, S>, Ix1 => Ix1: SparseMatrix::sides,
        |a, x| flatten(plain::mixed(a, x.view().insert_axis(Axis(1))), Axis(1));
}
