//! Operators and conversions of lines and functions. All arithmetic here is the ordinary one.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::function::{Piece, PiecewiseLinear};
use super::interval::Interval;
use super::line::Line;
use crate::base::{Error, Extended, Rational, Result};

impl Neg for &Line {
    type Output = Line;
    fn neg(self) -> Line {
        self.negated()
    }
}

impl Neg for Line {
    type Output = Self;
    fn neg(self) -> Self {
        self.negated()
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

/// The sum is an error for opposite infinities.
impl Add for &Line {
    type Output = Result<Line>;
    fn add(self, other: Self) -> Result<Line> {
        self.plus(other).ok_or_else(|| Error::invalid("inf - inf has no value; use a finite line"))
    }
}

/// The difference is an error for equal infinities.
impl Sub for &Line {
    type Output = Result<Line>;
    fn sub(self, other: Self) -> Result<Line> {
        self + &-other
    }
}

/// As for references.
impl Add for Line {
    type Output = Result<Self>;
    fn add(self, other: Self) -> Result<Self> {
        &self + &other
    }
}

/// As for references.
impl Sub for Line {
    type Output = Result<Self>;
    fn sub(self, other: Self) -> Result<Self> {
        &self - &other
    }
}

/// As for a reference.
impl<T: Into<Rational>> Mul<T> for PiecewiseLinear {
    type Output = Self;
    fn mul(self, factor: T) -> Self {
        &self * factor
    }
}

/// As for a reference.
impl<T: Into<Rational>> Div<T> for PiecewiseLinear {
    type Output = Self;
    fn div(self, divisor: T) -> Self {
        &self / divisor
    }
}

/// The same as [`PiecewiseLinear::add`].
impl Add for &PiecewiseLinear {
    type Output = Result<PiecewiseLinear>;
    fn add(self, other: Self) -> Result<PiecewiseLinear> {
        PiecewiseLinear::add(self, other)
    }
}

/// The same as [`PiecewiseLinear::sub`].
impl Sub for &PiecewiseLinear {
    type Output = Result<PiecewiseLinear>;
    fn sub(self, other: Self) -> Result<PiecewiseLinear> {
        PiecewiseLinear::sub(self, other)
    }
}

/// Implements an operator with a number on the right, from what it does to a line. Only a borrowed
/// function has one, or else `f.add(&g)` would find the operator before the method.
macro_rules! with_a_number {
    ($(#[$doc:meta])* $trait:ident, $method:ident, |$line:ident, $number:ident| $result:expr) => {
        $(#[$doc])*
        impl<T: Into<Rational>> $trait<T> for &Line {
            type Output = Line;
            fn $method(self, number: T) -> Line {
                let ($line, $number): (&Line, Rational) = (self, number.into());
                $result
            }
        }

        $(#[$doc])*
        impl<T: Into<Rational>> $trait<T> for Line {
            type Output = Self;
            fn $method(self, number: T) -> Self {
                $trait::$method(&self, number)
            }
        }

        $(#[$doc])*
        impl<T: Into<Rational>> $trait<T> for &PiecewiseLinear {
            type Output = PiecewiseLinear;
            fn $method(self, number: T) -> PiecewiseLinear {
                let number: Rational = number.into();
                self.map_lines(|line| $trait::$method(line, number.clone()))
            }
        }
    };
}

with_a_number!(Add, add, |line, number| line.shifted(&number));
with_a_number!(Sub, sub, |line, number| line.shifted(&-number));
with_a_number!(
    /// 0 times an infinity is 0.
    Mul, mul, |line, number| line.times(&number)
);
with_a_number!(
    /// Like any division in Rust, it panics for 0.
    Div, div, |line, number| line.times(&(Rational::ONE / number))
);

/// The constant function.
impl From<Rational> for Line {
    fn from(constant: Rational) -> Self {
        Extended::from(constant).into()
    }
}

/// From the constant and the slope.
impl<C: Into<Rational>, B: Into<Rational>> From<(C, B)> for Line {
    fn from((constant, slope): (C, B)) -> Self {
        Self::exact(constant.into(), slope.into())
    }
}

/// The line for every t.
impl From<Line> for PiecewiseLinear {
    fn from(line: Line) -> Self {
        Self::start(Interval::ALL, line)
    }
}

/// The line on the piece's range, with both its ends.
impl From<Piece> for PiecewiseLinear {
    fn from(piece: Piece) -> Self {
        Self::start(piece.range().closed(), piece.line().clone())
    }
}

/// It is an error unless there are pieces, and each starts where the one before ends.
impl TryFrom<Vec<Piece>> for PiecewiseLinear {
    type Error = Error;

    fn try_from(pieces: Vec<Piece>) -> Result<Self> {
        let (Some(first), Some(last)) = (pieces.first(), pieces.last()) else {
            return Err(Error::invalid("a function needs at least one piece"));
        };
        if let Some(pair) =
            pieces.windows(2).find(|pair| pair[0].range().end() != pair[1].range().start())
        {
            return Err(Error::invalid(format!(
                "{} follows {}; let each piece start where the last ends",
                pair[1].range(),
                pair[0].range()
            )));
        }
        let domain = Interval::new(first.range().start().clone(), last.range().end().clone())?;
        let breakpoints = pieces[1..].iter().map(|piece| piece.range().start());
        Self::new(domain, breakpoints, pieces.iter().map(|piece| piece.line().clone()))
    }
}

/// Over the pieces, from left to right.
impl IntoIterator for &PiecewiseLinear {
    type Item = Piece;
    type IntoIter = std::vec::IntoIter<Piece>;

    fn into_iter(self) -> Self::IntoIter {
        Vec::from_iter(self.pieces()).into_iter()
    }
}
