//! Pointwise arithmetic on piecewise-linear functions.

use super::function::PiecewiseLinear;
use super::interval::Interval;
use super::line::Line;
use crate::base::{Error, Extended, Rational, Result};
use crate::scalar::ToRational;

/// What two lines give on a range.
enum Combined {
    One(Line),
    /// `late` takes over at `t`.
    Two {
        early: Line,
        t: Rational,
        late: Line,
    },
}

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
            Ok(Combined::One(sum))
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
    /// If the number is NaN, infinite or malformed text.
    pub fn times(&self, factor: impl ToRational) -> Result<Self> {
        let factor = factor.to_rational()?;
        Ok(self.map_lines(|line| line.times(&factor)))
    }

    /// The pointwise absolute value.
    #[must_use]
    #[expect(clippy::missing_panics_doc, reason = "a domain meets itself")]
    pub fn abs(&self) -> Self {
        self.envelope(&-self, true).expect("both have one domain")
    }

    /// The t at which the function is at most `other`, as separate ranges from left to right.
    ///
    /// # Errors
    /// [`Error::EmptyRange`] if the domains do not meet.
    ///
    /// ```
    /// use tropica::{Line, PiecewiseLinear};
    ///
    /// let [f, g] = [Line::new(0, 1)?, Line::new(1, "1/2")?].map(PiecewiseLinear::from);
    /// assert_eq!(f.abs().where_not_above(&g)?[0].to_string(), "[-2/3, 2]");
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn where_not_above(&self, other: &Self) -> Result<Vec<Interval>> {
        // Where both are the same infinity, they are equal.
        let excess = self.combine(other, |_, mine, theirs| {
            Ok(Combined::One(mine.plus(&theirs.negated()).unwrap_or(Extended::from(0).into())))
        })?;
        excess.where_at_most(0)
    }

    /// The maximum if `upper`, else the minimum.
    pub(crate) fn envelope(&self, other: &Self, upper: bool) -> Result<Self> {
        self.combine(other, |range, mine, theirs| {
            let Some(t) = mine.crossing(theirs) else {
                let mine_wins = (mine.constant() > theirs.constant()) == upper;
                let winner = if mine_wins { mine } else { theirs };
                return Ok(Combined::One(winner.clone()));
            };
            let mine_wins_later = (mine.slope() > theirs.slope()) == upper;
            let (early, late) = if mine_wins_later { (theirs, mine) } else { (mine, theirs) };
            Ok(match Extended::from(t.clone()) {
                crossing if crossing <= *range.start() => Combined::One(late.clone()),
                crossing if crossing >= *range.end() => Combined::One(early.clone()),
                _ => Combined::Two { early: early.clone(), t, late: late.clone() },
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

    /// Walks the ranges on which both functions are linear, and applies `rule` to each.
    fn combine(
        &self,
        other: &Self,
        rule: impl Fn(&Interval, &Line, &Line) -> Result<Combined>,
    ) -> Result<Self> {
        let domain = self.domain.intersect(&other.domain)?;
        let mut from = domain.start().clone();
        let (mut mine, mut theirs) = match from.finite() {
            Some(t) => (self.index_at(t), other.index_at(t)),
            None => (0, 0),
        };
        let mut result = Self::start(domain.clone(), self.lines[mine].clone());
        loop {
            let (my_end, their_end) = (self.breakpoints.get(mine), other.breakpoints.get(theirs));
            let nearer_end = [my_end, their_end].into_iter().flatten().min();
            let next = nearer_end.filter(|t| domain.contains(t));
            let range = match next {
                Some(t) => Interval::span(from, t.clone().into(), false),
                None => Interval::span(from, domain.end().clone(), true),
            };
            match rule(&range, &self.lines[mine], &other.lines[theirs])? {
                Combined::One(line) => result.continue_from(range.start(), line),
                Combined::Two { early, t, late } => {
                    result.continue_from(range.start(), early);
                    result.continue_with(t, late);
                }
            }
            if next.is_none() {
                return Ok(result);
            }
            if my_end == next {
                mine += 1;
            }
            if their_end == next {
                theirs += 1;
            }
            from = range.end().clone();
        }
    }
}
