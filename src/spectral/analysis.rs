//! The best cycle ratio of a graph, and eigenvectors as shortest paths.

use std::marker::PhantomData;

use super::problem::RatioMethod;
use super::results::{Eigenpair, Eigenvalue, Vector};
use crate::base::{Rational, Result};
use crate::graph::components::first_source;
use crate::graph::{ArcTable, Scaled};
use crate::piecewise::Interval;
use crate::scalar::{Semiring, Tropical};
use crate::solver::ratio::{best, karp};
use crate::solver::shortest_paths::potentials;
use crate::solver::{Best, Layout, Potentials, Probe, Problem, Reached};

/// A graph without deadlocks. Ratios are in the solver's units, and `None` stands for ε.
pub(super) struct Analysis<'a, S> {
    pub scaled: &'a Scaled<'a>,
    pub layout: Layout<'a>,
    semiring: PhantomData<S>,
}

/// The costs reduced by `ratio`.
pub(super) fn reduced_by(ratio: &Rational) -> Probe {
    Probe::at(Rational::ZERO, ratio)
}

/// Potentials for the costs reduced by `ratio`, which no cycle of `layout` may lie below.
pub(super) fn reduce<'a>(layout: &'a Layout<'a>, ratio: &Rational) -> Box<dyn Potentials<'a> + 'a> {
    potentials::find(layout, &reduced_by(ratio)).expect("no cycle has a lower ratio")
}

/// Asks one question of a graph.
pub(super) fn analyse<S: Semiring, T>(
    table: &ArcTable,
    question: impl FnOnce(&Analysis<'_, S>) -> Result<T>,
) -> Result<T> {
    let scaled = &Scaled::new::<S>(table);
    let layout = scaled.live_layout(&Interval::new(0, 0)?)?;
    question(&Analysis { scaled, layout, semiring: PhantomData })
}

impl<'a, S: Semiring> Analysis<'a, S> {
    pub fn problem(&self) -> &Problem<'a> {
        &self.scaled.problem
    }

    fn least_ratio(&self, method: RatioMethod) -> Result<Option<Best>> {
        let t = &Rational::ZERO;
        let cycle = match method {
            RatioMethod::Auto => return best::minimum(&self.layout),
            RatioMethod::YoungTarjanOrlin => best::young_tarjan_orlin(&self.layout)?,
            RatioMethod::Karp => karp::minimum(self.problem(), t)?,
        };
        Ok(cycle.map(|arcs| (self.problem().sums(&arcs).ratio_at(t), arcs)))
    }

    pub fn scalar(&self, ratio: Option<&Rational>) -> Tropical<Rational, S> {
        ratio.map(|ratio| self.scaled.units.ratio_out(ratio)).into()
    }

    pub fn vector(&self, distances: Reached) -> Vector<S> {
        let mut vector = Vector::<S>::default(self.problem().vertices);
        for (vertex, distance) in distances {
            vector[vertex as usize] = Tropical::finite(self.scaled.units.owned_cost_out(distance));
        }
        vector
    }

    pub fn eigenvalue(&self, method: RatioMethod) -> Result<Eigenvalue<S>> {
        let (ratio, arcs) = self.least_ratio(method)?.unzip();
        let cycle = self.scaled.cycle(&arcs.unwrap_or_default());
        Ok(Eigenvalue { value: self.scalar(ratio.as_ref()), cycle })
    }

    pub fn eigenpair(&self) -> Result<Eigenpair<S>> {
        let problem = self.problem();
        let eigenvalue = self.eigenvalue(RatioMethod::Auto)?;
        let (root, ratio) = match eigenvalue.value.value() {
            Some(value) => {
                (Some(eigenvalue.cycle.vertices()[0] as u32), self.scaled.units.ratio_in(value))
            }
            None => (first_source(problem), Rational::ZERO),
        };
        let unturned = self.layout.is_turned().then(|| Layout::new(problem));
        let layout = unturned.as_ref().unwrap_or(&self.layout);
        let distances =
            root.map(|root| potentials::distances_to(layout, &reduced_by(&ratio), root));
        Ok(Eigenpair { eigenvector: self.vector(distances.unwrap_or_default()), eigenvalue })
    }
}
