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
    Exact,
    F32,
    F64,
}

/// What the crate needs from a weight. `None` means that the result does not fit the type.
pub(crate) trait Arithmetic: Sized {
    const NAME: &'static str;
    const KIND: Kind = Kind::Exact;

    fn nought() -> Self;
    fn add_weight(&self, other: &Self) -> Option<Self>;
    fn sub_weight(&self, other: &Self) -> Option<Self>;
    /// Floats round to the nearest; the other types take only what they hold exactly.
    fn from_exact(value: &Rational) -> Option<Self>;

    /// The value of an exact type, if it is an integer that fits.
    fn as_integer(&self) -> Option<i64> {
        None
    }
    fn from_integer(value: i64) -> Option<Self> {
        Self::from_exact(&value.into())
    }
    /// The value of a float type.
    fn as_float(&self) -> Option<f64> {
        None
    }
    fn from_f64(value: f64) -> Option<Self> {
        Self::from_exact(&value.to_rational().ok()?)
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
            #[inline]
            fn nought() -> Self {
                0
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
            fn step(self, up: bool) -> Self {
                if up { self.next_up() } else { self.next_down() }
            }
        }
    )*};
}

macro_rules! fraction {
    ($($type:ty: |$value:ident| $from_exact:expr),*) => {$(
        impl Weight for $type {}
        impl Arithmetic for $type {
            const NAME: &'static str = stringify!($type);
            fn nought() -> Self {
                Self::default()
            }
            fn add_weight(&self, other: &Self) -> Option<Self> {
                Self::from_exact(&(self.to_rational().ok()? + other.to_rational().ok()?))
            }
            fn sub_weight(&self, other: &Self) -> Option<Self> {
                Self::from_exact(&(self.to_rational().ok()? - other.to_rational().ok()?))
            }
            fn from_exact($value: &Rational) -> Option<Self> {
                $from_exact
            }
            fn as_integer(&self) -> Option<i64> {
                self.to_rational().ok()?.to_i64()
            }
        }
    )*};
}

integer!(i32, i64);
float!(f32: F32, f64: F64);
fraction!(
    Rational: |value| Some(value.clone()),
    BigRational: |value| Some(value.to_big()),
    Rational64: |value| {
        let parts = value.small().or_else(|| value.numer().to_i64().zip(value.denom().to_i64()));
        parts.map(|(numer, denom)| Rational64::new_raw(numer, denom))
    }
);
