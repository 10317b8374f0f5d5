//! The piecewise-linear type: how it is built, listed and evaluated.

use std::fmt;

use super::interval::{Interval, IntoInterval};
use super::line::Line;
use crate::base::{Error, Extended, Rational, Result};
use crate::scalar::ToRational;

/// An exact piecewise-linear function of t, which may jump and may be infinite on some pieces.
///
/// Pieces are closed on the left and open on the right, except that the domain's upper end is
/// closed. No piece is empty and neighbours lie on different lines, so equal functions compare
/// equal. Only the last piece can be a single point: when the function jumps at that end.
///
/// `&f + 1`, `&f * 2` and the like give a function. `&f + &g` and `&f - &g` give a `Result`.
///
/// ```
/// use tropica::{Extended, PiecewiseLinear};
///
/// let rising = PiecewiseLinear::linear("t".parse()?, ..)?;
/// let tent = rising.min(&PiecewiseLinear::linear("3 - 2t".parse()?, ..)?)?;
/// assert_eq!(tent.breakpoints(), [1]);
/// assert_eq!(tent.eval(2)?, Extended::from(-1));
/// assert_eq!(tent.where_at_least(0)?[0].to_string(), "[0, 3/2]");
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PiecewiseLinear {
    pub(super) domain: Interval,
    /// `breakpoints[k]` is where `lines[k]` ends and `lines[k + 1]` starts.
    pub(super) breakpoints: Vec<Rational>,
    pub(super) lines: Vec<Line>,
}

/// A range of t, and the line that a function follows on it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Piece {
    range: Interval,
    line: Line,
}

impl Piece {
    /// Where the piece holds.
    pub fn range(&self) -> &Interval {
        &self.range
    }

    /// The function on that range.
    pub fn line(&self) -> &Line {
        &self.line
    }

    pub(crate) fn new(range: Interval, line: Line) -> Self {
        Self { range, line }
    }
}

impl PiecewiseLinear {
    /// The function that follows `lines[k]` up to `breakpoints[k]`, and the last line from there.
    ///
    /// # Errors
    /// [`Error::Invalid`] unless there is one more line than breakpoints, and the breakpoints
    /// rise, lie in the domain and lie above its lower end. Also if the domain is empty.
    ///
    /// ```
    /// use tropica::{Extended, PiecewiseLinear};
    ///
    /// let step = PiecewiseLinear::new(.., [0], ["0".parse()?, "1".parse()?])?;
    /// assert_eq!(step.eval(0)?, Extended::from(1));
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn new(
        domain: impl IntoInterval,
        breakpoints: impl IntoIterator<Item = impl ToRational>,
        lines: impl IntoIterator<Item = Line>,
    ) -> Result<Self> {
        let miscount = || Error::invalid("a function needs exactly one more line than breakpoints");
        let mut lines = lines.into_iter();
        let mut function = Self::linear(lines.next().ok_or_else(miscount)?, domain)?;
        let mut previous = function.domain.start().clone();
        for t in breakpoints {
            let t = t.to_rational()?;
            if Extended::from(t.clone()) <= previous || !function.domain.contains(&t) {
                return Err(Error::invalid(format!(
                    "breakpoint {t} must lie above {previous} and within {}",
                    function.domain
                )));
            }
            previous = t.clone().into();
            function.continue_with(t, lines.next().ok_or_else(miscount)?);
        }
        if lines.next().is_some() { Err(miscount()) } else { Ok(function) }
    }

    /// The function that is one line on `domain`.
    ///
    /// # Errors
    /// If the range is empty or has a NaN.
    pub fn linear(line: Line, domain: impl IntoInterval) -> Result<Self> {
        Ok(Self::start(domain.into_interval()?, line))
    }

    /// The range of t on which the function is defined.
    pub fn domain(&self) -> &Interval {
        &self.domain
    }

    /// The values of t at which one piece ends and the next starts, in rising order.
    pub fn breakpoints(&self) -> &[Rational] {
        &self.breakpoints
    }

