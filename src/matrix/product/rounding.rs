//! The kernel of a residual in floats.
//!
//! A sum d = left + right stands for a difference b − a. It has been rounded the wrong way if
//! d − left, in floats, is above right; the float below d is then taken. Only a term that gives the
//! least sum can be such a one. So the least sum of each short stretch is kept, and only the stretches
//! that tie with the whole are tested.

use std::ops::Sub;

use fearless_simd::prelude::*;

use super::kernel::{ROWS, Tile, VECTORS, fold, one, place};
use super::lanes::{Blocks, Lane, lesser};

const STRETCH: usize = 32;
/// The deepest block, which has a bit for each stretch. Each block has its own ties to test.
pub(super) const DEPTH: usize = 32 * STRETCH;

#[inline(always)]
pub(super) fn quotient<L: Lane, V: Simd>(
    simd: V,
    blocks: Blocks<'_, L>,
    float_below: impl Fn(L) -> L,
) where
    L::Vector<V>: Sub<Output = L::Vector<V>>,
{
    let Blocks { left, right, sums, depth } = blocks;
    let (len, stride, one) = (<L::Vector<V>>::LEN, right.len() / depth, one::<L, V>(simd));
    let none = <L::Vector<V>>::splat(simd, L::ZERO);
    let mut stretches: Vec<Tile<L, V>> = vec![[none; ROWS * VECTORS]; depth.div_ceil(STRETCH)];
    for (number, panel) in right.chunks_exact(VECTORS * len * depth).enumerate() {
        for (rows, sums) in
            left.chunks_exact(ROWS * depth).zip(sums.chunks_exact_mut(ROWS * stride))
        {
            for (s, part) in panel.chunks(STRETCH * VECTORS * len).enumerate() {
                let empty = [none; ROWS * VECTORS];
                stretches[s] = fold::<L, V>(simd, one, empty, (&rows[s * STRETCH..], depth), part);
            }
            for k in 0..ROWS * VECTORS {
                let row = &rows[k / VECTORS * depth..][..depth];
                let (least, wrong) = settle::<L, V>(simd, &stretches, k, row, panel);
                let sums = &mut sums[number * VECTORS * len + place(k, len, stride)..][..len];
                for (lane, sum) in sums.iter_mut().enumerate() {
                    let is_wrong = wrong >> lane & 1 == 1;
                    *sum =
                        lesser(*sum, if is_wrong { float_below(least[lane]) } else { least[lane] });
                }
            }
        }
    }
}

/// The least sums of a tile's k-th vector, and a bit for each that is rounded the wrong way.
#[inline(always)]
fn settle<L: Lane, V: Simd>(
    simd: V,
    stretches: &[Tile<L, V>],
    k: usize,
    row: &[L],
    panel: &[L],
) -> (L::Vector<V>, u64)
where
    L::Vector<V>: Sub<Output = L::Vector<V>>,
{
    let (len, none) = (<L::Vector<V>>::LEN, <L::Vector<V>>::splat(simd, L::ZERO));
    let mut least = none;
    for tile in stretches {
        least = least.min(tile[k]);
    }
    // The stretches are listed first, since a branch on each would be unpredictable.
    let (is_finite, mut tied) = (least.simd_lt(none), 0_u64);
    for (s, tile) in stretches.iter().enumerate() {
        tied |= u64::from((tile[k].simd_eq(least) & is_finite).any_true()) << s;
    }
    let mut is_wrong = none.simd_lt(none);
    while tied != 0 {
        let first = tied.trailing_zeros() as usize * STRETCH;
        tied &= tied - 1;
        let rights = panel[first * VECTORS * len..].chunks_exact(VECTORS * len);
        for (&left, right) in row[first..].iter().take(STRETCH).zip(rights) {
            let right = <L::Vector<V>>::from_slice(simd, &right[k % VECTORS * len..][..len]);
            is_wrong |= (least - <L::Vector<V>>::splat(simd, left)).simd_gt(right);
        }
    }
    (least, is_wrong.to_bitmask())
}
