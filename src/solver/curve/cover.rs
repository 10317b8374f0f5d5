//! The least cycle ratio as a function of t: Algorithm 1 of Nishida's paper.
//!
//! The paper starts far to the left. Here the range is [cut](super::cuts) into parts, and in each
//! one solve at a simple t starts two sweeps, one each way. That keeps the numbers short and gives
//! threads their work. The cuts depend on the input alone, and so does the answer.

use std::sync::{Arc, OnceLock};

use super::cuts::{self, Part};
use super::eisner_severance;
use super::segments::{Curve, Trail};
use super::walk::{Met, Walk, first_tree, tight_at};
use crate::base::{Extended, Result, Watch, threads};
use crate::piecewise::Interval;
use crate::solver::input::{Goal, Layout, balance};
use crate::solver::numbers::Probe;
use crate::solver::pricing::{Depth, Pricing};
use crate::solver::ratio::{Optimum, best, descent};
use crate::solver::sweep::choice::with_arithmetic;
use crate::solver::sweep::{Arithmetic, Direction, Network, Tree};

/// A sweep keeps the labels of this many breakpoints for the pricing.
const LABELS_KEPT: usize = 64;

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
    let is_one_solve = range.start() == range.end() || layout.problem.slope.bits() == 0;
    let balanced = match tactics {
        Tactics::Fastest if is_one_solve => balance::balanced(layout, Goal::OneSolve),
        Tactics::Fastest => balance::balanced(layout, Goal::Curve),
        _ => None,
    };
    let mut job =
        Job { layout: balanced.as_ref().unwrap_or(layout), tactics, watch, wants_depths: false };
    // A pivot in a schedule moves a long stretch of it, while a solve takes a few passes.
    if tactics == Tactics::Fastest && layout.is_schedule && layout.is_deep {
        job.tactics = Tactics::Probe;
    }
    let curve = if is_one_solve {
        let best = best::at(job.layout, &range.inner_point(), watch)?;
        let (from, to) = (range.start().clone(), range.end().clone());
        match best {
            Some(cycle) => Curve::of_one(cycle, from, to),
            None => Curve::default(),
        }
    } else {
        with_arithmetic!(job.layout.problem, |A| job.cover::<A>(range))?
    };
    Ok(curve.in_original(layout))
}

#[derive(Clone, Copy)]
struct Job<'a> {
    layout: &'a Layout<'a>,
    tactics: Tactics,
    watch: &'a Watch<'a>,
    wants_depths: bool,
}

struct Covered {
    curve: Curve,
    /// The depths that prove the curve, if sweeps found all of it; none unless they were wanted.
    depths: Option<Vec<Depth>>,
}

/// What a sweep starts from.
type Start<A> = (Arc<Network<A>>, Tree<A>);

impl Job<'_> {
    fn cover<A: Arithmetic>(&self, range: &Interval) -> Result<Curve> {
        let parts = match self.tactics {
            Tactics::Probe => vec![Part::whole(range)],
            _ => cuts::parts(self.layout, range),
        };
        let pricing = match self.tactics {
            Tactics::Fastest => Pricing::new(self.layout),
            _ => None,
        };
        // The first thread to need it builds it, while the others are still solving their starts.
        let network = OnceLock::new();
        let curves = threads::map(self.layout.is_worth_threads(), parts, |part| {
            if let Some(pricing) = &pricing
                && let Some(curve) = self.on_few_arcs::<A>(pricing, &part)?
            {
                return Ok(curve);
            }
            self.both_ways::<A>(&part, &network).map(|covered| covered.curve)
        });
        let mut whole = Curve::default();
        for curve in curves {
            whole.append(curve?);
        }
        Ok(whole)
    }

    fn on_few_arcs<A: Arithmetic>(
        &self,
        pricing: &Pricing<'_>,
        part: &Part,
    ) -> Result<Option<Curve>> {
        let found = pricing.solve([&part.from, &part.to], |few| {
            let layout = &Layout::new(few);
            let job = Job { layout, wants_depths: true, ..*self };
            let Covered { curve, depths } = job.both_ways::<A>(part, &OnceLock::new())?;
            Ok((curve.in_original(layout), depths))
        })?;
        Ok(found.map(|(curve, selected)| curve.restored(&selected)))
    }

    fn both_ways<A: Arithmetic>(
        &self,
        part: &Part,
        network: &OnceLock<Arc<Network<A>>>,
    ) -> Result<Covered> {
        let cost = Probe::cost_at(&part.start);
        let Some(mut best) = descent::solve(self.layout, &cost, None, self.watch)? else {
            return Ok(Covered { curve: Curve::default(), depths: None });
        };
        let (mut start, mut depths) = (None, Vec::new());
        if self.tactics != Tactics::Probe {
            let network = network.get_or_init(|| Arc::new(Network::new(self.layout)));
            let tree = first_tree(self.layout, network, &part.start, &mut best, self.watch)?;
            if self.wants_depths {
                let probe = tight_at(&best.cycle, &part.start.clone().into());
                depths.push(Depth::of(self.layout, &tree, &probe));
            }
            start = Some((network.clone(), tree));
        }
        let side = |direction: Direction, end: &Extended, start: Option<Start<A>>| {
            self.one_way(Trail::new(part.start.clone().into(), direction), end, &best, start)
        };
        let twin = start.clone();
        let (left, right) = threads::join(
            self.layout.is_worth_threads(),
            || side(Direction::Left, &part.from, twin),
            || side(Direction::Right, &part.to, start),
        );
        let (left, right) = (left?, right?);
        let mut curve = Curve::default();
        curve.append(left.curve);
        curve.append(right.curve);
        let (Some(left), Some(right)) = (left.depths, right.depths) else {
            return Ok(Covered { curve, depths: None });
        };
        depths.extend(left);
        depths.extend(right);
        Ok(Covered { curve, depths: Some(depths) })
    }

    /// Sweeps from `start`, if there is one, until `end` or until probing is the better bet.
    fn one_way<A: Arithmetic>(
        &self,
        mut trail: Trail,
        end: &Extended,
        best: &Optimum,
        start: Option<Start<A>>,
    ) -> Result<Covered> {
        let (mut critical, mut depths) = (best.cycle.clone(), Vec::new());
        if let Some((network, tree)) = start
            && trail.reached != *end
        {
            let mut walk = Walk::new(network, tree, &critical, trail.direction, end);
            while trail.reached != *end {
                let budget = self.patience(best).saturating_mul(trail.len() + 1);
                let (t, next) = match walk.next(self.layout, budget, self.watch)? {
                    Met::Cycle(t, next) => (t.into(), Some(next)),
                    Met::End => (end.clone(), None),
                    Met::Nothing => break,
                };
                if self.wants_depths && t != trail.reached {
                    let mut test =
                        Depth::of(self.layout, &walk.sweep.tree, &tight_at(&critical, &t));
                    if depths.len() >= LABELS_KEPT {
                        test.drop_labels();
                    }
                    depths.push(test);
                }
                trail.extend(&critical, t);
                if let Some(next) = next {
                    critical = next;
                }
            }
        }
        if trail.reached == *end {
            return Ok(Covered { curve: trail.finish(), depths: Some(depths) });
        }
        eisner_severance::extend(self.layout, &mut trail, critical, end, self.watch)?;
        Ok(Covered { curve: trail.finish(), depths: None })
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
