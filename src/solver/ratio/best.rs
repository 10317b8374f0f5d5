//! The least cycle ratio at t = 0, with the problem's own numbers for arcs.

use std::sync::Arc;

use super::descent::{self, Candidate};
use crate::base::{Extended, Rational, Result, Watch};
use crate::solver::input::problem::restore;
use crate::solver::input::{Goal, Layout, balance};
use crate::solver::numbers::Probe;
use crate::solver::pricing::{Depth, Pricing};
use crate::solver::shortest_paths::parents::ROOT;
use crate::solver::shortest_paths::{potentials, weights};
use crate::solver::sweep::arithmetic::with_arithmetic;
use crate::solver::sweep::{Arithmetic, Deadline, Motion, Network, Root, Step, Sweep, Tree};

/// A ratio, and the arcs of a cycle that has it.
pub(crate) type Best = (Rational, Vec<u32>);

/// `None` if no cycle has transit.
pub(crate) fn minimum(layout: &Layout<'_>) -> Result<Option<Best>> {
    let t = &Rational::ZERO;
    let balanced = balance::balanced(layout, Goal::OneSolve);
    let best = at(balanced.as_ref().unwrap_or(layout), t, &Watch::default())?;
    Ok(best.map(|best| (best.sums.ratio_at(t), layout.original_cycle(best.arcs))))
}

/// A best cycle at `t`, with the layout's numbers for arcs.
pub(crate) fn at(
    layout: &Layout<'_>,
    t: &Rational,
    watch: &Watch<'_>,
) -> Result<Option<Candidate>> {
    let cost = Probe::cost_at(t);
    // Narrow weights are read about as fast as they are priced.
    if layout.is_dense()
        && !weights::are_narrow(&layout.problem, &cost.reduced_by(&Rational::ONE))
        && let Some(pricing) = Pricing::new(layout)
    {
        let end = Extended::from(t.clone());
        let found = pricing.solve([&end, &end], |few| with_proof(&Layout::new(few), t, watch))?;
        if let Some((mut arcs, selected)) = found {
            restore(&mut arcs, &selected);
            return Ok(Some(Candidate::new(&layout.problem, arcs)));
        }
    }
    Ok(descent::solve(layout, &cost, None, watch)?.map(|best| best.cycle))
}

/// A best cycle at `t` and the depth that proves it, unless there is no cycle.
fn with_proof(
    layout: &Layout<'_>,
    t: &Rational,
    watch: &Watch<'_>,
) -> Result<(Vec<u32>, Option<Vec<Depth>>)> {
    let Some(best) = descent::solve(layout, &Probe::cost_at(t), None, watch)? else {
        return Ok((Vec::new(), None));
    };
    let probe = Probe::at(t.clone(), &best.cycle.sums.ratio_at(t));
    let arcs = match best.tree {
        Some(arcs) => arcs,
        None => potentials::tree(layout, &probe, None, watch)?,
    };
    let depth = with_arithmetic!(layout.problem, |A| {
        Depth::of(layout, &Tree::<A>::of(&layout.problem, &arcs), &probe)
    });
    Ok((layout.original_cycle(best.cycle.arcs), Some(vec![depth])))
}

/// The cycle by the method of Young, Tarjan and Orlin: λ rises from −∞ until the sweep closes one.
pub(crate) fn young_tarjan_orlin(layout: &Layout<'_>) -> Result<Option<Vec<u32>>> {
    let tree = tree_without_transit(layout)?;
    let cycle = with_arithmetic!(layout.problem, |A| rise::<A>(layout, &tree));
    Ok(cycle.map(|arcs| layout.original_cycle(arcs)))
}

fn rise<A: Arithmetic>(layout: &Layout<'_>, arcs: &[u32]) -> Option<Vec<u32>> {
    let network = Arc::new(Network::<A>::new(layout));
    let tree = Tree::on(&network, Root::Virtual, arcs);
    let mut sweep = Sweep::new(network, tree, Root::Virtual, Motion::rising());
    let never = Deadline::new(Extended::PosInf);
    loop {
        sweep.tidy();
        match sweep.step(&never) {
            Step::Pivot { .. } => {}
            Step::Cycle { arcs, .. } => return Some(arcs),
            Step::Done => return None,
        }
    }
}

/// The shortest-path tree as λ → −∞, where only arcs without transit can be worth taking.
fn tree_without_transit(layout: &Layout<'_>) -> Result<Vec<u32>> {
    let problem = &layout.problem;
    let instant = problem.transit.zeros();
    let part = problem.select(&instant);
    let part = Layout::new(&part);
    let mut tree = vec![ROOT; problem.vertices];
    for arc in potentials::tree(&part, &Probe::cost_at(&Rational::ZERO), None, &Watch::default())? {
        if arc != ROOT {
            let arc = instant[part.original_arc(arc) as usize];
            tree[problem.tails[arc as usize] as usize] = arc;
        }
    }
    Ok(tree)
}
