//! Proves a spectrum: each branch holds a basis vector, and none is missing.

use std::collections::BTreeSet;

use super::failure::Failure;
use super::reach::{class_of_each, reaching, strong_classes};
use super::value::{eigenvalue, ratio};
use super::vector::{best_of, check_vector, tropical_zero};
use crate::base::{Extended, Rational, Result};
use crate::graph::{GraphArc, ParametricGraph};
use crate::parametric::problem::Parametric;
use crate::parametric::spectrum::{Branch, ParametricSpectrum};
use crate::piecewise::{Interval, PiecewiseLinear};
use crate::scalar::Semiring;

/// Proves that at every t the branches give all eigenvalues of `input`, and a whole basis for each.
///
/// It asks the solver for the curve of each strongly connected class and proves that as
/// [`eigenvalue`] does, so it trusts nothing. Each branch then costs about as much as an
/// [`eigenpair`](super::eigenpair).
///
/// # Errors
/// The first [`Failure`].
pub fn spectrum<S: Semiring>(
    input: &impl Parametric<S>,
    claim: &ParametricSpectrum<S>,
) -> Result<(), Failure> {
    let graph = input.graph();
    for branch in 0..claim.branches().len() {
        check_branch(graph, claim, branch)?;
    }
    let links: Vec<(usize, usize)> = graph.arcs().map(|arc| (arc.from, arc.to)).collect();
    let classes = strong_classes(graph.vertex_count(), &links);
    let class_of = class_of_each(graph.vertex_count(), &classes);
    let mut entering = vec![Vec::new(); classes.len()];
    for arc in graph.arcs() {
        entering[class_of[arc.to]].push(arc);
    }
    let mut branches = vec![Vec::new(); classes.len()];
    for branch in claim.branches() {
        branches[class_of[root_of(branch)]].push(branch);
    }

    // For each class so far, the best curve among those that reach it.
    let mut best: Vec<PiecewiseLinear> = Vec::new();
    for (number, vertices) in classes.iter().enumerate() {
        let (arcs, links): (Vec<GraphArc>, Vec<GraphArc>) =
            entering[number].drain(..).partition(|arc| class_of[arc.from] == number);
        let class = Class::new::<S>(vertices, arcs, claim.domain())?;
        let mut upstream = class.curve.clone();
        for link in &links {
            upstream =
                best_of::<S>(&upstream, &best[class_of[link.from]]).map_err(Failure::of_input)?;
        }
        if class.curve.is_finite() || links.is_empty() {
            class.check_complete(&upstream, &branches[number])?;
        }
        best.push(upstream);
    }
    Ok(())
}

/// A vertex of the cycle, or else the first at which the vector is finite.
fn root_of<S: Semiring>(branch: &Branch<S>) -> usize {
    match branch.spelled_cycle().vertices().first() {
        Some(&vertex) => vertex,
        None => branch.support()[0],
    }
}

/// Checks that the vector is an eigenvector, and has the best paths to the branch's root.
fn check_branch<S: Semiring>(
    graph: &ParametricGraph<S>,
    claim: &ParametricSpectrum<S>,
    number: usize,
) -> Result<(), Failure> {
    let branch = &claim.branches()[number];
    let (range, line) = (branch.range(), branch.line());
    let own_line = ratio(graph, &branch.spelled_cycle()).unwrap_or(S::ZERO.into());
    if own_line != *line {
        return Err(Failure::Cycle { range: range.clone() });
    }
    let x: Vec<PiecewiseLinear> = branch.eigenvector().entries().collect();
    check_vector(graph, &PiecewiseLinear::start(range.clone(), line.clone()), &x, false)?;

    // If no other branch has this line, there is just one eigenvector at all but a few t. An entry
    // is continuous from the right, so only the upper end could differ from it.
    let is_shared = claim.branches().iter().filter(|other| other.line() == line).count() > 1;
    let mut times = Vec::from_iter(range.end().finite().cloned());
    if is_shared {
        times = samples(range, x.iter().flat_map(PiecewiseLinear::ends).collect());
    }
    let (arcs, root): (Vec<GraphArc>, usize) = (graph.arcs().collect(), root_of(branch));
    for t in times {
        let x: Vec<Extended> = x.iter().map(|entry| value_at(entry, &t)).collect();
        let tight: Vec<_> =
            tight_arcs(&arcs, &x, &line.at(&t), &t).map(|arc| (arc.from, arc.to)).collect();
        let reaches_root = reaching(x.len(), &tight, root);
        if x.iter().zip(reaches_root).any(|(entry, reaches)| entry.finite().is_some() != reaches) {
            return Err(Failure::Basis { branch: number, t });
        }
    }
    Ok(())
}

fn value_at(function: &PiecewiseLinear, t: &Rational) -> Extended {
    function.lines()[function.index_at(t)].at(t)
}

