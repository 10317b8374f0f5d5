//! The pivot loop of the parametric shortest-path method (Karp and Orlin; Young, Tarjan and
//! Orlin), as Algorithm 1 of Nishida's paper uses it.
//!
//! **Problem.** An arc costs `constant + slope·t − λ(t)·transit`, where λ is for now one line.
//! Keep a tree of shortest paths to a root while t moves.
//!
//! **Notation.** Each vertex holds the sums along its tree path. An arc u → v *differs* by its
//! own numbers plus v's sums minus u's. That difference, weighted by the [`Motion`], is the arc's
//! reduced cost: a line in time, whose zero is the arc's *key* if it falls.
//!
//! **Invariant.** No reduced cost is negative now, so the tree is a shortest-path tree and no
//! cycle has a ratio below λ. That stays so until the least key. There the arc replaces u's tree
//! arc and u's subtree moves with it, unless v lies in that subtree. Then the arc closes a cycle
//! whose ratio equals λ now and is lower from now on: a breakpoint. The caller takes that cycle's
//! ratio as the new line; the old and new lines agree now, so the invariant holds on.
//!
//! **Floats order the keys**, each with a bound on its error. Arcs whose bounds overlap are put in
//! order by their exact keys, as [`Ties`].
//!
//! **Keys are lazy.** A key that can only have risen is left in the [`Agenda`] and corrected when it
//! comes up. When a subtree moves, only arcs into it get lower keys. When λ bends, all keys are
//! found anew, in one pass.
//!
//! **Cost.** A pivot takes time linear in the arcs that enter the subtree, plus a heap operation
//! for each at worst. The paper bounds the moves of a vertex by O(n²W), which gives
//! O(m·n²·W·log m) in all, against O((m + n log n)·n²·W) with a Fibonacci heap.
//!
//! **Departures from the paper.** Sums are kept raw, so a new line changes no label. The root may
//! be *virtual*, with a free arc from every vertex: subtrees stay small, and the graph need not be
//! strongly connected. Time may run leftwards.

use std::sync::Arc;

use super::agenda::Agenda;
use super::arithmetic::{Arithmetic, Reversible, Span};
use super::motion::Motion;
use super::network::Network;
use super::queue::{Event, Next, just_after};
use super::stored::{Link, Node};
use super::subtree::Subtree;
use super::ties::{Deadline, Tie, Ties};
use super::tree::{Root, Tree};
use crate::base::Rational;

/// An arc that closed a cycle this long is likely to close the next one too.
const LONG_CYCLE: usize = 32;

pub(crate) enum Step<L> {
    /// The label at the top of [`Sweep::moved`] has changed, and the others by as much.
    Pivot { from: L, to: L },
    /// A cycle has closed; the tree is unchanged. Call [`Sweep::bend`] to go on.
    Cycle { time: Rational, arcs: Vec<u32> },
    /// The tree holds until the deadline.
    Done,
}

pub(crate) struct Sweep<A: Arithmetic> {
    network: Arc<Network<A>>,
    pub tree: Tree<A>,
    motion: Motion<A::Int>,
    agenda: Agenda<A>,
    ties: Ties<A::Int>,
    subtree: Subtree,
    /// The arc that closed the last long cycle.
    closing: Option<u32>,
    /// Whether cycles are [turned](Self::turn), which needs every key to be as it was before they closed.
    turns_cycles: bool,
    work: usize,
}

impl<A: Arithmetic> Sweep<A> {
    /// `tree` must be a shortest-path tree under `motion` at the time from which the sweep starts.
    pub fn new(
        network: Arc<Network<A>>,
        tree: Tree<A>,
        root: Root,
        motion: Motion<A::Int>,
    ) -> Self {
        let arcs = if root == Root::Virtual { network.links.len() } else { network.real_arcs() };
        let agenda = Agenda::new(&network, &tree.nodes, arcs, &motion);
        let (ties, subtree) = (Ties::new(), Subtree::new());
        Self {
            network,
            tree,
            motion,
            agenda,
            ties,
            subtree,
            closing: None,
            turns_cycles: false,
            work: arcs / 2,
        }
    }

    /// Sets a motion whose λ equals the current one now.
    pub fn bend(&mut self, motion: Motion<A::Int>) {
        self.ties.clear();
        self.work += self.agenda.bend(&self.network, &self.tree.nodes, &motion, self.subtree.work);
        self.motion = motion;
    }

