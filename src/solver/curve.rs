//! The least cycle ratio as a function of t: Algorithm 1 of Nishida's paper.
//!
//! The paper starts far to the left. Here the range is [cut](super::cuts) into parts, and in each
//! one solve at a simple t starts two sweeps, one each way. That keeps the numbers short and gives
//! threads their work. The cuts depend on the input alone, and so does the answer.

use std::sync::{Arc, OnceLock};

use super::arithmetic::{Arithmetic, with_arithmetic};
use super::cuts::{self, Part};
use super::descent::{self, Candidate, Optimum};
use super::motion::{Direction, Motion};
use super::network::Network;
use super::pricing::{self, Depth};
use super::segments::{Curve, Trail};
use super::sweep::{Step, Sweep};
use super::ties::Deadline;
use super::tree::{Root, Tree};
use super::{ARCS_FOR_THREADS, Layout, Probe, Watch, balance, eisner_severance, potentials};
use crate::error::Result;
use crate::piecewise::Interval;
use crate::scalar::{Extended, Rational};
use crate::threads;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tactics {
    /// The paper's method alone.
    Sweep,
    /// The Eisner–Severance method alone.
    Probe,
    /// Every shortcut.
    Fastest,
}

/// The curve on `range`, with the problem's own numbers for arcs.
pub(crate) fn solve(
    layout: &Layout<'_>,
    range: &Interval,
    tactics: Tactics,
    watch: &Watch<'_>,
) -> Result<Curve> {
    let balanced = if tactics == Tactics::Fastest { balance::balanced(layout) } else { None };
    let curve = solve_as_laid_out(balanced.as_ref().unwrap_or(layout), range, tactics, watch)?;
    Ok(curve.in_original(layout))
}

fn solve_as_laid_out(
    layout: &Layout<'_>,
    range: &Interval,
    tactics: Tactics,
    watch: &Watch<'_>,
) -> Result<Curve> {
    let is_one_solve = range.start() == range.end() || layout.problem.slope.bits() == 0;
    let curve = if is_one_solve {
        let best = descent::solve(layout, &Probe::cost_at(&range.inner_point()), None, watch)?;
        let (from, to) = (range.start().clone(), range.end().clone());
        best.map(|best| Curve::of_one(best.cycle, from, to)).unwrap_or_default()
    } else if tactics == Tactics::Fastest {
        fastest(layout, range, watch)?
    } else {
        Job { layout, tactics, watch, measures: false }.cover(range)?.curve
    };
    Ok(curve)
}

fn fastest(layout: &Layout<'_>, range: &Interval, watch: &Watch<'_>) -> Result<Curve> {
    // A pivot in a schedule moves a long stretch of it, while a solve takes a few passes.
    if layout.is_schedule && layout.is_deep {
        let job = Job { layout, tactics: Tactics::Probe, watch, measures: false };
        return Ok(job.cover(range)?.curve);
    }
    let tactics = Tactics::Fastest;
    let on_part = pricing::solve_on_part(&layout.problem, range, |part| {
        let layout = &Layout::new(part);
        let Covered { curve, depths } =
            Job { layout, tactics, watch, measures: true }.cover(range)?;
        Ok((curve.in_original(layout), depths))
    })?;
    match on_part {
        Some((curve, selected)) => Ok(curve.restored(&selected)),
        None => Ok(Job { layout, tactics, watch, measures: false }.cover(range)?.curve),
    }
}

struct Job<'a> {
    layout: &'a Layout<'a>,
    tactics: Tactics,
    watch: &'a Watch<'a>,
    /// Whether the depths are wanted.
    measures: bool,
}

struct Covered {
    curve: Curve,
    /// The depths that prove the curve, if they were wanted and sweeps found all of it.
    depths: Option<Vec<Depth>>,
}

impl Covered {
    fn append(&mut self, other: Self) {
        self.curve.append(other.curve);
        match (&mut self.depths, other.depths) {
            (Some(depths), Some(more)) => depths.extend(more),
            _ => self.depths = None,
        }
    }
}

