//! The least cycle ratio at one t, with every shortcut.

use super::descent;
use crate::base::{Extended, Rational, Result, Watch};
use crate::solver::input::problem::restore;
use crate::solver::input::{Candidate, Goal, Layout, balance};
use crate::solver::numbers::Probe;
use crate::solver::pricing::{Depth, Pricing};
use crate::solver::shortest_paths::{potentials, weighted};
use crate::solver::sweep::Tree;
use crate::solver::sweep::choice::with_arithmetic;

/// A best cycle at t = 0, with the problem's own numbers for arcs; `None` if no cycle has transit.
pub(crate) fn minimum(layout: &Layout<'_>) -> Result<Option<Candidate>> {
    let balanced = balance::balanced(layout, Goal::OneSolve);
    let best = at(balanced.as_ref().unwrap_or(layout), &Rational::ZERO, &Watch::default())?;
    Ok(best.map(|best| best.in_original(layout)))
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
        && !weighted::are_narrow(&layout.problem, &cost.reduced_by(&Rational::ONE))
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
