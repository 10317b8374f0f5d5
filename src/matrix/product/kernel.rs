//! The register-tiled min-plus kernel, written once for every instruction set.
//!
//! It has plain loops and no closures: all of it must inline into the function that has the
//! instruction set switched on.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};

use super::lanes::{Blocks, Lane};

/// A tile is this many rows of this many vectors. With two vectors of the right factor, two sums
/// and the constant 1, that fits the 16 registers of AVX2.
pub(super) const ROWS: usize = 5;
pub(super) const VECTORS: usize = 2;
/// A packed depth is a multiple of this.
pub(super) const UNROLL: usize = 2;

/// Row by row.
pub(super) type Tile<L, V> = [<L as Lane>::Vector<V>; ROWS * VECTORS];

/// The columns of a register tile.
pub(super) fn tile_columns<L: Lane>(level: Level) -> usize {
    fn lanes<L: Lane, V: Simd>(_: V) -> usize {
        <L::Vector<V>>::LEN
    }
    VECTORS * dispatch!(level, simd => lanes::<L, _>(simd))
}

/// Copies `rows`, which start at row `first` of a block and are `stride` long, into its `panels`.
pub(super) fn into_panels<L: Lane>(
    level: Level,
    rows: &[L],
    stride: usize,
    first: usize,
    panels: &mut [L],
) {
    #[inline(always)]
    fn copy<L: Lane, V: Simd>(_: V, rows: &[L], stride: usize, first: usize, panels: &mut [L]) {
        let width = VECTORS * <L::Vector<V>>::LEN;
        let panel_size = panels.len() / stride * width;
        for (number, panel) in panels.chunks_exact_mut(panel_size).enumerate() {
            for (part, row) in
                panel[first * width..].chunks_exact_mut(width).zip(rows.chunks_exact(stride))
            {
                part.copy_from_slice(&row[number * width..][..width]);
            }
        }
    }
    dispatch!(level, simd => copy(simd, rows, stride, first, panels));
}

/// A panel stays in the first-level cache while the left block streams past from the second.
#[inline(always)]
pub(super) fn product<L: Lane, V: Simd>(simd: V, blocks: Blocks<'_, L>) {
    let Blocks { left, right, sums, depth } = blocks;
    let (len, stride, one) = (<L::Vector<V>>::LEN, right.len() / depth, one::<L, V>(simd));
    for (number, panel) in right.chunks_exact(VECTORS * len * depth).enumerate() {
        for (rows, sums) in
            left.chunks_exact(ROWS * depth).zip(sums.chunks_exact_mut(ROWS * stride))
        {
            let sums = &mut sums[number * VECTORS * len..];
            let mut tile: Tile<L, V> = [one; ROWS * VECTORS];
            for (k, vector) in tile.iter_mut().enumerate() {
                *vector = <L::Vector<V>>::from_slice(simd, &sums[place(k, len, stride)..][..len]);
            }
            tile = fold::<L, V>(simd, one, tile, (rows, depth), panel);
            for (k, vector) in tile.iter().enumerate() {
                vector.store_slice(&mut sums[place(k, len, stride)..][..len]);
            }
        }
    }
}

/// Hidden from the compiler, which would turn a product with 1 back into a plain sum.
#[inline(always)]
pub(super) fn one<L: Lane, V: Simd>(simd: V) -> L::Vector<V> {
    <L::Vector<V>>::splat(simd, std::hint::black_box(L::from_integer(1)))
}

/// Where a tile's k-th vector lies, in rows that are `stride` apart.
#[inline(always)]
pub(super) fn place(k: usize, len: usize, stride: usize) -> usize {
    k / VECTORS * stride + k % VECTORS * len
}

/// Folds the product of some left rows, `stride` apart, with some rows of a panel into a tile.
#[inline(always)]
pub(super) fn fold<L: Lane, V: Simd>(
    simd: V,
    one: L::Vector<V>,
    mut tile: Tile<L, V>,
    (left, stride): (&[L], usize),
    panel: &[L],
) -> Tile<L, V> {
    let len = <L::Vector<V>>::LEN;
    let steps = panel.len() / (UNROLL * VECTORS * len);
    let mut rows: [&[[L; UNROLL]]; ROWS] = [&[]; ROWS];
    for (i, row) in rows.iter_mut().enumerate() {
        *row = &left[i * stride..].as_chunks().0[..steps];
    }
    for (step, right) in (0..steps).zip(panel.chunks_exact(UNROLL * VECTORS * len)) {
        for k in 0..UNROLL {
            let first = <L::Vector<V>>::from_slice(simd, &right[2 * k * len..][..len]);
            let second = <L::Vector<V>>::from_slice(simd, &right[(2 * k + 1) * len..][..len]);
            for i in 0..ROWS {
                let entry = <L::Vector<V>>::splat(simd, rows[i][step][k]);
                tile[2 * i] = L::step(tile[2 * i], entry, first, one);
                tile[2 * i + 1] = L::step(tile[2 * i + 1], entry, second, one);
            }
        }
    }
    tile
}
