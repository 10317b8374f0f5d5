//! The best assignments over a range of t, as the changes from one to the next.

use crate::base::{Extended, Rational};
use crate::solver::numbers::Sums;

/// A range of t with one best assignment.
pub(crate) struct Stage {
    pub from: Extended,
    /// The sums of the assignment's arcs.
    pub sums: Sums<Rational>,
    /// In turn, each of these arcs becomes that of its tail. The first stage has one for every tail.
    pub arcs: Vec<u32>,
}

/// From left to right. Each has a length, and a lower slope than the one before.
#[derive(Default)]
pub(crate) struct History {
    pub stages: Vec<Stage>,
}

impl History {
    /// A stage that starts where the last does takes its place.
    pub fn push(&mut self, stage: Stage) {
        match self.stages.last_mut() {
            Some(last) if last.from == stage.from => {
                last.sums = stage.sums;
                last.arcs.extend(stage.arcs);
            }
            _ => self.stages.push(stage),
        }
    }
}