    /// Goes on to the next pivot or cycle that lies strictly before the deadline.
    #[inline]
    pub fn step(&mut self, deadline: &Deadline) -> Step<A::Label> {
        if self.tree.pivots == u32::MAX {
            self.count_pivots_anew();
        }
        let last = just_after(deadline.approx);
        loop {
            // The first tie must wait for every arc that may come before it.
            let first_tie = self.ties.peek().map_or(f64::INFINITY, |tie| tie.event.time);
            let due = match self.agenda.queue.next(just_after(first_tie).min(last), last) {
                Next::Passed(arcs) => {
                    self.agenda.take_back(&self.network, &self.tree.nodes, &arcs);
                    self.work += arcs.len();
                    None
                }
                Next::Event(event) => self.examine(event, first_tie.min(deadline.approx)),
                Next::Nothing if self.ties.peek().is_some_and(|tie| deadline.is_after(tie)) => {
                    self.take_tie()
                }
                Next::Nothing => return Step::Done,
            };
            if let Some(event) = due {
                return self.pivot(&event);
            }
        }
    }

    /// The ties go back to the queue, since the count tells whether their keys hold.
    #[cold]
    fn count_pivots_anew(&mut self) {
        while let Some(tie) = self.ties.pop() {
            self.put_back(tie.event);
        }
        self.tree.pivots = 0;
        for node in &mut self.tree.nodes {
            node.moved_in = 0;
        }
    }

    fn put_back(&mut self, event: Event) {
        let time = self.agenda.time(&self.network, &self.tree.nodes, event.arc);
        self.agenda.offer(Event { time, ..event });
    }

    #[inline]
    fn tail(&self, event: &Event) -> &Node<A::Label> {
        &self.tree.nodes[self.network.links[event.arc as usize].tail as usize]
    }

    #[inline]
    fn head(&self, event: &Event) -> &Node<A::Label> {
        &self.tree.nodes[event.head as usize]
    }

    #[inline]
    fn span(&self, event: &Event) -> Span<'_, A> {
        let numbers = &self.network.links[event.arc as usize].numbers;
        Span { numbers, head: &self.head(event).label, tail: &self.tail(event).label }
    }

    /// Returns the queue's first arc if it is clearly due before all others and before `limit`.
    /// Otherwise the arc goes back, or among the ties.
    #[inline]
    fn examine(&mut self, event: Event, limit: f64) -> Option<Event> {
        if self.tail(&event).arc == event.arc {
            return None;
        }
        let earliest = self.agenda.time(&self.network, &self.tree.nodes, event.arc);
        let latest = A::latest(&self.agenda.rates, self.span(&event), earliest);
        if just_after(latest) < self.agenda.queue.earliest().min(limit) {
            return Some(event);
        }
        if earliest > event.time {
            self.agenda.offer(Event { time: earliest, ..event });
        } else if let Some((key, time)) =
            self.tree.arithmetic.key(&self.motion, event.arc, self.span(&event))
        {
            let event = Event { time, ..event };
            self.ties.push(Tie { event, key, found_after: self.tree.pivots });
        }
        None
    }

    /// Returns the first tie, unless its key is out of date.
    fn take_tie(&mut self) -> Option<Event> {
        let Tie { event, found_after, .. } = self.ties.pop()?;
        while self.ties.peek().is_some_and(|next| next.event.arc == event.arc) {
            self.ties.pop();
        }
        if self.tail(&event).moved_in.max(self.head(&event).moved_in) <= found_after {
            return Some(event);
        }
        self.put_back(event);
        None
    }

    #[inline]
    fn pivot(&mut self, event: &Event) -> Step<A::Label> {
        // Walking up to the tail is much quicker than finding all that lies below it.
        if (self.turns_cycles || self.closing == Some(event.arc))
            && let Some(step) = self.close_cycle(event)
        {
            return step;
        }
        let tail_of = |event: &Event| self.network.links[event.arc as usize].tail;
        if let Some(vertex) = self.agenda.queue.upcoming(3).map(tail_of) {
            self.agenda.prefetch(&self.network, vertex);
        }
        if let Some(vertex) = self.agenda.queue.upcoming(1).map(tail_of) {
            self.network.prefetch_tails(vertex, &self.tree.nodes);
        }
        match self.subtree.hang_on(event, &self.network, &mut self.tree, &mut self.agenda) {
            Some(from) => Step::Pivot { from, to: self.tail(event).label },
            None => self.close_cycle(event).expect("the head lies below the tail"),
        }
    }

    fn close_cycle(&mut self, event: &Event) -> Option<Step<A::Label>> {
        let arcs = self.tree.cycle(&self.network, event.arc)?;
        self.closing = if arcs.len() >= LONG_CYCLE { Some(event.arc) } else { None };
        let (key, _) = self.tree.arithmetic.key(&self.motion, event.arc, self.span(event))?;
        Some(Step::Cycle { time: key.time(), arcs })
    }

    /// The vertices that the last pivot moved.
    pub fn moved(&self) -> impl ExactSizeIterator<Item = u32> {
        self.subtree.vertices()
    }

    /// See [`Tree::tidy`].
    #[inline]
    pub fn tidy(&mut self) {
        self.tree.tidy(&self.network);
    }

    /// Vertices and arcs read so far.
    pub fn work(&self) -> usize {
        self.work + self.subtree.work
    }
}

