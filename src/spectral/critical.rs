//! The critical graph, and what follows from it: the eigenspace and the cyclicity.
//!
//! Under potentials for the eigenvalue no reduced cost is negative, and a critical cycle sums to 0.
//! So the critical arcs are the tight arcs that lie on a cycle of tight arcs.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::analysis::{Analysis, reduce};
use super::results::{CriticalGraph, Eigenspace};
use crate::base::{Cycle, Error, Groups, Place, Rational, Result, limits};
use crate::graph::{Components, Scaled};
use crate::scalar::Semiring;
use crate::solver::input::problem::restore;
use crate::solver::ratio::best;
use crate::solver::{Layout, Potentials, Problem};

/// A strongly connected part of the critical graph.
struct Class {
    /// In rising order.
    vertices: Vec<u32>,
    /// Sorted by tail.
    arcs: Vec<u32>,
    /// One of them that has transit.
    slow_arc: u32,
}

/// The classes, by their least vertex.
fn classes(problem: &Problem<'_>, potentials: &dyn Potentials<'_>) -> Vec<Class> {
    let tight = potentials.tight_arcs();
    let part = problem.select(&tight);
    let components = Components::new(&part);
    let mut inner = components.inner_arcs(&part);
    restore(&mut inner, &tight);
    let tail = |arc: &u32| problem.tails[*arc as usize];
    inner.sort_by_key(tail);
    let owners: Vec<u32> = inner.iter().map(|arc| components.of[tail(arc) as usize]).collect();
    let arcs = Groups::new(components.count, &owners, inner.into_iter());
    let class = |arcs: &[u32]| {
        let slow_arc = *arcs.iter().find(|&&arc| problem.transit.get(arc) > 0)?;
        let mut vertices: Vec<u32> = arcs.iter().map(tail).collect();
        vertices.dedup();
        Some(Class { vertices, arcs: arcs.to_vec(), slow_arc })
    };
    let mut classes: Vec<Class> = arcs.iter().filter_map(class).collect();
    classes.sort_by_key(|class| class.vertices[0]);
    classes
}

impl Class {
    /// A breadth-first tree from the slow arc's head: each vertex's entering arc, and the transit
    /// of its path.
    fn tree(&self, problem: &Problem<'_>) -> HashMap<u32, (u32, Rational)> {
        let start = problem.heads[self.slow_arc as usize];
        let mut tree = HashMap::from([(start, (self.slow_arc, Rational::ZERO))]);
        let mut queue = std::collections::VecDeque::from([(start, Rational::ZERO)]);
        while let Some((vertex, transit)) = queue.pop_front() {
            let first = self.arcs.partition_point(|&arc| problem.tails[arc as usize] < vertex);
            for &arc in
                self.arcs[first..].iter().take_while(|&&a| problem.tails[a as usize] == vertex)
            {
                if let Entry::Vacant(slot) = tree.entry(problem.heads[arc as usize]) {
                    queue.push_back((*slot.key(), &transit + problem.transit.get(arc)));
                    slot.insert((arc, &transit + problem.transit.get(arc)));
                }
            }
        }
        tree
    }

    fn cycle(&self, problem: &Problem<'_>) -> Vec<u32> {
        let tree = self.tree(problem);
        let before =
            |arc: &u32| Some(tree[&problem.tails[*arc as usize]].0).filter(|&a| a != self.slow_arc);
        let mut arcs: Vec<u32> = std::iter::successors(Some(self.slow_arc), before).collect();
        arcs.reverse();
        arcs
    }

    /// The greatest common divisor of its cycles' transits: that of the arcs' gaps to the tree.
    fn period(&self, problem: &Problem<'_>) -> BigInt {
        let tree = self.tree(problem);
        let level = |ends: &[u32], arc: u32| &tree[&ends[arc as usize]].1;
        let gap = |arc| {
            level(&problem.tails, arc) + problem.transit.get(arc) - level(&problem.heads, arc)
        };
        self.arcs.iter().fold(BigInt::ZERO, |period, &arc| period.gcd(&gap(arc).numer()))
    }
}

