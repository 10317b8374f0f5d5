//! The work of a pivot: a subtree moves to a new parent.

use super::agenda::Agenda;
use super::arithmetic::{Arithmetic, Span};
use super::network::Network;
use super::queue::Event;
use super::stored::Node;
use super::tree::Tree;
use crate::solver::numbers::Sums;

/// A vertex, with its tree arc and that arc's head.
#[derive(Clone, Copy, Default)]
struct Member {
    vertex: u32,
    arc: u32,
    parent: u32,
}

pub(crate) struct Subtree {
    /// The first `moved` are the vertices of the last pivot, parents first. The list is longer, so
    /// that a vertex can be written before it is known to belong.
    members: Vec<Member>,
    moved: usize,
    /// Vertices and arcs read so far.
    pub work: usize,
}

impl Subtree {
    pub fn new() -> Self {
        Self { members: vec![Member::default()], moved: 0, work: 0 }
    }

    pub fn vertices(&self) -> impl ExactSizeIterator<Item = u32> {
        self.members[..self.moved].iter().map(|member| member.vertex)
    }

    /// Makes an arc its tail's tree arc, and returns the tail's old label. If the head turns out to
    /// lie below the tail, it returns `None`: the tree is then as before, and λ must bend next.
    #[inline]
    pub fn hang_on<A: Arithmetic>(
        &mut self,
        event: &Event,
        network: &Network<A>,
        tree: &mut Tree<A>,
        agenda: &mut Agenda<A>,
    ) -> Option<A::Label> {
        let vertex = network.links[event.arc as usize].tail;
        let old = tree.nodes[vertex as usize];
        tree.nodes[vertex as usize].arc = event.arc;
        self.members[0] = Member { vertex, arc: event.arc, parent: event.head };
        let has_moved = if agenda.forecast.has_started() {
            self.relabel::<A, true>(network, tree, agenda)
        } else {
            self.relabel::<A, false>(network, tree, agenda)
        };
        if !has_moved {
            tree.nodes[vertex as usize] = old;
            self.undo(network, tree, agenda);
            return None;
        }
        if agenda.forecast.has_started() {
            agenda.time(network, &tree.nodes, old.arc);
        }
        Some(old.label)
    }

    /// The same for a move that makes labels rise faster. That lowers no key of an entering arc, so
    /// none is looked at. The head must not lie below the tail.
    pub fn lift_onto<A: Arithmetic>(&mut self, arc: u32, network: &Network<A>, tree: &mut Tree<A>) {
        tree.pivots += 1;
        self.members.clear();
        self.members.push(Member {
            vertex: network.links[arc as usize].tail,
            arc,
            parent: network.heads[arc as usize],
        });
        self.moved = 0;
        while let Some(&Member { vertex, arc, parent }) = self.members.get(self.moved) {
            let rest = &tree.nodes[parent as usize].label;
            let label = tree.arithmetic.extend(arc, &network.links[arc as usize].numbers, rest);
            tree.nodes[vertex as usize] = Node { label, arc, moved_in: tree.pivots };
            let arcs = network.spans.of(vertex);
            self.work += arcs.len() + 1;
            for (arc, link) in (arcs.start as u32..).zip(&network.links[arcs]) {
                if tree.nodes[link.tail as usize].arc == arc {
                    self.members.push(Member { vertex: link.tail, arc, parent: vertex });
                }
            }
            self.moved += 1;
        }
    }

    /// Gives new labels to the first member and all below it, and new times to the arcs that enter
    /// them. Children are found among those arcs. Returns false, with the work half done, if it
    /// meets the first member's new parent.
    ///
    /// An arc whose tail has yet to move gets a time that is too early, which does no harm.
    #[inline(never)]
    fn relabel<A: Arithmetic, const NOTES: bool>(
        &mut self,
        network: &Network<A>,
        tree: &mut Tree<A>,
        agenda: &mut Agenda<A>,
    ) -> bool {
        tree.pivots += 1;
        let (links, nodes, rates) = (&network.links[..], &mut tree.nodes[..], agenda.rates);
        let new_parent = self.members[0].parent;
        let (mut done, mut found) = (0, 1);
        while done < found && self.members[done].vertex != new_parent {
            let Member { vertex, arc, parent } = self.members[done];
            done += 1;
            let rest = &nodes[parent as usize].label;
            let label = tree.arithmetic.extend(arc, &links[arc as usize].numbers, rest);
            nodes[vertex as usize] = Node { label, arc, moved_in: tree.pivots };
            if NOTES {
                agenda.forecast.note(arc, Sums::default);
            }

            if done + 3 < found {
                agenda.prefetch(network, self.members[done + 3].vertex);
                network.prefetch_tails(self.members[done + 1].vertex, nodes);
            }
            let arcs = network.spans.of(vertex);
            self.work += arcs.len() + 1;
            if self.members.len() <= found + arcs.len() {
                self.members.resize(2 * (found + arcs.len()), Member::default());
            }
            let members = &mut self.members[..];
            // Whether an arc is a child's is unpredictable, so no branch is spent on it.
            for (arc, link) in arcs.clone().zip(&links[arcs]) {
                let (arc, tail) = (arc as u32, &nodes[link.tail as usize]);
                let is_child = tail.arc == arc;
                members[found] = Member { vertex: link.tail, arc, parent: vertex };
                found += usize::from(is_child);
                let span = Span { numbers: &link.numbers, head: &label, tail: &tail.label };
                let time = A::earliest(&rates, span, is_child);
                if NOTES {
                    agenda.forecast.note(arc, || A::short_difference(span));
                }
                agenda.offer(Event { time, arc, head: vertex });
            }
        }
        self.moved = done;
        done == found
    }

    /// Takes back an unfinished [`relabel`](Self::relabel), once the first member is as it was.
    fn undo<A: Arithmetic>(
        &self,
        network: &Network<A>,
        tree: &mut Tree<A>,
        agenda: &mut Agenda<A>,
    ) {
        for &Member { vertex, arc, parent } in self.members[..self.moved].iter().skip(1) {
            let rest = &tree.nodes[parent as usize].label;
            let label = tree.arithmetic.extend(arc, &network.links[arc as usize].numbers, rest);
            tree.nodes[vertex as usize].label = label;
        }
        if agenda.forecast.has_started() {
            // Finding an arc's time notes its difference too.
            for vertex in self.vertices() {
                for arc in network.spans.of(vertex) {
                    agenda.time(network, &tree.nodes, arc as u32);
                }
            }
            agenda.time(network, &tree.nodes, self.members[0].arc);
        }
    }
}
