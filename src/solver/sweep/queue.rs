//! The times at which arcs may be due, as floats, in a queue of two levels.
//!
//! Most keys change many times before they are due, or never come due. So only the arcs up to a
//! *horizon* are kept in order. Each of the others has a slot with a short float, which may be too
//! early. When none is left in order the horizon moves on, and the arcs that it has passed are
//! looked at afresh and sorted. The few that come near after that go into a binary heap.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::hint::select_unpredictable;

use prefetch_index::prefetch_index;

use crate::base::hint::rarely;

/// Finite times are cut to this size, which keeps their order.
pub(crate) const FAR: f64 = 1e300;

/// Slots are searched in blocks of this many: one cache line.
pub(crate) const BLOCK: usize = 16;
/// A horizon passes at least this many blocks, and twice as many as the one before up to a limit.
const LEAST_PASSED: usize = 16;
const MOST_PASSED: usize = 512;
/// The horizon is estimated from a sample in which this many blocks are to be passed.
const RANK: usize = 8;

/// Later than `time` by far more than the error of any float that stands for a time.
#[inline]
pub(crate) fn just_after(time: f64) -> f64 {
    time + time.abs() * 1e-14 + 1e-306
}

/// An arc that may be due from `time` on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Event {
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

    /// The heap's own test, which is unpredictable and so must not be a branch.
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

pub(crate) enum Next {
    Event(Event),
    /// The horizon has moved past these arcs, which have left the queue. [Take them back](Queue::take_back).
    Passed(Vec<u32>),
    /// Nothing is due by the time asked for.
    Nothing,
}

/// A time in a slot. Rounding keeps the order of times, but may make them equal.
#[inline(always)]
pub(crate) fn short(time: f64) -> f32 {
    let finite = (time as f32).clamp(f32::MIN, f32::MAX);
    select_unpredictable(time == f64::INFINITY, f32::INFINITY, finite)
}

#[inline(always)]
fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

/// Invariant: every arc that has a key is in `sorted` or `late` or has a slot, with a time that is not later.
/// The events lie up to the horizon, and the times in slots beyond it.
#[derive(Clone, Debug)]
pub(crate) struct Queue {
    /// The arcs that the horizon passed, the earliest last.
    sorted: Vec<Event>,
    /// Those that have come near since.
    late: BinaryHeap<Event>,
    slots: Vec<[f32; BLOCK]>,
    /// No slot of each block is less.
    least: Vec<f32>,
    horizon: f32,
    /// How many blocks the next horizon is to pass.
    wanted: usize,
    most_passed: usize,
}

impl Queue {
    pub fn new(arcs: usize) -> Self {
        let blocks = arcs.div_ceil(BLOCK);
        Self {
            sorted: Vec::new(),
            late: BinaryHeap::new(),
            slots: vec![[f32::INFINITY; BLOCK]; blocks],
            least: vec![f32::INFINITY; blocks.next_multiple_of(4 * BLOCK)],
            horizon: f32::NEG_INFINITY,
            wanted: LEAST_PASSED,
            most_passed: MOST_PASSED,
        }
    }

    /// Keeps the horizon near, for a sweep whose keys change very often.
    pub fn keep_near(&mut self) {
        self.most_passed = LEAST_PASSED;
    }

    /// Starts anew. `fill` writes the times of the arcs from the given one on.
    #[inline(always)]
    pub fn refill(&mut self, mut fill: impl FnMut(usize, &mut [f32; BLOCK])) {
        self.sorted.clear();
        self.late.clear();
        self.horizon = f32::NEG_INFINITY;
        self.wanted = (self.wanted / 4).max(LEAST_PASSED);
        for (block, (slots, least)) in self.slots.iter_mut().zip(&mut self.least).enumerate() {
            fill(block * BLOCK, slots);
            *least = least_of(slots);
        }
    }

