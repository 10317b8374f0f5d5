//! The exact numbers that the solver is generic over.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt::Debug;
use std::hint::select_unpredictable;
use std::ops::{Add, AddAssign, Mul, Neg, Sub};
use std::panic::RefUnwindSafe;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use crate::base::Rational;

/// An exact number: an integer, or a [`Rational`] where no machine integer is wide enough.
pub(crate) trait Int:
    Clone
    + Default
    + Debug
    + Send
    + Sync
    + RefUnwindSafe
    + 'static
    + Ord
    + Zero
    + Neg<Output = Self>
    + Sub<Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
    + for<'a> AddAssign<&'a Self>
    + Into<Rational>
{
    /// A number that the caller has found to fit.
    fn from_exact(value: &Rational) -> Self;
    /// Compares `a·b` with `c·d`, which need not fit the type.
    fn compare_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering;
    fn fraction(numer: &Self, denom: &Self) -> Rational;
    /// A float within a relative 2⁻⁵¹, if floats reach that far.
    fn to_float(&self) -> f64 {
        Into::<Rational>::into(self.clone()).estimate()
    }
}

/// An integer that the processor adds and multiplies itself.
pub(crate) trait Machine: Int + Copy + Mul<Output = Self> {
    /// Far above every sum that the caller has found to fit, yet safe to add such a sum to.
    const HUGE: Self;
    const ZERO: Self;

    /// A number that the caller has found to fit.
    fn narrowed(value: i128) -> Self;
    fn to_i128(self) -> i128;
    fn truncated(value: f64) -> Self;
    /// A float within a relative 2⁻⁵¹.
    fn estimate(self) -> f64;

    /// `numer / denom` within a relative 2⁻⁴⁹; +∞ unless `denom` is positive.
    #[inline]
    fn quotient(numer: Self, denom: Self) -> f64 {
        // The sign is unpredictable, so no branch is spent on it.
        let is_positive = denom > Self::zero();
        let numer = select_unpredictable(is_positive, numer, Self::narrowed(1));
        numer.estimate() / select_unpredictable(is_positive, denom, Self::zero()).estimate()
    }
}

/// How an arc's integers are stored.
pub(crate) trait Coefficient:
    Clone + Default + Debug + Send + Sync + RefUnwindSafe + 'static
{
    /// The type that sums and products are formed in.
    type Int: Int;

    fn widen(&self) -> Self::Int;
    /// An integer that the caller has found to fit.
    fn from_integer(value: &Rational) -> Self;
    /// The same values, without a copy if they have this type.
    fn from_i32(values: &[i32]) -> Cow<'_, [Self]>;
    fn from_i64(values: &[i64]) -> Cow<'_, [Self]>;
    fn from_i128(values: &[i128]) -> Cow<'_, [Self]>;
}

const FITS: &str = "the width was chosen from a bound on the input";

fn converted<T: Copy, C: Clone + TryFrom<T>>(values: &[T]) -> Cow<'_, [C]> {
    values.iter().map(|&value| C::try_from(value).ok().expect(FITS)).collect()
}

macro_rules! coefficient {
    ($($type:ty, $int:ty, $from_i32:expr, $from_i64:expr, $from_i128:expr;)*) => {$(
        impl Coefficient for $type {
            type Int = $int;
            #[inline]
            fn widen(&self) -> $int {
                self.to_owned().into()
            }
            fn from_integer(value: &Rational) -> Self {
                <$int>::from_exact(value).try_into().expect(FITS)
            }
            fn from_i32(values: &[i32]) -> Cow<'_, [Self]> {
                $from_i32(values)
            }
            fn from_i64(values: &[i64]) -> Cow<'_, [Self]> {
                $from_i64(values)
            }
            fn from_i128(values: &[i128]) -> Cow<'_, [Self]> {
                $from_i128(values)
            }
        }
    )*};
}

coefficient! {
    i32, i64, Cow::Borrowed, converted, converted;
    i64, i64, converted, Cow::Borrowed, converted;
    i128, i128, converted, converted, Cow::Borrowed;
    BigInt, BigInt, converted, converted, converted;
}

