//! The four lane types, each with its own copy of the kernel.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};

use super::kernel;
use super::lanes::Lane;

macro_rules! lane {
    ($($type:ty, $vector:ident, $epsilon:expr, $reach:expr, |$a:ident, $b:ident, $one:pat_param| $sum:expr;)*) => {$(
        impl Lane for $type {
            type Vector<V: Simd> = V::$vector;
            const ZERO: Self = $epsilon;
            const REACH: u64 = $reach;
            #[inline]
            fn from_integer(value: i64) -> Self {
                value as Self
            }
            #[inline]
            fn from_float(value: f64) -> Self {
                value as Self
            }
            #[inline]
            fn to_integer(self) -> Option<i64> {
                if self < Self::REACH as Self { Some(self as i64) } else { None }
            }
            #[inline]
            fn to_float(self) -> f64 {
                self as f64
            }
            #[inline(always)]
            fn step<V: Simd>(best: V::$vector, $a: V::$vector, $b: V::$vector, $one: V::$vector) -> V::$vector {
                best.min($sum)
            }
            fn block(level: Level, a: &[Self], b: &[Self], c: &mut [Self], depth: usize) {
                dispatch!(level, simd => kernel::block::<Self, _>(simd, a, b, c, depth));
            }
        }
    )*};
}

lane! {
    f32, f32s, f32::INFINITY, 1 << 24, |a, b, one| a.mul_add(one, b);
    i32, i32s, i32::MAX / 2, (1 << 29) - 1, |a, b, _| a + b;
    f64, f64s, f64::INFINITY, 1 << 53, |a, b, one| a.mul_add(one, b);
    i64, i64s, i64::MAX / 2, (1 << 61) - 1, |a, b, _| a + b;
}
