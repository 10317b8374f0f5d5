//! A dense matrix times a few vectors. Each entry is read once, in the order of memory.

use fearless_simd::Level;
use ndarray::{Array2, ArrayView2, Axis};

use super::lanes::{Coding, Lane, add_multiple, lesser, with_lanes};
use crate::base::Aligned;
use crate::base::simd::vectorized;
use crate::scalar::{Arithmetic, Element, Kind, Semiring};

/// Rows are padded to a multiple of this many lanes, which keep their own minima.
const CHUNK: usize = 32;
/// About this many entries are converted at a time, and used while they are in the cache.
const PORTION: usize = 1024;

/// The product of `matrix` with the transpose of `vectors`. No side may be empty.
pub(super) fn product<E: Element<S>, S: Semiring>(
    matrix: ArrayView2<'_, E>,
    vectors: ArrayView2<'_, E>,
) -> Option<Array2<E>> {
    with_lanes!(E::Weight, Level::new(), |L| in_lanes::<L, E, S>(matrix, vectors))
}

fn in_lanes<L: Lane, E: Element<S>, S: Semiring>(
    matrix: ArrayView2<'_, E>,
    vectors: ArrayView2<'_, E>,
) -> Option<Array2<E>> {
    let (rows, count) = (matrix.nrows(), vectors.nrows());
    let stride = vectors.ncols().next_multiple_of(CHUNK);
    let mut lanes = Aligned::new(L::ZERO, count * stride);
    Coding::<E, S>::encode_rows(vectors, &mut lanes, stride)?;
    // A row of sums for each vector.
    let mut sums = vec![L::ZERO; count * rows];
    let [down, across] = [0, 1].map(|axis| matrix.stride_of(Axis(axis)).unsigned_abs());
    if rows > 1 && (down < across || matrix.ncols() == 1) {
        for_each_row::<L, E, S>(matrix.t(), |k, column| {
            for (sums, vector) in sums.chunks_exact_mut(rows).zip(lanes.chunks_exact(stride)) {
                vectorized!(add_multiple(sums, vector[k], column));
            }
        })?;
    } else {
        for_each_row::<L, E, S>(matrix, |i, row| {
            for (sums, vector) in sums.chunks_exact_mut(rows).zip(lanes.chunks_exact(stride)) {
                sums[i] = vectorized!(least_sum(row, vector));
            }
        })?;
    }
    let mut entries = Vec::with_capacity(sums.len());
    for (i, k) in ndarray::indices((rows, count)) {
        entries.push(Coding::<E, S>::decode(sums[k * rows + i])?);
    }
    Array2::from_shape_vec((rows, count), entries).ok()
}

/// Calls `visit` with the number of each row and its padded lanes.
fn for_each_row<L: Lane, E: Element<S>, S: Semiring>(
    matrix: ArrayView2<'_, E>,
    mut visit: impl FnMut(usize, &[L]),
) -> Option<()> {
    let stride = matrix.ncols().next_multiple_of(CHUNK);
    let height = PORTION.div_ceil(stride).min(matrix.nrows());
    let mut lanes = Aligned::new(L::ZERO, height * stride);
    for (first, rows) in (0..).step_by(height).zip(matrix.axis_chunks_iter(Axis(0), height)) {
        Coding::<E, S>::encode_rows(rows, &mut lanes, stride)?;
        for (i, row) in (first..first + rows.nrows()).zip(lanes.chunks_exact(stride)) {
            visit(i, row);
        }
    }
    Some(())
}

#[inline(always)]
fn least_sum<L: Lane>(a: &[L], b: &[L]) -> L {
    let mut least = [L::ZERO; CHUNK];
    for (a, b) in a.as_chunks::<CHUNK>().0.iter().zip(b.as_chunks::<CHUNK>().0) {
        for lane in 0..CHUNK {
            least[lane] = lesser(least[lane], a[lane] + b[lane]);
        }
    }
    least.into_iter().fold(L::ZERO, lesser)
}
