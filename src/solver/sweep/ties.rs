//! The arcs whose times floats cannot put in order, by their exact keys.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::motion::Key;
use super::queue::{Event, FAR, just_after};
use crate::base::Extended;
use crate::solver::numbers::Int;

/// The time at which a sweep stops.
#[derive(Clone, Debug)]
pub(crate) struct Deadline {
    exact: Extended,
    pub approx: f64,
}

impl Deadline {
    pub fn new(exact: Extended) -> Self {
        let approx = exact.finite().map_or(2.0 * FAR, |t| t.estimate().clamp(-FAR, FAR));
        Self { exact, approx }
    }

    pub fn is_after<I: Int>(&self, tie: &Tie<I>) -> bool {
        just_after(tie.event.time) < self.approx || Extended::from(tie.key.time()) < self.exact
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Tie<I> {
    /// Its time is the key's.
    pub event: Event,
    pub key: Key<I>,
    /// The number of pivots before the key was found. It holds until an end of the arc moves.
    pub found_after: u32,
}

pub(crate) type Ties<I> = BinaryHeap<Tie<I>>;

/// The earliest is the greatest. The arc's number settles the rest, so that the order depends on
/// nothing but the input.
impl<I: Int> Ord for Tie<I> {
    fn cmp(&self, other: &Self) -> Ordering {
        if just_after(self.event.time) < other.event.time {
            Ordering::Greater
        } else if just_after(other.event.time) < self.event.time {
            Ordering::Less
        } else {
            other.key.compare(&self.key).then_with(|| other.event.arc.cmp(&self.event.arc))
        }
    }
}

impl<I: Int> PartialOrd for Tie<I> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<I: Int> PartialEq for Tie<I> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<I: Int> Eq for Tie<I> {}
