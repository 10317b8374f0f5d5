//! The best cycle ratio of a graph, and eigenvectors as shortest paths.

use std::marker::PhantomData;

use super::results::Vector;
use super::{Eigenpair, Eigenvalue, RatioMethod};
use crate::error::Result;
use crate::graph::{ArcTable, Scaled};
use crate::piecewise::Interval;
use crate::scalar::{Rational, Semiring, Tropical};
use crate::solver::components::Components;
use crate::solver::potentials::{self, Potentials, Reached};
use crate::solver::{Probe, Problem, Watch, karp, ratio};

/// A graph without deadlocks. Ratios are in the solver's units, and `None` stands for ε.
pub(super) struct Analysis<'a, S> {
    pub scaled: Scaled<'a>,
    semiring: PhantomData<S>,
}

/// The least ratio, and the arcs of a cycle that has it.
pub(super) fn least_ratio(
    problem: &Problem<'_>,
    method: RatioMethod,
) -> Result<Option<(Rational, Vec<u32>)>> {
    let t = &Rational::ZERO;
    let cycle = match method {
        RatioMethod::Auto => ratio::minimum(problem, t, &Watch::default()),
        RatioMethod::YoungTarjanOrlin => Ok(ratio::young_tarjan_orlin(problem)),
        RatioMethod::Karp => karp::minimum(problem, t),
    };
    Ok(cycle?.map(|arcs| (problem.sums(&arcs).ratio_at(t), arcs)))
}

/// Potentials for the costs reduced by `ratio`, which no cycle of `problem` may lie below.
pub(super) fn reduce(problem: &Problem<'_>, ratio: &Rational) -> Box<dyn Potentials> {
    potentials::find(problem, &Probe::at(Rational::ZERO, ratio))
        .expect("no cycle has a lower ratio")
}

impl<'a, S: Semiring> Analysis<'a, S> {
    pub fn new(table: &'a ArcTable) -> Result<Self> {
        Ok(Self { scaled: Scaled::live::<S>(table, &Interval::new(0, 0)?)?, semiring: PhantomData })
    }

    pub fn problem(&self) -> &Problem<'a> {
        &self.scaled.problem
    }

    pub fn scalar(&self, ratio: Option<&Rational>) -> Tropical<Rational, S> {
        ratio.map(|ratio| self.scaled.units.ratio_out(ratio)).into()
    }

    pub fn vector(&self, distances: Reached) -> Vector<S> {
        let mut vector = Vector::<S>::default(self.problem().vertices);
        for (vertex, distance) in distances {
            vector[vertex as usize] = Tropical::finite(self.scaled.units.cost_out(&distance));
        }
        vector
    }

    pub fn eigenvalue(&self, method: RatioMethod) -> Result<Eigenvalue<S>> {
        let (ratio, arcs) = least_ratio(self.problem(), method)?.unzip();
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
            None => (Components::new(problem).sources(problem).first().copied(), Rational::ZERO),
        };
        let distances = root.map(|root| reduce(problem, &ratio).distances()(root));
        Ok(Eigenpair { eigenvector: self.vector(distances.unwrap_or_default()), eigenvalue })
    }
}
