//! Dijkstra's method from one vertex after another, in the same memory.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::base::{Groups, interrupt};
use crate::solver::numbers::Int;

pub(super) struct Search<'a, I> {
    /// The head and the cost of each arc.
    leaving: &'a Groups<(u32, I)>,
    pub distances: Vec<Option<I>>,
    is_wanted: Vec<bool>,
    /// The vertices that have a distance.
    pub touched: Vec<u32>,
    heap: BinaryHeap<Reverse<(I, u32)>>,
}

impl<'a, I: Int> Search<'a, I> {
    pub fn new(leaving: &'a Groups<(u32, I)>) -> Self {
        let (distances, is_wanted) = (vec![None; leaving.len()], vec![false; leaving.len()]);
        Self { leaving, distances, is_wanted, touched: Vec::new(), heap: BinaryHeap::new() }
    }

    /// Afterwards the distances of the `targets` are final.
    pub fn run(&mut self, start: u32, targets: impl Iterator<Item = u32> + Clone) {
        self.clear();
        let mut missing = 0;
        for target in targets.clone() {
            if !self.is_wanted[target as usize] {
                self.is_wanted[target as usize] = true;
                missing += 1;
            }
        }
        self.offer(start, I::zero());
        while missing > 0
            && let Some(Reverse((distance, vertex))) = self.heap.pop()
        {
            if self.distances[vertex as usize].as_ref() != Some(&distance) {
                continue;
            }
            if self.is_wanted[vertex as usize] {
                missing -= 1;
            }
            for (head, cost) in &self.leaving[vertex] {
                self.offer(*head, distance.clone() + cost);
            }
        }
        for target in targets {
            self.is_wanted[target as usize] = false;
        }
    }

    /// Afterwards the touched vertices are those that are nearer than `reach`, and the start.
    pub fn run_within(&mut self, start: u32, reach: &I) {
        self.clear();
        self.offer(start, I::zero());
        while let Some(Reverse((distance, vertex))) = self.heap.pop() {
            if self.distances[vertex as usize].as_ref() != Some(&distance) {
                continue;
            }
            for (head, cost) in &self.leaving[vertex] {
                let further = distance.clone() + cost;
                if further < *reach {
                    self.offer(*head, further);
                }
            }
        }
    }

    fn clear(&mut self) {
        interrupt::check();
        for vertex in self.touched.drain(..) {
            self.distances[vertex as usize] = None;
        }
        self.heap.clear();
    }

    #[inline]
    fn offer(&mut self, vertex: u32, distance: I) {
        let known = &mut self.distances[vertex as usize];
        match known {
            Some(known) if *known <= distance => return,
            Some(_) => {}
            None => self.touched.push(vertex),
        }
        *known = Some(distance.clone());
        self.heap.push(Reverse((distance, vertex)));
    }
}
