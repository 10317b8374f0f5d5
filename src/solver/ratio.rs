//! The least cycle ratio at one value of t.

use std::sync::Arc;

use super::int::Coefficient;
use super::network::Network;
use super::problem::with_width;
use super::queue::Deadline;
use super::sweep::{Motion, Step, Sweep};
use super::{Probe, Problem, ROOT, Watch, descent, potentials};
use crate::error::Result;
use crate::scalar::{Extended, Rational};

/// The arcs of a cycle of least ratio at `t`, unless no cycle has transit.
pub(crate) fn minimum(
    problem: &Problem<'_>,
    t: &Rational,
    watch: &Watch<'_>,
) -> Result<Option<Vec<u32>>> {
    // Most inputs come sorted by tail, and turning them round changes no ratio.
    let mut turned = problem.moved_to(t);
    turned.transpose();
    Ok(descent::solve(&turned, watch)?.map(|best| best.cycle.into_iter().rev().collect()))
}

/// The same by the method of Young, Tarjan and Orlin: λ rises from −∞ until the sweep closes a
/// cycle.
pub(crate) fn young_tarjan_orlin(problem: &Problem<'_>) -> Option<Vec<u32>> {
    fn rise<C: Coefficient>(problem: &Problem<'_>) -> Option<Vec<u32>> {
        let network = Arc::new(Network::<C>::new(problem));
        let mut sweep = Sweep::new(network, &tree_without_transit(problem), true);
        sweep.aim(Motion::rising());
        let never = Deadline::new(Extended::PosInf);
        loop {
            match sweep.step(&never) {
                Step::Pivot(_) => {}
                Step::Cycle { arcs, .. } => return Some(arcs),
                Step::Done => return None,
            }
        }
    }
    with_width!(problem.width(), |C| rise::<C>(problem))
}

/// The shortest-path tree as λ → −∞, where only arcs without transit can be worth taking.
fn tree_without_transit(problem: &Problem<'_>) -> Vec<u32> {
    let instant = problem.transit.zeros();
    let probe = Probe::at(Rational::ZERO, &Rational::ZERO);
    let potentials =
        potentials::find(&problem.select(&instant), &probe).expect("deadlocks were ruled out");
    let restored = |&arc: &u32| if arc == ROOT { arc } else { instant[arc as usize] };
    potentials.tree().iter().map(restored).collect()
}
