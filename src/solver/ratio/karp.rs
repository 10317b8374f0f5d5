//! Karp's minimum cycle mean, in Θ(nm) time and Θ(n²) memory.
//!
//! With F(k, v) the least weight of a walk of k arcs from v, the mean is the least, over v, of the
//! greatest (F(n, v) − F(k, v)) / (n − k). Every cycle on the best n-arc walk from that v has this
//! mean (Chaturvedi and McConnell, 2017); Karp's own way to pick the cycle can fail.

use crate::base::{Error, Rational, Result, limits};
use crate::solver::input::Problem;
use crate::solver::input::integers::{in_integers_at, with_integers};
use crate::solver::numbers::{Coefficient, Int};

/// The weight and the first arc of a best walk, if there is a walk.
type Walk<I> = Option<(I, u32)>;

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

/// The arcs of a cycle of least mean at `t`, unless there is no cycle.
pub(crate) fn minimum(problem: &Problem<'_>, t: &Rational) -> Result<Option<Vec<u32>>> {
    require_mean(problem, MOST_VERTICES)?;
    let problem = in_integers_at(problem, t)?;
    Ok(with_integers!(problem, |C| solve::<C>(&problem)))
}

fn solve<C: Coefficient>(problem: &Problem<'_>) -> Option<Vec<u32>> {
    let n = problem.vertices;
    let weights = problem.constant.view::<C>();
    // `walks[k][v]` is F(k, v), with the first arc of such a walk.
    let mut walks: Vec<Vec<Walk<C::Int>>> = vec![vec![Some(Default::default()); n]];
    for k in 0..n {
        let mut longer: Vec<Option<(C::Int, u32)>> = vec![None; n];
        for (arc, weight) in weights.iter().enumerate() {
            let Some((rest, _)) = &walks[k][problem.heads[arc] as usize] else { continue };
            let (total, best) = (weight.widen() + rest, &mut longer[problem.tails[arc] as usize]);
            if best.as_ref().is_none_or(|best| total < best.0) {
                *best = Some((total, arc as u32));
            }
        }
        walks.push(longer);
    }
    let by_value =
        |a: &(C::Int, C::Int), b: &(C::Int, C::Int)| Int::compare_products(&a.0, &b.1, &b.0, &a.1);
    let counts: Vec<C::Int> = (0..n).map(|k| Int::from_exact(&(n - k).into())).collect();
    let worst = |v: usize| {
        let (full, _) = walks[n][v].as_ref()?;
        let mean = |k: usize| Some((full.clone() - &walks[k][v].as_ref()?.0, counts[k].clone()));
        Some((v, (0..n).filter_map(mean).max_by(by_value)?))
    };
    let (mut vertex, _) = (0..n).filter_map(worst).min_by(|a, b| by_value(&a.1, &b.1))?;

    let (mut arcs, mut left_at) = (Vec::new(), vec![None; n]);
    while left_at[vertex].is_none() {
        left_at[vertex] = Some(arcs.len());
        let (_, arc) = walks[n - arcs.len()][vertex].as_ref()?;
        arcs.push(*arc);
        vertex = problem.heads[*arc as usize] as usize;
    }
    Some(arcs.split_off(left_at[vertex]?))
}
