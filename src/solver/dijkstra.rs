//! Shortest paths to one root, by Dijkstra's method over reduced costs, in O(m log m).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_traits::Zero;

use super::bellman_ford::{Hop, Tree};
use super::groups::Groups;
use super::int::Coefficient;
use super::{ABSENT, ROOT};

pub(super) struct Dijkstra<'a, C: Coefficient> {
    incoming: &'a Groups<Hop<C>>,
    potentials: &'a [C::Int],
    settled: Vec<bool>,
    /// The result of the last run. A distance counts only where the arc is not `ABSENT`.
    pub tree: Tree<C::Int>,
    pub reached: Vec<u32>,
}

impl<'a, C: Coefficient> Dijkstra<'a, C> {
    /// No arc may weigh less than its tail's potential minus its head's.
    pub fn new(incoming: &'a Groups<Hop<C>>, potentials: &'a [C::Int]) -> Self {
        let n = incoming.len();
        let tree = Tree { distances: vec![C::Int::zero(); n], arcs: vec![ABSENT; n] };
        Self { incoming, potentials, settled: vec![false; n], tree, reached: Vec::new() }
    }

    pub fn run(&mut self, root: u32) {
        let Self { incoming, potentials, settled, tree, reached } = self;
        for vertex in reached.drain(..) {
            (settled[vertex as usize], tree.arcs[vertex as usize]) = (false, ABSENT);
        }
        (tree.distances[root as usize], tree.arcs[root as usize]) = (Zero::zero(), ROOT);
        let mut heap = BinaryHeap::from([Reverse((C::Int::zero(), root))]);
        while let Some(Reverse((_, head))) = heap.pop() {
            if std::mem::replace(&mut settled[head as usize], true) {
                continue;
            }
            reached.push(head);
            for hop in incoming[head].iter().filter(|hop| !settled[hop.tail as usize]) {
                let tail = hop.tail as usize;
                let distance = hop.weight.widen() + &tree.distances[head as usize];
                if tree.arcs[tail] == ABSENT || distance < tree.distances[tail] {
                    heap.push(Reverse((distance.clone() - &potentials[tail], hop.tail)));
                    (tree.distances[tail], tree.arcs[tail]) = (distance, hop.arc);
                }
            }
        }
    }
}
