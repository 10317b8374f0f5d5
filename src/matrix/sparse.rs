//! A matrix that stores only its finite entries.

use ndarray::{Array2, ArrayRef2};
use num_traits::One;

use super::elementwise::{SAME_SHAPE, times};
use super::storage::Storage;
use crate::base::error::require_index;
use crate::base::{Error, Place, Result, limits};
use crate::scalar::{Semiring, Tropical, Weight};

pub(super) type Entry<T, S> = (u32, u32, Tropical<T, S>);

/// A tropical matrix that stores only its finite entries. An absent entry is ε; a stored 0 is the
/// weight 0.
///
/// It has the methods of [`TropicalMatrix`](crate::TropicalMatrix), [`Spectral`](crate::Spectral) and
/// [`MatMul`](crate::MatMul), and its own sum, multiple, cast and dual. None of them forms a dense matrix.
///
/// ```
/// use tropica::prelude::*;
///
/// let n = 100_000;
/// let ring = (0..n).map(|i| (i, (i + 1) % n, i as i64 % 2));
/// let a = SparseMatrix::<i64, Max>::from_triplets((n, n), ring)?;
/// assert_eq!(a.eigenvalue()?.value().to_string(), "1/2");
/// assert_eq!(a.matpow(4)?.get(0, 4), Some(MaxPlus::new(2)));
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct SparseMatrix<T: Weight, S: Semiring> {
    shape: (usize, usize),
    /// Finite and valid, sorted by row and column, with no place twice.
    entries: Vec<Entry<T, S>>,
}

impl<T: Weight, S: Semiring> SparseMatrix<T, S> {
    /// The matrix of this shape with the entries `(row, column, weight)`. Entries given twice are
    /// summed with ⊕. Takes O(m log m).
    ///
    /// # Errors
    /// [`Error::OutOfBounds`], [`Error::NotFinite`], and [`Error::TooLarge`] above 2·10⁷ rows or columns.
    pub fn from_triplets(
        shape: (usize, usize),
        triplets: impl IntoIterator<Item = (usize, usize, T)>,
    ) -> Result<Self> {
        limits::require_vertices(shape.0.max(shape.1))?;
        let entry = |(i, j, weight)| {
            require_index("row", i, shape.0)?;
            require_index("column", j, shape.1)?;
            let entry = Tropical::try_new(weight).map_err(|error| error.at(Place::Entry(i, j)))?;
            Ok((i as u32, j as u32, entry))
        };
        Ok(Self::gather(shape, triplets.into_iter().map(entry).collect::<Result<_>>()?))
    }

    /// The finite entries of an array.
    ///
    /// # Errors
    /// As for [`from_triplets`](Self::from_triplets).
    pub fn from_dense(array: &ArrayRef2<Tropical<T, S>>) -> Result<Self> {
        let triplets = array.stored().filter_map(|(i, j, x)| Some((i, j, x.value()?.clone())));
        Self::from_triplets(array.dim(), triplets)
    }

    /// The identity: 0 on the diagonal.
    ///
    /// # Errors
    /// [`Error::TooLarge`] above 2·10⁷ rows.
    pub fn eye(size: usize) -> Result<Self> {
        limits::require_vertices(size)?;
        Ok(Self::gather((size, size), (0..size as u32).map(|i| (i, i, One::one())).collect()))
    }

    /// The numbers of rows and columns.
    pub fn dim(&self) -> (usize, usize) {
        self.shape
    }

    /// One entry, found by bisection; `None` outside the matrix.
    pub fn get(&self, row: usize, column: usize) -> Option<Tropical<T, S>> {
        if row >= self.shape.0 || column >= self.shape.1 {
            return None;
        }
        match self.entries.binary_search_by_key(&(row as u32, column as u32), |&(i, j, _)| (i, j)) {
            Ok(found) => Some(self.entries[found].2.clone()),
            Err(_) => Some(Tropical::ZERO),
        }
    }

    /// The finite entries as `(row, column, entry)`, row by row.
    pub fn entries(
        &self,
    ) -> impl ExactSizeIterator<Item = (usize, usize, &Tropical<T, S>)> + Clone {
        self.entries.iter().map(|(i, j, entry)| (*i as usize, *j as usize, entry))
    }

