//! Products by checked scalar arithmetic: for every weight type, and for sparse matrices.

use ndarray::{Array2, ArrayView2};

use crate::base::{Place, Rational, Result, interrupt, limits};
use crate::matrix::sparse::SparseMatrix;
use crate::scalar::{Semiring, Tropical, Weight};

/// Entry (i, j) from its pairs of valid factors.
#[inline]
fn entry<'a, T: Weight, S: Semiring>(
    (i, j): (usize, usize),
    pairs: impl Iterator<Item = (&'a Tropical<T, S>, &'a Tropical<T, S>)> + Clone,
) -> Result<Tropical<T, S>> {
    let mut sum = Tropical::ZERO;
    for (a, b) in pairs.clone() {
        match a.checked_mul(b) {
            Some(term) => sum += term,
            // A term that does not fit may lose to one that does.
            None => return by_fractions(pairs).map_err(|error| error.at(Place::Entry(i, j))),
        }
    }
    Ok(sum)
}

#[cold]
fn by_fractions<'a, T: Weight, S: Semiring>(
    pairs: impl Iterator<Item = (&'a Tropical<T, S>, &'a Tropical<T, S>)>,
) -> Result<Tropical<T, S>> {
    let mut sum = Tropical::<Rational, S>::ZERO;
    for (a, b) in pairs {
        sum += a.cast::<Rational>()? * b.cast()?;
    }
    sum.cast()
}

pub(super) fn dense<T: Weight, S: Semiring>(
    a: ArrayView2<'_, Tropical<T, S>>,
    b: ArrayView2<'_, Tropical<T, S>>,
) -> Result<Array2<Tropical<T, S>>> {
    // Rows and columns as slices: ndarray's strided iterators cost more than the arithmetic.
    let (rows, columns) = (a.as_standard_layout(), b.reversed_axes());
    let columns = columns.as_standard_layout();
    let mut product = Array2::default((rows.nrows(), columns.nrows()));
    for ((i, j), slot) in product.indexed_iter_mut() {
        if j == 0 {
            interrupt::check();
        }
        let (row, column) = (rows.row(i).to_slice(), columns.row(j).to_slice());
        *slot = entry((i, j), row.unwrap_or_default().iter().zip(column.unwrap_or_default()))?;
    }
    Ok(product)
}

pub(super) fn mixed<T: Weight, S: Semiring>(
    a: &SparseMatrix<T, S>,
    b: ArrayView2<'_, Tropical<T, S>>,
) -> Result<Array2<Tropical<T, S>>> {
    let mut product = Array2::default((a.dim().0, b.ncols()));
    for row in a.rows() {
        interrupt::check();
        let i = row[0].0 as usize;
        for j in 0..b.ncols() {
            product[[i, j]] = entry((i, j), row.iter().map(|(_, k, x)| (x, &b[[*k as usize, j]])))?;
        }
    }
    Ok(product)
}

pub(super) fn sparse<T: Weight, S: Semiring>(
    a: &SparseMatrix<T, S>,
    b: &SparseMatrix<T, S>,
) -> Result<SparseMatrix<T, S>> {
    let (mut entries, mut terms) = (Vec::new(), Vec::new());
    for row in a.rows() {
        interrupt::check();
        terms.clear();
        for (_, k, x) in row {
            for (_, j, y) in b.row(*k) {
                terms.push((*j, x, y));
            }
        }
        terms.sort_by_key(|term| term.0);
        for column in terms.chunk_by(|first, second| first.0 == second.0) {
            let (i, j) = (row[0].0, column[0].0);
            let pairs = column.iter().map(|&(_, x, y)| (x, y));
            entries.push((i, j, entry((i as usize, j as usize), pairs)?));
        }
        limits::require_sparse(entries.len())?;
    }
    Ok(SparseMatrix::gather((a.dim().0, b.dim().1), entries))
}
