//! Strongly connected components, by Tarjan's method without recursion, in O(n + m).

use super::topology::Topology;
use crate::base::Groups;

pub(crate) struct Components {
    /// Each vertex's component. Arcs between components lead from higher numbers to lower ones.
    pub of: Vec<u32>,
    pub count: usize,
}

const UNSEEN: u32 = u32::MAX;

/// A vertex on the path of the depth-first search.
struct Visit<'a> {
    vertex: usize,
    /// Its place on the stack of open vertices.
    place: u32,
    /// The successors that are still to be looked at.
    rest: &'a [u32],
}

struct Search<'a> {
    successors: &'a Groups<u32>,
    /// For each vertex, the least place on the stack that it is known to reach.
    low: Vec<u32>,
    /// The vertices that have been entered, and have no component yet.
    open: Vec<u32>,
    path: Vec<Visit<'a>>,
    found: Components,
}

impl Search<'_> {
    fn enter(&mut self, vertex: u32) {
        let place = self.open.len() as u32;
        self.low[vertex as usize] = place;
        self.open.push(vertex);
        self.path.push(Visit { vertex: vertex as usize, place, rest: &self.successors[vertex] });
    }

    fn explore(&mut self, start: u32) {
        self.enter(start);
        while let Some(visit) = self.path.last_mut() {
            let Some((&next, rest)) = visit.rest.split_first() else {
                let (vertex, place) = (visit.vertex, visit.place);
                self.path.pop();
                if self.low[vertex] == place {
                    self.close(place);
                }
                continue;
            };
            if self.low[next as usize] == UNSEEN {
                // This successor is looked at again once the search has come back from it.
                self.enter(next);
                continue;
            }
            if self.found.of[next as usize] == UNSEEN {
                self.low[visit.vertex] = self.low[visit.vertex].min(self.low[next as usize]);
            }
            visit.rest = rest;
        }
    }

    /// Makes a component of the open vertices from `place` on.
    fn close(&mut self, place: u32) {
        for vertex in self.open.drain(place as usize..) {
            self.found.of[vertex as usize] = self.found.count as u32;
        }
        self.found.count += 1;
    }
}

impl Components {
    pub fn new(topology: &Topology<'_>) -> Self {
        let n = topology.vertices;
        let mut search = Search {
            successors: &Groups::new(n, &topology.tails, topology.heads.iter().copied()),
            low: vec![UNSEEN; n],
            open: Vec::new(),
            path: Vec::new(),
            found: Self { of: vec![UNSEEN; n], count: 0 },
        };
        for start in 0..n {
            if search.low[start] == UNSEEN {
                search.explore(start as u32);
            }
        }
        search.found
    }

    /// The vertices of each component, in rising order.
    pub fn members(&self) -> Groups<u32> {
        Groups::positions(self.count, &self.of)
    }

    /// The arcs that lie on some cycle, each under its component and in rising order.
    pub fn inner_arcs_by_component(&self, topology: &Topology<'_>) -> Groups<u32> {
        let inner = topology.arcs_where(|tail, head| self.of[tail] == self.of[head]);
        let component = |&arc: &u32| self.of[topology.tails[arc as usize] as usize];
        let owners: Vec<u32> = inner.iter().map(component).collect();
        Groups::new(self.count, &owners, inner.into_iter())
    }

    /// The least vertex of each component that no arc enters from outside, in rising order.
    pub fn sources(&self, topology: &Topology<'_>) -> Vec<u32> {
        let mut is_wanted = vec![true; self.count];
        for (tail, head) in topology.ends() {
            if self.of[tail] != self.of[head] {
                is_wanted[self.of[head] as usize] = false;
            }
        }
        let mut sources = Vec::new();
        for (vertex, &component) in (0..).zip(&self.of) {
            if is_wanted[component as usize] {
                sources.push(vertex);
                is_wanted[component as usize] = false;
            }
        }
        sources
    }
}

/// The least of the [sources](Components::sources), unless there are no vertices.
pub(crate) fn first_source(topology: &Topology<'_>) -> Option<u32> {
    let (compact, numbering) = topology.without_lone_vertices();
    let sources = Components::new(&compact).sources(&compact);
    let with_arcs = sources.first().map(|&vertex| numbering.original(vertex));
    match (with_arcs, numbering.left_out().next()) {
        (Some(with_arcs), Some(lone)) => Some(with_arcs.min(lone)),
        (with_arcs, lone) => with_arcs.or(lone),
    }
}
