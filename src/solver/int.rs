//! The integers that the solver is generic over.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt::Debug;
use std::hint::select_unpredictable;
use std::ops::{Add, AddAssign, Mul, Sub};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::column::{Column, Values};
use crate::scalar::Rational;

/// How an arc's numbers are stored.
pub(crate) trait Coefficient: Clone + Default + Debug + Send + Sync + 'static {
    /// The type that sums and products are formed in.
    type Int: Int;

    fn widen(&self) -> Self::Int;
    /// The column in this type, which the caller has found wide enough.
    fn view<'a>(column: &'a Column<'_>) -> Cow<'a, [Self]>;
    /// The value without its lowest `shift` bits, which the caller has found to fit.
    fn top(&self, shift: u64) -> i64;
}

pub(crate) trait Int:
    Coefficient<Int = Self>
    + Ord
    + Signed
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
    + for<'a> AddAssign<&'a Self>
    + ToPrimitive
    + Into<Rational>
{
    /// An integer that the caller has found to fit.
    fn from_exact(value: &Rational) -> Self;
    /// `numer / denom` within a relative 2⁻⁵⁰, clamped to ±10³⁰⁰; +∞ unless `denom` is positive.
    fn quotient(numer: &Self, denom: &Self) -> f64;
    /// Compares `a·b` with `c·d`, which need not fit the type.
    fn compare_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering;
    fn fraction(numer: &Self, denom: &Self) -> Rational;
}

const FITS: &str = "the width was chosen from a bound on the input";

macro_rules! coefficient {
    ($($type:ty, $variant:ident, $int:ty, $convert:expr;)*) => {$(
        impl Coefficient for $type {
            type Int = $int;
            #[inline]
            fn widen(&self) -> $int {
                self.to_owned().into()
            }
            fn view<'a>(column: &'a Column<'_>) -> Cow<'a, [Self]> {
                match column.values() {
                    Values::$variant(values) => Cow::Borrowed(values),
                    other => with_values!(other, |values| {
                        values.iter().map(|value| $convert(value).expect(FITS)).collect()
                    }),
                }
            }
            #[inline]
            fn top(&self, shift: u64) -> i64 {
                (self >> shift).to_i64().unwrap_or_default()
            }
        }
    )*};
}

use super::column::with_values;
coefficient! {
    i32, I32, i64, ToPrimitive::to_i32;
    i64, I64, i64, ToPrimitive::to_i64;
    i128, I128, i128, ToPrimitive::to_i128;
    BigInt, Big, BigInt, num_bigint::ToBigInt::to_bigint;
}

impl Int for i64 {
    fn from_exact(value: &Rational) -> Self {
        value.to_i64().expect(FITS)
    }
    #[inline]
    fn quotient(numer: &Self, denom: &Self) -> f64 {
        // The sign is a coin toss, so no branch is spent on it.
        select_unpredictable(*denom > 0, *numer, 1) as f64 / *denom.max(&0) as f64
    }
    #[inline]
    fn compare_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering {
        (i128::from(*a) * i128::from(*b)).cmp(&(i128::from(*c) * i128::from(*d)))
    }
    fn fraction(numer: &Self, denom: &Self) -> Rational {
        Rational::reduce((*numer).into(), (*denom).into())
    }
}

/// Several times as fast as `as f64`, which calls a routine to round correctly.
#[inline]
fn roughly(value: i128) -> f64 {
    // The cut is made where the high part alone is exact for every value that the low part could
    // cancel against.
    const LOW: u32 = 63;
    let (high, low) = ((value >> LOW) as i64, value as i64 & i64::MAX);
    let (high, low) = if high == -1 { (0, value as i64) } else { (high, low) };
    high as f64 * (1_u64 << LOW) as f64 + low as f64
}

impl Int for i128 {
    fn from_exact(value: &Rational) -> Self {
        value.to_i64().map(Self::from).or_else(|| value.numer().to_i128()).expect(FITS)
    }
    #[inline]
    fn quotient(numer: &Self, denom: &Self) -> f64 {
        roughly(select_unpredictable(*denom > 0, *numer, 1)) / roughly(*denom.max(&0))
    }
    fn compare_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering {
        let product = |x: &Self, y: &Self| {
            let (low, high) = x.unsigned_abs().carrying_mul(y.unsigned_abs(), 0);
            let sign = x.signum() * y.signum();
            if sign < 0 { (sign, !high, !low) } else { (sign, high, low) }
        };
        product(a, b).cmp(&product(c, d))
    }
    fn fraction(numer: &Self, denom: &Self) -> Rational {
        Rational::reduce(*numer, *denom)
    }
}

impl Int for BigInt {
    fn from_exact(value: &Rational) -> Self {
        value.numer()
    }
    fn quotient(numer: &Self, denom: &Self) -> f64 {
        if !denom.is_positive() {
            return f64::INFINITY;
        }
        let quotient = match (numer.to_f64(), denom.to_f64()) {
            (Some(numer), Some(denom)) if numer.is_finite() && denom.is_finite() => numer / denom,
            _ => BigRational::new_raw(numer.clone(), denom.clone()).to_f64().unwrap_or_default(),
        };
        quotient.clamp(-1e300, 1e300)
    }
    fn compare_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering {
        (a * b).cmp(&(c * d))
    }
    fn fraction(numer: &Self, denom: &Self) -> Rational {
        BigRational::new_raw(numer.clone(), denom.clone()).into()
    }
}

/// The sums of the constants, slopes and transits along a path or round a cycle.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sums<I> {
    pub constant: I,
    pub slope: I,
    pub transit: I,
}

impl<I> Sums<I> {
    #[inline]
    pub fn map<J>(&self, f: impl Fn(&I) -> J) -> Sums<J> {
        Sums { constant: f(&self.constant), slope: f(&self.slope), transit: f(&self.transit) }
    }
}

impl<I: Int> Add<&Self> for Sums<I> {
    type Output = Self;
    #[inline]
    fn add(mut self, other: &Self) -> Self {
        self += other;
        self
    }
}

impl<I: Int> AddAssign<&Self> for Sums<I> {
    #[inline]
    fn add_assign(&mut self, other: &Self) {
        self.constant += &other.constant;
        self.slope += &other.slope;
        self.transit += &other.transit;
    }
}

impl<I: Int> Sub<&Self> for Sums<I> {
    type Output = Self;
    #[inline]
    fn sub(self, other: &Self) -> Self {
        Self {
            constant: self.constant - &other.constant,
            slope: self.slope - &other.slope,
            transit: self.transit - &other.transit,
        }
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
            assert!((roughly(a) - a as f64).abs() <= (a as f64).abs() * 2_f64.powi(-51), "{a}");
        }
    }
}
