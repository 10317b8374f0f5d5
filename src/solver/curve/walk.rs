//! A sweep with a virtual root, from one critical cycle to the next.

use std::sync::Arc;

use crate::base::{Extended, Rational, Result, Watch};
use crate::solver::input::{Candidate, Layout};
use crate::solver::numbers::Probe;
use crate::solver::ratio::Optimum;
use crate::solver::shortest_paths::potentials;
use crate::solver::sweep::{
    Arithmetic, Deadline, Direction, Motion, Network, Root, Step, Sweep, Tree,
};

/// The reduced cost at `t`, where `critical` is critical.
pub(crate) fn tight_at(critical: &Candidate, t: &Extended) -> Probe {
    match t {
        Extended::Finite(t) => Probe::at(t.clone(), &critical.sums.ratio_at(t)),
        Extended::NegInf => Probe::towards(-1, critical.sums.ratio().slope()),
        Extended::PosInf => Probe::towards(1, critical.sums.ratio().slope()),
    }
}

/// The shortest-path tree to the virtual root at `t`, where `best` was found.
pub(crate) fn first_tree<A: Arithmetic>(
    layout: &Layout<'_>,
    network: &Network<A>,
    t: &Rational,
    best: &mut Optimum,
    watch: &Watch<'_>,
) -> Result<Tree<A>> {
    let arcs = match best.tree.take() {
        Some(arcs) => arcs,
        None => potentials::tree(layout, &tight_at(&best.cycle, &t.clone().into()), None, watch)?,
    };
    Ok(Tree::on(network, Root::Virtual, &arcs))
}

pub(crate) struct Walk<A: Arithmetic> {
    pub sweep: Sweep<A>,
    direction: Direction,
    deadline: Deadline,
}

pub(crate) enum Met {
    /// This cycle takes over at this t.
    Cycle(Rational, Candidate),
    End,
    /// The work has passed the budget.
    Nothing,
}

impl<A: Arithmetic> Walk<A> {
    pub fn new(
        network: Arc<Network<A>>,
        tree: Tree<A>,
        critical: &Candidate,
        direction: Direction,
        end: &Extended,
    ) -> Self {
        let sweep =
            Sweep::new(network, tree, Root::Virtual, Motion::along(&critical.sums, direction));
        Self { sweep, direction, deadline: Deadline::new(direction.orient(end.clone())) }
    }

    pub fn next(&mut self, layout: &Layout<'_>, budget: usize, watch: &Watch<'_>) -> Result<Met> {
        let mut report_due = self.sweep.work();
        while self.sweep.work() <= budget {
            watch.poll(self.sweep.work(), &mut report_due)?;
            self.sweep.tidy();
            match self.sweep.step(&self.deadline) {
                Step::Pivot { .. } => {}
                Step::Done => return Ok(Met::End),
                Step::Cycle { time, arcs } => {
                    watch.advance(1)?;
                    let cycle = Candidate::new(&layout.problem, arcs);
                    self.sweep.bend(Motion::along(&cycle.sums, self.direction));
                    return Ok(Met::Cycle(self.direction.orient(time), cycle));
                }
            }
        }
        Ok(Met::Nothing)
    }
}
