//! The exact number that answers are made of.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::num::NonZeroI64;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::big;
use crate::base::interrupt;

/// An exact fraction of any size.
///
/// It is a [`BigRational`] that allocates nothing while numerator and denominator fit 63 bits.
/// It converts to and from `BigRational` with `From`, and from floats and text with
/// [`ToRational`](crate::ToRational). As with integers, `/` panics on a zero divisor.
///
/// ```
/// use tropica::Rational;
///
/// let x = Rational::new(1, 3)? + "0.5".parse::<Rational>()?;
/// assert_eq!(x.to_string(), "5/6");
/// assert_eq!(format!("{x:.3}"), "0.833");
/// assert_eq!(x * 6, 5);
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational(pub(super) Repr);

/// In lowest terms, and `Small` whenever it can be, so that equality is structural.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Repr {
    /// The numerator is never `i64::MIN`, so it can be negated.
    Small(i64, NonZeroI64),
    Big(Box<BigRational>),
}

const UNIT: NonZeroI64 = NonZeroI64::new(1).unwrap();

impl Rational {
    /// The number 0.
    pub const ZERO: Self = Self(Repr::Small(0, UNIT));
    /// The number 1.
    pub const ONE: Self = Self(Repr::Small(1, UNIT));

    /// The numerator, which carries the sign.
    pub fn numer(&self) -> BigInt {
        match &self.0 {
            Repr::Small(numer, _) => (*numer).into(),
            Repr::Big(big) => big.numer().clone(),
        }
    }

    /// The denominator, which is positive.
    pub fn denom(&self) -> BigInt {
        match &self.0 {
            Repr::Small(_, denom) => denom.get().into(),
            Repr::Big(big) => big.denom().clone(),
        }
    }

    /// Whether the denominator is 1.
    pub fn is_integer(&self) -> bool {
        match &self.0 {
            Repr::Small(_, denom) => *denom == UNIT,
            Repr::Big(big) => big.is_integer(),
        }
    }

    /// The nearest `f64`; an infinity if the number is too large for one.
    pub fn to_f64(&self) -> f64 {
        match self.small() {
            Some((numer, denom)) if numer.abs().max(denom) <= 1 << 53 => {
                numer as f64 / denom as f64
            }
            _ => self.to_big().to_f64().unwrap_or(f64::NAN),
        }
    }

    /// Whether it is a long binary or decimal fraction, with a denominator of a million or more.
    pub(crate) fn is_from_a_float(&self) -> bool {
        if self.small().is_some_and(|(_, denom)| denom < 1_000_000) {
            return false;
        }
        let denom = self.denom();
        denom > BigInt::from(999_999)
            && BigInt::from(10).modpow(&denom.bits().into(), &denom).bits() == 0
    }

    /// The greatest integer that is not above this number.
    #[must_use]
    pub fn floor(&self) -> Self {
        match &self.0 {
            Repr::Small(numer, denom) => numer.div_euclid(denom.get()).into(),
            Repr::Big(big) => big.floor().into(),
        }
    }

