//! The least cycle ratio as a function of t: Algorithm 1 of Nishida's paper.
//!
//! The paper starts far to the left. Here one solve at a simple t, 0 if the range allows, starts
//! two sweeps, one each way. That keeps the numbers short and gives two threads their work. Both
//! run whatever the number of threads, so the answer does not depend on it.

use std::sync::Arc;

use super::descent::Optimum;
use super::int::{Coefficient, Int, Sums};
use super::network::Network;
use super::pricing::{self, Depth};
use super::problem::{restore, with_width};
use super::queue::Deadline;
use super::sweep::{Direction, Motion, Step, Sweep};
use super::{ARCS_FOR_THREADS, Probe, Problem, Watch, descent, eisner_severance, ratio};
use crate::error::Result;
use crate::piecewise::Interval;
use crate::scalar::{Extended, Rational};
use crate::threads;

/// How many times over a sweep may read the graph, on average for each cycle that it finds,
/// before the Eisner–Severance method is the better bet for the rest of the range. That method's
/// cost is judged by the trials that the start took.
fn patience(trials: usize) -> usize {
    40 + 10 * trials
}

/// Whether to stay with the paper's method, or to take every shortcut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tactics {
    Pure,
    Fastest,
}

/// A cycle that is critical on a range of t.
#[derive(Clone, Debug)]
pub(crate) struct Segment {
    pub from: Extended,
    pub to: Extended,
    pub sums: Sums<Rational>,
    pub arcs: Vec<u32>,
}

impl Segment {
    pub(super) fn new(problem: &Problem<'_>, range: &Interval, arcs: Vec<u32>) -> Self {
        let (from, to) = (range.start().clone(), range.end().clone());
        Self { from, to, sums: problem.sums(&arcs), arcs }
    }
}

/// Appends a segment that starts where the last one ends, and merges it if the line goes on.
pub(super) fn append(segments: &mut Vec<Segment>, segment: Segment) {
    let same_slope =
        |a: &Sums<Rational>, b: &Sums<Rational>| &a.slope * &b.transit == &b.slope * &a.transit;
    match segments.last_mut() {
        _ if segment.from == segment.to => {}
        Some(last) if same_slope(&last.sums, &segment.sums) => last.to = segment.to,
        _ => segments.push(segment),
    }
}

/// The segments that cover `range`, from left to right; none if no cycle has transit.
pub(crate) fn solve(
    problem: &Problem<'_>,
    range: &Interval,
    tactics: Tactics,
    watch: &Watch<'_>,
) -> Result<Vec<Segment>> {
    if let Some(t) = range.start().finite().filter(|_| range.start() == range.end()) {
        let cycle = ratio::minimum(problem, t, watch)?;
        return Ok(cycle.map(|arcs| Segment::new(problem, range, arcs)).into_iter().collect());
    }
    let solve = |part: &Problem<'_>, depths: Option<&mut Vec<Depth>>| {
        with_width!(part.width(), |C| both_ways::<C>(part, range, tactics, watch, depths))
    };
    if tactics == Tactics::Fastest
        && let Some((mut segments, selected)) = pricing::solve_on_part(problem, range, solve)?
    {
        segments.iter_mut().for_each(|segment| restore(&mut segment.arcs, &selected));
        return Ok(segments);
    }
    solve(problem, None)
}

/// The same segments, each found only when it is asked for.
pub(crate) fn lazily(
    problem: &Problem<'_>,
    range: &Interval,
) -> Result<Box<dyn Iterator<Item = Segment> + Send>> {
    let far_left = || range.end().finite().map_or(Rational::ZERO, |t| -t.abs()) - problem.far();
    let t = range.start().finite().cloned().unwrap_or_else(far_left);
    with_width!(problem.width(), |C| {
        let Some((sweep, best)) = start::<C>(problem, &t, &Watch::default())? else {
            return Ok(Box::new(std::iter::empty()));
        };
        let mut walk = Walk::new(sweep, Segment::new(problem, range, best.cycle), Direction::Right);
        let is_point = range.start() == range.end();
        let segments = std::iter::from_fn(move || walk.next(usize::MAX, &Watch::default()).ok()?);
        Ok(Box::new(segments.filter(move |segment| is_point || segment.from != segment.to)))
    })
}

/// A sweep with a virtual root whose tree is optimal at `t`, and a critical cycle there.
fn start<C: Coefficient>(
    problem: &Problem<'_>,
    t: &Rational,
    watch: &Watch<'_>,
) -> Result<Option<(Sweep<C>, Optimum)>> {
    let (best, network) = threads::join(
        problem.arcs() >= ARCS_FOR_THREADS,
        || descent::solve(&problem.moved_to(t), watch),
        || Arc::new(Network::new(problem)),
    );
    Ok(best?.map(|best| (Sweep::new(network, &best.tree, true), best)))
}

