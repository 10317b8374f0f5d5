//! Shortest paths to one root, by Dijkstra's method over reduced costs, in O(m log m).
//!
//! Estimated labels may be ranked out of order, and past the range of floats in no order at all. A
//! vertex that improves after its turn gets another, so that costs time and nothing else.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::parents::{ABSENT, ROOT};
use super::weights::Weights;
use crate::base::interrupt;
use crate::solver::input::Layout;

pub(crate) struct Dijkstra<'a, W: Weights> {
    layout: &'a Layout<'a>,
    pub weights: W,
    potentials: Vec<W::Label>,
    /// The number of each vertex's latest entry in the heap.
    entries: Vec<u32>,
    /// The result of the last run.
    pub labels: Vec<W::Label>,
    pub tree: Vec<u32>,
    pub reached: Vec<u32>,
}

impl<'a, W: Weights> Dijkstra<'a, W> {
    /// No arc may weigh less than its tail's potential minus its head's.
    pub fn new(layout: &'a Layout<'a>, weights: W, potentials: Vec<W::Label>) -> Self {
        let n = potentials.len();
        let (entries, labels, tree) = (vec![0; n], vec![W::UNREACHED; n], vec![ABSENT; n]);
        Self { layout, weights, potentials, entries, labels, tree, reached: Vec::new() }
    }

    /// Costs only as much as the vertices that reach `root`, and their arcs.
    pub fn run(&mut self, root: u32) {
        let Self { layout, weights, potentials, entries, labels, tree, reached } = self;
        for vertex in reached.drain(..) {
            (labels[vertex as usize], tree[vertex as usize]) = (W::UNREACHED, ABSENT);
        }
        weights.forget_labels();
        (labels[root as usize], tree[root as usize], entries[root as usize]) = (W::ZERO, ROOT, 0);
        reached.push(root);
        // Equal ranks come out in the order in which they went in.
        let mut heap = BinaryHeap::from([Reverse((W::rank(W::ZERO, W::ZERO), 0, root))]);
        let mut count = 0_u32;
        interrupt::check();
        while let Some(Reverse((_, entry, head))) = heap.pop() {
            if entry != entries[head as usize] {
                continue;
            }
            let (arcs, via) = (layout.spans.of(head), labels[head as usize]);
            let row = layout.problem.tails[arcs.clone()].iter().zip(weights.of_all(arcs.clone()));
            for (arc, (&tail, weight)) in (arcs.start as u32..).zip(row) {
                let place = tail as usize;
                let (label, is_better) = weights.offer(arc, weight, via, labels[place]);
                if is_better {
                    if tree[place] == ABSENT {
                        reached.push(tail);
                    }
                    count = count.wrapping_add(1);
                    (labels[place], tree[place], entries[place]) = (label, arc, count);
                    heap.push(Reverse((W::rank(label, potentials[place]), count, tail)));
                }
            }
        }
    }
}