    /// The least integer that is not below this number.
    #[must_use]
    pub fn ceil(&self) -> Self {
        -(-self).floor()
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Self {
        if *self < 0 { -self } else { self.clone() }
    }

    /// The remainder from 0 up to a positive `modulus`.
    pub(crate) fn rem_euclid(&self, modulus: &Self) -> Self {
        match (self.small(), modulus.small()) {
            (Some((value, 1)), Some((modulus, 1))) => value.rem_euclid(modulus).into(),
            _ => self - (self / modulus).floor() * modulus,
        }
    }

    /// Numerator and denominator, if both fit.
    #[inline]
    pub(crate) fn small(&self) -> Option<(i64, i64)> {
        match self.0 {
            Repr::Small(numer, denom) => Some((numer, denom.get())),
            Repr::Big(_) => None,
        }
    }

    /// The number, if it is an integer that fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match &self.0 {
            Repr::Small(numer, denom) if *denom == UNIT => Some(*numer),
            Repr::Small(..) => None,
            Repr::Big(big) => big.numer().to_i64().filter(|_| big.is_integer()),
        }
    }

    pub(crate) fn to_big(&self) -> BigRational {
        BigRational::new_raw(self.numer(), self.denom())
    }

    pub(super) fn as_big(&self) -> Cow<'_, BigRational> {
        match &self.0 {
            Repr::Small(..) => Cow::Owned(self.to_big()),
            Repr::Big(big) => Cow::Borrowed(big),
        }
    }

    /// Numerator and denominator, if both fit 126 bits.
    #[inline]
    pub(crate) fn wide(&self) -> Option<(i128, i128)> {
        match &self.0 {
            Repr::Small(numer, denom) => Some(((*numer).into(), denom.get().into())),
            Repr::Big(big) if big.numer().bits().max(big.denom().bits()) > 126 => None,
            Repr::Big(big) => big.numer().to_i128().zip(big.denom().to_i128()),
        }
    }

    /// The denominator, without an allocation where it is small.
    pub(crate) fn denominator(&self) -> Self {
        self.small().map_or_else(|| self.denom().into(), |(_, denom)| denom.into())
    }

    /// The numerator is below 2^this in size.
    pub(crate) fn numerator_bits(&self) -> u64 {
        match &self.0 {
            Repr::Small(numer, _) => (u64::BITS - numer.unsigned_abs().leading_zeros()).into(),
            Repr::Big(big) => big.numer().bits(),
        }
    }

    /// A float within a relative 2⁻⁵¹, if floats reach that far. Faster than `to_f64`.
    #[inline]
    pub(crate) fn estimate(&self) -> f64 {
        match &self.0 {
            Repr::Small(numer, denom) => *numer as f64 / denom.get() as f64,
            Repr::Big(big) => big::estimate(big),
        }
    }

    /// `numer / denom` for a nonzero `denom`; neither may be `i128::MIN`.
    #[inline]
    pub(crate) fn reduce(numer: i128, denom: i128) -> Self {
        if denom == 1 { Self::in_lowest_terms(numer, 1) } else { Self::cancel(numer, denom) }
    }

    fn cancel(numer: i128, denom: i128) -> Self {
        let (numer, denom) = if denom < 0 { (-numer, -denom) } else { (numer, denom) };
        // The denominators of floats are powers of two, which need no division.
        let twos = (numer | denom).trailing_zeros();
        let (numer, denom) = (numer >> twos, denom >> twos);
        let odd = denom >> denom.trailing_zeros();
        if odd == 1 {
            return Self::in_lowest_terms(numer, denom);
        }
        if let (Ok(numer), Ok(denom)) = (i64::try_from(numer), i64::try_from(denom)) {
            let common = (numer % odd as i64).gcd(&(odd as i64));
            return Self::in_lowest_terms((numer / common).into(), (denom / common).into());
        }
        let common = (numer % odd).gcd(&odd);
        Self::in_lowest_terms(numer / common, denom / common)
    }

    /// `digits / 10^places`, for up to 18 places, without a gcd.
    #[inline]
    pub(crate) fn from_decimal(digits: i64, places: u32) -> Self {
        let (twos, mut fives) = (digits.trailing_zeros().min(places), places);
        let mut numer = digits >> twos;
        while fives > 0 && numer % 5 == 0 {
            (numer, fives) = (numer / 5, fives - 1);
        }
        Self::in_lowest_terms(numer.into(), (5_i64.pow(fives) << (places - twos)).into())
    }

    #[inline]
    pub(crate) fn in_lowest_terms(numer: i128, denom: i128) -> Self {
        match (i64::try_from(numer), i64::try_from(denom).ok().and_then(NonZeroI64::new)) {
            (Ok(numer), Some(denom)) if numer != i64::MIN => Self(Repr::Small(numer, denom)),
            _ => Self::boxed(numer, denom),
        }
    }

    /// Out of line, so that the usual case is short enough to be inlined.
    #[inline(never)]
    fn boxed(numer: i128, denom: i128) -> Self {
        Self(Repr::Big(Box::new(BigRational::new_raw(numer.into(), denom.into()))))
    }

    /// Takes a fraction that is already in lowest terms, with a positive denominator.
    pub(crate) fn from_reduced(big: BigRational) -> Self {
        match (big.numer().to_i64(), big.denom().to_i64()) {
            (Some(numer), Some(denom)) => Self::in_lowest_terms(numer.into(), denom.into()),
            _ => Self(Repr::Big(Box::new(big))),
        }
    }

    /// Rounded to `places` decimals, halves away from zero.
    fn decimal(&self, places: usize) -> String {
        let scale = num_traits::pow(BigInt::from(10), places);
        let rounded = (self.to_big() * scale).round().to_integer();
        let digits = rounded.abs().to_string();
        let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        let (whole, fraction) = digits.split_at(digits.len() - places);
        let sign = if rounded.is_negative() { "-" } else { "" };
        format!("{sign}{whole}{}{fraction}", if places > 0 { "." } else { "" })
    }
}

impl Zero for Rational {
    fn zero() -> Self {
        Self::ZERO
    }
    fn is_zero(&self) -> bool {
        *self == Self::ZERO
    }
}

impl One for Rational {
    fn one() -> Self {
        Self::ONE
    }
}

impl Default for Rational {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.small(), other.small()) {
            (Some((a, b)), Some((c, d))) => {
                (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b)))
            }
            _ if self == other => Ordering::Equal,
            _ => {
                interrupt::check();
                let (x, y) = (self.as_big(), other.as_big());
                (x.numer() * y.denom()).cmp(&(y.numer() * x.denom()))
            }
        }
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq<i64> for Rational {
    fn eq(&self, other: &i64) -> bool {
        match self.0 {
            Repr::Small(numer, denom) => numer == *other && denom == UNIT,
            Repr::Big(_) => *other == i64::MIN && self.to_i64() == Some(i64::MIN),
        }
    }
}

impl PartialOrd<i64> for Rational {
    fn partial_cmp(&self, other: &i64) -> Option<Ordering> {
        Some(self.cmp(&Self::from(*other)))
    }
}

/// Prints `p/q` or an integer; with a precision, as in `{:.3}`, a rounded decimal.
impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = match (f.precision(), &self.0) {
            (Some(places), _) => self.decimal(places),
            (None, Repr::Small(numer, UNIT)) => return numer.fmt(f),
            (None, Repr::Small(numer, denom)) => format!("{numer}/{denom}"),
            (None, Repr::Big(big)) => big.to_string(),
        };
        f.pad_integral(!text.starts_with('-'), "", text.trim_start_matches('-'))
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
