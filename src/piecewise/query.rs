//! Optima and level sets of a piecewise-linear function.

use std::fmt;

use super::function::{Piece, PiecewiseLinear};
use super::interval::Interval;
use super::line::Line;
use crate::base::{Extended, Result};
use crate::scalar::ToRational;

/// The least or greatest value of a function, and where it is found.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Optimum {
    pub(crate) value: Extended,
    pub(crate) t: Extended,
    pub(crate) attained: bool,
}

impl Optimum {
    /// The infimum or supremum.
    pub fn value(&self) -> &Extended {
        &self.value
    }

    /// A t at which the function takes the value or, failing that, towards which it tends to it.
    pub fn t(&self) -> &Extended {
        &self.t
    }

    /// Whether the function takes the value. It may only tend to it, at an infinite end or
    /// just before a jump.
    pub fn is_attained(&self) -> bool {
        self.attained
    }
}

impl fmt::Display for Optimum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} {}", self.value, if self.attained { "at t =" } else { "as t →" }, self.t)
    }
}

/// Each query takes time linear in the number of pieces.
impl PiecewiseLinear {
    /// The least value.
    pub fn minimum(&self) -> Optimum {
        let mut best = lowest_point(&self.range_of(0), &self.lines[0]);
        for piece in self.pieces().skip(1) {
            let next = lowest_point(piece.range(), piece.line());
            let attains_it_first = next.value == best.value && next.attained && !best.attained;
            if next.value < best.value || attains_it_first {
                best = next;
            }
        }
        best
    }

    /// The greatest value.
    ///
    /// ```
    /// use tropica::PiecewiseLinear;
    ///
    /// let saw = PiecewiseLinear::new(0..=2, [1], ["t".parse()?, "0".parse()?])?;
    /// assert_eq!(saw.maximum().to_string(), "1 as t → 1");
    /// assert_eq!(saw.minimum().to_string(), "0 at t = 0");
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn maximum(&self) -> Optimum {
        let lowest = (-self).minimum();
        Optimum { value: -lowest.value, ..lowest }
    }

    /// The t at which the function is at most `level`, as separate ranges from left to right.
    ///
    /// # Errors
    /// If the number is NaN, infinite or malformed text.
    pub fn where_at_most(&self, level: impl ToRational) -> Result<Vec<Interval>> {
        let level = Line::new(level, 0)?;
        let mut ranges: Vec<Interval> = Vec::new();
        for piece in self.pieces() {
            if let Some(part) = part_below(&piece, &level) {
                part.append_to(&mut ranges);
            }
        }
        Ok(ranges)
    }

    /// The t at which the function is at least `level`, as separate ranges from left to right.
    ///
    /// # Errors
    /// If the number is NaN, infinite or malformed text.
    pub fn where_at_least(&self, level: impl ToRational) -> Result<Vec<Interval>> {
        (-self).where_at_most(-level.to_rational()?)
    }
}

fn lowest_point(range: &Interval, line: &Line) -> Optimum {
    let (t, attained) = if *line.slope() < 0 {
        (range.end().clone(), range.includes_end())
    } else if *line.slope() == 0 && range.start().finite().is_none() {
        (range.inner_point().into(), true)
    } else {
        (range.start().clone(), range.start().finite().is_some())
    };
    Optimum { value: line.towards(&t), t, attained }
}

fn part_below(piece: &Piece, level: &Line) -> Option<Interval> {
    let (range, line) = (piece.range(), piece.line());
    match line.crossing(level) {
        Some(t) if range.contains(&t) && *line.slope() > 0 => {
            Some(Interval::span(range.start().clone(), t.into(), true))
        }
        Some(t) if range.contains(&t) => {
            Some(Interval::span(t.into(), range.end().clone(), range.includes_end()))
        }
        _ if line.at(&range.inner_point()) <= *level.constant() => Some(range.clone()),
        _ => None,
    }
}
