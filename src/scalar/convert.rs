//! Ordinary numbers and text, taken at their exact values.

use num_bigint::BigInt;
use num_rational::{BigRational, Rational64};
use num_traits::Zero;
use num_traits::float::FloatCore;

use crate::base::{Error, Extended, Place, Rational, Result};

/// Anything with an exact value: integers, fractions, finite floats, and text such as `"-1/2"`.
///
/// A float stands for its exact binary value, so `0.1` is a little more than 1/10, while the
/// text `"0.1"` is 1/10. This trait is sealed.
///
/// ```
/// use tropica::{Rational, ToRational};
///
/// assert_eq!(0.25.to_rational()?, Rational::new(1, 4)?);
/// assert_eq!("0.1".to_rational()?, Rational::new(1, 10)?);
/// assert!(f64::NAN.to_rational().is_err());
/// # Ok::<(), tropica::Error>(())
/// ```
#[expect(private_bounds, reason = "a private supertrait seals it, and hides its methods")]
pub trait ToRational: AsFloat {
    /// The exact value.
    ///
    /// # Errors
    /// [`Error::NotFinite`] for NaN, an infinity or a zero denominator; [`Error::Parse`] for text
    /// that is not a number.
    fn to_rational(&self) -> Result<Rational>;
}

/// Lets a machine number into a graph without becoming a fraction.
pub(crate) trait AsFloat {
    /// The number as a float, if that is exact and quick to find. It may be infinite or NaN.
    #[inline]
    fn as_exact_float(&self) -> Option<f64> {
        None
    }
}

impl Rational {
    /// The fraction `numer / denom`, in lowest terms.
    ///
    /// # Errors
    /// [`Error::Invalid`] if `denom` is 0.
    pub fn new(numer: i64, denom: i64) -> Result<Self> {
        if denom == 0 {
            return Err(Error::invalid(format!(
                "{numer}/0 is not a number; a denominator cannot be 0"
            )));
        }
        Ok(Self::reduce(numer.into(), denom.into()))
    }
}

fn not_finite(value: &'static str) -> Error {
    Error::NotFinite { place: Place::Value, value, remedy: "give a finite number", setting: None }
}

macro_rules! exact {
    ($($type:ty),* => |$x:ident| $value:expr) => {$(
        impl ToRational for $type {
            #[inline]
            fn to_rational(&self) -> Result<Rational> {
                let $x = self;
                $value
            }
        }
    )*};
}

/// Every integer below this is a float.
const FLOAT_INTEGERS: f64 = (1_u64 << 53) as f64;

macro_rules! from_integer {
    ($($type:ty),*) => {$(
        impl From<$type> for Rational {
            #[inline]
            fn from(value: $type) -> Self {
                Self::in_lowest_terms(value as i128, 1)
            }
        }
        impl AsFloat for $type {
            #[inline]
            fn as_exact_float(&self) -> Option<f64> {
                let float = *self as f64;
                if float.abs() < FLOAT_INTEGERS { Some(float) } else { None }
            }
        }
        exact!($type => |x| Ok((*x).into()));
    )*};
}

from_integer!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, usize);
exact!(f32 => |x| from_float(f64::from(*x)));
exact!(f64 => |x| from_float(*x));
exact!(Rational => |x| Ok(x.clone()));
exact!(Extended => |x| x.finite().cloned().ok_or_else(|| not_finite("infinite")));
exact!(BigInt => |x| Ok(x.clone().into()));
exact!(Rational64 => |x| Rational::new(*x.numer(), *x.denom()).map_err(|_| not_finite("x/0")));
exact!(BigRational => |x| {
    if x.denom().is_zero() { Err(not_finite("x/0")) } else { Ok(x.clone().into()) }
});

impl AsFloat for f32 {
    #[inline]
    fn as_exact_float(&self) -> Option<f64> {
        Some((*self).into())
    }
}

impl AsFloat for f64 {
    #[inline]
    fn as_exact_float(&self) -> Option<f64> {
        Some(*self)
    }
}

impl AsFloat for Rational {}
impl AsFloat for Extended {}
impl AsFloat for BigInt {}
impl AsFloat for Rational64 {}
impl AsFloat for BigRational {}

impl<T: ToRational + ?Sized> AsFloat for &T {
    #[inline]
    fn as_exact_float(&self) -> Option<f64> {
        (**self).as_exact_float()
    }
}

impl<T: ToRational + ?Sized> ToRational for &T {
    #[inline]
    fn to_rational(&self) -> Result<Rational> {
        (**self).to_rational()
    }
}

fn from_float(value: f64) -> Result<Rational> {
    if value == 0.0 {
        return Ok(Rational::ZERO);
    }
    if value.is_finite() {
        let (mantissa, exponent, sign) = value.integer_decode();
        let zeros = mantissa.trailing_zeros();
        let odd = i128::from(mantissa >> zeros) * i128::from(sign);
        match i32::from(exponent) + zeros as i32 {
            exponent @ 0..=64 => return Ok(Rational::in_lowest_terms(odd << exponent, 1)),
            exponent @ -126..0 => return Ok(Rational::in_lowest_terms(odd, 1 << -exponent)),
            _ => {}
        }
    }
    let name = if value.is_nan() { "NaN" } else { "infinite" };
    BigRational::from_float(value).map(Rational::from_reduced).ok_or_else(|| not_finite(name))
}

impl From<BigInt> for Rational {
    fn from(value: BigInt) -> Self {
        Self::from_reduced(value.into())
    }
}

impl From<BigRational> for Rational {
    fn from(value: BigRational) -> Self {
        Self::from_reduced(crate::base::number::big::reduce(value.numer(), value.denom()))
    }
}

impl From<Rational64> for Rational {
    fn from(value: Rational64) -> Self {
        Self::from(*value.numer()) / Self::from(*value.denom())
    }
}

impl From<Rational> for BigRational {
    fn from(value: Rational) -> Self {
        value.to_big()
    }
}
