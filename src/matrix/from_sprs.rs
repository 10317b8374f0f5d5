//! Sparse matrices from sprs's, and back.

use std::ops::Deref;

use sprs::{CsMat, CsMatBase, SpIndex};

use super::sparse::SparseMatrix;
use crate::base::{Error, Result};
use crate::scalar::{Semiring, Weight};

/// Each stored entry is a weight, a stored 0 too, and all others are ε. Needs the `sprs` feature.
///
/// ```
/// use tropica::prelude::*;
///
/// let stored = sprs::CsMat::new((2, 2), vec![0, 1, 2], vec![1, 0], vec![7.0, 0.0]);
/// let a = SparseMatrix::<f64, Max>::try_from(&stored)?;
/// assert_eq!(a.eigenvalue()?.to_f64(), 3.5);
/// assert_eq!(sprs::CsMat::from(&a), stored);
/// # Ok::<(), tropica::Error>(())
/// ```
impl<T: Weight, S: Semiring, I: SpIndex, P: SpIndex, Starts, Indices, Weights>
    TryFrom<&CsMatBase<T, I, Starts, Indices, Weights, P>> for SparseMatrix<T, S>
where
    Starts: Deref<Target = [P]>,
    Indices: Deref<Target = [I]>,
    Weights: Deref<Target = [T]>,
{
    type Error = Error;

    fn try_from(matrix: &CsMatBase<T, I, Starts, Indices, Weights, P>) -> Result<Self> {
        Self::from_triplets(
            matrix.shape(),
            matrix.iter().map(|(weight, (i, j))| (i.index(), j.index(), weight.clone())),
        )
    }
}

/// The finite entries, stored by rows. Needs the `sprs` feature.
impl<T: Weight, S: Semiring> From<&SparseMatrix<T, S>> for CsMat<T> {
    fn from(matrix: &SparseMatrix<T, S>) -> Self {
        let (mut starts, mut columns, mut weights) = (Vec::new(), Vec::new(), Vec::new());
        for (i, j, entry) in matrix.entries() {
            starts.resize(i + 1, columns.len());
            columns.push(j);
            weights.extend(entry.value().cloned());
        }
        starts.resize(matrix.dim().0 + 1, columns.len());
        Self::new(matrix.dim(), starts, columns, weights)
    }
}
