//! A sparse matrix times a dense one, in lanes.

use fearless_simd::Level;
use ndarray::{Array2, ArrayView2};

use super::lanes::{Coding, Lane, add_multiple, with_lanes};
use crate::base::simd::vectorized;
use crate::matrix::sparse::SparseMatrix;
use crate::scalar::{Kind, Semiring, Tropical, Weight};

/// With fewer columns, a row of the dense factor does not fill a vector.
const LEAST_COLUMNS: usize = 4;

/// `None` if an entry fits no lane, or a result does not fit `T`.
pub(super) fn product<T: Weight, S: Semiring>(
    a: &SparseMatrix<T, S>,
    b: ArrayView2<'_, Tropical<T, S>>,
) -> Option<Array2<Tropical<T, S>>> {
    if b.ncols() < LEAST_COLUMNS {
        return None;
    }
    with_lanes!(T, Level::new(), |L| in_lanes::<L, T, S>(a, b))
}

fn in_lanes<L: Lane, T: Weight, S: Semiring>(
    a: &SparseMatrix<T, S>,
    b: ArrayView2<'_, Tropical<T, S>>,
) -> Option<Array2<Tropical<T, S>>> {
    let (rows, columns) = (a.dim().0, b.ncols());
    let mut lanes = vec![L::ZERO; b.len()];
    Coding::<_, S>::encode_rows(b, &mut lanes, columns)?;
    let (mut entries, mut sums) = (Vec::with_capacity(rows * columns), vec![L::ZERO; columns]);
    for row in a.rows() {
        sums.fill(L::ZERO);
        for (_, k, entry) in row {
            let factor: L = Coding::<_, S>::encode(entry);
            if factor.is_unfit() {
                return None;
            }
            vectorized!(add_multiple(&mut sums, factor, &lanes[*k as usize * columns..]));
        }
        entries.resize(row[0].0 as usize * columns, Tropical::ZERO);
        for &sum in &sums {
            entries.push(Coding::<_, S>::decode(sum)?);
        }
    }
    entries.resize(rows * columns, Tropical::ZERO);
    Array2::from_shape_vec((rows, columns), entries).ok()
}