/// The `marks` that lie in the range, and a point in each stretch that they cut it into.
fn samples(range: &Interval, mut marks: BTreeSet<Rational>) -> Vec<Rational> {
    marks.retain(|t| range.contains(t));
    let (mut times, mut from) = (Vec::new(), range.start().clone());
    for t in marks {
        times.extend([Interval::span(from, t.clone().into(), true).inner_point(), t.clone()]);
        from = t.into();
    }
    times.push(Interval::span(from, range.end().clone(), true).inner_point());
    times.dedup();
    times
}

/// The arcs on which `x[from] = weight + slope·t − λ·transit + x[to]`, with both sides finite.
fn tight_arcs<'a>(
    arcs: &'a [GraphArc],
    x: &[Extended],
    lambda: &Extended,
    t: &Rational,
) -> impl Iterator<Item = &'a GraphArc> {
    // If λ is the tropical zero, no arc with transit leads to a finite entry.
    let lambda = lambda.finite().cloned().unwrap_or_default();
    arcs.iter().filter(move |arc| match (x[arc.from].finite(), x[arc.to].finite()) {
        (Some(own), Some(next)) => {
            *own == &arc.weight + &arc.slope * t - &lambda * &arc.transit + next
        }
        _ => false,
    })
}

/// A strongly connected class, with its proved curve.
struct Class<'a> {
    vertices: &'a [usize],
    /// Their ends are places in `vertices`.
    arcs: Vec<GraphArc>,
    curve: PiecewiseLinear,
}

impl<'a> Class<'a> {
    fn new<S: Semiring>(
        vertices: &'a [usize],
        mut arcs: Vec<GraphArc>,
        domain: &Interval,
    ) -> Result<Self, Failure> {
        if arcs.is_empty() {
            return Ok(Self { vertices, arcs, curve: tropical_zero::<S>(domain) });
        }
        for arc in &mut arcs {
            [arc.from, arc.to] =
                [arc.from, arc.to].map(|end| vertices.partition_point(|&vertex| vertex < end));
        }
        let rows = arcs.iter().map(|arc| (arc.from, arc.to, &arc.weight, &arc.slope, &arc.transit));
        let graph =
            ParametricGraph::<S>::from_arcs(vertices.len(), rows).map_err(Failure::of_input)?;
        let lambda = graph.solver().range(domain).eigenvalue().map_err(Failure::of_input)?;
        eigenvalue(&graph, &lambda, &graph.certificate(&lambda).map_err(Failure::of_input)?)?;
        Ok(Self { vertices, arcs, curve: lambda.function().clone() })
    }

    /// Checks that wherever its curve is the `best`, each critical component has one of its `branches`.
    fn check_complete<S: Semiring>(
        &self,
        best: &PiecewiseLinear,
        branches: &[&Branch<S>],
    ) -> Result<(), Failure> {
        // Between these, neither the critical graph nor the list of branches changes.
        let mut marks = BTreeSet::from_iter([self.curve.ends(), best.ends()].concat());
        for branch in branches {
            marks.extend(branch.range().start().finite().cloned());
            marks.extend(branch.range().end().finite().cloned());
        }
        for t in samples(best.domain(), marks) {
            if value_at(&self.curve, &t) == value_at(best, &t) {
                let holding: Vec<&Branch<S>> =
                    branches.iter().copied().filter(|branch| branch.range().contains(&t)).collect();
                if let Some(vertex) = self.uncovered(&holding, &t) {
                    return Err(Failure::Branch { vertex, t });
                }
            }
        }
        Ok(())
    }

    /// A critical vertex whose component has none of the `branches`, which all hold at `t`.
    fn uncovered<S: Semiring>(&self, branches: &[&Branch<S>], t: &Rational) -> Option<usize> {
        let Some(first) = branches.first() else { return Some(self.vertices[0]) };
        // A vector is finite on its whole class, so critical cycles are the cycles of its tight arcs.
        let entry = |&vertex: &usize| value_at(&first.eigenvector().make(vertex), t);
        let x: Vec<Extended> = self.vertices.iter().map(entry).collect();
        let tight: Vec<&GraphArc> = tight_arcs(&self.arcs, &x, &first.line().at(t), t).collect();
        let links: Vec<(usize, usize)> = tight.iter().map(|arc| (arc.from, arc.to)).collect();
        let component = class_of_each(x.len(), &strong_classes(x.len(), &links));
        let place = |vertex: usize| self.vertices.partition_point(|&other| other < vertex);
        let covered: BTreeSet<usize> =
            branches.iter().map(|branch| component[place(root_of(branch))]).collect();
        for arc in tight {
            let is_critical = arc.transit != 0 && component[arc.from] == component[arc.to];
            if is_critical && !covered.contains(&component[arc.from]) {
                return Some(self.vertices[arc.from]);
            }
        }
        None
    }
}