    /// Replaces an arc's time. `slot` is the event's time, made [`short`].
    #[inline(always)]
    pub fn offer(&mut self, event: Event, mut slot: f32) {
        if slot <= self.horizon {
            rarely();
            self.late.push(event);
            slot = f32::INFINITY;
        }
        set(&mut self.slots, &mut self.least, event.arc, slot);
    }

    /// Takes back the arcs that the horizon has passed, with their current times.
    #[inline(always)]
    pub fn take_back(&mut self, events: impl ExactSizeIterator<Item = (Event, f32)>) {
        self.sorted.resize(events.len(), Event { time: 0.0, arc: 0, head: 0 });
        let (sorted, mut count) = (&mut self.sorted[..], 0);
        // Whether an arc is still near is unpredictable, so no branch is spent on it.
        for (event, slot) in events {
            let is_near = slot <= self.horizon;
            sorted[count] = event;
            count += usize::from(is_near);
            let slot = select_unpredictable(is_near, f32::INFINITY.to_bits(), slot.to_bits());
            set(&mut self.slots, &mut self.least, event.arc, f32::from_bits(slot));
        }
        self.sorted.truncate(count);
        self.sorted.sort_unstable_by(|a, b| b.time.partial_cmp(&a.time).unwrap_or(Ordering::Equal));
    }

    /// The arc that will probably come out `steps` after the next.
    #[inline]
    pub fn upcoming(&self, steps: usize) -> Option<&Event> {
        self.sorted.get(self.sorted.len().wrapping_sub(steps + 1))
    }

    #[inline(always)]
    pub fn prefetch(&self, arc: usize) {
        prefetch_index(&self.slots, arc / BLOCK);
    }

    /// No arc in the queue has an earlier time.
    #[inline]
    pub fn earliest(&self) -> f64 {
        match (self.sorted.last(), self.late.peek()) {
            (Some(sorted), Some(late)) if late.time < sorted.time => late.time,
            (Some(first), _) | (None, Some(first)) => first.time,
            (None, None) if self.horizon == f32::MAX => f64::INFINITY,
            (None, None) => self.horizon.into(),
        }
    }

    /// The earliest arc, if its time is at most `until`. The horizon goes no further than needed
    /// for `last`.
    #[inline]
    pub fn next(&mut self, until: f64, last: f64) -> Next {
        let time = |event: Option<&Event>| event.map_or(f64::INFINITY, |event| event.time);
        let (sorted, late) = (time(self.sorted.last()), time(self.late.peek()));
        let first = if late < sorted && late <= until {
            self.late.pop()
        } else if sorted <= until {
            self.sorted.pop()
        } else if sorted.min(late) == f64::INFINITY && self.horizon < short(until) {
            return Next::Passed(self.advance(short(last)));
        } else {
            None
        };
        first.map_or(Next::Nothing, Next::Event)
    }

    /// Moves the horizon on, to `last` at most, and takes out the arcs that it passes.
    fn advance(&mut self, last: f32) -> Vec<u32> {
        // A sample can mislead; the second round takes every block, and cannot.
        let mut blocks = Vec::new();
        for stride in [self.wanted / RANK, 1] {
            let mut sample: Vec<f32> =
                self.least[..self.slots.len()].iter().step_by(stride).copied().collect();
            let rank = self.wanted / stride;
            let estimate = if rank < sample.len() {
                let (_, time, _) = sample.select_nth_unstable_by(rank, f32::total_cmp);
                *time
            } else {
                f32::INFINITY
            };
            self.horizon = estimate.min(last);
            blocks = self.passed_blocks();
            if 4 * blocks.len() >= self.wanted || self.horizon >= last {
                break;
            }
        }
        self.wanted = (2 * self.wanted).min(self.most_passed.max(self.least.len() / 32));

        let (mut arcs, horizon) = (Vec::with_capacity(2 * blocks.len()), self.horizon);
        for block in blocks {
            let slots = &mut self.slots[block as usize];
            let mut passed = at_most(slots, horizon);
            *slots = slots.map(|slot| if slot <= horizon { f32::INFINITY } else { slot });
            self.least[block as usize] = least_of(slots);
            while passed != 0 {
                arcs.push(block * BLOCK as u32 + passed.trailing_zeros());
                passed &= passed - 1;
            }
        }
        arcs
    }

