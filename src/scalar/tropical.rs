//! The tropical scalar, for both semirings.

use std::fmt;
use std::marker::PhantomData;

use super::convert::{AsFloat, ToRational};
use super::semiring::{Max, Min, Semiring};
use super::weight::Weight;
use crate::base::{Error, Extended, Place, Rational, Result, Setting};

/// A number of type `T` or the tropical zero ε, with ⊕ as `+` and ⊗ as `*`.
///
/// Use it as [`MinPlus<T>`] or [`MaxPlus<T>`]. ε is a case of its own, so every value of an
/// integer type is finite. `*` and [`pow`](Self::pow) panic on overflow in every build; their
/// counterparts [`checked_mul`](Self::checked_mul) and [`checked_pow`](Self::checked_pow) do not.
///
/// ```
/// use tropica::MaxPlus;
///
/// let (a, b) = (MaxPlus::new(3), MaxPlus::new(5));
/// assert_eq!(a + b, MaxPlus::new(5));
/// assert_eq!(a * b, MaxPlus::new(8));
/// assert_eq!(a * MaxPlus::ZERO, MaxPlus::ZERO);
/// assert_eq!(MaxPlus::<i64>::ZERO.to_string(), "-inf");
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Tropical<T, S> {
    value: Option<T>,
    semiring: PhantomData<S>,
}

/// A min-plus scalar: `+` is the minimum, `*` the ordinary sum, and the zero is +∞.
pub type MinPlus<T> = Tropical<T, Min>;

/// A max-plus scalar: `+` is the maximum, `*` the ordinary sum, and the zero is −∞.
pub type MaxPlus<T> = Tropical<T, Max>;

impl<T: Weight, S: Semiring> Tropical<T, S> {
    /// The tropical zero ε: no arc, or never.
    pub const ZERO: Self = Self { value: None, semiring: PhantomData };

    /// The scalar with this value. The semiring's own float infinity gives [`ZERO`](Self::ZERO).
    ///
    /// NaN and the opposite infinity are kept, and the first matrix operation that meets one
    /// reports its place. [`try_new`](Self::try_new) refuses them at once.
    #[inline]
    pub fn new(value: T) -> Self {
        if value.as_float() == Some(S::ZERO.to_f64()) { Self::ZERO } else { Self::finite(value) }
    }

    /// Like [`new`](Self::new), but checked.
    ///
    /// # Errors
    /// [`Error::NotFinite`] for NaN and for the infinity of the other semiring.
    pub fn try_new(value: T) -> Result<Self> {
        let scalar = Self::new(value);
        scalar.validate()?;
        Ok(scalar)
    }

    /// The tropical one e, which is the number 0.
    pub fn one() -> Self {
        Self::finite(T::nought())
    }

    /// Whether this is ε.
    pub fn is_zero(&self) -> bool {
        self.value.is_none()
    }

    /// The ordinary number, or `None` for ε.
    #[inline]
    pub fn value(&self) -> Option<&T> {
        self.value.as_ref()
    }

    /// The nearest `f64`, with an infinity for ε.
    pub fn to_f64(&self) -> f64 {
        let Some(value) = self.value() else { return S::ZERO.to_f64() };
        match value.as_float() {
            Some(float) => float,
            None => value.to_rational().map_or(f64::NAN, |exact| exact.to_f64()),
        }
    }

    /// `self ⊗ other`, or `None` if that does not fit `T`.
    #[inline]
    pub fn checked_mul(&self, other: &Self) -> Option<Self> {
        match (self.value(), other.value()) {
            (Some(a), Some(b)) => a.add_weight(b).map(Self::finite),
            _ => Some(Self::ZERO),
        }
    }

    /// The tropical quotient, which is the ordinary difference; `None` if `other` is ε or the
    /// result does not fit `T`.
    pub fn checked_div(&self, other: &Self) -> Option<Self> {
        let divisor = other.value()?;
        self.value().map_or(Some(Self::ZERO), |value| value.sub_weight(divisor).map(Self::finite))
    }

    /// The tropical power, which is `exponent` times the value. ε to the power 0 is 0.
    ///
    /// # Panics
    /// Where [`checked_pow`](Self::checked_pow) gives `None`.
    #[must_use]
    pub fn pow(&self, exponent: i64) -> Self {
        self.checked_pow(exponent).expect("the tropical power does not fit its type, or inverts ε")
    }

    /// The tropical power, or `None` if it does not fit `T` or is a negative power of ε.
    pub fn checked_pow(&self, exponent: i64) -> Option<Self> {
        match self.value() {
            Some(value) => {
                let power = value.to_rational().ok()? * Rational::from(exponent);
                T::from_exact(&power).map(Self::finite)
            }
            None if exponent == 0 => Some(Self::finite(T::nought())),
            None if exponent > 0 => Some(Self::ZERO),
            None => None,
        }
    }

