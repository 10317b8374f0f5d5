//! A layout as the sweep reads it: every arc twice, once at each end, with its numbers inline.

use super::Layout;
use super::arithmetic::Arithmetic;
use super::groups::{Groups, Spans};

/// An arc, seen from its head. Its number is its place among all those.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Incoming<N> {
    pub tail: u32,
    pub numbers: N,
}

/// An arc, seen from its tail.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Outgoing<N> {
    pub head: u32,
    pub arc: u32,
    pub numbers: N,
}

pub(super) struct Network<A: Arithmetic> {
    /// Each tree starts with a copy.
    pub arithmetic: A,
    pub incoming: Vec<Incoming<A::Numbers>>,
    /// The incoming arcs of each vertex.
    pub spans: Spans,
    pub heads: Vec<u32>,
    pub outgoing: Groups<Outgoing<A::Numbers>>,
}

impl<A: Arithmetic> Network<A> {
    pub fn new(layout: &Layout<'_>) -> Self {
        let problem = &layout.problem;
        let numbers = A::reader(problem);
        let link = |(arc, &tail): (usize, &u32)| Incoming { tail, numbers: numbers(arc) };
        let incoming: Vec<_> = problem.tails.iter().enumerate().map(link).collect();
        let arcs = (0..).zip(incoming.iter().zip(&*problem.heads));
        let outgoing =
            arcs.map(|(arc, (link, &head))| Outgoing { head, arc, numbers: link.numbers });
        let outgoing = Groups::new(problem.vertices, &problem.tails, outgoing);
        let (spans, heads) = (layout.spans.clone(), problem.heads.to_vec());
        Self { arithmetic: A::new(problem), incoming, spans, heads, outgoing }
    }

    pub fn vertices(&self) -> usize {
        self.spans.len()
    }
}
