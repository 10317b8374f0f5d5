//! The least cycle ratio as a function of t, in the solver's units.

use super::cycle_list::{CycleList, Recorder};
use crate::base::{Extended, Rational};
use crate::solver::input::{Candidate, Layout};
use crate::solver::numbers::Sums;
use crate::solver::sweep::Direction;

/// A range of t, and the sums of a cycle that is critical on it.
#[derive(Clone, Debug)]
pub(crate) struct Segment {
    pub from: Extended,
    pub to: Extended,
    pub sums: Sums<Rational>,
    /// The cycle's number in its curve.
    pub cycle: usize,
}

/// Segments from left to right, on different lines; none if no cycle has transit.
#[derive(Clone, Debug, Default)]
pub(crate) struct Curve {
    pub segments: Vec<Segment>,
    pub cycles: CycleList<u32>,
}

impl Curve {
    pub(crate) fn of_one(cycle: Candidate, from: Extended, to: Extended) -> Self {
        let mut recorder = Recorder::default();
        let segment = Segment { from, to, cycle: recorder.record(&cycle.arcs), sums: cycle.sums };
        Self { segments: vec![segment], cycles: recorder.finish() }
    }

    /// Adds a curve that starts where this one ends, and joins two segments if the line goes on.
    pub(crate) fn append(&mut self, other: Self) {
        for mut segment in other.segments {
            segment.cycle += self.cycles.len();
            match self.segments.last_mut() {
                Some(last) if are_parallel(&last.sums, &segment.sums) => last.to = segment.to,
                _ => self.segments.push(segment),
            }
        }
        self.cycles.append(other.cycles);
    }

    /// A curve of `problem.select(selected)` as one of `problem`.
    pub fn restored(self, selected: &[u32]) -> Self {
        Self { cycles: self.cycles.map(|arc| selected[arc as usize]), ..self }
    }

    /// A curve of the layout as one of its problem.
    pub(crate) fn in_original(self, layout: &Layout<'_>) -> Self {
        let mut cycles = self.cycles.map(|arc| layout.original_arc(arc));
        if layout.is_turned() {
            cycles.reverse();
        }
        Self { cycles, ..self }
    }
}

pub(crate) fn are_parallel(a: &Sums<Rational>, b: &Sums<Rational>) -> bool {
    &a.slope * &b.transit == &b.slope * &a.transit
}

/// Collects the critical cycles that are met from a start in one direction.
pub(crate) struct Trail {
    pub direction: Direction,
    /// The t up to which the curve is known.
    pub reached: Extended,
    segments: Vec<Segment>,
    recorder: Recorder,
}

impl Trail {
    pub fn new(start: Extended, direction: Direction) -> Self {
        Self { direction, reached: start, segments: Vec::new(), recorder: Recorder::default() }
    }

    pub fn len(&self) -> usize {
        self.segments.len()
    }

    /// Notes that `cycle` is critical from where the trail has reached until `t`.
    pub fn extend(&mut self, cycle: &Candidate, t: Extended) {
        if t == self.reached {
            return;
        }
        let start = std::mem::replace(&mut self.reached, t.clone());
        let (from, to) = if self.direction == Direction::Left { (t, start) } else { (start, t) };
        let number = self.recorder.record(&cycle.arcs);
        self.segments.push(Segment { from, to, sums: cycle.sums.clone(), cycle: number });
    }

    pub fn finish(mut self) -> Curve {
        if self.direction == Direction::Left {
            self.segments.reverse();
        }
        Curve { segments: self.segments, cycles: self.recorder.finish() }
    }
}
