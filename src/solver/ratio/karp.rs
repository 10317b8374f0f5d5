//! Karp's minimum cycle mean, in Θ(nm) time and Θ(n²) memory.
//!
//! With F(k, v) the least weight of a walk of k arcs from v, the mean is the least, over v, of the
//! greatest (F(n, v) − F(k, v)) / (n − k). Every cycle on the best n-arc walk from that v has this
//! mean (Chaturvedi and McConnell, 2017); Karp's own way to pick the cycle can fail.

use std::cmp::Ordering;

use crate::base::{Error, Rational, Result, limits};
use crate::solver::input::integers::{in_integers_at, with_integers};
use crate::solver::input::{Candidate, Problem};
use crate::solver::numbers::{Coefficient, Int};

#[derive(Clone, Default)]
struct Walk<I> {
    weight: I,
    first_arc: u32,
}

type Walks<I> = Vec<Vec<Option<Walk<I>>>>;

const MOST_VERTICES: usize = 5_000;

/// Karp's formula counts arcs, so it finds ratios only where all transits are one positive number.
pub(crate) fn require_mean(problem: &Problem<'_>, most_vertices: usize) -> Result<()> {
    let remedy = "use the default method";
    limits::require(
        "the number of vertices for Karp's method",
        problem.vertices,
        most_vertices,
        remedy,
    )?;
    let differs = |&arc: &u32| {
        problem.transit.get(arc) == 0 || problem.transit.get(arc) != problem.transit.get(0)
    };
    match (0..problem.arcs() as u32).find(differs) {
        Some(arc) => Err(Error::invalid(format!(
            "Karp's method needs one positive transit on all arcs, and arc {arc} breaks that; {remedy}"
        ))),
        None => Ok(()),
    }
}

/// A cycle of least mean at `t`, unless there is no cycle.
pub(crate) fn minimum(problem: &Problem<'_>, t: &Rational) -> Result<Option<Candidate>> {
    require_mean(problem, MOST_VERTICES)?;
    let integers = in_integers_at(problem, t)?;
    let arcs = with_integers!(integers, |C| solve::<C>(&integers));
    Ok(arcs.map(|arcs| Candidate::new(problem, arcs)))
}

fn solve<C: Coefficient>(problem: &Problem<'_>) -> Option<Vec<u32>> {
    let walks = best_walks::<C>(problem);
    let means =
        (0..problem.vertices).filter_map(|vertex| Some((vertex, greatest_mean(&walks, vertex)?)));
    let (start, _) = means.min_by(|(_, a), (_, b)| a.compare(b))?;
    first_cycle(problem, &walks, start)
}

/// Entry `[k][v]` is the best walk of k arcs from v, for k up to n.
fn best_walks<C: Coefficient>(problem: &Problem<'_>) -> Walks<C::Int> {
    let n = problem.vertices;
    let weights = problem.constant.view::<C>();
    let mut walks: Walks<C::Int> = vec![vec![Some(Walk::default()); n]];
    for k in 0..n {
        let mut longer: Vec<Option<Walk<C::Int>>> = vec![None; n];
        for (arc, weight) in weights.iter().enumerate() {
            let Some(rest) = &walks[k][problem.heads[arc] as usize] else { continue };
            let weight = weight.widen() + &rest.weight;
            let best = &mut longer[problem.tails[arc] as usize];
            if best.as_ref().is_none_or(|best| weight < best.weight) {
                *best = Some(Walk { weight, first_arc: arc as u32 });
            }
        }
        walks.push(longer);
    }
    walks
}

/// A weight over a positive number of arcs.
struct Mean<I> {
    weight: I,
    arcs: I,
}

impl<I: Int> Mean<I> {
    fn compare(&self, other: &Self) -> Ordering {
        I::compare_products(&self.weight, &other.arcs, &other.weight, &self.arcs)
    }
}

/// The greatest (F(n, v) − F(k, v)) / (n − k), if v has a walk of n arcs.
fn greatest_mean<I: Int>(walks: &Walks<I>, vertex: usize) -> Option<Mean<I>> {
    let n = walks.len() - 1;
    let longest = walks[n][vertex].as_ref()?;
    let mean = |k: usize| {
        let weight = longest.weight.clone() - &walks[k][vertex].as_ref()?.weight;
        Some(Mean { weight, arcs: I::from_exact(&(n - k).into()) })
    };
    (0..n).filter_map(mean).max_by(Mean::compare)
}

/// Follows the best walk of n arcs from `vertex` until it meets itself.
fn first_cycle<I>(problem: &Problem<'_>, walks: &Walks<I>, mut vertex: usize) -> Option<Vec<u32>> {
    let n = problem.vertices;
    let (mut arcs, mut left_at) = (Vec::new(), vec![None; n]);
    while left_at[vertex].is_none() {
        left_at[vertex] = Some(arcs.len());
        let arc = walks[n - arcs.len()][vertex].as_ref()?.first_arc;
        arcs.push(arc);
        vertex = problem.heads[arc as usize] as usize;
    }
    Some(arcs.split_off(left_at[vertex]?))
}