impl Job<'_> {
    fn is_large(&self) -> bool {
        self.layout.problem.arcs() >= ARCS_FOR_THREADS
    }

    fn cover(&self, range: &Interval) -> Result<Covered> {
        with_arithmetic!(self.layout.problem, |A| self.cover_in::<A>(range))
    }

    fn cover_in<A: Arithmetic>(&self, range: &Interval) -> Result<Covered> {
        let parts = match self.tactics {
            Tactics::Probe => vec![Part::whole(range)],
            _ => cuts::parts(self.layout, range),
        };
        // The first thread to need it builds it, while the others are still solving their starts.
        let shared = OnceLock::new();
        let network = || shared.get_or_init(|| Arc::new(Network::<A>::new(self.layout))).clone();
        let mut whole = Covered { curve: Curve::default(), depths: Some(Vec::new()) };
        for part in threads::map(self.is_large(), parts, |part| self.both_ways(&part, network)) {
            whole.append(part?);
        }
        Ok(whole)
    }

    fn both_ways<A: Arithmetic>(
        &self,
        part: &Part,
        network: impl Fn() -> Arc<Network<A>>,
    ) -> Result<Covered> {
        let cost = Probe::cost_at(&part.start);
        let Some(mut best) = descent::solve(self.layout, &cost, None, self.watch)? else {
            return Ok(Covered { curve: Curve::default(), depths: None });
        };
        let mut whole = Covered { curve: Curve::default(), depths: Some(Vec::new()) };
        let mut start = None;
        if self.tactics != Tactics::Probe {
            let network = network();
            let tree = first_tree(self.layout, &network, &part.start, &mut best, self.watch)?;
            if self.measures {
                let probe = cost.reduced_by(&best.cycle.sums.ratio_at(&part.start));
                whole.depths = Some(vec![Depth::of(&self.layout.problem, &tree, &probe)]);
            }
            start = Some((network, tree));
        }
        let side = |direction: Direction, end: &Extended, start| {
            self.one_way(Trail::new(part.start.clone().into(), direction), end, &best, start)
        };
        let twin = start.clone();
        let (left, right) = threads::join(
            self.is_large(),
            || side(Direction::Left, &part.from, twin),
            || side(Direction::Right, &part.to, start),
        );
        whole.append(left?);
        whole.append(right?);
        Ok(whole)
    }

    /// Sweeps from `start`, if there is one, until `end` or until probing is the better bet.
    fn one_way<A: Arithmetic>(
        &self,
        mut trail: Trail,
        end: &Extended,
        best: &Optimum,
        start: Option<(Arc<Network<A>>, Tree<A>)>,
    ) -> Result<Covered> {
        let (mut critical, mut depths) = (best.cycle.clone(), Vec::new());
        if let Some((network, tree)) = start.filter(|_| trail.reached != *end) {
            let mut walk = Walk::new(network, tree, &critical, trail.direction, end);
            while trail.reached != *end {
                let budget = self.patience(best).saturating_mul(trail.len() + 1);
                let (t, next) = match walk.next(self.layout, budget, self.watch)? {
                    Met::Cycle(t, next) => (t.into(), Some(next)),
                    Met::End => (end.clone(), None),
                    Met::Nothing => break,
                };
                if self.measures && t != trail.reached {
                    depths.push(Depth::of(
                        &self.layout.problem,
                        &walk.sweep.tree,
                        &tight_at(&critical, &t),
                    ));
                }
                trail.extend(&critical, t);
                critical = next.unwrap_or(critical);
            }
        }
        let is_swept = trail.reached == *end;
        if !is_swept {
            eisner_severance::extend(self.layout, &mut trail, critical, end, self.watch)?;
        }
        Ok(Covered { curve: trail.finish(), depths: is_swept.then_some(depths) })
    }

    /// The work that a sweep may take, on average for each piece, before the Eisner–Severance method
    /// is the better bet. That method's cost is judged by the start's, which on a shallow layout may
    /// have been lucky.
    fn patience(&self, start: &Optimum) -> usize {
        match self.tactics {
            Tactics::Fastest if self.layout.is_deep => 4 * self.layout.size() + start.work,
            Tactics::Fastest => 40 * self.layout.size() + 4 * start.work,
            _ => usize::MAX,
        }
    }
}

/// The reduced cost at `t`, where `critical` is critical.
fn tight_at(critical: &Candidate, t: &Extended) -> Probe {
    match t {
        Extended::Finite(t) => Probe::at(t.clone(), &critical.sums.ratio_at(t)),
        Extended::NegInf => Probe::towards(-1, critical.sums.ratio().slope()),
        Extended::PosInf => Probe::towards(1, critical.sums.ratio().slope()),
    }
}

/// The shortest-path tree to the virtual root at `t`, where `best` was found.
pub(super) fn first_tree<A: Arithmetic>(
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

/// A sweep with a virtual root, from one critical cycle to the next.
pub(super) struct Walk<A: Arithmetic> {
    sweep: Sweep<A>,
    direction: Direction,
    deadline: Deadline,
}

pub(super) enum Met {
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
