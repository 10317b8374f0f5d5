//! The matrix traits on ndarray's arrays and views.

use std::borrow::Cow;

use ndarray::{Array2, ArrayBase, ArrayRef2, Data, Ix2};

use super::algebra::TropicalMatrix;
use super::determinant::{self, Determinant};
use super::elementwise::TropicalArray;
use super::power::{or_exactly, power};
use super::product::MatMul;
use super::storage::Storage;
use super::{residual, star, transient};
use crate::base::error::require_square;
use crate::base::{Rational, Result};
use crate::graph::{ArcTable, Dense};
use crate::scalar::{Semiring, Tropical, Weight};
use crate::spectral::{AsArcs, Spectral};

/// Generic code does not dereference an array, so arrays need the traits as well as references.
macro_rules! matrix_traits {
    ($array:ty $(, $D:ident)?) => {
        impl<T: Weight, S: Semiring $(, $D: Data<Elem = Tropical<T, S>>)?>
            Storage<T, S> for $array {
            fn dimensions(&self) -> (usize, usize) {
                self.dim()
            }

            fn stored(&self) -> impl Iterator<Item = (usize, usize, &Tropical<T, S>)> {
                let rows = self.rows().into_iter().enumerate();
                let entries = rows.flat_map(|(i, row)| (0..).zip(row).map(move |(j, x)| (i, j, x)));
                entries.filter(|(_, _, entry)| entry.value().is_some())
            }

            fn table(&self) -> Result<Cow<'_, ArcTable>> {
                ArcTable::of_array::<_, S>(self.view()).map(Cow::Owned)
            }
        }

        impl<T: Weight, S: Semiring $(, $D: Data<Elem = Tropical<T, S>>)?>
            AsArcs<S> for $array {
            fn arc_table(&self) -> Result<Cow<'_, ArcTable>> {
                self.table()
            }

            fn dense(&self) -> Option<Dense<'_, S>> {
                Dense::of_array(self.view())
            }
        }

        impl<T: Weight, S: Semiring $(, $D: Data<Elem = Tropical<T, S>>)?>
            Spectral<S> for $array {}

        impl<T: Weight, S: Semiring $(, $D: Data<Elem = Tropical<T, S>>)?>
            TropicalMatrix<T, S> for $array {
            type Owned = Array2<Tropical<T, S>>;

            fn matpow(&self, exponent: u64) -> Result<Self::Owned> {
                let n = require_square(self.dim())?;
                self.require_valid()?;
                if exponent == 0 {
                    return Ok(Array2::eye(n));
                }
                or_exactly(power(&self.to_owned(), exponent, |a, b| a.matmul(b)), || {
                    power(&self.cast::<Rational>()?, exponent, |a, b| a.matmul(b))?.cast()
                })
            }

            fn star(&self) -> Result<Self::Owned> {
                require_square(self.dim())?;
                match star::in_machine_numbers::<_, S>(self.view())? {
                    Some(star) => Ok(star),
                    None => star::checked(self.view()),
                }
            }

            fn determinant(&self) -> Result<Determinant<T, S>> {
                determinant::of_array::<_, S>(self.view())
            }

            fn residual(&self, b: &ArrayRef2<Tropical<T, S>>) -> Result<Self::Owned> {
                match residual::in_machine_numbers::<_, S>(self.view(), b.view()) {
                    Some(x) => Ok(x),
                    None => residual::left(self, b),
                }
            }

            fn plus(&self) -> Result<Self::Owned> {
                self.matmul(&self.star()?)
            }

            fn transient(&self, limit: u64) -> Result<Option<u64>> {
                let (factor, shift) = transient::normalization(self)?;
                let exact = self.cast::<Rational>()?;
                let normal = exact.map(|x| x.value().map(|x| x * &factor - &shift).into());
                let identity: Array2<Tropical<Rational, S>> = Array2::eye(self.nrows());
                transient::search(&normal, identity, self.cyclicity()?, limit, |a, b| a.matmul(b))
            }
        }
    };
}

matrix_traits!(ArrayRef2<Tropical<T, S>>);
matrix_traits!(ArrayBase<D, Ix2>, D);
