//! Operators and standard traits of the tropical scalar.

use std::cmp::Ordering;
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Mul, MulAssign};

use approx::{AbsDiffEq, RelativeEq, UlpsEq};
use num_traits::{One, Zero};

use super::semiring::Semiring;
use super::tropical::Tropical;
use super::weight::Weight;

impl<T: Weight, S: Semiring> AddAssign<&Self> for Tropical<T, S> {
    #[inline]
    fn add_assign(&mut self, other: &Self) {
        // A NaN must spread, not lose every comparison and vanish.
        if other.beats(self) || other.value().and_then(T::as_float).is_some_and(f64::is_nan) {
            *self = other.clone();
        }
    }
}

impl<T: Weight, S: Semiring> MulAssign<&Self> for Tropical<T, S> {
    #[inline]
    fn mul_assign(&mut self, other: &Self) {
        *self = self.checked_mul(other).expect("the tropical product overflows or is NaN");
    }
}

/// Derives an operator's other forms, and its fold, from its assigning form.
macro_rules! operator {
    ($op:ident $method:ident, $assign:ident $assign_method:ident, $fold:ident $fold_method:ident, $unit:ident) => {
        impl<T: Weight, S: Semiring> $assign for Tropical<T, S> {
            #[inline]
            fn $assign_method(&mut self, other: Self) {
                self.$assign_method(&other);
            }
        }
        impl<T: Weight, S: Semiring> $op<&Self> for Tropical<T, S> {
            type Output = Self;
            #[inline]
            fn $method(mut self, other: &Self) -> Self {
                self.$assign_method(other);
                self
            }
        }
        impl<T: Weight, S: Semiring> $op for Tropical<T, S> {
            type Output = Self;
            #[inline]
            fn $method(self, other: Self) -> Self {
                self.$method(&other)
            }
        }
        impl<T: Weight, S: Semiring> $op for &Tropical<T, S> {
            type Output = Tropical<T, S>;
            #[inline]
            fn $method(self, other: Self) -> Self::Output {
                self.clone().$method(other)
            }
        }
        impl<T: Weight, S: Semiring> $fold for Tropical<T, S> {
            fn $fold_method<I: Iterator<Item = Self>>(items: I) -> Self {
                items.fold(Self::$unit(), $op::$method)
            }
        }
        impl<'a, T: Weight, S: Semiring> $fold<&'a Self> for Tropical<T, S> {
            fn $fold_method<I: Iterator<Item = &'a Self>>(items: I) -> Self {
                items.fold(Self::$unit(), $op::$method)
            }
        }
    };
}

operator!(Add add, AddAssign add_assign, Sum sum, zero);
operator!(Mul mul, MulAssign mul_assign, Product product, one);

impl<T: Weight, S: Semiring> Zero for Tropical<T, S> {
    #[inline]
    fn zero() -> Self {
        Self::ZERO
    }
    #[inline]
    fn is_zero(&self) -> bool {
        self.value().is_none()
    }
}

impl<T: Weight, S: Semiring> One for Tropical<T, S> {
    #[inline]
    fn one() -> Self {
        Self::finite(T::nought())
    }
}

impl<T: Weight, S: Semiring> ndarray::ScalarOperand for Tropical<T, S> {}

/// The order of ordinary numbers, with ε at its infinity.
impl<T: Weight, S: Semiring> PartialOrd for Tropical<T, S> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match (self.value(), other.value()) {
            (Some(a), Some(b)) => a.partial_cmp(b),
            _ if S::IS_MAX => other.is_zero().partial_cmp(&self.is_zero()),
            _ => self.is_zero().partial_cmp(&other.is_zero()),
        }
    }
}

impl<T: Weight, S: Semiring> Tropical<T, S> {
    /// ε is close only to itself.
    fn is_close(&self, other: &Self, close: impl FnOnce(&T, &T) -> bool) -> bool {
        match (self.value(), other.value()) {
            (Some(a), Some(b)) => close(a, b),
            _ => self == other,
        }
    }
}

impl<T: Weight + AbsDiffEq, S: Semiring> AbsDiffEq for Tropical<T, S> {
    type Epsilon = T::Epsilon;
    fn default_epsilon() -> T::Epsilon {
        T::default_epsilon()
    }
    fn abs_diff_eq(&self, other: &Self, epsilon: T::Epsilon) -> bool {
        self.is_close(other, |a, b| a.abs_diff_eq(b, epsilon))
    }
}

impl<T: Weight + RelativeEq, S: Semiring> RelativeEq for Tropical<T, S> {
    fn default_max_relative() -> T::Epsilon {
        T::default_max_relative()
    }
    fn relative_eq(&self, other: &Self, epsilon: T::Epsilon, max_relative: T::Epsilon) -> bool {
        self.is_close(other, |a, b| a.relative_eq(b, epsilon, max_relative))
    }
}

impl<T: Weight + UlpsEq, S: Semiring> UlpsEq for Tropical<T, S> {
    fn default_max_ulps() -> u32 {
        T::default_max_ulps()
    }
    fn ulps_eq(&self, other: &Self, epsilon: T::Epsilon, max_ulps: u32) -> bool {
        self.is_close(other, |a, b| a.ulps_eq(b, epsilon, max_ulps))
    }
}
