//! The machine numbers that the fast products work in, and the way into and out of them.
//!
//! Lanes are always min-plus: max-plus weights go in and out negated. Integers are stored in the
//! first of `i32`, `f64` and `i64` that holds every sum exactly: AVX2 has no minimum of `i64`.
//! In an integer lane ε is half the greatest value. Two of those still add up
//! without wrapping, and [`Lane::REACH`] keeps every finite sum apart from every sum with ε.

use fearless_simd::Level;
use fearless_simd::prelude::*;

use crate::scalar::{Kind, Semiring, Tropical, Weight};

pub(super) trait Lane: Copy + Default + PartialOrd + Send + Sync + 'static {
    type Vector<V: Simd>: SimdBase<V, Element = Self>;
    const ZERO: Self;
    /// The sizes of two integers must add up to less than this.
    const REACH: u64;

    fn from_integer(value: i64) -> Self;
    fn from_float(value: f64) -> Self;
    /// `None` for a sum with ε in it.
    fn to_integer(self) -> Option<i64>;
    fn to_float(self) -> f64;
    /// The least of `best` and `a + b`. Floats add as `a·one + b`, which rounds the same: on AMD
    /// processors sums and minima share two units, while the two multiplying units would idle.
    fn step<V: Simd>(
        best: Self::Vector<V>,
        a: Self::Vector<V>,
        b: Self::Vector<V>,
        one: Self::Vector<V>,
    ) -> Self::Vector<V>;
    /// The kernel, compiled once for each instruction set.
    fn block(level: Level, a: &[Self], b: &[Self], c: &mut [Self], depth: usize);
}

fn half_range<T: Weight>() -> f64 {
    if T::KIND == Kind::F32 { f64::from(f32::MAX) / 2.0 } else { f64::MAX / 2.0 }
}

/// Whether packed floats all have a [`size`] of 0.
#[inline]
pub(super) fn are_safe<L: Lane, T: Weight>(lanes: &[L]) -> bool {
    let (low, high) = (L::from_float(-half_range::<T>()), L::from_float(half_range::<T>()));
    let is_safe = |lane: L| (low <= lane) & ((lane <= high) | (lane == L::ZERO));
    // No early exit, so that the loop runs in vector instructions.
    T::KIND == Kind::Exact || lanes.iter().fold(true, |all, &lane| all & is_safe(lane))
}

/// How much room an entry needs: an integer's size, and 0 for a float that no sum can overflow.
/// Anything that fits no lane, NaN too, gives `u64::MAX`.
#[inline]
pub(super) fn size<T: Weight, S: Semiring>(entry: &Tropical<T, S>) -> u64 {
    let Some(value) = entry.value() else { return 0 };
    match value.as_float() {
        Some(float) if float.abs() <= half_range::<T>() => 0,
        Some(_) => u64::MAX,
        None => value.as_integer().map_or(u64::MAX, i64::unsigned_abs),
    }
}

/// The entry's [`size`] must fit the lane.
#[inline]
pub(super) fn encode<L: Lane, T: Weight, S: Semiring>(entry: &Tropical<T, S>) -> L {
    entry.value().map_or(L::ZERO, |value| match value.as_float() {
        Some(float) => L::from_float(if S::IS_MAX { -float } else { float }),
        None => {
            let integer = value.as_integer().unwrap_or_default();
            L::from_integer(if S::IS_MAX { integer.wrapping_neg() } else { integer })
        }
    })
}

/// `None` if the sum does not fit `T`.
#[inline]
pub(super) fn decode<L: Lane, T: Weight, S: Semiring>(sum: L) -> Option<Tropical<T, S>> {
    if T::KIND != Kind::Exact {
        // Subtracting from 0, unlike negating, never makes −0.
        let float = if S::IS_MAX { 0.0 - sum.to_float() } else { sum.to_float() };
        return Some(T::from_f64(float).map_or(Tropical::ZERO, Tropical::finite));
    }
    let Some(integer) = sum.to_integer() else { return Some(Tropical::ZERO) };
    T::from_integer(if S::IS_MAX { -integer } else { integer }).map(Tropical::finite)
}