    /// The same scalar with another weight type. A cast to a float rounds; no other does.
    ///
    /// # Errors
    /// [`Error::Overflow`] if `U` cannot hold the value, and [`Error::NotFinite`] for NaN.
    ///
    /// ```
    /// use tropica::MinPlus;
    ///
    /// assert_eq!(MinPlus::new(4.0).cast::<i32>()?, MinPlus::new(4));
    /// assert!(MinPlus::new(4.5).cast::<i32>().is_err());
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn cast<U: Weight>(&self) -> Result<Tropical<U, S>> {
        self.exact()?.map_or(Ok(Tropical::ZERO), |value| Tropical::from_exact(&value))
    }

    /// The negated value in the other semiring. This map keeps sums, products and ε.
    ///
    /// # Errors
    /// [`Error::Overflow`] for the least value of an integer type, and [`Error::NotFinite`] for NaN.
    pub fn dual(&self) -> Result<Tropical<T, S::Dual>> {
        self.exact()?.map_or(Ok(Tropical::ZERO), |value| Tropical::from_exact(&-value))
    }

    /// 0 for ε, and else 1. A loop that tests this, unlike `is_some`, compiles to vector instructions.
    #[inline]
    pub(crate) fn value_count(&self) -> usize {
        self.value.as_slice().len()
    }

    #[inline]
    pub(crate) fn finite(value: T) -> Self {
        Self { value: Some(value), semiring: PhantomData }
    }

    pub(crate) fn from_exact(value: &Rational) -> Result<Self> {
        T::from_exact(value).map(Self::finite).ok_or_else(Self::overflow)
    }

    pub(crate) fn overflow() -> Error {
        Error::Overflow { place: Place::Value, target: T::NAME }
    }

    /// The exact value, or `None` for ε.
    #[inline]
    pub(crate) fn exact(&self) -> Result<Option<Rational>> {
        self.validate()?;
        self.value().map(ToRational::to_rational).transpose()
    }

    #[inline]
    pub(crate) fn validate(&self) -> Result<()> {
        let (value, remedy, setting) = match self.value().and_then(T::as_float) {
            Some(x) if x.is_nan() => {
                ("NaN", "give a number, or the tropical zero for no arc", None)
            }
            Some(f64::INFINITY) => (
                "inf",
                "the zero of max-plus is -inf; did you mean min-plus?",
                Some(Setting::MinPlus),
            ),
            Some(f64::NEG_INFINITY) => (
                "-inf",
                "the zero of min-plus is inf; did you mean max-plus?",
                Some(Setting::MaxPlus),
            ),
            _ => return Ok(()),
        };
        Err(Error::NotFinite { place: Place::Value, value, remedy, setting })
    }

    /// Whether ⊕ strictly prefers `self` to `other`.
    #[inline]
    pub(crate) fn beats(&self, other: &Self) -> bool {
        Self::is_better(self.value(), other.value())
    }

    /// The same for two values, with `None` for ε.
    #[inline]
    pub(crate) fn is_better(first: Option<&T>, second: Option<&T>) -> bool {
        match (first, second) {
            (Some(a), Some(b)) if S::IS_MAX => a > b,
            (Some(a), Some(b)) => a < b,
            (mine, _) => mine.is_some(),
        }
    }
}

impl<S: Semiring> Tropical<Rational, S> {
    /// Takes any infinity for ε.
    pub(crate) fn from_extended(value: &Extended) -> Self {
        value.finite().cloned().into()
    }
}

impl<T: Weight, S: Semiring> AsFloat for Tropical<T, S> {
    #[inline]
    fn as_exact_float(&self) -> Option<f64> {
        self.value()?.as_exact_float()
    }
}

/// ε has no exact value, and is an error.
impl<T: Weight, S: Semiring> ToRational for Tropical<T, S> {
    fn to_rational(&self) -> Result<Rational> {
        self.value().map_or_else(|| f64::INFINITY.to_rational(), T::to_rational)
    }
}

/// `None` is ε.
impl<T: Weight, S: Semiring> From<Option<T>> for Tropical<T, S> {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::ZERO, Self::new)
    }
}

impl<S: Semiring> From<Tropical<Rational, S>> for Extended {
    fn from(scalar: Tropical<Rational, S>) -> Self {
        scalar.value.map_or(S::ZERO, Self::Finite)
    }
}

impl<T: Weight, S: Semiring> Default for Tropical<T, S> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<T: Weight, S: Semiring> fmt::Display for Tropical<T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.value() {
            Some(value) => fmt::Display::fmt(value, f),
            None => fmt::Display::fmt(&S::ZERO, f),
        }
    }
}

impl<T: Weight, S: Semiring> fmt::Debug for Tropical<T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}({self})", if S::IS_MAX { "MaxPlus" } else { "MinPlus" })
    }
}
