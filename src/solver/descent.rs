//! The least cycle ratio at t = 0, by lowering λ from one negative cycle to the next.
//!
//! The first λ is the best ratio among the cycles that the cheapest arcs form. That is often
//! optimal already, and one shortest-path solve proves it. Otherwise the solve finds a better
//! cycle, and the next trial starts. If that drags on, every second trial bisects as in Lawler's
//! method, which bounds the trials by the bits of the input.

use num_traits::Zero;

use super::bellman_ford::{self, Hop};
use super::components::Components;
use super::groups::Spans;
use super::int::{Coefficient, Int};
use super::problem::{restore, with_width};
use super::{Probe, Problem, ROOT, Watch, potentials};
use crate::error::Result;
use crate::piecewise::Interval;
use crate::scalar::Rational;

const PLAIN_TRIALS: usize = 16;

/// A cycle of least ratio, and the shortest-path tree to the virtual root that proves it.
pub(super) struct Optimum {
    pub cycle: Vec<u32>,
    pub tree: Vec<u32>,
    /// The shortest-path solves that it took.
    pub trials: usize,
}

/// `None` if no cycle has transit. Arcs that are sorted by head are not copied.
pub(super) fn solve(problem: &Problem<'_>, watch: &Watch<'_>) -> Result<Option<Optimum>> {
    if problem.heads.is_sorted() {
        return with_width!(problem.width(), |C| descend::<C>(problem, watch));
    }
    let order = problem.by_head();
    Ok(solve(&problem.select(&order), watch)?.map(|Optimum { mut cycle, mut tree, trials }| {
        restore(&mut cycle, &order);
        tree.iter_mut().filter(|arc| **arc != ROOT).for_each(|arc| *arc = order[*arc as usize]);
        Optimum { cycle, tree, trials }
    }))
}

/// Arcs sorted by head.
struct Rows<'a, C> {
    spans: Spans,
    tails: &'a [u32],
    constants: &'a [C],
    transits: &'a [C],
}

/// The cost and the transit of a cycle.
type Ratio<I> = (I, I);

fn descend<C: Coefficient>(problem: &Problem<'_>, watch: &Watch<'_>) -> Result<Option<Optimum>> {
    let (constants, transits) = (&C::view(&problem.constant), &C::view(&problem.transit));
    let spans = Spans::new(problem.vertices, &problem.heads);
    let rows = Rows { spans, tails: &problem.tails, constants, transits };
    let Some(mut cycle) = rows.guess().or_else(|| any_cycle(problem)) else { return Ok(None) };
    let (mut floor, mut trials) = (None, 0);
    loop {
        watch.advance(0)?;
        trials += 1;
        if trials > PLAIN_TRIALS {
            bisect(problem, floor.get_or_insert_with(|| -problem.far()), &mut cycle)?;
        }
        let (cost, length) = &rows.ratio(cycle.iter().copied());
        let hops = |head: u32| {
            rows.entering(head).map(|(arc, tail, constant, transit)| {
                let weight = constant.widen() * length - transit.widen() * cost;
                Hop { tail, arc, weight }
            })
        };
        match bellman_ford::solve(problem.vertices, hops) {
            Ok(tree) => return Ok(Some(Optimum { cycle, tree: tree.arcs, trials })),
            Err(better) => cycle = better,
        }
    }
}

