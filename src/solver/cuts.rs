//! Cuts a range of t into parts of about equal work, at points that depend on the input alone.

use super::Layout;
use crate::piecewise::Interval;
use crate::scalar::{Extended, Rational};

/// Two sweeps cover it, from `start` to each end.
pub(super) struct Part {
    pub from: Extended,
    pub start: Rational,
    pub to: Extended,
}

impl Part {
    pub fn whole(range: &Interval) -> Self {
        let has_zero = range.contains(&Rational::ZERO);
        let start = if has_zero { Rational::ZERO } else { range.inner_point() };
        Self { from: range.start().clone(), start, to: range.end().clone() }
    }
}

pub(super) fn parts(_layout: &Layout<'_>, range: &Interval) -> Vec<Part> {
    vec![Part::whole(range)]
}
