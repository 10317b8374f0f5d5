//! An ordinary array that is read as a tropical matrix.

use std::borrow::Cow;
use std::marker::PhantomData;

use ndarray::{Array2, ArrayRef2, ArrayView2};

use super::determinant::{self, Determinant};
use super::elementwise::try_map;
use super::product::MatMul;
use super::{residual, star};
use crate::base::Result;
use crate::base::error::require_square;
use crate::graph::{ArcTable, Dense};
use crate::matrix::product::choice::require_fit;
use crate::matrix::product::fast;
use crate::scalar::{Element, Semiring, Tropical, Weight};
use crate::spectral::{AsArcs, Spectral};

/// An array of ordinary numbers, read as a tropical matrix without a copy.
///
/// The semiring's float infinity is the tropical zero. It has the methods of [`Spectral`] and the
/// four below, with the answers and errors that `array.mapv(MaxPlus::new)` would give. Results are
/// ordinary arrays too, so it is an [`Overflow`](crate::Error::Overflow) error if one of integers would hold ε.
///
/// ```
/// use tropica::Ordinary;
/// use tropica::prelude::*;
///
/// let times = ndarray::array![[3.0, 7.0], [2.0, f64::NEG_INFINITY]];
/// let a = Ordinary::<_, Max>::new(&times);
/// assert_eq!(a.eigenvalue()?.value().to_f64(), 4.5);
/// assert_eq!(a.matmul(&times)?[[0, 1]], 10.0);
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Ordinary<'a, T, S> {
    array: ArrayView2<'a, T>,
    semiring: PhantomData<S>,
}

#[expect(clippy::missing_errors_doc, reason = "the type's docs name them once")]
impl<'a, T: Weight, S: Semiring> Ordinary<'a, T, S> {
    /// Borrows an array or a view.
    pub fn new(array: &'a ArrayRef2<T>) -> Self {
        Self { array: array.view(), semiring: PhantomData }
    }

    /// See [`MatMul::matmul`].
    pub fn matmul(&self, rhs: &ArrayRef2<T>) -> Result<Array2<T>> {
        require_fit(self.array.shape(), rhs.shape())?;
        match fast::product::<T, S>(self.array.view(), rhs.view()) {
            Some(product) => Ok(product),
            None => Self::numbers(&Self::scalars(&self.array).matmul(&Self::scalars(rhs))?),
        }
    }

    /// See [`TropicalMatrix::star`](crate::TropicalMatrix::star).
    pub fn star(&self) -> Result<Array2<T>> {
        require_square(self.array.dim())?;
        match star::in_machine_numbers::<T, S>(self.array.view())? {
            Some(star) => Ok(star),
            None => Self::numbers(&star::checked(Self::scalars(&self.array).view())?),
        }
    }

    /// See [`TropicalMatrix::residual`](crate::TropicalMatrix::residual).
    pub fn residual(&self, b: &ArrayRef2<T>) -> Result<Array2<T>> {
        match residual::in_machine_numbers::<T, S>(self.array.view(), b.view()) {
            Some(x) => Ok(x),
            None => Self::numbers(&residual::left(&Self::scalars(&self.array), &Self::scalars(b))?),
        }
    }

    /// See [`TropicalMatrix::determinant`](crate::TropicalMatrix::determinant).
    pub fn determinant(&self) -> Result<Determinant<T, S>> {
        determinant::of_array::<T, S>(self.array.view())
    }

    fn scalars(array: &ArrayRef2<T>) -> Array2<Tropical<T, S>> {
        array.mapv(Tropical::new)
    }

    fn numbers(array: &Array2<Tropical<T, S>>) -> Result<Array2<T>> {
        let number = |entry: &Tropical<T, S>| <T as Element<S>>::of(entry.value().cloned());
        try_map(array, |entry| number(entry).ok_or_else(Tropical::<T, S>::overflow))
    }
}

impl<T: Weight, S: Semiring> AsArcs<S> for Ordinary<'_, T, S> {
    fn arc_table(&self) -> Result<Cow<'_, ArcTable>> {
        ArcTable::of_array::<T, S>(self.array.view()).map(Cow::Owned)
    }

    fn dense(&self) -> Option<Dense<'_, S>> {
        Dense::of_array(self.array.view())
    }
}

impl<T: Weight, S: Semiring> Spectral<S> for Ordinary<'_, T, S> {}
