//! The times at which arcs may be due, as floats, in a queue of two levels.
//!
//! Most keys change many times before they are due, or never come due. So only the arcs up to a
//! *horizon* are kept in order, in a small binary heap. Each of the others has a slot with a short
//! float, which may be too early. When the heap runs dry the horizon moves on, and the arcs that it
//! has passed are looked at afresh.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

/// Finite times are cut to this size, which keeps their order.
pub(super) const FAR: f64 = 1e300;

/// Slots are searched in blocks of this many: one cache line.
const BLOCK: usize = 16;
/// A horizon passes at least this many blocks, and twice as many as the one before up to a limit.
const LEAST_PASSED: usize = 16;
const MOST_PASSED: usize = 512;
/// The horizon is estimated from a sample in which this many blocks are to be passed.
const RANK: usize = 8;

/// Later than `time` by far more than the error of any float that stands for a time.
#[inline]
pub(super) fn just_after(time: f64) -> f64 {
    time + time.abs() * 1e-14 + 1e-306
}

/// An arc that may be due from `time` on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Event {
    pub time: f64,
    pub arc: u32,
    pub head: u32,
}

/// The earliest is the greatest.
impl Ord for Event {
    fn cmp(&self, other: &Self) -> Ordering {
        other.time.total_cmp(&self.time)
    }
}

impl PartialOrd for Event {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    /// The heap's own test, which is a coin toss and so must not be a branch.
    #[inline]
    fn le(&self, other: &Self) -> bool {
        other.time <= self.time
    }
}

impl PartialEq for Event {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Event {}

pub(super) enum Next {
    Event(Event),
    /// The horizon has moved past these arcs, which have left the queue. Offer them again.
    Passed(Vec<u32>),
    /// Nothing is due by the time asked for.
    Nothing,
}

/// A time in a slot. Rounding keeps the order of times, but may make them equal.
#[inline(always)]
pub(super) fn short(time: f64) -> f32 {
    let finite = (time as f32).clamp(f32::MIN, f32::MAX);
    std::hint::select_unpredictable(time == f64::INFINITY, f32::INFINITY, finite)
}

#[inline(always)]
fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

/// Invariant: every arc that has a key is in `near` or has a slot, with a time that is not later.
/// The events in `near` lie up to the horizon, and the slots' times beyond it.
#[derive(Clone, Debug)]
pub(super) struct Queue {
    near: BinaryHeap<Event>,
    slots: Vec<[f32; BLOCK]>,
    /// No slot of each block is less.
    least: Vec<f32>,
    horizon: f32,
    /// How many blocks the next horizon is to pass.
    wanted: usize,
}

impl Queue {
    pub fn new(arcs: usize) -> Self {
        let blocks = arcs.div_ceil(BLOCK);
        Self {
            near: BinaryHeap::new(),
            slots: vec![[f32::INFINITY; BLOCK]; blocks],
            least: vec![f32::INFINITY; blocks],
            horizon: f32::NEG_INFINITY,
            wanted: LEAST_PASSED,
        }
    }

    /// Starts anew, with the times that `fill` writes for the arcs.
    pub fn refill(&mut self, fill: impl FnOnce(&mut [f32])) {
        self.near.clear();
        self.horizon = f32::NEG_INFINITY;
        self.wanted = (self.wanted / 4).max(LEAST_PASSED);
        fill(self.slots.as_flattened_mut());
        for (least, block) in self.least.iter_mut().zip(&self.slots) {
            *least = least_of(block);
        }
    }

    /// Replaces an arc's time. `slot` is the event's time, made [`short`].
    #[inline(always)]
    pub fn offer(&mut self, event: Event, mut slot: f32) {
        if slot <= self.horizon {
            std::hint::cold_path();
            self.near.push(event);
            slot = f32::INFINITY;
        }
        let (block, place) = (event.arc as usize / BLOCK, event.arc as usize % BLOCK);
        self.slots[block][place] = slot;
        self.least[block] = lesser(slot, self.least[block]);
    }

    /// No arc in the queue has an earlier time.
    #[inline]
    pub fn earliest(&self) -> f64 {
        let beyond = if self.horizon == f32::MAX { f64::INFINITY } else { self.horizon.into() };
        self.near.peek().map_or(beyond, |event| event.time)
    }

    /// The earliest arc, if its time is at most `until`. The horizon goes no further than needed
    /// for `last`.
    #[inline]
    pub fn next(&mut self, until: f64, last: f64) -> Next {
        match self.near.peek() {
            Some(first) if first.time <= until => {
                self.near.pop().map_or(Next::Nothing, Next::Event)
            }
            None if self.horizon < short(until) => Next::Passed(self.advance(short(last))),
            _ => Next::Nothing,
        }
    }

    /// Moves the horizon on, to `last` at most, and takes out the arcs that it passes.
    fn advance(&mut self, last: f32) -> Vec<u32> {
        // A sample can mislead; the second round takes every block, and cannot.
        let mut blocks = Vec::new();
        for stride in [self.wanted / RANK, 1] {
            let mut sample: Vec<f32> = self.least.iter().step_by(stride).copied().collect();
            let rank = self.wanted / stride;
            let estimate = match rank < sample.len() {
                true => *sample.select_nth_unstable_by(rank, f32::total_cmp).1,
                false => f32::INFINITY,
            };
            self.horizon = estimate.min(last);
            blocks = self.passed_blocks();
            if 4 * blocks.len() >= self.wanted || self.horizon >= last {
                break;
            }
        }
        self.wanted = (2 * self.wanted).min(MOST_PASSED.max(self.least.len() / 32));

        let mut arcs = vec![0; blocks.len() * BLOCK + 1];
        let mut count = 0;
        for block in blocks {
            let slots = &mut self.slots[block as usize];
            // Every arc is written and few are kept, which spares a branch for each.
            for (arc, &slot) in (block * BLOCK as u32..).zip(&*slots) {
                arcs[count] = arc;
                count += usize::from(slot <= self.horizon);
            }
            *slots = slots.map(|slot| if slot <= self.horizon { f32::INFINITY } else { slot });
            self.least[block as usize] = least_of(slots);
        }
        arcs.truncate(count);
        arcs
    }

    fn passed_blocks(&self) -> Vec<u32> {
        let mut passed = Vec::with_capacity(2 * self.wanted);
        let mut kept = [0; 256];
        for (chunk, first) in self.least.chunks(255).zip((0..).step_by(255)) {
            let mut count = 0_u8;
            for (block, &least) in (first..).zip(chunk) {
                kept[usize::from(count)] = block;
                count = count.wrapping_add(u8::from(least <= self.horizon));
            }
            passed.extend(&kept[..usize::from(count)]);
        }
        passed
    }
}

/// In a form that compiles to vector instructions.
#[inline]
fn least_of(block: &[f32; BLOCK]) -> f32 {
    let half: [f32; 8] = std::array::from_fn(|k| lesser(block[k], block[k + 8]));
    let quarter: [f32; 4] = std::array::from_fn(|k| lesser(half[k], half[k + 4]));
    lesser(lesser(quarter[0], quarter[2]), lesser(quarter[1], quarter[3]))
}
