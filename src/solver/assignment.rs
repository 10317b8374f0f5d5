//! The least-weight perfect matching of tails to heads, by shortest augmenting paths, in
//! O(nm log m) at worst.
//!
//! Prices on the heads keep every reduced cost at 0 or more and every matched arc at 0, so each
//! augmenting path is found by Dijkstra's method.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_traits::Zero;

use super::input::Problem;
use super::numbers::Coefficient;
use crate::base::{Groups, Result};
use crate::solver::input::integers::{in_integers, with_integers};

/// The matched arc of each tail, by the arcs' constants; `None` if no perfect matching exists.
pub(crate) fn solve(problem: &Problem<'_>) -> Result<Option<Vec<u32>>> {
    let problem = &in_integers(problem)?;
    Ok(with_integers!(problem, |C| augment::<C>(problem)))
}

fn augment<C: Coefficient>(problem: &Problem<'_>) -> Option<Vec<u32>> {
    let n = problem.vertices;
    let weights = problem.constant.view::<C>();
    let outgoing = Groups::positions(n, &problem.tails);
    let head = |arc: u32| problem.heads[arc as usize] as usize;
    let mut prices = vec![C::Int::zero(); n];
    let mut arc_of: Vec<Option<u32>> = vec![None; n];
    let mut owner: Vec<Option<u32>> = vec![None; n];
    // For each head met in this search: its distance, and the arc that gave it.
    let mut labels: Vec<Option<(C::Int, u32)>> = vec![None; n];
    for start in 0..n as u32 {
        let cost = |arc: u32, prices: &[C::Int]| weights[arc as usize].widen() - &prices[head(arc)];
        let (mut heap, mut met) = (BinaryHeap::new(), Vec::new());
        let (mut tail, mut offset) = (start, C::Int::zero());
        let (length, mut end) = loop {
            for &arc in &outgoing[tail] {
                let (distance, label) = (cost(arc, &prices) + &offset, &mut labels[head(arc)]);
                if label.as_ref().is_none_or(|label| distance < label.0) {
                    met.extend(label.is_none().then(|| head(arc)));
                    // Among ties a free head goes first, which ends the search.
                    heap.push(Reverse((distance.clone(), owner[head(arc)].is_some(), head(arc))));
                    *label = Some((distance, arc));
                }
            }
            let is_current = |d: &C::Int, v: usize| labels[v].as_ref().is_some_and(|l| l.0 == *d);
            let Reverse((distance, _, nearest)) =
                std::iter::from_fn(|| heap.pop()).find(|Reverse((d, _, v))| is_current(d, *v))?;
            let Some(next) = owner[nearest] else { break (distance, nearest) };
            (tail, offset) = (next, distance - cost(arc_of[next as usize]?, &prices));
        };
        loop {
            let arc = labels[end].as_ref()?.1;
            let tail = problem.tails[arc as usize];
            owner[end] = Some(tail);
            let Some(released) = arc_of[tail as usize].replace(arc) else { break };
            end = head(released);
        }
        for vertex in met {
            if let Some((distance, _)) = labels[vertex].take().filter(|label| label.0 < length) {
                prices[vertex] += &(distance - &length);
            }
        }
    }
    arc_of.into_iter().collect()
}
