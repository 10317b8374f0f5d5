//! A cycle that may be the best.

use super::layout::Layout;
use super::problem::Problem;
use crate::base::Rational;
use crate::solver::numbers::{Probe, Sums};

/// A cycle that has transit.
#[derive(Clone, Debug)]
pub(crate) struct Candidate {
    pub arcs: Vec<u32>,
    pub sums: Sums<Rational>,
}

impl Candidate {
    pub fn new(problem: &Problem<'_>, arcs: Vec<u32>) -> Self {
        Self { sums: problem.sums(&arcs), arcs }
    }

    /// A cycle of the layout as one of its problem.
    pub fn in_original(self, layout: &Layout<'_>) -> Self {
        Self { arcs: layout.original_cycle(self.arcs), ..self }
    }

    pub fn ratio(&self, cost: &Probe) -> Rational {
        cost.weigh(&self.sums) / &self.sums.transit
    }
}
