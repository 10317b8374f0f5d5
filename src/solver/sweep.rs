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
//! **Keys are lazy.** A key that can only have risen is left in the [`Queue`] and corrected when it
//! comes up. When a subtree moves, only arcs into it get lower keys. When λ bends downwards, only
//! arcs whose tail's path has transit can.
//!
//! **Cost.** A pivot takes time linear in the arcs that enter the subtree, plus a heap operation
//! for each at worst. The paper bounds the moves of a vertex by O(n²W), which gives
//! O(m·n²·W·log m) in all, against O((m + n log n)·n²·W) with a Fibonacci heap.
//!
//! **Departures from the paper.** Sums are kept raw, so a new line changes no label. The root may
//! be *virtual*, with a free arc from every vertex: subtrees stay small, and the graph need not be
//! strongly connected. Time may run leftwards.

use std::hint::select_unpredictable;
use std::sync::Arc;

use super::arithmetic::{Arithmetic, Span};
use super::motion::Motion;
use super::network::{Network, Outgoing};
use super::queue::{Event, Next, Queue, just_after};
use super::ties::{Deadline, Tie, Ties};
use super::tree::{Entry, Node, Subtree, Tree};
use super::{ABSENT, ROOT};
use crate::scalar::Rational;

pub(super) enum Step<L> {
    /// The label at the top of [`Sweep::moved`] has changed, and the others by as much.
    Pivot { from: L, to: L },
    /// A cycle has closed; the tree is unchanged. Call [`Sweep::bend`] to go on.
    Cycle { time: Rational, arcs: Vec<u32> },
    /// The tree holds until the deadline.
    Done,
}

type Link<A> = Outgoing<<A as Arithmetic>::Numbers>;

pub(super) struct Sweep<A: Arithmetic> {
    network: Arc<Network<A>>,
    pub tree: Tree<A>,
    /// The free arc, if the root is virtual.
    free: Option<Link<A>>,
    motion: Motion<A::Int>,
    rates: A::Rates,
    queue: Queue<Link<A>>,
    ties: Ties<A::Int, A::Numbers>,
    subtree: Subtree,
    work: usize,
}

/// What the paths lead to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Root {
    Virtual,
    Real,
}

impl<A: Arithmetic> Sweep<A> {
    /// `tree` must be a shortest-path tree under `motion` at the time from which the sweep starts.
    pub fn new(
        network: Arc<Network<A>>,
        tree: Tree<A>,
        root: Root,
        motion: Motion<A::Int>,
    ) -> Self {
        let n = network.vertices();
        let free = Outgoing { head: n as u32, arc: ROOT, ..Outgoing::default() };
        let mut sweep = Self {
            network,
            tree,
            free: (root == Root::Virtual).then_some(free),
            rates: A::rates(&motion),
            motion,
            queue: Queue::new(n),
            ties: Ties::new(),
            subtree: Subtree::default(),
            work: 0,
        };
        sweep.rescan_where(0..n as u32, |node| node.arc != ABSENT);
        sweep
    }

    /// Sets a motion whose λ equals the current one now, and lies below it from now on.
    pub fn bend(&mut self, motion: Motion<A::Int>) {
        (self.rates, self.motion) = (A::rates(&motion), motion);
        self.queue.retreat();
        for tie in self.ties.drain() {
            self.queue.offer(tie.event);
        }
        let vertices = 0..self.network.vertices() as u32;
        self.rescan_where(vertices, |node| A::may_have_transit(&node.label));
    }

    /// Offers every arc that leaves those of `tails` for which `is_due` holds.
    fn rescan_where(
        &mut self,
        tails: impl Iterator<Item = u32>,
        is_due: impl Fn(&Node<A::Label>) -> bool,
    ) {
        let (nodes, outgoing) = (&self.tree.nodes[..], &self.network.outgoing);
        let (rates, queue) = (self.rates, &mut self.queue);
        for tail in tails {
            let own = nodes[tail as usize];
            if !is_due(&own) {
                continue;
            }
            let time = |link: &Link<A>, head: &A::Label| {
                let span = Span { numbers: &link.numbers, head, tail: &own.label };
                let is_tree_arc = !A::SEES_TIES && link.arc == own.arc;
                select_unpredictable(is_tree_arc, f64::INFINITY, A::earliest(&rates, span))
            };
            let mut bound = f64::INFINITY;
            self.work += outgoing[tail].len() + 1;
            for link in &outgoing[tail] {
                let head = &nodes[link.head as usize];
                if head.arc != ABSENT {
                    let event = Event { time: time(link, &head.label), tail, link: *link };
                    bound = queue.sift(event, bound);
                }
            }
            if let Some(free) = self.free {
                let link = Outgoing { numbers: Default::default(), ..free };
                let event = Event { time: time(&link, &Default::default()), tail, link };
                bound = queue.sift(event, bound);
            }
            queue.set_bound(tail, bound);
        }
    }

