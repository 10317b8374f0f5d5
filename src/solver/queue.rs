//! The arcs' keys, in a queue of two levels.
//!
//! Most keys change many times before they are due, or never come due. So only those up to a
//! *horizon* are kept exactly, in a small binary heap. Of the rest each vertex keeps one float, a
//! lower bound on the keys of its arcs. When the heap runs dry the horizon moves on, and the
//! vertices whose bounds it has passed have their arcs looked at afresh.
//!
//! Floats only ever rule out: two keys whose floats are close are compared as fractions.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::int::{Coefficient, Int};
use super::network::Link;
use crate::scalar::{Extended, Rational};

/// One horizon takes in about one vertex in this many.
const SHARE: usize = 24;
/// The horizon is estimated from about this many vertices.
const SAMPLE: usize = 256;

/// Far more than the error of [`Int::quotient`].
#[inline]
fn margin(approx: f64) -> f64 {
    approx.abs() * 1e-14 + 1e-290
}

/// The time `slack / fall` at which an arc's reduced cost, falling, reaches 0.
#[derive(Clone, Debug)]
pub(super) struct Key<I> {
    slack: I,
    fall: I,
    /// Infinite if the reduced cost does not fall.
    approx: f64,
}

impl<I: Int> Key<I> {
    #[inline]
    pub fn new(slack: I, fall: I) -> Self {
        Self { approx: I::quotient(&slack, &fall), slack, fall }
    }

    pub fn exact(&self) -> Rational {
        I::fraction(&self.slack, &self.fall)
    }

    pub fn is_identical(&self, other: &Self) -> bool {
        self.slack == other.slack && self.fall == other.fall
    }
}

/// The time at which a sweep stops.
#[derive(Clone, Debug)]
pub(super) struct Deadline {
    exact: Extended,
    approx: f64,
}

impl Deadline {
    pub fn new(exact: Extended) -> Self {
        let approx = exact.finite().map_or(f64::MAX / 2.0, |t| t.to_f64().clamp(-1e300, 1e300));
        Self { exact, approx }
    }

    fn is_after<I: Int>(&self, key: &Key<I>) -> bool {
        key.approx + margin(key.approx) < self.approx || Extended::from(key.exact()) < self.exact
    }
}

/// An arc that is due. `link.other` is its head.
#[derive(Clone, Debug)]
pub(super) struct Event<C: Coefficient> {
    pub key: Key<C::Int>,
    pub tail: u32,
    pub link: Link<C>,
}

/// The earliest is the greatest. Among ties the steepest goes first, as in Dantzig's rule, and
/// the arc's number settles the rest, so that the order depends on nothing but the input.
impl<C: Coefficient> Ord for Event<C> {
    #[cold]
    fn cmp(&self, other: &Self) -> Ordering {
        let (mine, theirs) = (&self.key, &other.key);
        Int::compare_products(&theirs.slack, &mine.fall, &mine.slack, &theirs.fall)
            .then_with(|| mine.fall.cmp(&theirs.fall))
            .then_with(|| (other.link.arc, other.tail).cmp(&(self.link.arc, self.tail)))
    }
}

impl<C: Coefficient> PartialOrd for Event<C> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    /// The heap's own test, which is a coin toss and so must not be a branch.
    #[inline]
    fn le(&self, other: &Self) -> bool {
        let gap = other.key.approx - self.key.approx;
        if gap.abs() > margin(self.key.approx) { gap < 0.0 } else { self.cmp(other).is_le() }
    }
}

impl<C: Coefficient> PartialEq for Event<C> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<C: Coefficient> Eq for Event<C> {}

pub(super) enum Next<C: Coefficient> {
    Event(Event<C>),
    /// The horizon has moved. Offer all arcs that leave these vertices, then ask again.
    Rescan(Vec<u32>),
    /// No key lies before the deadline.
    Done,
}

/// Invariant: every falling arc is in `near` with at most its true key, or its key is at least
/// `bounds[tail]`, up to the margin; and every bound lies above the horizon.
#[derive(Clone, Debug)]
pub(super) struct Queue<C: Coefficient> {
    near: BinaryHeap<Event<C>>,
    bounds: Vec<f64>,
    horizon: f64,
}

impl<C: Coefficient> Queue<C> {
    pub fn new(vertices: usize) -> Self {
        let bounds = vec![f64::INFINITY; vertices];
        Self { near: BinaryHeap::new(), bounds, horizon: f64::NEG_INFINITY }
    }

    /// Keeps a key that is near, with the arc that `link` gives. Returns `bound`, lowered to the key
    /// if that is not near.
    #[inline(always)]
    pub fn sift(
        &mut self,
        tail: u32,
        key: Key<C::Int>,
        link: impl FnOnce() -> Link<C>,
        bound: f64,
    ) -> f64 {
        if key.approx <= self.horizon {
            std::hint::cold_path();
            self.near.push(Event { key, tail, link: link() });
            return bound;
        }
        if key.approx < bound { key.approx } else { bound }
    }

