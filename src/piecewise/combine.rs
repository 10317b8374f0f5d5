//! Pointwise arithmetic on piecewise-linear functions.

use std::ops::Neg;

use super::function::PiecewiseLinear;
use super::interval::Interval;
use super::line::Line;
use crate::base::{Error, Extended, Rational, Result};
use crate::scalar::ToRational;

/// Each operation on two functions works on the common part of their domains, in time linear in
/// the number of pieces.
impl PiecewiseLinear {
    /// The pointwise sum.
    ///
    /// # Errors
    /// [`Error::EmptyRange`] if the domains do not meet; [`Error::Invalid`] where one function is
    /// +∞ and the other −∞.
    ///
    /// ```
    /// use tropica::PiecewiseLinear;
    ///
    /// let f = PiecewiseLinear::linear("1 + t".parse()?, 0..)?;
    /// assert_eq!(f.add(&f)?, f.times(2)?);
    /// assert_eq!(f.add(&f)?.sub(&f)?, f);
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.combine(other, |range, mine, theirs| {
            let sum = mine.plus(theirs).ok_or_else(|| {
                Error::invalid(format!(
                    "inf - inf has no value, on {range}; restrict to where one function is finite"
                ))
            })?;
            Ok((sum, None))
        })
    }

    /// The pointwise difference.
    ///
    /// # Errors
    /// [`Error::EmptyRange`] if the domains do not meet; [`Error::Invalid`] where both functions
    /// are the same infinity.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.add(&-other)
    }

    /// The pointwise minimum.
    ///
    /// # Errors
    /// [`Error::EmptyRange`] if the domains do not meet.
    pub fn min(&self, other: &Self) -> Result<Self> {
        self.envelope(other, false)
    }

    /// The pointwise maximum.
    ///
    /// # Errors
    /// [`Error::EmptyRange`] if the domains do not meet.
    pub fn max(&self, other: &Self) -> Result<Self> {
        self.envelope(other, true)
    }

    /// The ordinary multiple `factor · f(t)`, in which 0 times an infinity is 0.
    ///
    /// # Errors
    /// Those of [`ToRational`].
    pub fn times(&self, factor: impl ToRational) -> Result<Self> {
        let factor = factor.to_rational()?;
        Ok(self.map_lines(|line| line.times(&factor)))
    }

    /// The maximum if `upper`, else the minimum.
    pub(crate) fn envelope(&self, other: &Self, upper: bool) -> Result<Self> {
        self.combine(other, |range, mine, theirs| {
            let Some(t) = mine.crossing(theirs) else {
                let mine_wins = (mine.constant() > theirs.constant()) == upper;
                return Ok((if mine_wins { mine } else { theirs }.clone(), None));
            };
            let mine_wins_later = (mine.slope() > theirs.slope()) == upper;
            let (early, late) = if mine_wins_later { (theirs, mine) } else { (mine, theirs) };
            Ok(match Extended::from(t.clone()) {
                crossing if crossing <= *range.start() => (late.clone(), None),
                crossing if crossing >= *range.end() => (early.clone(), None),
                _ => (early.clone(), Some((t, late.clone()))),
            })
        })
    }

    pub(crate) fn map_lines(&self, f: impl Fn(&Line) -> Line) -> Self {
        let mut mapped = Self::start(self.domain.clone(), f(&self.lines[0]));
        for (t, line) in self.breakpoints.iter().zip(&self.lines[1..]) {
            mapped.continue_with(t.clone(), f(line));
        }
        mapped
    }

    /// Walks the ranges on which both functions are linear. For each, `rule` gives the result's
    /// line, and perhaps a second line with the t at which it takes over.
    fn combine(
        &self,
        other: &Self,
        rule: impl Fn(&Interval, &Line, &Line) -> Result<(Line, Option<(Rational, Line)>)>,
    ) -> Result<Self> {
        let domain = self.domain.intersect(&other.domain)?;
        let mut from = domain.start().finite().cloned();
        let (mut i, mut j) =
            from.as_ref().map_or((0, 0), |t| (self.index_at(t), other.index_at(t)));
        let mut result = Self::start(domain.clone(), self.lines[i].clone());
        loop {
            let ends = [self.breakpoints.get(i), other.breakpoints.get(j)];
            let next = ends.into_iter().flatten().min().filter(|t| domain.contains(t));
            let range = Interval::span(
                from.map_or(Extended::NegInf, Extended::Finite),
                next.map_or_else(|| domain.end().clone(), |t| t.clone().into()),
                next.is_none(),
            );
            let (line, switch) = rule(&range, &self.lines[i], &other.lines[j])?;
            result.continue_from(range.start(), line);
            if let Some((t, line)) = switch {
                result.continue_with(t, line);
            }
            if next.is_none() {
                return Ok(result);
            }
            i += usize::from(ends[0] == next);
            j += usize::from(ends[1] == next);
            from = next.cloned();
        }
    }
}

impl Neg for &PiecewiseLinear {
    type Output = PiecewiseLinear;
    fn neg(self) -> PiecewiseLinear {
        self.map_lines(Line::negated)
    }
}

impl Neg for PiecewiseLinear {
    type Output = Self;
    fn neg(self) -> Self {
        -&self
    }
}
