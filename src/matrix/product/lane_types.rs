//! The four lane types, each with its own copy of the kernel.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};

use super::lanes::{Blocks, Lane};
use super::{kernel, rounding};

macro_rules! lane {
    ($type:ty, $vector:ident, $reach:expr, $($rest:tt)*) => {
        impl Lane for $type {
            type Vector<V: Simd> = V::$vector;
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
            fn product(level: Level, blocks: Blocks<'_, Self>) {
                dispatch!(level, simd => kernel::product::<Self, _>(simd, blocks));
            }
            $($rest)*
        }
    };
}

macro_rules! float_lane {
    ($type:ty, $vector:ident, $reach:expr) => {
        lane! { $type, $vector, $reach,
            const ZERO: Self = Self::INFINITY;
            const UNFIT: Self = Self::NAN;
            #[inline]
            fn is_unfit(self) -> bool {
                self.is_nan()
            }
            #[inline(always)]
            fn step<V: Simd>(best: V::$vector, a: V::$vector, b: V::$vector, one: V::$vector) -> V::$vector {
                best.min(a.mul_add(one, b))
            }
            fn quotient(level: Level, blocks: Blocks<'_, Self>) {
                dispatch!(level, simd => rounding::quotient::<Self, _>(simd, blocks, Self::next_down));
            }
        }
    };
}

macro_rules! integer_lane {
    ($type:ty, $vector:ident, $reach:expr) => {
        lane! { $type, $vector, $reach,
            const ZERO: Self = Self::MAX / 2;
            const UNFIT: Self = Self::MIN;
            #[inline]
            fn is_unfit(self) -> bool {
                self == Self::MIN
            }
            #[inline(always)]
            fn step<V: Simd>(best: V::$vector, a: V::$vector, b: V::$vector, _: V::$vector) -> V::$vector {
                best.min(a + b)
            }
            fn quotient(level: Level, blocks: Blocks<'_, Self>) {
                Self::product(level, blocks);
            }
        }
    };
}

float_lane!(f32, f32s, 1 << 24);
float_lane!(f64, f64s, 1 << 53);
integer_lane!(i32, i32s, (1 << 29) - 1);
integer_lane!(i64, i64s, (1 << 61) - 1);
