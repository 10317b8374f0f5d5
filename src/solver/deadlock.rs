//! Finds a cycle without transit that is negative somewhere in a range of t.
//!
//! A cycle's cost is linear in t, so the ends of the range decide. Every other algorithm here
//! assumes that this search has found nothing.

use super::problem::restore;
use super::{Probe, Problem, potentials};
use crate::piecewise::Interval;
use crate::scalar::{Extended, Rational};

/// The arcs of such a cycle, and a t in the range at which it is negative.
pub(crate) fn find(problem: &Problem<'_>, range: &Interval) -> Option<(Vec<u32>, Rational)> {
    let instant = problem.transit.zeros();
    if instant.is_empty() {
        return None;
    }
    let part = problem.select(&instant);
    let inside = range.inner_point();
    let ends = [(&inside.clone().into(), 0), (range.start(), -1), (range.end(), 1)];
    ends.into_iter().find_map(|(end, direction): (&Extended, i64)| {
        let probe = match end.finite() {
            Some(t) => Probe::at(t.clone(), &Rational::ZERO),
            None => Probe::towards(direction, &Rational::ZERO),
        };
        let mut cycle = potentials::find(&part, &probe).err()?;
        let t = end.finite().cloned().unwrap_or_else(|| {
            // The cycle is harmless at `inside`, so its zero lies between there and this end.
            let (sums, sign) = (part.sums(&cycle), Rational::from(direction));
            let zero = -sums.constant / sums.slope;
            ((zero * &sign).floor() + Rational::ONE) * sign
        });
        restore(&mut cycle, &instant);
        Some((cycle, t))
    })
}