    fn passed_blocks(&self) -> Vec<u32> {
        let mut blocks = Vec::with_capacity(2 * self.wanted);
        for (first, chunk) in
            (0..).step_by(4 * BLOCK).zip(self.least.as_chunks::<{ 4 * BLOCK }>().0)
        {
            let mut passed = 0;
            for (k, part) in chunk.as_chunks().0.iter().enumerate() {
                passed |= u64::from(at_most(part, self.horizon)) << (k * BLOCK);
            }
            while passed != 0 {
                blocks.push(first + passed.trailing_zeros());
                passed &= passed - 1;
            }
        }
        blocks
    }
}

#[inline(always)]
fn set(slots: &mut [[f32; BLOCK]], least: &mut [f32], arc: u32, time: f32) {
    let (block, place) = (arc as usize / BLOCK, arc as usize % BLOCK);
    slots[block][place] = time;
    least[block] = lesser(time, least[block]);
}

/// A bit for each time that is at most `horizon`.
#[inline(always)]
fn at_most(times: &[f32; BLOCK], horizon: f32) -> u32 {
    let mut bits = 0;
    for (place, &time) in times.iter().enumerate() {
        bits |= u32::from(time <= horizon) << place;
    }
    bits
}

/// In a form that compiles to vector instructions.
#[inline]
fn least_of(block: &[f32; BLOCK]) -> f32 {
    let half: [f32; 8] = std::array::from_fn(|k| lesser(block[k], block[k + 8]));
    let quarter: [f32; 4] = std::array::from_fn(|k| lesser(half[k], half[k + 4]));
    lesser(lesser(quarter[0], quarter[2]), lesser(quarter[1], quarter[3]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn just_after_is_later_by_a_little() {
        for time in [-1e300, -1.0, 0.0, 1e-310, 1.0, 1e300] {
            let gap = just_after(time) - time;
            assert!(
                gap > 8.0 * f64::EPSILON * time.abs() && gap < 1e-13 * time.abs() + 1e-300,
                "{time}"
            );
        }
    }

    #[test]
    fn each_arc_comes_out_once_and_in_order() {
        const ARCS: u32 = 20_000;
        let mut rng = fastrand::Rng::with_seed(1);
        let mut times: Vec<f64> = (0..ARCS).map(|_| rng.i32(0..5_000).into()).collect();
        let event = |arc: u32, time: f64| Event { time, arc, head: 0 };
        let mut queue = Queue::new(ARCS as usize);
        for (arc, &time) in (0..).zip(&times) {
            queue.offer(event(arc, time), short(time));
        }
        let (mut now, mut horizons) = (0.0, 0);
        loop {
            match queue.next(FAR, FAR) {
                Next::Event(Event { time, arc, .. }) => {
                    assert!(time >= now && time == times[arc as usize]);
                    // Half of them come back a little later.
                    let again =
                        if rng.bool() { time + f64::from(rng.u8(..4)) } else { f64::INFINITY };
                    (now, times[arc as usize]) = (time, again);
                    queue.offer(event(arc, again), short(again));
                }
                Next::Passed(arcs) => {
                    assert!(arcs.len() < ARCS as usize / 4);
                    let events = arcs.iter().map(|&arc| event(arc, times[arc as usize]));
                    queue.take_back(events.map(|event| (event, short(event.time))));
                    horizons += 1;
                }
                Next::Nothing => break,
            }
        }
        assert!(times.iter().all(|&time| time == f64::INFINITY) && horizons < 100, "{horizons}");
    }
}