    /// The pieces, from left to right.
    pub fn pieces(&self) -> impl ExactSizeIterator<Item = Piece> + DoubleEndedIterator + Clone {
        (0..self.lines.len()).map(|k| Piece::new(self.range_of(k), self.lines[k].clone()))
    }

    /// The exact value at `t`, found by bisection.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] outside the domain, or if the number is not finite.
    pub fn eval(&self, t: impl ToRational) -> Result<Extended> {
        let t = self.domain.require(t)?;
        Ok(self.lines[self.index_at(&t)].at(&t))
    }

    /// The exact value at `t`, rounded once to the nearest `f64`.
    ///
    /// # Errors
    /// As for [`eval`](Self::eval).
    pub fn eval_f64(&self, t: impl ToRational) -> Result<f64> {
        self.eval(t).map(|value| value.to_f64())
    }

    /// The same function on the part of its domain that lies in `range`.
    ///
    /// # Errors
    /// [`Error::EmptyRange`] if that part is empty, or if `range` is empty or has a NaN.
    pub fn restrict(&self, range: impl IntoInterval) -> Result<Self> {
        let domain = self.domain.intersect(&range.into_interval()?)?;
        let first = domain.start().finite().map_or(0, |t| self.index_at(t));
        let last = domain.end().finite().map_or(self.breakpoints.len(), |t| self.index_at(t));
        let mut part = Self::start(domain, self.lines[first].clone());
        for k in first..last {
            part.continue_with(self.breakpoints[k].clone(), self.lines[k + 1].clone());
        }
        Ok(part)
    }

    pub(crate) fn start(domain: Interval, mut line: Line) -> Self {
        // A single point has no slope.
        if domain.start() == domain.end()
            && let Some(t) = domain.start().finite()
        {
            line = line.at(t).into();
        }
        Self { domain, breakpoints: Vec::new(), lines: vec![line] }
    }

    /// Makes the function follow `line` from `t` on; `t` is not below the last piece's start.
    /// This is the one place that keeps the form canonical.
    pub(crate) fn continue_with(&mut self, t: Rational, mut line: Line) {
        if self.breakpoints.last().or(self.domain.start().finite()) == Some(&t) {
            self.breakpoints.pop();
            self.lines.pop();
        }
        if self.domain.end().finite() == Some(&t) {
            // A single point has no slope, and needs a piece only if the function jumps there.
            line = line.at(&t).into();
            if self.lines.last().is_some_and(|last| last.at(&t) == *line.constant()) {
                return;
            }
        }
        match self.lines.last() {
            Some(last) if *last == line => return,
            Some(_) => self.breakpoints.push(t),
            None => {}
        }
        self.lines.push(line);
    }

    /// Like [`continue_with`](Self::continue_with), where `from` may be the domain's start at −∞.
    pub(crate) fn continue_from(&mut self, from: &Extended, line: Line) {
        match from.finite() {
            Some(t) => self.continue_with(t.clone(), line),
            None => self.lines[0] = line,
        }
    }

    /// The breakpoints and the domain's finite ends, in rising order and each once.
    pub(crate) fn ends(&self) -> Vec<Rational> {
        let mut ends = Vec::new();
        ends.extend(self.domain.start().finite().cloned());
        ends.extend(self.breakpoints.iter().cloned());
        ends.extend(self.domain.end().finite().cloned());
        ends.dedup();
        ends
    }

    pub(crate) fn lines(&self) -> &[Line] {
        &self.lines
    }

    pub(crate) fn is_finite(&self) -> bool {
        self.lines.iter().all(Line::is_finite)
    }

    pub(crate) fn index_at(&self, t: &Rational) -> usize {
        self.breakpoints.partition_point(|breakpoint| breakpoint <= t)
    }

    pub(crate) fn range_of(&self, k: usize) -> Interval {
        let from = match k {
            0 => self.domain.start().clone(),
            _ => self.breakpoints[k - 1].clone().into(),
        };
        match self.breakpoints.get(k) {
            Some(t) => Interval::span(from, t.clone().into(), false),
            None => Interval::span(from, self.domain.end().clone(), true),
        }
    }
}

impl fmt::Display for Piece {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} on {}", self.line(), self.range())
    }
}
