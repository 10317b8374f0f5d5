//! The least-weight perfect matching of tails to heads, by shortest augmenting paths, in
//! O(nm log m) at worst.
//!
//! Prices on the heads keep every reduced cost at 0 or more and every matched arc at 0, so each
//! augmenting path is found by Dijkstra's method.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_traits::Zero;

use crate::base::{Groups, Result, interrupt};
use crate::solver::input::Problem;
use crate::solver::input::integers::{in_integers, with_integers};
use crate::solver::numbers::Coefficient;

/// The matched arc of each tail, by the arcs' constants; `None` if no perfect matching exists.
pub(crate) fn solve(problem: &Problem<'_>) -> Result<Option<Vec<u32>>> {
    let problem = &in_integers(problem)?;
    Ok(with_integers!(problem, |C| augment::<C>(problem)))
}

fn augment<C: Coefficient>(problem: &Problem<'_>) -> Option<Vec<u32>> {
    let mut matching = Matching::<C>::new(problem);
    for tail in 0..problem.vertices as u32 {
        let (free_head, length) = matching.nearest_free_head(tail)?;
        matching.flip_path_to(free_head);
        matching.update_prices(&length);
    }
    matching.arc_of.into_iter().collect()
}

#[derive(Clone)]
struct Label<I> {
    distance: I,
    /// The arc that gave it.
    arc: u32,
}

/// A head in the heap. Among ties a free head goes first, which ends the search.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Waiting<I> {
    distance: I,
    is_matched: bool,
    head: usize,
}

struct Matching<'a, C: Coefficient> {
    problem: &'a Problem<'a>,
    weights: Cow<'a, [C]>,
    outgoing: Groups<u32>,
    prices: Vec<C::Int>,
    /// The matched arc of each tail.
    arc_of: Vec<Option<u32>>,
    /// The matched arc of each head.
    arc_into: Vec<Option<u32>>,
    /// By head. Only those that the current search has `met` have one.
    labels: Vec<Option<Label<C::Int>>>,
    met: Vec<usize>,
}

impl<'a, C: Coefficient> Matching<'a, C> {
    fn new(problem: &'a Problem<'a>) -> Self {
        let n = problem.vertices;
        Self {
            problem,
            weights: problem.constant.view::<C>(),
            outgoing: Groups::positions(n, &problem.tails),
            prices: vec![C::Int::zero(); n],
            arc_of: vec![None; n],
            arc_into: vec![None; n],
            labels: vec![None; n],
            met: Vec::new(),
        }
    }

    fn head(&self, arc: u32) -> usize {
        self.problem.heads[arc as usize] as usize
    }

    fn cost(&self, arc: u32) -> C::Int {
        self.weights[arc as usize].widen() - &self.prices[self.head(arc)]
    }

    /// Dijkstra's search along alternating paths. Returns the head and its distance.
    fn nearest_free_head(&mut self, start: u32) -> Option<(usize, C::Int)> {
        let mut heap = BinaryHeap::new();
        self.scan(start, &C::Int::zero(), &mut heap);
        while let Some(Reverse(Waiting { distance, head, .. })) = heap.pop() {
            if self.labels[head].as_ref().is_some_and(|label| label.distance < distance) {
                continue;
            }
            let Some(matched) = self.arc_into[head] else { return Some((head, distance)) };
            let offset = distance - self.cost(matched);
            self.scan(self.problem.tails[matched as usize], &offset, &mut heap);
        }
        None
    }

    fn scan(
        &mut self,
        tail: u32,
        offset: &C::Int,
        heap: &mut BinaryHeap<Reverse<Waiting<C::Int>>>,
    ) {
        for &arc in &self.outgoing[tail] {
            let (head, distance) = (self.head(arc), self.cost(arc) + offset);
            match &self.labels[head] {
                Some(label) if label.distance <= distance => continue,
                Some(_) => {}
                None => self.met.push(head),
            }
            let is_matched = self.arc_into[head].is_some();
            heap.push(Reverse(Waiting { distance: distance.clone(), is_matched, head }));
            self.labels[head] = Some(Label { distance, arc });
        }
    }

    /// Matches the free arcs on the path that the search found, and frees the matched ones.
    fn flip_path_to(&mut self, mut head: usize) {
        interrupt::check();
        while let Some(Label { arc, .. }) = self.labels[head] {
            self.arc_into[head] = Some(arc);
            let tail = self.problem.tails[arc as usize] as usize;
            let Some(freed) = self.arc_of[tail].replace(arc) else { return };
            head = self.head(freed);
        }
    }

    /// Ends a search that found a path of this length.
    fn update_prices(&mut self, length: &C::Int) {
        for head in self.met.drain(..) {
            if let Some(label) = self.labels[head].take()
                && label.distance < *length
            {
                self.prices[head] += &(label.distance - length);
            }
        }
    }
}
