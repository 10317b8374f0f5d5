//! The machine numbers that the fast products work in, and the way into and out of them.
//!
//! Lanes are always min-plus: max-plus weights go in and out negated. Integers are stored in the
//! first of `i32`, `f64` and `i64` that holds every sum exactly: AVX2 has no minimum of `i64`.
//! In an integer lane ε is half the greatest value. Two of those still add up
//! without wrapping, and [`Lane::REACH`] keeps every finite sum apart from every sum with ε.

use std::marker::PhantomData;
use std::mem::MaybeUninit;
use std::ops::Add;

use fearless_simd::Level;
use fearless_simd::prelude::*;
use ndarray::ArrayView2;

use crate::base::copy::copy_rows;
use crate::base::simd::vectorized;
use crate::scalar::{Arithmetic, Element, Kind, Semiring};

/// Two packed blocks, and the sums that their product is folded into.
pub(super) struct Blocks<'a, L> {
    /// Row by row.
    pub left: &'a [L],
    /// In panels of a tile's columns, each row by row.
    pub right: &'a [L],
    /// Row by row, with a place for each column of each panel.
    pub sums: &'a mut [L],
    pub depth: usize,
}

pub(super) trait Lane:
    Copy + Default + PartialOrd + Add<Output = Self> + Send + Sync + 'static
{
    type Vector<V: Simd>: SimdBase<V, Element = Self>;
    const ZERO: Self;
    /// Stands for an entry that does not fit.
    const UNFIT: Self;
    /// The sizes of two integers must add up to less than this.
    const REACH: u64;

    fn from_integer(value: i64) -> Self;
    fn from_float(value: f64) -> Self;
    /// `None` for a sum with ε in it.
    fn to_integer(self) -> Option<i64>;
    fn to_float(self) -> f64;
    fn is_unfit(self) -> bool;
    /// The least of `best` and `a + b`. Floats add as `a·one + b`, which rounds the same: on AMD
    /// processors sums and minima share two units, while the two multiplying units would idle.
    fn step<V: Simd>(
        best: Self::Vector<V>,
        a: Self::Vector<V>,
        b: Self::Vector<V>,
        one: Self::Vector<V>,
    ) -> Self::Vector<V>;
    /// The kernel, compiled once for each instruction set.
    fn product(level: Level, blocks: Blocks<'_, Self>);
    /// The same with the rounding of a residual.
    fn quotient(level: Level, blocks: Blocks<'_, Self>);
}

/// Evaluates `$body`, an `Option`, with each type `$L` of lane that may hold a `$weight`, until one does.
macro_rules! with_lanes {
    ($weight:ty, $level:expr, |$L:ident| $body:expr) => {
        match <$weight>::KIND {
            Kind::F32 => with_lanes!(@in f32, $L, $body),
            Kind::F64 => with_lanes!(@in f64, $L, $body),
            Kind::Integer => with_lanes!(@in i32, $L, $body)
                .or_else(|| if $crate::matrix::product::lanes::has_wide_minimum($level) { None } else { with_lanes!(@in f64, $L, $body) })
                .or_else(|| with_lanes!(@in i64, $L, $body)),
            Kind::Fraction => None,
        }
    };
    (@in $type:ty, $L:ident, $body:expr) => {{
        type $L = $type;
        $body
    }};
}
pub(super) use with_lanes;

/// Whether `i64` lanes are as fast as `f64` ones.
pub(super) fn has_wide_minimum(_level: Level) -> bool {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    return _level.as_avx512().is_some();
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    false
}

/// Converts elements of the semiring `S`, with the sign of the semiring `O`.
pub(super) struct Coding<E, S, O = S>(PhantomData<(E, S, O)>);

impl<E: Element<S>, S: Semiring, O: Semiring> Coding<E, S, O> {
    /// No sum of two floats up to this size overflows.
    const HALF_RANGE: f64 = match E::Weight::KIND {
        Kind::F32 => f32::MAX as f64 / 2.0,
        _ => f64::MAX / 2.0,
    };

    #[inline(always)]
    pub fn encode<L: Lane>(entry: &E) -> L {
        // ε is looked at last, so that a loop of these runs in vector instructions.
        let lane = if E::Weight::KIND.is_exact() {
            let integer =
                entry.weight().map_or(0, |weight| weight.as_integer().unwrap_or(i64::MAX));
            let lane = L::from_integer(if O::IS_MAX { integer.wrapping_neg() } else { integer });
            if integer.unsigned_abs() < L::REACH / 2 { lane } else { L::UNFIT }
        } else {
            let float = entry.weight().map_or(0.0, Arithmetic::estimate);
            let lane = L::from_float(if O::IS_MAX { -float } else { float });
            if float.abs() <= Self::HALF_RANGE { lane } else { L::UNFIT }
        };
        if entry.has_weight() { lane } else { L::ZERO }
    }

    /// `None` if the sum does not fit `E`.
    #[inline(always)]
    pub fn decode<L: Lane>(sum: L) -> Option<E> {
        if !E::Weight::KIND.is_exact() {
            // Subtracting from 0, unlike negating, never makes −0.
            let float = if O::IS_MAX { 0.0 - sum.to_float() } else { sum.to_float() };
            return E::of(E::Weight::from_f64(float));
        }
        let Some(integer) = sum.to_integer() else { return E::of(None) };
        E::of(Some(E::Weight::from_integer(if O::IS_MAX { -integer } else { integer })?))
    }

    /// Writes entry (i, j) to `lanes[i * stride + j]`, unless one does not fit.
    pub fn encode_rows<L: Lane>(
        block: ArrayView2<'_, E>,
        lanes: &mut [L],
        stride: usize,
    ) -> Option<()> {
        copy_rows(block, lanes, stride, Self::encode::<L>);
        if has_unfit(&lanes[..block.nrows() * stride]) { None } else { Some(()) }
    }

    /// Fills `target` with the first `columns` of each `stride` sums. Returns how many entries it wrote.
    pub fn decode_rows<L: Lane>(
        sums: &[L],
        (columns, stride): (usize, usize),
        target: &mut [MaybeUninit<E>],
    ) -> Option<usize> {
        let (mut written, mut fits) = (0, true);
        vectorized!(for (slots, sums) in
            target.chunks_exact_mut(columns).zip(sums.chunks_exact(stride))
        {
            // No early exit, so that the loop runs in vector instructions.
            let mut row_fits = true;
            for (slot, &sum) in slots.iter_mut().zip(&sums[..columns]) {
                let entry = Self::decode(sum);
                row_fits &= entry.is_some();
                slot.write(entry.unwrap_or_else(E::unit));
            }
            fits &= row_fits;
            written += columns;
        });
        if fits { Some(written) } else { None }
    }
}

fn has_unfit<L: Lane>(lanes: &[L]) -> bool {
    vectorized!(lanes.iter().fold(false, |any, lane| any | lane.is_unfit()))
}

/// Unlike `min`, this is one instruction.
#[inline(always)]
pub(super) fn lesser<L: Lane>(known: L, new: L) -> L {
    if new < known { new } else { known }
}

/// Folds `factor` times each of `lanes` into its sum.
#[inline(always)]
pub(super) fn add_multiple<L: Lane>(sums: &mut [L], factor: L, lanes: &[L]) {
    for (sum, &lane) in sums.iter_mut().zip(lanes) {
        *sum = lesser(*sum, factor + lane);
    }
}
