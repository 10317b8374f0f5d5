//! The game of a two-sided system, at one value of t.

use super::scaled::Scaled;
use crate::base::{Rational, Result};
use crate::solver::{Combination, Play, Problem, game};

/// The value of each chooser, and the arc of every vertex that has one.
pub(crate) struct Strategies {
    pub values: Vec<Option<Rational>>,
    pub arcs: Vec<Option<u32>>,
    /// For every vertex, whether its value is finite.
    pub is_finite: Vec<bool>,
}

impl Scaled<'_> {
    /// The best values in which each of the first `choosers` vertices has the worst
    /// `weight + value[head]` of its arcs, any other the best, and the last vertex 0.
    pub fn play(
        &self,
        t: &Rational,
        choosers: usize,
        step: &mut dyn FnMut() -> Result<()>,
    ) -> Result<Strategies> {
        let Combination { column, scale } = self.problem.costs_at(&self.units.time_in(t));
        let Play { values, arcs } = game::solve(
            &Problem { constant: column, ..self.problem.borrowed() },
            choosers as u32,
            step,
        )?;
        let is_finite = values.iter().map(Option::is_some).collect();
        let in_user_units = |value: Option<Rational>| Some(self.units.cost_out(value? / &scale));
        Ok(Strategies {
            values: values.into_iter().take(choosers).map(in_user_units).collect(),
            arcs,
            is_finite,
        })
    }
}
