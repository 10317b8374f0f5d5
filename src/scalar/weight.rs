//! The number types that a tropical scalar can hold.

use std::fmt::{Debug, Display};

use num_rational::{BigRational, Rational64};
use num_traits::ToPrimitive;

use super::convert::ToRational;
use crate::base::Rational;

/// A number type for [`Tropical`](crate::Tropical): `i32`, `i64`, `f32`, `f64`, [`Rational64`],
/// [`BigRational`] or [`Rational`]. This trait is sealed.
#[expect(private_bounds, reason = "a private supertrait seals it, and hides its methods")]
pub trait Weight:
    Arithmetic + ToRational + Clone + Debug + Display + PartialOrd + Send + Sync + 'static
{
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Integer,
    Fraction,
    F32,
    F64,
}

impl Kind {
    pub const fn is_exact(self) -> bool {
        matches!(self, Self::Integer | Self::Fraction)
    }
}

/// What the crate needs from a weight. `None` means that the result does not fit the type.
pub(crate) trait Arithmetic: Sized {
    const NAME: &'static str;
    const KIND: Kind;

    fn nought() -> Self;
    fn add_weight(&self, other: &Self) -> Option<Self>;
    fn sub_weight(&self, other: &Self) -> Option<Self>;
    /// Floats round to the nearest; the other types take only what they hold exactly.
    fn from_exact(value: &Rational) -> Option<Self>;

    /// A float within a relative 2⁻⁵¹, if floats reach that far.
    fn estimate(&self) -> f64;

    /// The value of an exact type, if it is an integer that fits.
    fn as_integer(&self) -> Option<i64> {
        None
    }
    fn from_integer(value: i64) -> Option<Self> {
        Self::from_exact(&value.into())
    }
    /// The numerator and the positive denominator of a fraction type, if both fit.
    fn parts(&self) -> Option<(i64, i64)> {
        None
    }
    /// The value of a float type.
    fn as_float(&self) -> Option<f64> {
        None
    }
    fn from_f64(value: f64) -> Option<Self> {
        Self::from_exact(&value.to_rational().ok()?)
    }
    /// An infinity of a float type.
    #[inline]
    fn infinite(_infinity: f64) -> Option<Self> {
        None
    }
    /// The next float above or below. Exact types never round, so they need none.
    fn step(self, _up: bool) -> Self {
        self
    }
}

macro_rules! integer {
    ($($type:ty),*) => {$(
        impl Weight for $type {}
        impl Arithmetic for $type {
            const NAME: &'static str = stringify!($type);
            const KIND: Kind = Kind::Integer;
            #[inline]
            fn nought() -> Self {
                0
            }
            #[inline]
            fn estimate(&self) -> f64 {
                *self as f64
            }
            #[inline]
            fn add_weight(&self, other: &Self) -> Option<Self> {
                self.checked_add(*other)
            }
            #[inline]
            fn sub_weight(&self, other: &Self) -> Option<Self> {
                self.checked_sub(*other)
            }
            fn from_exact(value: &Rational) -> Option<Self> {
                Self::from_integer(value.to_i64()?)
            }
            #[inline]
            fn as_integer(&self) -> Option<i64> {
                Some((*self).into())
            }
            #[inline]
            fn from_integer(value: i64) -> Option<Self> {
                value.try_into().ok()
            }
        }
    )*};
}

macro_rules! float {
    ($($type:ty: $kind:ident),*) => {$(
        impl Weight for $type {}
        impl Arithmetic for $type {
            const NAME: &'static str = stringify!($type);
            const KIND: Kind = Kind::$kind;
            #[inline]
            fn nought() -> Self {
                0.0
            }
            #[inline]
            fn estimate(&self) -> f64 {
                (*self).into()
            }
            #[inline]
            fn add_weight(&self, other: &Self) -> Option<Self> {
                Some(self + other).filter(|sum| sum.is_finite())
            }
            #[inline]
            fn sub_weight(&self, other: &Self) -> Option<Self> {
                self.add_weight(&-other)
            }
            fn from_exact(value: &Rational) -> Option<Self> {
                Self::from_f64(value.to_f64())
            }
            #[inline]
            fn as_float(&self) -> Option<f64> {
                Some((*self).into())
            }
            #[inline]
            fn from_f64(value: f64) -> Option<Self> {
                Some(value as Self).filter(|value| value.is_finite())
            }
            #[inline]
            fn infinite(infinity: f64) -> Option<Self> {
                Some(infinity as Self)
            }
            fn step(self, up: bool) -> Self {
                if up { self.next_up() } else { self.next_down() }
            }
        }
    )*};
}

macro_rules! fraction {
    ($($type:ty: |$value:ident| $from_exact:expr, $parts:expr);*) => {$(
        impl Weight for $type {}
        impl Arithmetic for $type {
            const NAME: &'static str = stringify!($type);
            const KIND: Kind = Kind::Fraction;
            fn nought() -> Self {
                Self::default()
            }
            #[inline]
            fn estimate(&self) -> f64 {
                match self.parts() {
                    Some((numer, denom)) => numer as f64 / denom as f64,
                    None => self.to_rational().map_or(f64::NAN, |exact| exact.estimate()),
                }
            }
            #[inline]
            fn parts(&self) -> Option<(i64, i64)> {
                let $value = self;
                $parts
            }
            fn add_weight(&self, other: &Self) -> Option<Self> {
                Self::from_exact(&(self.to_rational().ok()? + other.to_rational().ok()?))
            }
            fn sub_weight(&self, other: &Self) -> Option<Self> {
                Self::from_exact(&(self.to_rational().ok()? - other.to_rational().ok()?))
            }
            #[inline]
            fn from_exact($value: &Rational) -> Option<Self> {
                $from_exact
            }
            #[inline]
            fn as_integer(&self) -> Option<i64> {
                let (numer, denom) = self.parts()?;
                if denom == 1 { Some(numer) } else { None }
            }
        }
    )*};
}

integer!(i32, i64);
float!(f32: F32, f64: F64);
fraction!(
    Rational: |value| Some(value.clone()), value.small();
    BigRational: |value| Some(value.to_big()), positive(value.numer().to_i64()?, value.denom().to_i64()?);
    Rational64: |value| {
        let parts = value.small().or_else(|| value.numer().to_i64().zip(value.denom().to_i64()));
        parts.map(|(numer, denom)| Rational64::new_raw(numer, denom))
    }, positive(*value.numer(), *value.denom())
);

/// `new_raw` makes a ratio with any denominator.
#[inline]
fn positive(numer: i64, denom: i64) -> Option<(i64, i64)> {
    if denom > 0 { Some((numer, denom)) } else { None }
}
