//! Longest shortest paths, by strategy iteration: the mean-payoff game behind a two-sided system.
//!
//! **Problem.** The first vertices are *choosers*. Find the least values, 0 at the sink and perhaps
//! +∞, in which a chooser has the greatest `cost + value[head]` of its arcs, and any other vertex
//! the least. Choosers have arcs to the others and to the sink, and the others have arcs to choosers.
//!
//! **Method.** Each chooser keeps one arc, at first that to the sink. The values are then distances
//! to the sink. A chooser changes its arc only for a strictly greater value.
//!
//! **Invariant.** Every cycle of kept arcs is positive: the old values are potentials, and a new
//! cycle has an arc with slack. So Dijkstra's method finds the next values, which only rise and
//! never pass the answer. A vertex that cannot reach the sink has the value +∞ for good.
//!
//! **Cost.** A step takes O(m log m) whatever the size of the costs. No polynomial bound on the
//! steps is known; a few dozen are usual.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::input::{Problem, Width};
use super::numbers::Int;
use crate::base::{Groups, Rational, Result};

pub(crate) struct Play {
    /// `None` for +∞.
    pub values: Vec<Option<Rational>>,
    /// For a chooser its last arc, and for any other vertex with a finite value a best one.
    pub arcs: Vec<Option<u32>>,
}

/// The last vertex is the sink, and a chooser has an arc to it unless it has none at all. Only the
/// constants count. `step` is called before each step, and may end the work.
pub(crate) fn solve(
    problem: &Problem<'_>,
    choosers: u32,
    step: &mut dyn FnMut() -> Result<()>,
) -> Result<Play> {
    match Width::of(0, problem.constant.bits() + problem.path_bits() + 2) {
        Width::I32InI64 | Width::I64 => Game::<i64>::new(problem, choosers).play(step),
        Width::I128 => Game::<i128>::new(problem, choosers).play(step),
        Width::Big => Game::<Rational>::new(problem, choosers).play(step),
    }
}

#[derive(Clone, Default)]
struct Move<I> {
    arc: u32,
    /// The end that its list is not sorted by.
    other: u32,
    cost: I,
}

struct Game<I> {
    /// The arcs of each chooser.
    leaving: Groups<Move<I>>,
    /// The arcs into each chooser.
    entering: Groups<Move<I>>,
    kept: Vec<Option<Move<I>>>,
    values: Vec<Option<I>>,
    arcs: Vec<Option<u32>>,
}

impl<I: Int> Game<I> {
    fn new(problem: &Problem<'_>, choosers: u32) -> Self {
        let grouped = |own: &[u32], others: &[u32]| {
            let arcs: Vec<u32> =
                (0..own.len() as u32).filter(|&arc| own[arc as usize] < choosers).collect();
            let keys: Vec<u32> = arcs.iter().map(|&arc| own[arc as usize]).collect();
            let to_move = |&arc: &u32| Move {
                arc,
                other: others[arc as usize],
                cost: I::from_exact(&problem.constant.get(arc)),
            };
            Groups::new(choosers as usize, &keys, arcs.iter().map(to_move))
        };
        let (leaving, sink) =
            (grouped(&problem.tails, &problem.heads), problem.vertices as u32 - 1);
        let kept = leaving
            .iter()
            .map(|moves| moves.iter().find(|own| own.other == sink).cloned())
            .collect();
        let (values, arcs) =
            (vec![Some(I::zero()); problem.vertices], vec![None; problem.vertices]);
        Self { leaving, entering: grouped(&problem.heads, &problem.tails), kept, values, arcs }
    }

    fn play(mut self, step: &mut dyn FnMut() -> Result<()>) -> Result<Play> {
        self.start();
        loop {
            step()?;
            if !self.improve() {
                break;
            }
            self.evaluate();
        }
        for (arc, kept) in self.arcs.iter_mut().zip(&self.kept) {
            *arc = kept.as_ref().map(|kept| kept.arc);
        }
        Ok(Play {
            values: self.values.into_iter().map(|value| value.map(Into::into)).collect(),
            arcs: self.arcs,
        })
    }

    /// The values while every chooser keeps its arc to the sink.
    fn start(&mut self) {
        let sink = self.values.len() - 1;
        self.values[..sink].fill(None);
        for chooser in 0..self.kept.len() {
            if let Some(Move { cost, .. }) = self.kept[chooser].clone() {
                self.values[chooser] = Some(cost.clone());
                self.offer_to_tails(chooser, &cost, |_, _| {});
            }
        }
    }

    /// Lowers the values of the vertices with an arc into a chooser, and tells of each.
    #[inline]
    fn offer_to_tails(&mut self, chooser: usize, value: &I, mut lowered: impl FnMut(usize, &I)) {
        for Move { arc, other, cost } in &self.entering[chooser as u32] {
            let (tail, through) = (*other as usize, value.clone() + cost);
            if self.values[tail].as_ref().is_none_or(|known| through < *known) {
                lowered(tail, &through);
                (self.values[tail], self.arcs[tail]) = (Some(through), Some(*arc));
            }
        }
    }

    /// Tells whether any chooser has found a better arc.
    fn improve(&mut self) -> bool {
        let mut has_changed = false;
        for (chooser, moves) in self.leaving.iter().enumerate() {
            let Some(mut best) = self.values[chooser].clone() else { continue };
            for own in moves {
                let through =
                    self.values[own.other as usize].clone().map(|value| value + &own.cost);
                if through.as_ref().is_none_or(|through| *through > best) {
                    (self.kept[chooser], has_changed) = (Some(own.clone()), true);
                    let Some(through) = through else { break };
                    best = through;
                }
            }
        }
        has_changed
    }

    /// Dijkstra's method from the sink, with the vertices in the order of how far they rise.
    fn evaluate(&mut self) {
        let count = self.values.len();
        let old = std::mem::replace(&mut self.values, vec![None; count]);
        let mut followers = vec![Vec::new(); count];
        for (chooser, kept) in self.kept.iter().enumerate() {
            if let Some(kept) = kept {
                followers[kept.other as usize].push((chooser, kept.cost.clone()));
            }
        }
        let rise = |vertex: usize, value: &I| {
            value.clone() - old[vertex].as_ref().expect("an infinite value stays so")
        };
        let mut heap = BinaryHeap::from([Reverse((I::zero(), count - 1))]);
        self.values[count - 1] = Some(I::zero());
        while let Some(Reverse((own_rise, vertex))) = heap.pop() {
            let Some(value) =
                self.values[vertex].clone().filter(|value| rise(vertex, value) == own_rise)
            else {
                continue;
            };
            for (chooser, cost) in &followers[vertex] {
                let through = value.clone() + cost;
                heap.push(Reverse((rise(*chooser, &through), *chooser)));
                self.values[*chooser] = Some(through);
            }
            if vertex < self.kept.len() {
                self.offer_to_tails(vertex, &value, |tail, through| {
                    heap.push(Reverse((rise(tail, through), tail)))
                });
            }
        }
    }
}
