//! The number line with both infinities.

use std::fmt;
use std::ops::Neg;

use super::rational::Rational;

/// An exact number or an infinity: an end of a range of t, or a value of a function.
///
/// ```
/// use tropica::Extended;
///
/// assert!("-inf".parse::<Extended>()? < Extended::from(0));
/// assert_eq!(Extended::PosInf.to_f64(), f64::INFINITY);
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Extended {
    /// −∞.
    NegInf,
    /// A number.
    Finite(Rational),
    /// +∞.
    PosInf,
}

impl Extended {
    /// The number, unless this is an infinity.
    pub fn finite(&self) -> Option<&Rational> {
        match self {
            Self::Finite(value) => Some(value),
            _ => None,
        }
    }

    /// The nearest `f64`.
    pub fn to_f64(&self) -> f64 {
        match self {
            Self::NegInf => f64::NEG_INFINITY,
            Self::Finite(value) => value.to_f64(),
            Self::PosInf => f64::INFINITY,
        }
    }

    /// Applies an increasing map, which leaves the infinities where they are.
    pub(crate) fn map(&self, f: impl FnOnce(&Rational) -> Rational) -> Self {
        self.finite().map_or_else(|| self.clone(), |value| Self::Finite(f(value)))
    }
}

impl<T: Into<Rational>> From<T> for Extended {
    fn from(value: T) -> Self {
        Self::Finite(value.into())
    }
}

impl Neg for &Extended {
    type Output = Extended;
    fn neg(self) -> Extended {
        match self {
            Extended::NegInf => Extended::PosInf,
            Extended::Finite(value) => Extended::Finite(-value),
            Extended::PosInf => Extended::NegInf,
        }
    }
}

impl Neg for Extended {
    type Output = Self;
    fn neg(self) -> Self {
        -&self
    }
}

impl fmt::Display for Extended {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(value) => value.fmt(f),
            infinite => f.pad_integral(*infinite == Self::PosInf, "", "inf"),
        }
    }
}