    /// The same matrix as an array.
    ///
    /// # Errors
    /// [`Error::TooLarge`] above 2²⁸ entries.
    pub fn to_dense(&self) -> Result<Array2<Tropical<T, S>>> {
        limits::require_dense(self.shape.0, self.shape.1)?;
        let mut array = Array2::default(self.shape);
        for (i, j, entry) in self.entries() {
            array[[i, j]] = entry.clone();
        }
        Ok(array)
    }

    /// The transpose.
    #[must_use]
    pub fn transposed(&self) -> Self {
        let entries = self.entries.iter().map(|(i, j, entry)| (*j, *i, entry.clone()));
        Self::gather((self.shape.1, self.shape.0), entries.collect())
    }

    /// The tropical sum.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] unless the shapes are equal.
    pub fn oplus(&self, other: &Self) -> Result<Self> {
        if self.shape != other.shape {
            return Err(Error::shapes(&self.sides(), &other.sides(), SAME_SHAPE));
        }
        Ok(Self::gather(self.shape, [&self.entries[..], &other.entries].concat()))
    }

    /// The tropical multiple, which adds `factor` to every finite entry.
    ///
    /// # Errors
    /// [`Error::Overflow`] with the entry, and [`Error::NotFinite`] for a NaN.
    pub fn scale(&self, factor: &Tropical<T, S>) -> Result<Self> {
        factor.validate()?;
        self.try_map(|entry| times(entry, factor))
    }

    /// The same entries with another weight type.
    ///
    /// # Errors
    /// As for [`Tropical::cast`], with the entry.
    pub fn cast<U: Weight>(&self) -> Result<SparseMatrix<U, S>> {
        self.try_map(Tropical::cast)
    }

    /// The negated entries in the other semiring.
    ///
    /// # Errors
    /// As for [`Tropical::dual`], with the entry.
    pub fn dual(&self) -> Result<SparseMatrix<T, S::Dual>> {
        self.try_map(Tropical::dual)
    }

    pub(super) fn sides(&self) -> [usize; 2] {
        self.shape.into()
    }

    /// The entries of each row that has any.
    pub(super) fn rows(&self) -> impl Iterator<Item = &[Entry<T, S>]> {
        self.entries.chunk_by(|a, b| a.0 == b.0)
    }

    pub(super) fn row(&self, row: u32) -> impl Iterator<Item = &Entry<T, S>> {
        let first = self.entries.partition_point(|entry| entry.0 < row);
        self.entries[first..].iter().take_while(move |entry| entry.0 == row)
    }

    /// Puts valid entries in order, and sums those at one place.
    pub(super) fn gather(shape: (usize, usize), mut entries: Vec<Entry<T, S>>) -> Self {
        entries.retain(|(_, _, entry)| !entry.is_zero());
        entries.sort_by_key(|&(i, j, _)| (i, j));
        entries.dedup_by(|(i, j, later), (kept_i, kept_j, kept)| {
            let is_same_place = (i, j) == (kept_i, kept_j);
            if is_same_place {
                *kept += &*later;
            }
            is_same_place
        });
        Self { shape, entries }
    }

    pub(super) fn try_map<U: Weight, R: Semiring>(
        &self,
        f: impl Fn(&Tropical<T, S>) -> Result<Tropical<U, R>>,
    ) -> Result<SparseMatrix<U, R>> {
        let entry =
            |(i, j, x)| Ok((i as u32, j as u32, f(x).map_err(|e| e.at(Place::Entry(i, j)))?));
        Ok(SparseMatrix::gather(self.shape, self.entries().map(entry).collect::<Result<_>>()?))
    }
}

impl<T: Weight, S: Semiring> Storage<T, S> for SparseMatrix<T, S> {
    fn dimensions(&self) -> (usize, usize) {
        self.shape
    }

    fn stored(&self) -> impl Iterator<Item = (usize, usize, &Tropical<T, S>)> {
        self.entries()
    }
}
