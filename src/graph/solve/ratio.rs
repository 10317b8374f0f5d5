//! Questions without a parameter: the best cycle ratio, and the best assignment.

use super::scaled::{Live, Scaled};
use crate::base::{Cycle, Rational, Result};
use crate::graph::components::Components;
use crate::graph::methods::RatioMethod;
use crate::solver::assignment::augment;
use crate::solver::ratio::{best, karp, rising};
use crate::solver::{Layout, Problem};

/// A cycle with the best ratio.
pub(crate) struct BestCycle {
    pub ratio: Rational,
    pub cycle: Cycle,
}

impl Live<'_> {
    /// `None` if no cycle has transit.
    pub fn best_cycle(&self, method: RatioMethod) -> Result<Option<BestCycle>> {
        let Scaled { problem, units, table } = self.scaled;
        let found = match method {
            RatioMethod::Auto => best::minimum(&self.layout)?,
            RatioMethod::YoungTarjanOrlin => rising::minimum(&self.layout)?,
            RatioMethod::Karp => karp::minimum(problem, &Rational::ZERO)?,
        };
        Ok(found.map(|best| BestCycle {
            ratio: units.ratio_out(&best.sums.ratio_at(&Rational::ZERO)),
            cycle: table.cycle(&best.arcs),
        }))
    }
}

impl Scaled<'_> {
    /// The best cycle ratio within each component, where it has one. There must be no deadlock.
    pub fn ratios_within(&self, components: &Components) -> Result<Vec<Option<Rational>>> {
        let inner = components.inner_arcs_by_component(&self.table.topology());
        let mut places = vec![0; self.problem.vertices];
        let mut ratios = vec![None; components.count];
        for (component, vertices) in components.members().iter().enumerate() {
            let arcs = &inner[component as u32];
            if arcs.is_empty() {
                continue;
            }
            for (place, &vertex) in (0..).zip(vertices) {
                places[vertex as usize] = place;
            }
            let mut part = Problem { vertices: vertices.len(), ..self.problem.select(arcs) };
            for end in part.tails.to_mut().iter_mut().chain(part.heads.to_mut()) {
                *end = places[*end as usize];
            }
            if let Some(best) = best::minimum(&Layout::for_cycles(&part))? {
                ratios[component] =
                    Some(self.units.ratio_out(&best.sums.ratio_at(&Rational::ZERO)));
            }
        }
        Ok(ratios)
    }

    /// For each vertex, its arc in a best permutation; `None` if the arcs allow no permutation.
    pub fn best_assignment(&self) -> Result<Option<Vec<u32>>> {
        augment::solve(&self.problem)
    }
}