fn both_ways<C: Coefficient>(
    problem: &Problem<'_>,
    range: &Interval,
    tactics: Tactics,
    watch: &Watch<'_>,
    depths: Option<&mut Vec<Depth>>,
) -> Result<Vec<Segment>> {
    let t = if range.contains(&Rational::ZERO) { Rational::ZERO } else { range.inner_point() };
    let Some((sweep, best)) = start::<C>(problem, &t, watch)? else { return Ok(Vec::new()) };
    let first = Segment::new(problem, range, best.cycle);
    let allowance = match tactics {
        Tactics::Pure => usize::MAX,
        Tactics::Fastest => patience(best.trials) * (problem.vertices + problem.arcs()),
    };
    let measure = depths.is_some();
    let mut found = Vec::new();
    if measure {
        found.push(Depth::of(&sweep, &Probe::at(t.clone(), &first.sums.ratio_at(&t))));
    }
    let side = |sweep: Sweep<C>, direction: Direction, end: &Extended| {
        let first = Segment { from: t.clone().into(), to: end.clone(), ..first.clone() };
        one_way(problem, Walk::new(sweep, first, direction), allowance, watch, measure)
    };
    let twin = sweep.clone();
    let (left, right) = threads::join(
        problem.arcs() >= ARCS_FOR_THREADS,
        || side(twin, Direction::Left, range.start()),
        || side(sweep, Direction::Right, range.end()),
    );
    let ((left, left_depths), (right, right_depths)) = (left?, right?);
    if let (Some(depths), Some(left), Some(right)) = (depths, left_depths, right_depths) {
        depths.extend(found.into_iter().chain(left).chain(right));
    }
    let mut segments = Vec::with_capacity(left.len() + right.len());
    left.into_iter().rev().chain(right).for_each(|segment| append(&mut segments, segment));
    Ok(segments)
}

/// The segments in the order met and, if asked for and known, the depth at the end of each.
fn one_way<C: Coefficient>(
    problem: &Problem<'_>,
    mut walk: Walk<C>,
    allowance: usize,
    watch: &Watch<'_>,
    measure: bool,
) -> Result<(Vec<Segment>, Option<Vec<Depth>>)> {
    let direction = walk.direction;
    let ordered = |segment: Segment| match direction {
        Direction::Left => Segment { from: segment.to, to: segment.from, ..segment },
        Direction::Right => segment,
    };
    let (mut segments, mut depths) = (Vec::new(), Vec::new());
    while let Some(segment) = walk.next(allowance.saturating_mul(segments.len() + 1), watch)? {
        if measure {
            let probe = match segment.to.finite() {
                Some(t) => Probe::at(t.clone(), &segment.sums.ratio_at(t)),
                None => Probe::towards(direction.orient(1), segment.sums.ratio().slope()),
            };
            depths.push(Depth::of(&walk.sweep, &probe));
        }
        segments.push(ordered(segment));
    }
    let Some(unfinished) = walk.current.map(ordered) else { return Ok((segments, Some(depths))) };
    let range = Interval::new(unfinished.from, unfinished.to)?;
    let mut rest = eisner_severance::solve(problem, &range, watch)?;
    if direction == Direction::Left {
        rest.reverse();
    }
    segments.append(&mut rest);
    Ok((segments, None))
}

/// A sweep in one direction. Its segments run from where it enters them to where it leaves them,
/// and may be single points.
struct Walk<C: Coefficient> {
    sweep: Sweep<C>,
    direction: Direction,
    deadline: Deadline,
    /// The cycle that is critical now, with the rest of the range; `None` once that is covered.
    current: Option<Segment>,
}

impl<C: Coefficient> Walk<C> {
    fn new(mut sweep: Sweep<C>, first: Segment, direction: Direction) -> Self {
        if first.from != first.to {
            sweep.aim(Motion::along(&first.sums.map(Int::from_exact), direction));
        } else {
            sweep.aim(Motion::default());
        }
        let deadline = Deadline::new(direction.orient(first.to.clone()));
        Self { sweep, direction, deadline, current: Some(first) }
    }

    /// The next segment; `None` at the end, or once the sweep's work has passed `budget`.
    fn next(&mut self, budget: usize, watch: &Watch<'_>) -> Result<Option<Segment>> {
        let mut due = self.sweep.work();
        while let Some(current) = self.current.as_mut().filter(|_| self.sweep.work() <= budget) {
            watch.poll(self.sweep.work(), &mut due)?;
            match self.sweep.step(&self.deadline) {
                Step::Pivot(_) => {}
                Step::Done => return Ok(self.current.take()),
                Step::Cycle { time, sums, arcs } => {
                    watch.advance(1)?;
                    self.sweep.bend(Motion::along(&sums, self.direction));
                    let from: Extended = self.direction.orient(time.exact()).into();
                    let to = std::mem::replace(&mut current.to, from.clone());
                    let sums = sums.map(|sum| sum.clone().into());
                    return Ok(self.current.replace(Segment { from, to, sums, arcs }));
                }
            }
        }
        Ok(None)
    }
}
