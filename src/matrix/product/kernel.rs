//! The register-tiled min-plus kernel, written once for every instruction set.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};

use super::lanes::Lane;

/// A tile is this many rows of this many vectors. With two vectors of the right factor, two sums
/// and the constant 1, that fits the 16 registers of AVX2.
pub(super) const ROWS: usize = 5;
pub(super) const VECTORS: usize = 2;
/// A packed depth is a multiple of this.
pub(super) const UNROLL: usize = 2;

/// The columns of a register tile.
pub(super) fn tile_columns<L: Lane>(level: Level) -> usize {
    fn lanes<L: Lane, V: Simd>(_: V) -> usize {
        <L::Vector<V>>::LEN
    }
    VECTORS * dispatch!(level, simd => lanes::<L, _>(simd))
}

/// Folds the product of two packed blocks, `depth` deep, into `c`.
///
/// `a` holds panels of [`ROWS`] rows and `b` panels of a tile's columns, each with the depth as its
/// outer index. `c` holds whole tiles, all those for one panel of `b` in a row. That panel stays
/// in the first-level cache while `a` streams past from the second.
#[inline(always)]
pub(super) fn block<L: Lane, V: Simd>(simd: V, a: &[L], b: &[L], c: &mut [L], depth: usize) {
    let columns = VECTORS * <L::Vector<V>>::LEN;
    // Hidden from the compiler, which would turn a product with 1 back into a plain sum.
    let one = <L::Vector<V>>::splat(simd, std::hint::black_box(L::from_integer(1)));
    let mut tiles = c.chunks_exact_mut(ROWS * columns);
    for right in b.chunks_exact(columns * depth) {
        for (left, sums) in a.chunks_exact(ROWS * depth).zip(&mut tiles) {
            tile(simd, one, left, right, sums);
        }
    }
}

#[inline(always)]
fn tile<L: Lane, V: Simd>(simd: V, one: L::Vector<V>, left: &[L], right: &[L], sums: &mut [L]) {
    let len = <L::Vector<V>>::LEN;
    // Plain loops and no closures: all of this must inline into the function that has the
    // instruction set switched on.
    let mut best = [<L::Vector<V>>::splat(simd, L::ZERO); ROWS * VECTORS];
    for (k, vector) in best.iter_mut().enumerate() {
        *vector = <L::Vector<V>>::from_slice(simd, &sums[k * len..][..len]);
    }
    let steps = left.chunks_exact(UNROLL * ROWS).zip(right.chunks_exact(UNROLL * VECTORS * len));
    for (columns, rows) in steps {
        for k in 0..UNROLL {
            let first = <L::Vector<V>>::from_slice(simd, &rows[2 * k * len..][..len]);
            let second = <L::Vector<V>>::from_slice(simd, &rows[(2 * k + 1) * len..][..len]);
            for i in 0..ROWS {
                let entry = <L::Vector<V>>::splat(simd, columns[k * ROWS + i]);
                best[2 * i] = L::step(best[2 * i], entry, first, one);
                best[2 * i + 1] = L::step(best[2 * i + 1], entry, second, one);
            }
        }
    }
    for (k, vector) in best.iter().enumerate() {
        vector.store_slice(&mut sums[k * len..][..len]);
    }
}