impl<A: Reversible> Sweep<A> {
    /// A sweep of a residual graph, in which a cycle that closes is turned round and λ never bends.
    pub fn turning(network: Network<A>, tree: Tree<A>, motion: Motion<A::Int>) -> Self {
        let mut sweep = Self::new(Arc::new(network), tree, Root::Virtual, motion);
        sweep.turns_cycles = true;
        sweep.agenda.queue.keep_near();
        sweep
    }

    /// Turns round the cycle that has just closed. `links` replace some arcs into its vertices, and
    /// `reversed` then has the reverse of each of its arcs.
    ///
    /// The cycle costs 0 now, so its tree path can run the other way with the same labels. The rest
    /// is a pivot on the reverse of the closing arc. It makes labels rise faster, so the caller must
    /// [`renew`](Self::renew) the arcs that leave the [`moved`](Self::moved) vertices.
    pub fn turn(&mut self, links: &[(u32, Link<A::Numbers>)], reversed: &[u32]) {
        let network = Arc::get_mut(&mut self.network).expect("a turning sweep has its own network");
        for &(arc, link) in links {
            network.links[arc as usize] = link;
        }
        // The closing arc's tail keeps its tree arc, so the reverse of the path's last arc stays out.
        let [ref path @ .., _, closing] = *reversed else { return };
        for &arc in path {
            self.tree.nodes[network.links[arc as usize].tail as usize].arc = arc;
        }
        self.subtree.lift_onto(closing, network, &mut self.tree);
    }

    /// Finds new keys for a moved vertex's free arc, and for those `leaving` it whose heads have stayed.
    pub fn renew(&mut self, vertex: u32, leaving: &[u32]) {
        let free = self.network.real_arcs() as u32 + vertex;
        for &arc in leaving.iter().chain([&free]) {
            let head = self.network.heads[arc as usize];
            if self.tree.nodes[head as usize].moved_in != self.tree.pivots {
                self.put_back(Event { time: 0.0, arc, head });
            }
        }
        self.work += leaving.len();
    }

    pub fn numbers(&self, arc: u32) -> A::Numbers {
        self.network.links[arc as usize].numbers
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Extended;
    use crate::solver::input::{Layout, testing};
    use crate::solver::shortest_paths::parents::ROOT;
    use crate::solver::sweep::integers::Integers;

    #[test]
    fn the_count_of_pivots_may_run_out_among_ties() {
        let arcs = (0..100).flat_map(|v| [1, 7].map(|k| (v, (v + k) % 100, v as i32 % 3, 0, 1)));
        let problem = testing::problem(arcs);
        let network = Arc::new(Network::<Integers<i32>>::new(&Layout::new(&problem)));
        let pivots_from = |pivots: u32| {
            let tree = Tree { pivots, ..Tree::on(&network, Root::Virtual, &[ROOT; 100]) };
            let mut sweep = Sweep::new(network.clone(), tree, Root::Virtual, Motion::rising());
            let mut labels = Vec::new();
            while let Step::Pivot { to, .. } = sweep.step(&Deadline::new(Extended::PosInf)) {
                labels.push((to.constant, to.transit));
            }
            labels
        };
        let expected = pivots_from(0);
        assert!(expected.len() > 40);
        assert!((0..40).all(|left| pivots_from(u32::MAX - left) == expected));
    }
}
