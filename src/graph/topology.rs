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