impl Int for i64 {
    fn from_exact(value: &Rational) -> Self {
        value.to_i64().expect(FITS)
    }
    #[inline]
    fn compare_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering {
        (i128::from(*a) * i128::from(*b)).cmp(&(i128::from(*c) * i128::from(*d)))
    }
    fn fraction(numer: &Self, denom: &Self) -> Rational {
        Rational::reduce((*numer).into(), (*denom).into())
    }
    #[inline]
    fn to_float(&self) -> f64 {
        self.estimate()
    }
}

impl Machine for i64 {
    const HUGE: Self = 1 << 62;
    const ZERO: Self = 0;

    #[inline]
    fn narrowed(value: i128) -> Self {
        value as Self
    }
    #[inline]
    fn to_i128(self) -> i128 {
        self.into()
    }
    fn truncated(value: f64) -> Self {
        value as Self
    }
    #[inline]
    fn estimate(self) -> f64 {
        self as f64
    }
}

/// The low and the high half of a product. Both factors must be below 2¹²⁷.
fn full_product(a: u128, b: u128) -> (u128, u128) {
    let halves = |x: u128| (x & u128::from(u64::MAX), x >> 64);
    let ((a_low, a_high), (b_low, b_high)) = (halves(a), halves(b));
    let middle = a_low * b_high + a_high * b_low;
    let (low, carry) = (a_low * b_low).overflowing_add(middle << 64);
    (low, a_high * b_high + (middle >> 64) + u128::from(carry))
}

impl Int for i128 {
    fn from_exact(value: &Rational) -> Self {
        value.to_i64().map(Self::from).or_else(|| ToPrimitive::to_i128(&value.numer())).expect(FITS)
    }
    fn compare_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering {
        let product = |x: &Self, y: &Self| {
            let (low, high) = full_product(x.unsigned_abs(), y.unsigned_abs());
            let sign = x.signum() * y.signum();
            // These sort like the products: among negative ones, the greater size is less.
            if sign < 0 { (sign, !high, !low) } else { (sign, high, low) }
        };
        product(a, b).cmp(&product(c, d))
    }
    fn fraction(numer: &Self, denom: &Self) -> Rational {
        Rational::reduce(*numer, *denom)
    }
    #[inline]
    fn to_float(&self) -> f64 {
        self.estimate()
    }
}

impl Machine for i128 {
    const HUGE: Self = 1 << 125;
    const ZERO: Self = 0;

    #[inline]
    fn narrowed(value: i128) -> Self {
        value
    }
    #[inline]
    fn to_i128(self) -> i128 {
        self
    }
    fn truncated(value: f64) -> Self {
        value as Self
    }
    /// Several times as fast as `as f64`, which calls a routine to round correctly.
    #[inline]
    fn estimate(self) -> f64 {
        // The low part is signed, so that a small negative number has no high part to cancel.
        let low = self as i64;
        let high = ((self - Self::from(low)) >> 64) as i64;
        high as f64 * 2_f64.powi(64) + low as f64
    }
}

impl Int for BigInt {
    fn from_exact(value: &Rational) -> Self {
        value.numer()
    }
    fn compare_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering {
        (a * b).cmp(&(c * d))
    }
    fn fraction(numer: &Self, denom: &Self) -> Rational {
        BigRational::new_raw(numer.clone(), denom.clone()).into()
    }
}

impl Int for Rational {
    fn from_exact(value: &Rational) -> Self {
        value.clone()
    }
    fn compare_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering {
        (a * b).cmp(&(c * d))
    }
    fn fraction(numer: &Self, denom: &Self) -> Rational {
        numer / denom
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn i128_agrees_with_big_integers() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut draw = || (rng.i128(..) >> rng.u32(2..128)) + rng.i128(-1..=1);
        for _ in 0..20_000 {
            let [a, b, c] = [draw(), draw(), draw()];
            for (c, d) in [(c, draw()), (b, a), (b + 1, a), (-a, -b), (-a, b)] {
                let exact = (BigInt::from(a) * b).cmp(&(BigInt::from(c) * d));
                assert_eq!(i128::compare_products(&a, &b, &c, &d), exact);
            }
            assert!((a.estimate() - a as f64).abs() <= (a as f64).abs() * 2_f64.powi(-51), "{a}");
        }
    }
}