    /// Goes on to the next pivot or cycle that lies strictly before the deadline.
    #[inline]
    pub fn step(&mut self, deadline: &Deadline) -> Step<A::Label> {
        let last = just_after(deadline.approx);
        loop {
            // The first tie must wait for every arc that may come before it.
            let first_tie = self.ties.peek().map_or(f64::INFINITY, |tie| tie.event.time);
            let due = match self.queue.next(just_after(first_tie).min(last), last) {
                Next::Rescan(tails) => {
                    self.rescan_where(tails.into_iter(), |_| true);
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

    #[inline]
    fn span<'a>(&'a self, event: &'a Event<Link<A>>) -> Span<'a, A> {
        let label = |vertex: u32| &self.tree.nodes[vertex as usize].label;
        Span { numbers: &event.link.numbers, head: label(event.link.head), tail: label(event.tail) }
    }

    /// Returns the queue's first arc if it is clearly due before all others and before `limit`.
    /// Otherwise the arc goes back, or among the ties.
    #[inline]
    fn examine(&mut self, event: Event<Link<A>>, limit: f64) -> Option<Event<Link<A>>> {
        if self.tree.nodes[event.tail as usize].arc == event.link.arc {
            return None;
        }
        let earliest = A::earliest(&self.rates, self.span(&event));
        let latest = A::latest(&self.rates, self.span(&event), earliest);
        if just_after(latest) < self.queue.earliest().min(limit) {
            return Some(event);
        }
        if earliest > event.time {
            self.queue.offer(Event { time: earliest, ..event });
        } else if let Some((key, time)) =
            self.tree.arithmetic.key(&self.motion, event.link.arc, self.span(&event))
        {
            let event = Event { time, ..event };
            self.ties.push(Tie { event, key, found_after: self.tree.pivots });
        }
        None
    }

    /// Returns the first tie, unless its key is out of date.
    fn take_tie(&mut self) -> Option<Event<Link<A>>> {
        let tie = self.ties.pop()?;
        while self.ties.peek().is_some_and(|next| next.arc() == tie.arc()) {
            self.ties.pop();
        }
        let has_moved = |vertex: u32| self.tree.nodes[vertex as usize].moved_in > tie.found_after;
        if !has_moved(tie.event.tail) && !has_moved(tie.event.link.head) {
            return Some(tie.event);
        }
        let time = A::earliest(&self.rates, self.span(&tie.event));
        self.queue.offer(Event { time, ..tie.event });
        None
    }

    #[inline]
    fn pivot(&mut self, event: &Event<Link<A>>) -> Step<A::Label> {
        let (network, tail) = (&*self.network, event.tail as usize);
        self.subtree.find(network, &mut self.tree, event.tail);
        self.work += 2 * self.subtree.vertices().len() + self.subtree.entries().len();
        if self.tree.nodes[event.link.head as usize].moved_in == self.tree.pivots {
            let key = self.tree.arithmetic.key(&self.motion, event.link.arc, self.span(event));
            let time = key.expect("an arc that is due has a key").0.time();
            return Step::Cycle { time, arcs: self.tree.cycle(network, event.tail, &event.link) };
        }
        let from = self.tree.nodes[tail].label;
        self.subtree.hang(network, &mut self.tree, &event.link);

        let (nodes, pivot, rates) = (&self.tree.nodes[..], self.tree.pivots, self.rates);
        for &Entry { arc, head } in self.subtree.entries() {
            let incoming = &network.incoming[arc as usize];
            let outside = &nodes[incoming.tail as usize];
            if outside.moved_in != pivot {
                let (numbers, label) = (&incoming.numbers, &nodes[head as usize].label);
                let time = A::earliest(&rates, Span { numbers, head: label, tail: &outside.label });
                let link = Outgoing { head, arc, numbers: *numbers };
                self.queue.offer(Event { time, tail: incoming.tail, link });
            }
        }
        Step::Pivot { from, to: nodes[tail].label }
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
        self.work
    }
}
