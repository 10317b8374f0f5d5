//! The times at which arcs may be due, as floats, in a queue of two levels.
//!
//! Most keys change many times before they are due, or never come due. So only the arcs up to a
//! *horizon* are kept, in a small binary heap. Of the rest each vertex keeps one float, a lower
//! bound on the keys of its arcs. When the heap runs dry the horizon moves on, and the vertices
//! whose bounds it has passed have their arcs looked at afresh.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

/// Finite times are cut to this size, which keeps their order.
pub(super) const FAR: f64 = 1e300;

/// One horizon takes in about one vertex in this many.
const SHARE: usize = 24;
/// The horizon is estimated from about this many vertices.
const SAMPLE: usize = 128;

/// Later than `time` by far more than the error of any float that stands for a time.
#[inline]
pub(super) fn just_after(time: f64) -> f64 {
    time + time.abs() * 1e-14 + 1e-306
}

/// An arc that leaves `tail`, and may be due from `time` on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Event<L> {
    pub time: f64,
    pub tail: u32,
    pub link: L,
}

/// The earliest is the greatest.
impl<L> Ord for Event<L> {
    fn cmp(&self, other: &Self) -> Ordering {
        other.time.total_cmp(&self.time)
    }
}

impl<L> PartialOrd for Event<L> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    /// The heap's own test, which is a coin toss and so must not be a branch.
    #[inline]
    fn le(&self, other: &Self) -> bool {
        other.time <= self.time
    }
}

impl<L> PartialEq for Event<L> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<L> Eq for Event<L> {}

pub(super) enum Next<L> {
    Event(Event<L>),
    /// The horizon has moved. Offer all arcs that leave these vertices, then ask again.
    Rescan(Vec<u32>),
    /// Nothing is due by the time asked for.
    Nothing,
}

/// Invariant: every arc that was offered is in `near`, or its time is at least `bounds[tail]`; and
/// every bound lies above the horizon.
#[derive(Clone, Debug)]
pub(super) struct Queue<L> {
    near: BinaryHeap<Event<L>>,
    bounds: Vec<f64>,
    horizon: f64,
}

impl<L> Queue<L> {
    pub fn new(vertices: usize) -> Self {
        let bounds = vec![f64::INFINITY; vertices];
        Self { near: BinaryHeap::new(), bounds, horizon: f64::NEG_INFINITY }
    }

    /// Keeps an arc that is near. Returns `bound`, lowered to the arc's time if that is not near.
    #[inline(always)]
    pub fn sift(&mut self, event: Event<L>, bound: f64) -> f64 {
        if event.time <= self.horizon {
            std::hint::cold_path();
            self.near.push(event);
            return bound;
        }
        if event.time < bound { event.time } else { bound }
    }

    /// Replaces a vertex's bound, once all its arcs have been [sifted](Self::sift).
    #[inline]
    pub fn set_bound(&mut self, tail: u32, bound: f64) {
        self.bounds[tail as usize] = bound;
    }

    /// Records one more arc.
    #[inline(always)]
    pub fn offer(&mut self, event: Event<L>) {
        let tail = event.tail as usize;
        self.bounds[tail] = self.sift(event, self.bounds[tail]);
    }

    /// Pulls the horizon back, which leaves only bounds.
    pub fn retreat(&mut self) {
        self.horizon = f64::NEG_INFINITY;
        for event in self.near.drain() {
            let bound = &mut self.bounds[event.tail as usize];
            *bound = bound.min(event.time);
        }
    }

    /// No arc in the queue has an earlier time.
    #[inline]
    pub fn earliest(&self) -> f64 {
        self.near.peek().map_or(self.horizon, |event| event.time)
    }

    /// The earliest arc, if its time is at most `until`. The horizon stays within `last`.
    #[inline]
    pub fn next(&mut self, until: f64, last: f64) -> Next<L> {
        match self.near.peek() {
            Some(first) if first.time <= until => {
                self.near.pop().map_or(Next::Nothing, Next::Event)
            }
            None if self.horizon < until => Next::Rescan(self.advance(last)),
            _ => Next::Nothing,
        }
    }

    /// Moves the horizon on, to `last` at most, and returns the vertices that it passes.
    fn advance(&mut self, last: f64) -> Vec<u32> {
        let wanted = self.bounds.len() / SHARE;
        // A sample can mislead; the second round takes every bound, and cannot.
        let mut passed = Vec::with_capacity(2 * wanted + 8);
        for stride in [self.bounds.len() / SAMPLE + 1, 1] {
            let mut sample: Vec<f64> = self.bounds.iter().step_by(stride).copied().collect();
            let rank = wanted / stride + 2;
            let estimate = if rank < sample.len() {
                *sample.select_nth_unstable_by(rank, f64::total_cmp).1
            } else {
                f64::INFINITY
            };
            self.horizon = just_after(just_after(estimate)).min(last);
            passed.clear();
            self.list_passed(&mut passed);
            if 4 * passed.len() >= wanted || self.horizon == last {
                break;
            }
        }
        passed
    }

    /// Every vertex is written and few are kept, which spares a branch for each.
    fn list_passed(&self, passed: &mut Vec<u32>) {
        let mut kept = [0; 256];
        for (chunk, first) in self.bounds.chunks(255).zip((0..).step_by(255)) {
            let mut count = 0_u8;
            for (k, bound) in chunk.iter().enumerate() {
                kept[usize::from(count)] = first + k as u32;
                count = count.wrapping_add(u8::from(*bound <= self.horizon));
            }
            passed.extend(&kept[..usize::from(count)]);
        }
    }
}