impl<S: Semiring> Analysis<'_, S> {
    fn best_classes(&self) -> Result<Vec<Class>> {
        let problem = self.problem();
        let best = best::minimum(&self.layout)?;
        Ok(best
            .map(|(ratio, _)| classes(problem, &*reduce(&self.layout, &ratio)))
            .unwrap_or_default())
    }

    pub fn critical_graph(&self) -> Result<CriticalGraph> {
        let (problem, mut graph) = (self.problem(), CriticalGraph::default());
        for class in self.best_classes()? {
            let ends = |arc: usize| (arc, problem.tails[arc] as usize, problem.heads[arc] as usize);
            graph.arcs.extend(class.arcs.iter().map(|&arc| ends(arc as usize)));
            graph.classes.push(class.vertices.iter().map(|&vertex| vertex as usize).collect());
        }
        graph.arcs.sort_unstable();
        Ok(graph)
    }

    pub fn cyclicity(&self) -> Result<u64> {
        if *self.scaled.units.transit() != 1 {
            return Err(Error::invalid("the cyclicity needs integer transits; scale them first"));
        }
        let periods = self.best_classes()?.into_iter().map(|class| class.period(self.problem()));
        let cyclicity = periods.fold(BigInt::from(1), |all, period| all.lcm(&period));
        cyclicity.to_u64().ok_or(Error::Overflow { place: Place::Value, target: "u64" })
    }

    pub fn eigenspace(&self) -> Result<Eigenspace<S>> {
        let ratio = best::minimum(&self.layout)?.map(|best| best.0);
        let all: Vec<u32> = (0..self.problem().arcs() as u32).collect();
        self.eigenspace_on(&all, ratio.as_ref(), 0)
    }

    /// The eigenspace of `ratio`, where `arcs` are those into the vertices that no better cycle
    /// reaches. `held` vectors exist already, and count towards the limit.
    pub fn eigenspace_on(
        &self,
        arcs: &[u32],
        ratio: Option<&Rational>,
        held: usize,
    ) -> Result<Eigenspace<S>> {
        let part = self.problem().select(arcs);
        let layout = Layout::new(&part);
        let potentials = reduce(&layout, ratio.unwrap_or(&Rational::ZERO));
        let roots = match ratio {
            Some(_) => critical_roots(self.scaled, &part, arcs, &*potentials),
            None => idle_sources(self.problem()),
        };
        limits::require_dense(part.vertices, held + roots.len())?;
        let mut distances = potentials.distances();
        let basis = roots.iter().map(|(root, _)| self.vector(distances(*root))).collect();
        let cycles = roots.into_iter().map(|(_, cycle)| cycle).collect();
        Ok(Eigenspace { eigenvalue: self.scalar(ratio), basis, cycles })
    }
}

/// The least vertex and a cycle of each critical class of `part`, which has these `arcs`.
pub(super) fn critical_roots(
    scaled: &Scaled<'_>,
    part: &Problem<'_>,
    arcs: &[u32],
    potentials: &dyn Potentials<'_>,
) -> Vec<(u32, Cycle)> {
    let root = |class: &Class| {
        let mut cycle = class.cycle(part);
        restore(&mut cycle, arcs);
        (class.vertices[0], scaled.cycle(&cycle))
    };
    classes(part, potentials).iter().map(root).collect()
}

/// A vertex of each class that no arc enters and that has no transit: an empty column. Its cycle
/// is empty.
pub(super) fn idle_sources(problem: &Problem<'_>) -> Vec<(u32, Cycle)> {
    let components = Components::new(problem);
    let mut busy = vec![false; components.count];
    for (arc, &head) in (0..).zip(&*problem.heads) {
        busy[components.of[head as usize] as usize] |= !problem.transit.is_zero(arc);
    }
    let mut sources = components.sources(problem);
    sources.retain(|&vertex| !busy[components.of[vertex as usize] as usize]);
    sources.into_iter().map(|vertex| (vertex, Cycle::default())).collect()
}