    /// Replaces a vertex's bound, once all its arcs have been [sifted](Self::sift).
    #[inline]
    pub fn set_bound(&mut self, tail: u32, bound: f64) {
        self.bounds[tail as usize] = bound;
    }

    /// Records one more key.
    #[inline(always)]
    pub fn offer(&mut self, tail: u32, key: Key<C::Int>, link: impl FnOnce() -> Link<C>) {
        self.bounds[tail as usize] = self.sift(tail, key, link, self.bounds[tail as usize]);
    }

    /// Pulls the horizon back, which leaves only bounds.
    pub fn retreat(&mut self) {
        self.horizon = f64::NEG_INFINITY;
        for event in self.near.drain() {
            let bound = &mut self.bounds[event.tail as usize];
            *bound = bound.min(event.key.approx);
        }
    }

    /// Drops copies of an event that was just taken.
    pub fn drop_copies(&mut self, event: &Event<C>) {
        while self.near.peek().is_some_and(|next| next.link.arc == event.link.arc && next == event)
        {
            self.near.pop();
        }
    }

    #[inline]
    pub fn next(&mut self, deadline: &Deadline) -> Next<C> {
        let last = deadline.approx + margin(deadline.approx);
        let first = self.near.peek().map(|event| event.key.approx + margin(event.key.approx));
        if first.is_some_and(|first| first <= self.horizon) || last <= self.horizon {
            let due = self.near.peek().is_some_and(|event| deadline.is_after(&event.key));
            return due.then(|| self.near.pop()).flatten().map_or(Next::Done, Next::Event);
        }
        Next::Rescan(self.advance(first.unwrap_or(f64::NEG_INFINITY), last))
    }

    /// Moves the horizon to between `least` and `most`, and returns the vertices that it passes.
    fn advance(&mut self, least: f64, most: f64) -> Vec<u32> {
        let wanted = self.bounds.len() / SHARE;
        // A sample can mislead; the second round takes every bound, and cannot.
        let mut passed = Vec::with_capacity(2 * wanted + 8);
        for stride in [self.bounds.len() / SAMPLE + 1, 1] {
            let mut sample: Vec<f64> = self.bounds.iter().step_by(stride).copied().collect();
            let rank = wanted / stride + 4;
            let estimate = if rank < sample.len() {
                *sample.select_nth_unstable_by(rank, f64::total_cmp).1
            } else {
                f64::INFINITY
            };
            self.horizon = (estimate + 2.0 * margin(estimate)).max(least).min(most);
            passed.clear();
            // Every vertex is written and few are kept, which spares a branch for each.
            let mut kept = [0; 256];
            for (chunk, first) in self.bounds.chunks(255).zip((0..).step_by(255)) {
                let mut count = 0_u8;
                for (k, bound) in chunk.iter().enumerate() {
                    kept[usize::from(count)] = first + k as u32;
                    count = count.wrapping_add(u8::from(*bound <= self.horizon));
                }
                passed.extend(&kept[..usize::from(count)]);
            }
            if 4 * passed.len() >= wanted || self.horizon == most {
                break;
            }
        }
        passed
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// These keys differ in their last bits or not at all as floats, and so straddle each horizon.
    #[test]
    fn keys_that_floats_cannot_tell_apart_come_in_exact_order() {
        let mut rng = fastrand::Rng::with_seed(1);
        for (sign, spread) in [(1, 1 << 6), (-1, 1 << 14), (1, 1 << 18), (-1, 1 << 22)] {
            let mut draw = |bits: u32| (1_i64 << bits) + rng.i64(0..spread);
            let keys: Vec<Key<i64>> =
                (0..2_000).map(|_| Key::new(sign * draw(62), draw(60))).collect();
            let mut expected: Vec<Rational> = keys.iter().map(Key::exact).collect();
            expected.sort();
            let deadline = Deadline::new(expected[1_500].clone().into());
            expected.retain(|t| Extended::from(t.clone()) < deadline.exact);

            let (mut queue, mut taken) = (Queue::<i64>::new(keys.len()), Vec::new());
            let mut due: Vec<u32> = (0..2_000).collect();
            loop {
                for tail in due.drain(..) {
                    let bound =
                        queue.sift(tail, keys[tail as usize].clone(), Link::default, f64::INFINITY);
                    queue.set_bound(tail, bound);
                }
                match queue.next(&deadline) {
                    Next::Event(event) => taken.push(event.key.exact()),
                    Next::Rescan(vertices) => due = vertices,
                    Next::Done => break,
                }
            }
            assert!(taken == expected, "{spread}");
        }
    }
}
