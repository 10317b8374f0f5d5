//! The times of all arcs at once, in floats that are exact.
//!
//! While every number that a sweep forms is below 2⁵³, floats add and multiply without error. A
//! slack and a fall are then one vector, and each vertex's share of them is worked out only once.

use super::motion::Motion;
use super::queue::{BLOCK, Queue};
use super::stored::{Link, Node};
use crate::solver::numbers::Sums;
use crate::solver::shortest_paths::parents::ABSENT;

pub(crate) const EXACT_BITS: u64 = f64::MANTISSA_DIGITS as u64;

#[derive(Clone, Copy, Default)]
struct FloatKey {
    slack: f64,
    fall: f64,
}

/// Gives the queue the time of each of these arcs.
#[inline(never)]
pub(crate) fn refill<C: Copy + Into<i64>>(
    queue: &mut Queue,
    motion: &Motion<i64>,
    nodes: &[Node<Sums<i64>>],
    links: &[Link<Sums<C>>],
    heads: &[u32],
) {
    let (constant, slope) = (motion.constant as f64, -motion.slope as f64);
    let (level, rise) = (-motion.level as f64, motion.rise as f64);
    let key_of = |sums: Sums<f64>| FloatKey {
        slack: sums.constant * constant + sums.transit * level,
        fall: sums.slope * slope + sums.transit * rise,
    };
    // NaN is not above 0, so an arc into a vertex without a path gets no time.
    let share = |node: &Node<Sums<i64>>| match node.arc {
        ABSENT => FloatKey { slack: f64::NAN, fall: f64::NAN },
        _ => key_of(node.label.map(|&sum| sum as f64)),
    };
    let shares: Vec<FloatKey> = nodes.iter().map(share).collect();
    queue.refill(|first, slots| {
        let mut keys = [FloatKey::default(); BLOCK];
        let arcs = links[first..].iter().zip(&heads[first..]);
        for (key, (link, &head)) in keys.iter_mut().zip(arcs) {
            let own = key_of(link.numbers.map(|&number| number.into() as f64));
            let (head, tail) = (shares[head as usize], shares[link.tail as usize]);
            key.slack = own.slack + head.slack - tail.slack;
            key.fall = own.fall + head.fall - tail.fall;
        }
        for (slot, FloatKey { slack, fall }) in slots.iter_mut().zip(keys) {
            let time = (slack / fall) as f32;
            *slot = if fall as f32 > 0.0 { time } else { f32::INFINITY };
        }
    });
}
