//! The times of all arcs at once, in floats that are exact.
//!
//! While every number that a sweep forms is below 2⁵³, floats add and multiply without error. A
//! slack and a fall are then one vector, and each vertex's share of them is worked out only once.

use super::motion::Motion;
use super::network::Link;
use super::queue::{BLOCK, Queue};
use super::tree::Node;
use crate::solver::numbers::Sums;
use crate::solver::shortest_paths::parents::ABSENT;

pub(crate) const EXACT_BITS: u64 = f64::MANTISSA_DIGITS as u64;

/// Gives the queue the time of each of these arcs.
#[inline(never)]
pub(crate) fn refill<C: Copy + Into<i64>>(
    queue: &mut Queue,
    motion: &Motion<i64>,
    nodes: &[Node<Sums<i64>>],
    links: &[Link<Sums<C>>],
    heads: &[u32],
) {
    let for_cost = [motion.constant as f64, -motion.slope as f64];
    let for_transit = [-motion.level as f64, motion.rise as f64];
    let slack_and_fall = |sums: Sums<f64>| {
        [
            sums.constant * for_cost[0] + sums.transit * for_transit[0],
            sums.slope * for_cost[1] + sums.transit * for_transit[1],
        ]
    };
    // NaN is not above 0, so an arc into a vertex without a path gets no time.
    let share = |node: &Node<Sums<i64>>| match node.arc {
        ABSENT => [f64::NAN; 2],
        _ => slack_and_fall(node.label.map(|&sum| sum as f64)),
    };
    let shares: Vec<[f64; 2]> = nodes.iter().map(share).collect();
    queue.refill(|first, slots| {
        let mut keys = [[0.0; 2]; BLOCK];
        for (key, (link, &head)) in keys.iter_mut().zip(links[first..].iter().zip(&heads[first..]))
        {
            let own = slack_and_fall(link.numbers.map(|&number| number.into() as f64));
            let (head, tail) = (shares[head as usize], shares[link.tail as usize]);
            *key = [own[0] + head[0] - tail[0], own[1] + head[1] - tail[1]];
        }
        for (slot, [slack, fall]) in slots.iter_mut().zip(keys) {
            let time = (slack / fall) as f32;
            *slot = if fall as f32 > 0.0 { time } else { f32::INFINITY };
        }
    });
}
