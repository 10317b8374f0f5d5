//! Ranges of t.

use std::fmt;
use std::ops::{RangeFrom, RangeFull, RangeInclusive, RangeToInclusive};

use crate::base::{Error, Extended, Rational, Result, Sealed};
use crate::scalar::ToRational;

/// A range of t that is not empty.
///
/// A finite lower end belongs to it. So does a finite upper end, except where the range is a
/// piece, or part of a level set, that stops short of the next piece.
///
/// ```
/// use tropica::{Extended, Interval};
///
/// assert_eq!(Interval::new(0, Extended::PosInf)?.to_string(), "[0, inf)");
/// assert!(Interval::new(1, 0).is_err());
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Interval {
    from: Extended,
    to: Extended,
    includes_end: bool,
}

impl Interval {
    /// Every t.
    pub const ALL: Self =
        Self { from: Extended::NegInf, to: Extended::PosInf, includes_end: false };

    /// The range with these ends, both included where they are finite.
    ///
    /// # Errors
    /// [`Error::EmptyRange`] if no number lies between them.
    pub fn new(from: impl Into<Extended>, to: impl Into<Extended>) -> Result<Self> {
        let (from, to) = (from.into(), to.into());
        if from > to || from == Extended::PosInf || to == Extended::NegInf {
            return Err(Error::EmptyRange { from, to });
        }
        Ok(Self::span(from, to, true))
    }

    /// The lower end.
    pub fn start(&self) -> &Extended {
        &self.from
    }

    /// The upper end.
    pub fn end(&self) -> &Extended {
        &self.to
    }

    /// Whether the upper end belongs to the range.
    pub fn includes_end(&self) -> bool {
        self.includes_end
    }

    /// Whether `t` belongs to the range.
    pub fn contains(&self, t: &Rational) -> bool {
        let t = Extended::Finite(t.clone());
        self.from <= t && (t < self.to || (self.includes_end && t == self.to))
    }

    pub(crate) fn span(from: Extended, to: Extended, includes_end: bool) -> Self {
        Self { includes_end: includes_end && to.finite().is_some(), from, to }
    }

    pub(crate) fn point(t: &Rational) -> Self {
        Self::span(t.clone().into(), t.clone().into(), true)
    }

    pub(crate) fn is_point(&self) -> bool {
        self.from == self.to
    }

    /// With its upper end, if that is finite.
    pub(crate) fn closed(&self) -> Self {
        Self::span(self.from.clone(), self.to.clone(), true)
    }

    /// Adds it to ranges that lie to its left, and joins it to the last if they touch.
    pub(crate) fn append_to(mut self, ranges: &mut Vec<Self>) {
        if let Some(last) = ranges.pop_if(|last| last.to == self.from) {
            self.from = last.from;
        }
        ranges.push(self);
    }

    pub(crate) fn intersect(&self, other: &Self) -> Result<Self> {
        Self::new((&self.from).max(&other.from).clone(), (&self.to).min(&other.to).clone())
    }

    pub(crate) fn require(&self, t: impl ToRational) -> Result<Rational> {
        let t = t.to_rational()?;
        if self.contains(&t) {
            return Ok(t);
        }
        Err(Error::OutOfRange { t, from: self.from.clone(), to: self.to.clone() })
    }

    /// A number with few digits strictly between the ends, or the range's only number.
    pub(crate) fn inner_point(&self) -> Rational {
        let zero = Extended::from(0);
        match (self.from.finite(), self.to.finite()) {
            (Some(from), Some(to)) if from == to => from.clone(),
            (Some(from), to) if self.from >= zero => simplest_between(from.clone(), to.cloned()),
            (from, Some(to)) if self.to <= zero => -simplest_between(-to, from.map(|from| -from)),
            _ => Rational::ZERO,
        }
    }
}

/// The fraction with the least denominator strictly between `low` ≥ 0 and `high` (`None` is ∞).
/// Its continued fraction follows those of both ends until they part.
fn simplest_between(mut low: Rational, mut high: Option<Rational>) -> Rational {
    let mut terms = Vec::new();
    let last = loop {
        let whole = low.floor();
        let next = &whole + Rational::ONE;
        let Some(top) = high.filter(|high| *high <= next) else { break next };
        high = if low == whole { None } else { Some(Rational::ONE / (&low - &whole)) };
        low = Rational::ONE / (top - &whole);
        terms.push(whole);
    };
    terms.into_iter().rfold(last, |tail, whole| whole + Rational::ONE / tail)
}

impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let open = if self.from.finite().is_some() { '[' } else { '(' };
        let close = if self.includes_end { ']' } else { ')' };
        f.pad(&format!("{open}{}, {}{close}", self.from, self.to))
    }
}

/// A range of t as an argument: `a..=b`, `a..`, `..=b`, `..` or an [`Interval`], with ends of
/// any [`ToRational`] type. This trait is sealed.
pub trait IntoInterval: Sealed {
    /// The range, with its finite ends included.
    ///
    /// # Errors
    /// [`Error::EmptyRange`], or if the number is not finite.
    fn into_interval(self) -> Result<Interval>;
}

macro_rules! range {
    ($(<$($end:ident)?> $type:ty: |$range:pat_param| $from:expr, $to:expr;)*) => {$(
        impl<$($end: ToRational)?> Sealed for $type {}
        impl<$($end: ToRational)?> IntoInterval for $type {
            fn into_interval(self) -> Result<Interval> {
                let $range = self;
                Interval::new($from, $to)
            }
        }
    )*};
}

range! {
    <> Interval: |range| range.from, range.to;
    <> &Interval: |range| range.from.clone(), range.to.clone();
    <> RangeFull: |_| Extended::NegInf, Extended::PosInf;
    <T> RangeFrom<T>: |range| range.start.to_rational()?, Extended::PosInf;
    <T> RangeToInclusive<T>: |range| Extended::NegInf, range.end.to_rational()?;
    <T> RangeInclusive<T>: |range| range.start().to_rational()?, range.end().to_rational()?;
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Most callers would work with an end too, and only get longer numbers or more ties.
    #[test]
    fn the_inner_point_is_the_simplest_strictly_inside() {
        for (from, to, expected) in [
            ("1", "2", "3/2"),
            ("-2/5", "-1/3", "-3/8"),
            ("-1", "7", "0"),
            ("-inf", "0", "-1"),
            ("5", "5", "5"),
        ] {
            let [from, to] = [from, to].map(|end| end.parse::<Extended>().unwrap());
            assert_eq!(Interval::new(from, to).unwrap().inner_point().to_string(), expected);
        }
    }
}
