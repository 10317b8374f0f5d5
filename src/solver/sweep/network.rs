//! A layout as the sweep reads it: each arc with its numbers inline.

use prefetch_index::prefetch_index;

use super::arithmetic::Arithmetic;
use super::stored::Link;
use crate::base::Spans;
use crate::solver::input::{Layout, Problem};

/// The layout's arcs keep their numbers. After them comes the free arc of each vertex, which leads
/// to the virtual root; that has the number after the last vertex.
pub(crate) struct Network<A: Arithmetic> {
    /// Each tree starts with a copy.
    pub arithmetic: A,
    pub links: Vec<Link<A::Numbers>>,
    pub heads: Vec<u32>,
    /// The arcs that enter each vertex.
    pub spans: Spans,
    /// As for the layout.
    pub is_deep: bool,
}

impl<A: Arithmetic> Network<A> {
    pub fn new(layout: &Layout<'_>) -> Self {
        Self { is_deep: layout.is_deep, ..Self::of_sorted(&layout.problem, layout.spans.clone()) }
    }

    /// For arcs that are sorted by head, into these `spans`.
    pub fn of_sorted(problem: &Problem<'_>, spans: Spans) -> Self {
        let n = problem.vertices as u32;
        let numbers = A::reader(problem);
        let mut links = Vec::with_capacity(problem.arcs() + problem.vertices);
        let arcs = problem.tails.iter().enumerate();
        links.extend(arcs.map(|(arc, &tail)| Link { tail, numbers: numbers(arc) }));
        links.extend((0..n).map(|tail| Link { tail, ..Link::default() }));
        let mut heads = Vec::with_capacity(links.len());
        heads.extend_from_slice(&problem.heads);
        heads.resize(links.len(), n);
        Self { arithmetic: A::new(problem), links, heads, spans, is_deep: false }
    }

    /// Starts to fetch the arcs that enter a vertex. A sweep spends most of its time waiting for
    /// memory, unless it asks ahead.
    #[inline(always)]
    pub fn prefetch_links(&self, vertex: u32) {
        let arcs = self.spans.of(vertex);
        for arc in [arcs.start, arcs.start.midpoint(arcs.end), arcs.end] {
            prefetch_index(&self.links, arc);
        }
    }

    /// Then the same for their tails. A fixed number of those spares a branch.
    #[inline(always)]
    pub fn prefetch_tails<T>(&self, vertex: u32, nodes: &[T]) {
        if let Some(links) = self.links[self.spans.of(vertex).start..].first_chunk::<7>() {
            for link in links {
                prefetch_index(nodes, link.tail as usize);
            }
        }
    }

    /// The number of arcs that are not free.
    pub fn real_arcs(&self) -> usize {
        self.links.len() - self.spans.len()
    }
}
