//! The least cycle ratio at one value of t.
//!
//! The method of Young, Tarjan and Orlin raises λ from −∞ until the sweep closes a cycle. It only
//! ever touches vertices with a path that is cheaper than the answer, which makes it the fastest
//! on most graphs. On long monotone paths it is quadratic; there [`search`] takes over.

use std::sync::Arc;

use super::components::Components;
use super::int::Coefficient;
use super::network::Network;
use super::pricing::{self, Depth};
use super::problem::{restore, with_width};
use super::queue::Deadline;
use super::sweep::{Motion, Step, Sweep};
use super::{Probe, Problem, ROOT, Watch, potentials};
use crate::error::Result;
use crate::piecewise::Interval;
use crate::scalar::{Extended, Rational};

/// How many times over the sweep may read the graph before [`search`] is the better bet.
const PATIENCE: usize = 40;

/// Whether to stay with one textbook method, or to take every shortcut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tactics {
    Pure,
    Fastest,
}

/// The arcs of a cycle of least ratio at `t`, unless no cycle has transit.
pub(crate) fn minimum(
    problem: &Problem<'_>,
    t: &Rational,
    tactics: Tactics,
    watch: &Watch<'_>,
) -> Result<Option<Vec<u32>>> {
    fn solve<C: Coefficient>(
        problem: &Problem<'_>,
        tactics: Tactics,
        watch: &Watch<'_>,
        depths: Option<&mut Vec<Depth>>,
    ) -> Result<Option<Vec<u32>>> {
        let found = at_zero(problem, &Arc::new(Network::<C>::new(problem)), tactics, watch)?;
        if let (Some((sweep, cycle)), Some(depths)) = (&found, depths) {
            let lambda = problem.sums(cycle).ratio_at(&Rational::ZERO);
            depths.push(Depth::of(sweep, &Probe::at(Rational::ZERO, &lambda)));
        }
        Ok(found.map(|(_, cycle)| cycle))
    }
    let solve = |part: &Problem<'_>, depths: Option<&mut Vec<Depth>>| {
        with_width!(part.width(), |C| solve::<C>(part, tactics, watch, depths))
    };
    let problem = problem.moved_to(t);
    if tactics == Tactics::Fastest
        && let Some((Some(mut cycle), selected)) =
            pricing::solve_on_part(&problem, &Interval::new(0, 0)?, solve)?
    {
        restore(&mut cycle, &selected);
        return Ok(Some(cycle));
    }
    solve(&problem, None)
}

/// A sweep with a virtual root whose tree is optimal at some t, and a critical cycle there.
pub(super) type Start<C> = Option<(Sweep<C>, Vec<u32>)>;

pub(super) fn start<C: Coefficient>(
    problem: &Problem<'_>,
    t: &Rational,
    watch: &Watch<'_>,
) -> Result<Start<C>> {
    if *t == 0 {
        return at_zero(problem, &Arc::new(Network::new(problem)), Tactics::Fastest, watch);
    }
    // Costs at t may need wider integers than the sweep does, so only the tree is kept.
    let moved = problem.moved_to(t);
    let found: Option<(Vec<u32>, Vec<u32>)> = with_width!(moved.width(), |D| {
        let found = start::<D>(&moved, &Rational::ZERO, watch)?;
        found.map(|(sweep, cycle)| (sweep.nodes().iter().map(|node| node.arc).collect(), cycle))
    });
    Ok(found.map(|(tree, cycle)| (Sweep::new(Arc::new(Network::new(problem)), &tree, true), cycle)))
}

fn at_zero<C: Coefficient>(
    problem: &Problem<'_>,
    network: &Arc<Network<C>>,
    tactics: Tactics,
    watch: &Watch<'_>,
) -> Result<Start<C>> {
    let mut sweep = Sweep::new(network.clone(), &tree_without_transit(problem), true);
    sweep.aim(Motion::rising());
    let budget = if tactics == Tactics::Pure { usize::MAX } else { PATIENCE * network.size() };
    let (never, mut due) = (Deadline::new(Extended::PosInf), 0);
    while sweep.work() <= budget {
        watch.poll(sweep.work(), &mut due)?;
        match sweep.step(&never) {
            Step::Pivot(_) => {}
            Step::Cycle { arcs, .. } => return Ok(Some((sweep, arcs))),
            Step::Done => return Ok(None),
        }
    }
    let Some(cycle) = search(problem, watch)? else { return Ok(None) };
    let lambda = problem.sums(&cycle).ratio_at(&Rational::ZERO);
    let potentials = potentials::find(problem, &Probe::at(Rational::ZERO, &lambda))
        .expect("no cycle lies below the least ratio");
    Ok(Some((Sweep::new(network.clone(), potentials.tree(), true), cycle)))
}

/// The shortest-path tree as λ → −∞, where only arcs without transit can be worth taking.
fn tree_without_transit(problem: &Problem<'_>) -> Vec<u32> {
    let instant = problem.transit.zeros();
    if instant.is_empty() {
        return vec![ROOT; problem.vertices];
    }
    let probe = Probe::at(Rational::ZERO, &Rational::ZERO);
    let potentials =
        potentials::find(&problem.select(&instant), &probe).expect("deadlocks were ruled out");
    potentials
        .tree()
        .iter()
        .map(|&arc| if arc == ROOT { arc } else { instant[arc as usize] })
        .collect()
}

/// Lowers λ to the ratio of one negative cycle after another. If that drags on, every second trial
/// bisects as in Lawler's method, which bounds the trials by the bits of the input.
fn search(problem: &Problem<'_>, watch: &Watch<'_>) -> Result<Option<Vec<u32>>> {
    const PLAIN_TRIALS: usize = 8;
    let cyclic = Components::new(problem).inner_arcs(problem);
    let part = problem.select(&cyclic);
    let Err(mut best) = potentials::find(&part, &Probe::against_transit()) else { return Ok(None) };
    let mut floor = -part.far();
    for trial in 0.. {
        watch.advance(0)?;
        let ceiling = part.sums(&best).ratio_at(&Rational::ZERO);
        let lambda = if trial < PLAIN_TRIALS || trial % 2 == 0 {
            ceiling.clone()
        } else {
            let third = (&ceiling - &floor) / Rational::from(3);
            Interval::new(&floor + &third, &ceiling - &third)?.inner_point()
        };
        match potentials::find(&part, &Probe::at(Rational::ZERO, &lambda)) {
            Err(cycle) => best = cycle,
            Ok(_) if lambda == ceiling => break,
            Ok(_) => floor = lambda,
        }
    }
    restore(&mut best, &cyclic);
    Ok(Some(best))
}
