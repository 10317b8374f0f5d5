//! One linear function of t.

use std::fmt;

use crate::base::{Extended, Rational, Result};
use crate::scalar::ToRational;

/// The function `constant + slope·t`, or an infinity, whose slope is 0.
///
/// ```
/// use tropica::{Extended, Line};
///
/// let line: Line = "3 - t/2".parse()?;
/// assert_eq!(line, Line::new(3, "-1/2")?);
/// assert_eq!(line.eval(4)?, Extended::from(1));
/// assert_eq!((&line * 2 - 1).to_string(), "5 - t");
/// assert_eq!((&line + &Line::from((0, 1)))?.to_string(), "3 + t/2");
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Line {
    constant: Extended,
    slope: Rational,
}

impl Line {
    /// The line `constant + slope·t`.
    ///
    /// # Errors
    /// If the number is NaN, infinite or malformed text.
    pub fn new(constant: impl ToRational, slope: impl ToRational) -> Result<Self> {
        Ok(Self::exact(constant.to_rational()?, slope.to_rational()?))
    }

    /// The value at t = 0, or the infinity.
    pub fn constant(&self) -> &Extended {
        &self.constant
    }

    /// The coefficient of t.
    pub fn slope(&self) -> &Rational {
        &self.slope
    }

    /// The value at `t`.
    ///
    /// # Errors
    /// If the number is NaN, infinite or malformed text.
    pub fn eval(&self, t: impl ToRational) -> Result<Extended> {
        Ok(self.at(&t.to_rational()?))
    }

    pub(crate) fn exact(constant: Rational, slope: Rational) -> Self {
        Self { constant: constant.into(), slope }
    }

    pub(crate) fn is_finite(&self) -> bool {
        self.constant.finite().is_some()
    }

    /// Constant and slope, unless the line is infinite.
    pub(crate) fn parts(&self) -> Option<(&Rational, &Rational)> {
        self.constant.finite().map(|constant| (constant, &self.slope))
    }

    pub(crate) fn at(&self, t: &Rational) -> Extended {
        self.constant.map(|constant| constant + &self.slope * t)
    }

    /// The value at `t`, or the limit if `t` is infinite.
    pub(crate) fn towards(&self, t: &Extended) -> Extended {
        match t {
            Extended::Finite(t) => self.at(t),
            _ if self.slope == 0 => self.constant.clone(),
            _ if self.slope > 0 => t.clone(),
            _ => -t,
        }
    }

    /// Where two finite lines of different slopes meet.
    pub(crate) fn crossing(&self, other: &Self) -> Option<Rational> {
        let ((a, b), (c, d)) = (self.parts()?, other.parts()?);
        if b == d { None } else { Some((c - a) / (b - d)) }
    }

    pub(crate) fn negated(&self) -> Self {
        Self { constant: -&self.constant, slope: -&self.slope }
    }

    /// The sum, unless the lines are opposite infinities.
    pub(crate) fn plus(&self, other: &Self) -> Option<Self> {
        match (self.parts(), other.parts()) {
            (Some((a, b)), Some((c, d))) => Some(Self::exact(a + c, b + d)),
            (Some(_), None) => Some(other.clone()),
            (None, Some(_)) => Some(self.clone()),
            (None, None) if self == other => Some(self.clone()),
            (None, None) => None,
        }
    }

    pub(crate) fn shifted(&self, by: &Rational) -> Self {
        Self { constant: self.constant.map(|constant| constant + by), slope: self.slope.clone() }
    }

    /// The multiple, in which 0 times an infinity is 0.
    pub(crate) fn times(&self, factor: &Rational) -> Self {
        match self.parts() {
            Some((constant, slope)) => Self::exact(constant * factor, slope * factor),
            None if *factor == 0 => Extended::from(0).into(),
            None if *factor < 0 => self.negated(),
            None => self.clone(),
        }
    }

    /// Writes the line, with `number` for its constant and `term` for a positive multiple of t.
    pub(crate) fn format(
        &self,
        number: impl Fn(&Extended) -> String,
        term: impl Fn(&Rational) -> String,
    ) -> String {
        if self.slope == 0 {
            return number(&self.constant);
        }
        let term = if self.slope.abs() == 1 { "t".into() } else { term(&self.slope.abs()) };
        match (self.constant == Extended::from(0), self.slope < 0) {
            (true, false) => term,
            (true, true) => format!("-{term}"),
            (false, false) => format!("{} + {term}", number(&self.constant)),
            (false, true) => format!("{} - {term}", number(&self.constant)),
        }
    }
}

/// The constant function.
impl From<Extended> for Line {
    fn from(constant: Extended) -> Self {
        Self { constant, slope: Rational::ZERO }
    }
}

/// Prints as `3 - 5t/2`, which reads back as the same line.
impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.format(Extended::to_string, |slope| {
            let slope = slope.to_string();
            match slope.split_once('/') {
                Some(("1", denom)) => format!("t/{denom}"),
                Some((numer, denom)) => format!("{numer}t/{denom}"),
                None => format!("{slope}t"),
            }
        }))
    }
}
