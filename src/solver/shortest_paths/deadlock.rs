//! Finds a cycle without transit that is negative somewhere in a range of t.
//!
//! A cycle's cost is linear in t, so the ends of the range decide. Every other algorithm here
//! assumes that this search has found nothing.

use super::potentials;
use crate::base::{Extended, Rational};
use crate::piecewise::Interval;
use crate::solver::input::Layout;
use crate::solver::input::problem::restore;
use crate::solver::numbers::Probe;

/// The arcs of such a cycle, and a t in the range at which it is negative.
pub(crate) fn find(layout: &Layout<'_>, range: &Interval) -> Option<(Vec<u32>, Rational)> {
    if layout.is_live {
        return None;
    }
    let instant = layout.problem.transit.zeros();
    let part = layout.problem.select(&instant);
    let part_layout = Layout::new(&part);
    if part_layout.is_live {
        return None;
    }
    let mut times = vec![(Extended::from(range.inner_point()), 0)];
    if range.start() != range.end() && part.slope.bits() > 0 {
        times.extend([(range.start().clone(), -1), (range.end().clone(), 1)]);
    }
    for (time, direction) in times {
        let probe = match time.finite() {
            Some(t) => Probe::cost_at(t),
            None => Probe::towards(direction, &Rational::ZERO),
        };
        let Err(mut cycle) = potentials::find(&part_layout, &probe) else { continue };
        let t = time.finite().cloned().unwrap_or_else(|| {
            // The cycle is harmless at the inner point, so its zero lies between there and this end.
            let (sums, sign) = (part.sums(&cycle), Rational::from(direction));
            let zero = -sums.constant / sums.slope;
            ((zero * &sign).floor() + Rational::ONE) * sign
        });
        restore(&mut cycle, &instant);
        return Some((layout.original_cycle(cycle), t));
    }
    None
}
