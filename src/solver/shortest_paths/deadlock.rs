//! Finds a cycle without transit that is negative somewhere in a range of t.
//!
//! A cycle's cost is linear in t, so the ends of the range decide. Every other algorithm here
//! assumes that this search has found nothing.

use super::potentials;
use crate::base::Rational;
use crate::piecewise::Interval;
use crate::solver::input::Layout;
use crate::solver::input::problem::restore;
use crate::solver::numbers::{Probe, Sums};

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
    let negative_cycle = |probe: Probe| potentials::find(&part_layout, &probe).err();
    let found = |mut cycle: Vec<u32>, t: Rational| {
        restore(&mut cycle, &instant);
        Some((layout.original_cycle(cycle), t))
    };

    let inner = range.inner_point();
    if let Some(cycle) = negative_cycle(Probe::cost_at(&inner)) {
        return found(cycle, inner);
    }
    if range.start() == range.end() || part.slope.bits() == 0 {
        return None;
    }
    for (end, direction) in [(range.start(), -1), (range.end(), 1)] {
        if let Some(t) = end.finite() {
            if let Some(cycle) = negative_cycle(Probe::cost_at(t)) {
                return found(cycle, t.clone());
            }
        } else if let Some(cycle) = negative_cycle(Probe::towards(direction, &Rational::ZERO)) {
            let t = first_integer_beyond_zero(&part.sums(&cycle), direction);
            return found(cycle, t);
        }
    }
    None
}

/// The cycle is harmless at the inner point, so its zero lies between there and the infinite end.
fn first_integer_beyond_zero(cycle: &Sums<Rational>, direction: i64) -> Rational {
    let zero = -&cycle.constant / &cycle.slope;
    ((zero * direction).floor() + Rational::ONE) * direction
}
