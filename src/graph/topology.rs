//! Which vertices the arcs join, without their numbers.

use std::borrow::Cow;

use crate::base::{Groups, Numbering};

pub(crate) struct Topology<'a> {
    pub vertices: usize,
    pub tails: Cow<'a, [u32]>,
    pub heads: Cow<'a, [u32]>,
}

impl Topology<'_> {
    /// With only these arcs, numbered in this order.
    pub fn select(&self, arcs: &[u32]) -> Topology<'static> {
        let select = |ends: &[u32]| arcs.iter().map(|&arc| ends[arc as usize]).collect();
        Topology { vertices: self.vertices, tails: select(&self.tails), heads: select(&self.heads) }
    }

    pub fn transposed(self) -> Self {
        Self { vertices: self.vertices, tails: self.heads, heads: self.tails }
    }

    /// The tail and the head of each arc.
    pub fn ends(&self) -> impl Iterator<Item = (usize, usize)> {
        self.tails.iter().zip(&*self.heads).map(|(&tail, &head)| (tail as usize, head as usize))
    }

    /// The arcs for which `keep(tail, head)` holds.
    pub fn arcs_where(&self, keep: impl Fn(usize, usize) -> bool) -> Vec<u32> {
        let mut kept = Vec::new();
        for (arc, (tail, head)) in (0..).zip(self.ends()) {
            if keep(tail, head) {
                kept.push(arc);
            }
        }
        kept
    }

    /// See [`Numbering::compact`].
    pub fn without_lone_vertices(&self) -> (Topology<'_>, Numbering) {
        let numbering = Numbering::compact(self.vertices, &self.tails, &self.heads);
        let (tails, heads) = (numbering.renumbered(&self.tails), numbering.renumbered(&self.heads));
        (Topology { vertices: numbering.local_count(), tails, heads }, numbering)
    }

    /// Those of the `arcs` that a cycle of them leads to. They include every arc on a cycle.
    pub fn after_cycles(&self, arcs: &[u32]) -> Vec<u32> {
        let part = self.select(arcs);
        let successors = Groups::new(self.vertices, &part.tails, part.heads.iter().copied());
        let mut entering = vec![0_u32; self.vertices];
        for &head in &*part.heads {
            entering[head as usize] += 1;
        }
        let mut free: Vec<u32> =
            (0..self.vertices as u32).filter(|&v| entering[v as usize] == 0).collect();
        while let Some(vertex) = free.pop() {
            for &next in &successors[vertex] {
                entering[next as usize] -= 1;
                if entering[next as usize] == 0 {
                    free.push(next);
                }
            }
        }
        let is_left = |&arc: &u32| entering[self.tails[arc as usize] as usize] > 0;
        arcs.iter().copied().filter(is_left).collect()
    }

    /// The arcs on walks that end at `sink`.
    pub fn arcs_towards(&self, sink: u32) -> Vec<u32> {
        let (compact, numbering) = self.without_lone_vertices();
        let Some(sink) = numbering.local(sink) else { return Vec::new() };
        let predecessors =
            Groups::new(compact.vertices, &compact.heads, compact.tails.iter().copied());
        let mut reaches_sink = vec![false; compact.vertices];
        let mut pending = vec![sink];
        while let Some(vertex) = pending.pop() {
            if !reaches_sink[vertex as usize] {
                reaches_sink[vertex as usize] = true;
                pending.extend(&predecessors[vertex]);
            }
        }
        compact.arcs_where(|_, head| reaches_sink[head])
    }
}