impl<C: Coefficient> Rows<'_, C> {
    #[inline]
    fn entering(&self, head: u32) -> impl Iterator<Item = (u32, u32, &C, &C)> {
        let span = self.spans.of(head);
        let numbers = self.constants[span.clone()].iter().zip(&self.transits[span.clone()]);
        let arcs = (span.start as u32..span.end as u32).zip(&self.tails[span]).zip(numbers);
        arcs.map(|((arc, &tail), (constant, transit))| (arc, tail, constant, transit))
    }

    fn ratio(&self, arcs: impl Iterator<Item = u32>) -> Ratio<C::Int> {
        arcs.fold(Ratio::<C::Int>::default(), |(cost, transit), arc| {
            (
                cost + self.constants[arc as usize].widen(),
                transit + self.transits[arc as usize].widen(),
            )
        })
    }

    /// The best cycle with transit, if any, when each vertex keeps its cheapest entering arc.
    fn guess(&self) -> Option<Vec<u32>> {
        let cheapest = |head: u32| {
            // The bits of a float, turned to sort like its value, and the arc: one branchless minimum.
            let ranks = self.entering(head).map(|(arc, _, constant, transit)| {
                let bits = (Int::quotient(&constant.widen(), &transit.widen()) as f32).to_bits();
                u64::from(bits ^ ((bits as i32 >> 31) as u32 | 1 << 31)) << 32 | u64::from(arc)
            });
            ranks.fold(u64::MAX, u64::min) as u32
        };
        let kept: Vec<u32> = (0..self.spans.len() as u32).map(cheapest).collect();
        let before = |vertex: usize| self.tails[kept[vertex] as usize] as usize;
        let round = |start: usize| {
            let next = move |&vertex: &usize| Some(before(vertex)).filter(|&v| v != start);
            std::iter::successors(Some(start), next).map(|vertex| kept[vertex])
        };
        let mut walks = vec![u32::MAX; kept.len()];
        let mut best: Option<(usize, Ratio<C::Int>)> = None;
        for (walk, mut vertex) in (0..).zip(0..kept.len()) {
            while walks[vertex] == u32::MAX && kept[vertex] != u32::MAX {
                (walks[vertex], vertex) = (walk, before(vertex));
            }
            if walks[vertex] == walk {
                let (cost, transit) = self.ratio(round(vertex));
                let beats = |(_, (a, l)): &(_, Ratio<_>)| {
                    Int::compare_products(&cost, l, a, &transit).is_lt()
                };
                if !transit.is_zero() && best.as_ref().is_none_or(beats) {
                    best = Some((vertex, (cost, transit)));
                }
            }
        }
        let mut cycle: Vec<u32> = round(best?.0).collect();
        cycle.reverse();
        Some(cycle)
    }
}

/// Some cycle with transit.
fn any_cycle(problem: &Problem<'_>) -> Option<Vec<u32>> {
    let cyclic = Components::new(problem).inner_arcs(problem);
    let mut cycle = potentials::find(&problem.select(&cyclic), &Probe::against_transit()).err()?;
    restore(&mut cycle, &cyclic);
    Some(cycle)
}

/// Shrinks the gap between `floor`, which no ratio lies below, and the cycle's ratio by a third.
fn bisect(problem: &Problem<'_>, floor: &mut Rational, cycle: &mut Vec<u32>) -> Result<()> {
    let ceiling = problem.sums(cycle).ratio_at(&Rational::ZERO);
    let third = (&ceiling - &*floor) / 3;
    let lambda = Interval::new(&*floor + &third, &ceiling - &third)?.inner_point();
    match potentials::find(problem, &Probe::at(Rational::ZERO, &lambda)) {
        Ok(_) => *floor = lambda,
        Err(better) => *cycle = better,
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::super::Column;
    use super::*;

    #[test]
    fn bisection_bounds_the_trials() {
        // Each trial meets the next loop, which is better by 1, and the guess finds none of them.
        let n = 2_000;
        let loops = (0..n).map(|v| (v, v, 5_000 - v as i32));
        let (tails, heads, costs): (Vec<u32>, Vec<u32>, Vec<i32>) =
            loops.chain((0..n).map(|v| (n, v, 0))).collect();
        let (constant, ones) = (Column::narrow(costs, 13), Column::narrow(vec![1; 4_000], 1));
        let problem = Problem {
            vertices: 2_001,
            tails: tails.into(),
            heads: heads.into(),
            constant,
            slope: ones.clone(),
            transit: ones,
        };
        let best = solve(&problem, &Watch::default()).unwrap().unwrap();
        assert!(
            best.cycle == [n - 1] && (PLAIN_TRIALS..200).contains(&best.trials),
            "{}",
            best.trials
        );
    }

    /// A bad guess costs time alone, so no answer would show it.
    #[test]
    fn a_cycle_of_cheapest_arcs_takes_one_trial() {
        for low in [-100, -1, 50] {
            let cheap = [(0, 0, low + 2), (1, 2, low), (2, 1, low + 2), (3, 3, low + 3)];
            let arcs = (0..16).map(|k| (k % 4, k / 4, low + 40 - k as i32)).chain(cheap);
            let (tails, heads, costs): (Vec<u32>, Vec<u32>, Vec<i32>) = arcs.collect();
            let (constant, ones) = (Column::narrow(costs, 7), Column::narrow(vec![1; 20], 1));
            let problem = Problem {
                vertices: 4,
                tails: tails.into(),
                heads: heads.into(),
                constant,
                slope: ones.clone(),
                transit: ones,
            };
            let mut best = solve(&problem, &Watch::default()).unwrap().unwrap();
            best.cycle.sort_unstable();
            assert_eq!((best.cycle, best.trials), (vec![17, 18], 1));
        }
    }
}
