//! The large dense product: packed into lanes, blocked for the caches, and shared between threads
//! by bands of rows.

use fearless_simd::Level;
use ndarray::{Array2, ArrayView2, Axis};

use super::kernel::{ROWS, UNROLL, into_panels, tile_columns};
use super::lanes::{Blocks, Coding, Lane, with_lanes};
use super::rounding;
use crate::base::{Aligned, interrupt, threads};
use crate::scalar::{Arithmetic, Element, Kind, Semiring};

/// A panel of the right factor is this deep: 16 kB with AVX2, half of a first-level cache.
const DEPTH: usize = 256;
/// The most rows in a band, whose packed block must stay in the second-level cache.
const BAND: usize = 20 * ROWS;
/// From this many steps on, threads pay.
const STEPS_FOR_THREADS: usize = 1 << 21;

/// With `O` = `S` this is a ⊗ b. With the dual, entry (i, j) is the worst `b[k, j] − a[i, k]` among
/// finite pairs. No side may be empty. `None` if an entry fits no lane, or a result does not fit `E`.
pub(super) fn product<E: Element<S>, S: Semiring, O: Semiring>(
    level: Level,
    a: ArrayView2<'_, E>,
    b: ArrayView2<'_, E>,
) -> Option<Array2<E>> {
    with_lanes!(E::Weight, level, |L| in_lanes::<L, E, S, O>(level, a, b))
}

/// Cuts the columns of `block` into panels, each stored row by row and padded with ε.
fn panels<L: Lane, E: Element<S>, S: Semiring, O: Semiring>(
    level: Level,
    block: ArrayView2<'_, E>,
    stride: usize,
) -> Option<Aligned<L>> {
    // This many rows are converted at a time, and copied while they are in the cache.
    const FEW: usize = 16;
    let mut panels = Aligned::new(L::ZERO, block.nrows().next_multiple_of(UNROLL) * stride);
    let mut lanes = Aligned::new(L::ZERO, FEW.min(block.nrows()) * stride);
    for (first, rows) in (0..).step_by(FEW).zip(block.axis_chunks_iter(Axis(0), FEW)) {
        Coding::<E, S, O>::encode_rows(rows, &mut lanes, stride)?;
        into_panels(level, &lanes[..rows.nrows() * stride], stride, first, &mut panels);
    }
    Some(panels)
}

fn in_lanes<L: Lane, E: Element<S>, S: Semiring, O: Semiring>(
    level: Level,
    a: ArrayView2<'_, E>,
    b: ArrayView2<'_, E>,
) -> Option<Array2<E>> {
    let (rows, columns) = (a.nrows(), b.ncols());
    let stride = columns.next_multiple_of(tile_columns::<L>(level));
    let large = a.len().saturating_mul(columns) >= STEPS_FOR_THREADS;
    let rounds = O::IS_MAX != S::IS_MAX && !E::Weight::KIND.is_exact();
    let depth = if rounds { rounding::DEPTH } else { DEPTH };
    let kernel = if rounds { L::quotient } else { L::product };

    let slabs = threads::map(large, b.axis_chunks_iter(Axis(0), depth).collect(), |slab| {
        panels::<L, E, S, O>(level, slab, stride)
    });
    let slabs: Vec<Aligned<L>> = slabs.into_iter().collect::<Option<_>>()?;
    // Equal bands, and equally many for each thread.
    let bands = rows.div_ceil(BAND).next_multiple_of(if large { threads::count() } else { 1 });
    let band = rows.div_ceil(bands).next_multiple_of(ROWS);

    let mut entries = Vec::with_capacity(rows * columns);
    let targets = entries.spare_capacity_mut()[..rows * columns].chunks_mut(band * columns);
    let jobs: Vec<_> = a.axis_chunks_iter(Axis(0), band).zip(targets).collect();
    let written = threads::map(large, jobs, |(rows, target)| {
        let height = rows.nrows().next_multiple_of(ROWS);
        let (mut sums, mut left) = (Aligned::new(L::ZERO, height * stride), Vec::new());
        for (block, right) in rows.axis_chunks_iter(Axis(1), depth).zip(&slabs) {
            interrupt::check();
            let depth = block.ncols().next_multiple_of(UNROLL);
            if left.len() != height * depth || depth > block.ncols() {
                left = vec![L::ZERO; height * depth];
            }
            Coding::<E, S>::encode_rows(block, &mut left, depth)?;
            kernel(level, Blocks { left: &left, right, sums: &mut sums, depth });
        }
        Coding::<E, S, O>::decode_rows(&sums, (columns, stride), target)
    });
    if written.into_iter().sum::<Option<usize>>()? != rows * columns {
        return None;
    }
    #[expect(
        unsafe_code,
        reason = "filling the result first would cost a tenth of two threads' time"
    )]
    // SAFETY: the bands are disjoint parts of the first `rows * columns` slots, `decode_rows` counts
    // each slot that it writes once, and the counts add up to all of them.
    unsafe {
        entries.set_len(rows * columns);
    }
    Array2::from_shape_vec((rows, columns), entries).ok()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Min, MinPlus};

    /// The public tests reach only the best instruction set of the machine.
    #[test]
    fn the_baseline_instruction_set_agrees_in_every_lane() {
        let mut rng = fastrand::Rng::with_seed(3);
        for bits in [20, 27, 50, 59] {
            let mut entry =
                |_| MinPlus::from((rng.u8(..4) > 0).then(|| rng.i64(-1 << bits..1 << bits)));
            let (a, b) =
                (Array2::from_shape_fn((13, 7), &mut entry), Array2::from_shape_fn((7, 37), entry));
            let naive = Array2::from_shape_fn((13, 37), |(i, j)| (&a.row(i) * &b.column(j)).sum());
            assert_eq!(product::<_, Min, Min>(Level::baseline(), a.view(), b.view()), Some(naive));
        }
    }
}
