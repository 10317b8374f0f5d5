//! The best assignment for every t.

use super::scaled::Scaled;
use super::sweep::Options;
use crate::base::{Error, Rational, Result, Watch};
use crate::graph::arc_table::ArcTable;
use crate::graph::methods::ParametricMethod;
use crate::piecewise::{Interval, Line, PiecewiseLinear};
use crate::scalar::Semiring;
use crate::solver::assignment::{partial, probing, swaps};
use crate::solver::{History, Stage};

pub(crate) struct Assignments {
    /// Their weight; the tropical zero if the arcs allow none.
    pub function: PiecewiseLinear,
    /// For each piece, the (row, column) pairs that replace those of the piece before. The first
    /// has all rows. There are none without an assignment.
    pub changes: Vec<Vec<(u32, u32)>>,
}

impl Scaled<'_> {
    /// Transits play no part.
    pub fn assignments(&self, options: &Options<'_>) -> Result<Assignments> {
        let (range, watch) =
            (&self.units.range_in(&options.range), &Watch::new(options.callback, None));
        let history = match options.method {
            ParametricMethod::SymbolicKarp => {
                return Err(Error::invalid(
                    "Karp's method is for cycles, and not for determinants; choose another",
                ));
            }
            // A vertex without an arc rules out every assignment, before any memory is spent on it.
            _ if self.problem.vertices > self.problem.arcs() => None,
            ParametricMethod::Auto | ParametricMethod::Nishida
                if swaps::can_solve(&self.problem) =>
            {
                swaps::solve(&self.problem, range, watch)?.map(|(history, _)| history)
            }
            _ => probing::solve(&self.problem, range, watch)?,
        };
        Ok(self.assignments_out(history.unwrap_or_default(), &options.range))
    }

    /// For each k from 1 on, what the best k arcs that share no tail and no head add to the best k − 1.
    pub fn increments(&self) -> Vec<Rational> {
        partial::increments(&self.problem)
            .into_iter()
            .map(|cost| self.units.cost_out(cost))
            .collect()
    }

    pub(super) fn assignments_out(&self, history: History, domain: &Interval) -> Assignments {
        let mut function = PiecewiseLinear::start(domain.clone(), self.units.zero_line());
        let mut changes = Vec::new();
        for Stage { from, sums, arcs } in history.stages {
            let line = self.units.cost_line_out(&Line::exact(sums.constant, sums.slope));
            function.continue_from(&self.units.time_out(&from), line);
            changes.push(
                arcs.iter().map(|&arc| (self.table.tail(arc), self.table.head(arc))).collect(),
            );
        }
        Assignments { function, changes }
    }
}

impl ArcTable {
    /// The range of t from beyond the best weight to the tropical zero. Outside it, an assignment
    /// takes as many arcs that cost t as it can.
    pub(crate) fn range_of_weights<S: Semiring>(&self) -> Interval {
        let weights = (0..self.len()).map(|arc| self.weights.get(arc));
        if S::IS_MAX {
            let best = weights.max().unwrap_or_default().ceil();
            Interval::span(S::ZERO, (best.abs() + best + 1).into(), true)
        } else {
            let best = weights.min().unwrap_or_default().floor();
            Interval::span((&best - best.abs() - 1).into(), S::ZERO, true)
        }
    }

    /// The matrix A ⊕ t ⊗ I.
    pub(crate) fn with_t_on_the_diagonal(mut self) -> Result<Self> {
        for vertex in 0..self.vertices {
            self.add((vertex, vertex), 0, 1, 1)?;
        }
        Ok(self)
    }
}
