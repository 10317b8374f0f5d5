//! The arcs whose times floats cannot put in order, by their exact keys.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::int::Int;
use super::motion::Key;
use super::network::Outgoing;
use super::queue::{Event, FAR, just_after};
use crate::scalar::Extended;

/// The time at which a sweep stops.
#[derive(Clone, Debug)]
pub(super) struct Deadline {
    exact: Extended,
    pub approx: f64,
}

impl Deadline {
    pub fn new(exact: Extended) -> Self {
        let approx = exact.finite().map_or(2.0 * FAR, |t| t.estimate().clamp(-FAR, FAR));
        Self { exact, approx }
    }

    pub fn is_after<I: Int, N>(&self, tie: &Tie<I, N>) -> bool {
        just_after(tie.event.time) < self.approx || Extended::from(tie.key.time()) < self.exact
    }
}

#[derive(Clone, Debug)]
pub(super) struct Tie<I, N> {
    /// Its time is the key's.
    pub event: Event<Outgoing<N>>,
    pub key: Key<I>,
    /// The number of pivots before the key was found. It holds until an end of the arc moves.
    pub found_after: u32,
}

pub(super) type Ties<I, N> = BinaryHeap<Tie<I, N>>;

impl<I, N> Tie<I, N> {
    /// Every free arc has the same number, so the tail counts too.
    pub fn arc(&self) -> (u32, u32) {
        (self.event.link.arc, self.event.tail)
    }
}

/// The earliest is the greatest. The arc's number settles the rest, so that the order depends on
/// nothing but the input.
impl<I: Int, N> Ord for Tie<I, N> {
    fn cmp(&self, other: &Self) -> Ordering {
        if just_after(self.event.time) < other.event.time {
            Ordering::Greater
        } else if just_after(other.event.time) < self.event.time {
            Ordering::Less
        } else {
            other.key.compare(&self.key).then_with(|| other.arc().cmp(&self.arc()))
        }
    }
}

impl<I: Int, N> PartialOrd for Tie<I, N> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<I: Int, N> PartialEq for Tie<I, N> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<I: Int, N> Eq for Tie<I, N> {}
