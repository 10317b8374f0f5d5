//! How t and λ move in a sweep, and when an arc's reduced cost then reaches 0.

use std::cmp::Ordering;

use crate::base::Rational;
use crate::solver::numbers::{Int, Machine, Sums};

/// Which way t runs. A sweep's own time always rises: it is t rightwards, and −t leftwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Left,
    Right,
}

impl Direction {
    /// Turns t into the sweep's time, and back.
    pub fn orient<T: std::ops::Neg<Output = T>>(self, value: T) -> T {
        if self == Self::Left { -value } else { value }
    }
}

/// Turns an arc's difference d into its reduced cost `slack − fall·time`, up to a positive factor:
/// `slack = d.constant·constant − d.transit·level` and `fall = d.transit·rise − d.slope·slope`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Motion<I> {
    pub constant: I,
    pub level: I,
    pub slope: I,
    pub rise: I,
}

impl<I: Int> Motion<I> {
    /// t moves, and λ is the ratio of the cycle with these sums.
    pub fn along(cycle: &Sums<Rational>, direction: Direction) -> Self {
        let Sums { constant, slope, transit } = cycle.map(I::from_exact);
        Self {
            constant: transit.clone(),
            level: constant,
            slope: direction.orient(transit),
            rise: direction.orient(slope),
        }
    }

    /// t stays at 0, and λ is the time. The first cycle to close has the least ratio.
    pub fn rising() -> Self {
        let one = I::from_exact(&Rational::ONE);
        Self { constant: one.clone(), level: I::zero(), slope: I::zero(), rise: one }
    }

    #[inline]
    pub fn slack(&self, constant: I, transit: I) -> I {
        constant * &self.constant - transit * &self.level
    }

    #[inline]
    pub fn fall(&self, slope: I, transit: I) -> I {
        transit * &self.rise - slope * &self.slope
    }
}

/// The exact time `slack / fall` at which a falling reduced cost reaches 0.
#[derive(Clone, Debug)]
pub(crate) struct Key<I> {
    pub slack: I,
    pub fall: I,
}

impl<I: Int> Key<I> {
    pub fn time(&self) -> Rational {
        I::fraction(&self.slack, &self.fall)
    }

    /// The earlier is less. Among ties the steepest goes first, as in Dantzig's rule.
    pub fn compare(&self, other: &Self) -> Ordering {
        let by_time = I::compare_products(&self.slack, &other.fall, &other.slack, &self.fall);
        by_time.then_with(|| other.fall.cmp(&self.fall))
    }
}

impl<I: Machine> Key<I> {
    /// The key with its time as a float, if the reduced cost falls.
    #[inline]
    pub fn with_float(self) -> Option<(Self, f64)> {
        let time = I::quotient(self.slack, self.fall);
        if time.is_finite() { Some((self, time)) } else { None }
    }
}
