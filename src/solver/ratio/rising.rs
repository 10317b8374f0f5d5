//! The method of Young, Tarjan and Orlin: λ rises from −∞ until the sweep closes a cycle.

use std::sync::Arc;

use crate::base::{Extended, Rational, Result, Watch, interrupt};
use crate::solver::input::{Candidate, Layout};
use crate::solver::numbers::Probe;
use crate::solver::shortest_paths::parents::ROOT;
use crate::solver::shortest_paths::potentials;
use crate::solver::sweep::choice::with_arithmetic;
use crate::solver::sweep::{Arithmetic, Deadline, Motion, Network, Root, Step, Sweep, Tree};

/// A best cycle at t = 0, with the problem's own numbers for arcs; `None` if no cycle has transit.
pub(crate) fn minimum(layout: &Layout<'_>) -> Result<Option<Candidate>> {
    let tree = tree_without_transit(layout)?;
    let cycle = with_arithmetic!(layout.problem, |A| rise::<A>(layout, &tree));
    Ok(cycle.map(|arcs| Candidate::new(&layout.problem, arcs).in_original(layout)))
}

fn rise<A: Arithmetic>(layout: &Layout<'_>, arcs: &[u32]) -> Option<Vec<u32>> {
    let network = Arc::new(Network::<A>::new(layout));
    let tree = Tree::on(&network, Root::Virtual, arcs);
    let mut sweep = Sweep::new(network, tree, Root::Virtual, Motion::rising());
    let never = Deadline::new(Extended::PosInf);
    loop {
        interrupt::check();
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
