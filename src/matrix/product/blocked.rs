//! The large dense product: packed into lanes, blocked for the caches, and shared between threads
//! by bands of rows.

use std::mem::MaybeUninit;

use fearless_simd::Level;
use ndarray::{Array2, ArrayView2, Axis};

use super::kernel::{ROWS, UNROLL, tile_columns};
use super::lanes::{Lane, are_safe, decode, encode, size};
use crate::base::threads;
use crate::scalar::{Kind, Semiring, Tropical, Weight};

/// A panel of the right factor is this deep: 16 kB with AVX2, half of a first-level cache.
const DEPTH: usize = 256;
/// The most rows in a band, whose packed block must stay in the second-level cache.
const BAND: usize = 20 * ROWS;
/// From this many steps on, threads pay.
const STEPS_FOR_THREADS: usize = 1 << 21;

type View<'a, T, S> = ArrayView2<'a, Tropical<T, S>>;

/// `None` if an entry fits no lane, or a result does not fit `T`.
pub(super) fn product<T: Weight, S: Semiring>(
    a: View<'_, T, S>,
    b: View<'_, T, S>,
) -> Option<Array2<Tropical<T, S>>> {
    at_level(Level::new(), a, b)
}

fn at_level<T: Weight, S: Semiring>(
    level: Level,
    a: View<'_, T, S>,
    b: View<'_, T, S>,
) -> Option<Array2<Tropical<T, S>>> {
    let large = a.len().saturating_mul(b.ncols()) >= STEPS_FOR_THREADS;
    // Floats are checked as they are packed.
    match T::KIND {
        Kind::F64 => return in_lanes::<f64, T, S>(level, large, a, b),
        Kind::F32 => return in_lanes::<f32, T, S>(level, large, a, b),
        Kind::Exact => {}
    }
    let largest = |matrix: View<'_, T, S>| matrix.fold(0, |most, entry| size(entry).max(most));
    let (first, second) = threads::join(large, || largest(a), || largest(b));
    let reach = first.saturating_add(second);
    if reach < i32::REACH {
        in_lanes::<i32, T, S>(level, large, a, b)
    } else if reach < f64::REACH {
        in_lanes::<f64, T, S>(level, large, a, b)
    } else if reach < i64::REACH {
        in_lanes::<i64, T, S>(level, large, a, b)
    } else {
        None
    }
}

#[inline]
fn encode_all<'a, L: Lane, T: Weight, S: Semiring>(
    lanes: impl Iterator<Item = &'a mut L>,
    entries: impl IntoIterator<Item = &'a Tropical<T, S>>,
) {
    for (lane, entry) in lanes.zip(entries) {
        *lane = encode(entry);
    }
}

/// Cuts the columns of `block` into panels of `width`, each stored row by row and padded with ε.
fn pack<L: Lane, T: Weight, S: Semiring>(block: View<'_, T, S>, width: usize, packed: &mut Vec<L>) {
    let depth = block.nrows().next_multiple_of(UNROLL);
    packed.clear();
    packed.resize(block.ncols().next_multiple_of(width) * depth, L::ZERO);
    // Either way, the entries are read in the order in which they lie in memory.
    let contiguous_rows: Option<Vec<_>> =
        block.rows().into_iter().map(|row| row.to_slice()).collect();
    if let Some(rows) = contiguous_rows {
        for (k, row) in rows.into_iter().enumerate() {
            for (panel, part) in packed.chunks_exact_mut(width * depth).zip(row.chunks(width)) {
                encode_all(panel[k * width..].iter_mut(), part);
            }
        }
        return;
    }
    for (j, column) in block.columns().into_iter().enumerate() {
        let panel = &mut packed[j / width * width * depth..][..width * depth];
        let lanes = panel[j % width..].iter_mut().step_by(width);
        match column.to_slice() {
            Some(column) => encode_all(lanes, column),
            None => encode_all(lanes, column),
        }
    }
}

fn in_lanes<L: Lane, T: Weight, S: Semiring>(
    level: Level,
    large: bool,
    a: View<'_, T, S>,
    b: View<'_, T, S>,
) -> Option<Array2<Tropical<T, S>>> {
    let (rows, columns, width) = (a.nrows(), b.ncols(), tile_columns::<L>(level));
    let slabs = threads::map(large, b.axis_chunks_iter(Axis(0), DEPTH).collect(), |slab| {
        let mut packed: Vec<L> = Vec::new();
        pack(slab, width, &mut packed);
        if are_safe::<L, T>(&packed) { Some(packed) } else { None }
    });
    let slabs: Vec<Vec<L>> = slabs.into_iter().collect::<Option<_>>()?;
    // Equal bands, and equally many for each thread.
    let bands = rows.div_ceil(BAND).next_multiple_of(if large { threads::count() } else { 1 });
    let band = rows.div_ceil(bands).next_multiple_of(ROWS);

    let mut entries = Vec::with_capacity(rows * columns);
    let targets = entries.spare_capacity_mut()[..rows * columns].chunks_mut(band * columns);
    let jobs: Vec<_> = a.axis_chunks_iter(Axis(0), band).zip(targets).collect();
    let written = threads::map(large, jobs, |(left, target)| {
        let height = left.nrows().next_multiple_of(ROWS);
        let mut sums = vec![L::ZERO; height * columns.next_multiple_of(width)];
        let mut packed = Vec::new();
        for (block, slab) in left.axis_chunks_iter(Axis(1), DEPTH).zip(&slabs) {
            pack(block.t(), ROWS, &mut packed);
            if !are_safe::<L, T>(&packed) {
                return None;
            }
            L::block(level, &packed, slab, &mut sums, block.ncols().next_multiple_of(UNROLL));
        }
        unpack(&sums, (height, width), columns, target)
    });
    if written.into_iter().sum::<Option<usize>>()? != rows * columns {
        return None;
    }
    #[expect(
        unsafe_code,
        reason = "filling the result first would cost a tenth of two threads' time"
    )]
    // SAFETY: the bands are disjoint parts of the first `rows * columns` slots, `unpack` counts each
    // slot that it writes once, and the counts add up to all of them.
    unsafe {
        entries.set_len(rows * columns);
    }
    Array2::from_shape_vec((rows, columns), entries).ok()
}

/// Writes the rows of one band, and returns how many entries that were.
fn unpack<L: Lane, T: Weight, S: Semiring>(
    sums: &[L],
    (height, width): (usize, usize),
    columns: usize,
    target: &mut [MaybeUninit<Tropical<T, S>>],
) -> Option<usize> {
    let mut written = 0;
    for (i, row) in target.chunks_exact_mut(columns).enumerate() {
        for (part, panel) in row.chunks_mut(width).zip(sums.chunks_exact(height * width)) {
            for (slot, &sum) in part.iter_mut().zip(&panel[i * width..]) {
                slot.write(decode(sum)?);
                written += 1;
            }
        }
    }
    Some(written)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::MinPlus;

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
            assert_eq!(at_level(Level::baseline(), a.view(), b.view()), Some(naive));
        }
    }
}
