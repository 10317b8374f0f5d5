//! The values of λ at which a system has a solution that is not ε.
//!
//! The game's value is neither convex nor concave in λ, but that of one strategy is a curve of cycle
//! means. So a solve at one λ proves its verdict for a whole range: a closed one if the rows win, and
//! an open one if the variables do. No strategy comes twice, and the ranges end up covering the line.

use super::system::System;
use crate::base::{Rational, Result};
use crate::graph::{Options, ParametricMethod, Scaled, Subgraph};
use crate::piecewise::Interval;
use crate::scalar::Semiring;

/// A range without a verdict. An end that has one already is *settled*.
struct Gap {
    range: Interval,
    is_settled: [bool; 2],
}

impl Gap {
    /// The part of it in `range`, unless that is only a settled end.
    fn part(&self, range: Interval, mut is_settled: [bool; 2]) -> Option<Self> {
        is_settled[0] |= self.is_settled[0] && range.start() == self.range.start();
        is_settled[1] |= self.is_settled[1] && range.end() == self.range.end();
        if range.is_point() && is_settled.contains(&true) {
            None
        } else {
            Some(Self { range, is_settled })
        }
    }

    /// An end makes this Newton's method, which finds a single point of the spectrum exactly.
    fn next_point(&self) -> Rational {
        match (self.range.start().finite(), self.range.end().finite()) {
            (Some(start), _) if !self.is_settled[0] => start.clone(),
            (_, Some(end)) if !self.is_settled[1] => end.clone(),
            (Some(start), Some(end)) => {
                let third = (end - start) / 3;
                Interval::span((start + &third).into(), (end - third).into(), true).inner_point()
            }
            _ => self.range.inner_point(),
        }
    }
}

/// Closed ranges that do not touch, from left to right. Every variable must have a finite bound.
pub(super) fn solvable<S: Semiring>(
    system: &System,
    step: &mut dyn FnMut() -> Result<()>,
) -> Result<Vec<Interval>> {
    let scaled = Scaled::new::<S>(&system.table);
    let (mut gaps, mut found) =
        (vec![Gap { range: Interval::ALL, is_settled: [false; 2] }], Vec::new());
    while let Some(gap) = gaps.pop() {
        let play = scaled.play(&gap.next_point(), system.variables, step)?;
        if play.values.iter().all(Option::is_none) {
            let arcs = arcs_where(system, |tail, arc| {
                tail >= system.variables || play.arcs[tail] == Some(arc)
            });
            for range in no_worse_than_0::<S, S>(system, &arcs, &gap.range)? {
                gaps.extend(gap.part(range, [false; 2]));
            }
            continue;
        }
        let is_used = |tail: usize, arc: u32| {
            play.is_finite[tail] && (tail < system.variables || play.arcs[tail] == Some(arc))
        };
        let range =
            no_worse_than_0::<S, S::Dual>(system, &arcs_where(system, is_used), &gap.range)?.pop();
        let range = range.expect("the rows win where they were asked");
        if gap.range.start() < range.start() {
            gaps.extend(gap.part(
                Interval::new(gap.range.start().clone(), range.start().clone())?,
                [false, true],
            ));
        }
        if range.end() < gap.range.end() {
            gaps.extend(
                gap.part(
                    Interval::new(range.end().clone(), gap.range.end().clone())?,
                    [true, false],
                ),
            );
        }
        found.push(range);
    }
    found.sort_by(|a, b| (a.start(), a.end()).cmp(&(b.start(), b.end())));
    let mut joined = Vec::new();
    for range in found {
        range.append_to(&mut joined);
    }
    Ok(joined)
}

fn arcs_where(system: &System, keep: impl Fn(usize, u32) -> bool) -> Vec<u32> {
    (0..system.table.len() as u32)
        .filter(|&arc| keep(system.table.tail(arc) as usize, arc))
        .collect()
}

/// Where the cycle mean that `Chosen` prefers is no worse than 0 in `S`.
fn no_worse_than_0<S: Semiring, Chosen: Semiring>(
    system: &System,
    arcs: &[u32],
    range: &Interval,
) -> Result<Vec<Interval>> {
    let part = Subgraph::of_arcs(&system.table, arcs);
    let options = Options { range: range.clone(), method: ParametricMethod::Auto, callback: None };
    let mean = Scaled::new::<Chosen>(&part.table).curve(&options)?.function;
    if S::IS_MAX { mean.where_at_least(0) } else { mean.where_at_most(0) }
}
