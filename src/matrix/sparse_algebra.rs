//! The matrix traits on [`SparseMatrix`].

use std::borrow::Cow;

use super::algebra::TropicalMatrix;
use super::power::{or_exactly, power};
use super::product::MatMul;
use super::sparse::SparseMatrix;
use super::storage::Storage;
use super::{closure, transient};
use crate::base::error::require_square;
use crate::base::{Rational, Result};
use crate::graph::ArcTable;
use crate::scalar::{Semiring, Weight};
use crate::spectral::{AsArcs, Spectral};

impl<T: Weight, S: Semiring> AsArcs<S> for SparseMatrix<T, S> {
    fn arc_table(&self) -> Result<Cow<'_, ArcTable>> {
        self.table()
    }
}

impl<T: Weight, S: Semiring> Spectral<S> for SparseMatrix<T, S> {}

impl<T: Weight, S: Semiring> TropicalMatrix<T, S> for SparseMatrix<T, S> {
    type Owned = Self;

    fn matpow(&self, exponent: u64) -> Result<Self> {
        let n = require_square(self.dim())?;
        if exponent == 0 {
            return Self::eye(n);
        }
        or_exactly(power(self, exponent, Self::matmul), || {
            power(&self.cast::<Rational>()?, exponent, SparseMatrix::matmul)?.cast()
        })
    }

    fn star(&self) -> Result<Self> {
        Ok(Self::gather(self.dim(), closure::by_columns(&*self.table()?)?))
    }

    fn plus(&self) -> Result<Self> {
        self.matmul(&self.star()?)
    }

    fn transient(&self, limit: u64) -> Result<Option<u64>> {
        let (factor, shift) = transient::normalization(self)?;
        let normal: SparseMatrix<Rational, S> =
            self.try_map(|entry| Ok(entry.exact()?.map(|x| x * &factor - &shift).into()))?;
        let identity = SparseMatrix::eye(self.dim().0)?;
        transient::search(&normal, identity, self.cyclicity()?, limit, SparseMatrix::matmul)
    }
}
