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

use prefetch_index::prefetch_index;

use super::ABSENT;
use super::arithmetic::{Arithmetic, Span};
use super::motion::Motion;
use super::network::Network;
use super::queue::{BLOCK, Event, Next, Queue, just_after};
use super::ties::{Deadline, Tie, Ties};
use super::tree::{Node, Root, Tree};
use crate::scalar::Rational;

/// An arc that closed a cycle this long is likely to close the next one too.
const LONG_CYCLE: usize = 32;
/// From this many vertices on, even a plain pass over the arcs waits for their tails.
const VERTICES_PAST_CACHE: usize = 30_000;

pub(super) enum Step<L> {
    /// The label at the top of [`Sweep::moved`] has changed, and the others by as much.
    Pivot { from: L, to: L },
    /// A cycle has closed; the tree is unchanged. Call [`Sweep::bend`] to go on.
    Cycle { time: Rational, arcs: Vec<u32> },
    /// The tree holds until the deadline.
    Done,
}

/// A vertex, with its tree arc and that arc's head.
#[derive(Clone, Copy, Default)]
struct Member {
    vertex: u32,
    arc: u32,
    parent: u32,
}

pub(super) struct Sweep<A: Arithmetic> {
    network: Arc<Network<A>>,
    pub tree: Tree<A>,
    /// How many of the network's arcs are in use: the free ones only if the root is virtual.
    arcs: usize,
    motion: Motion<A::Int>,
    rates: A::Rates,
    queue: Queue,
    ties: Ties<A::Int>,
    /// The first `moved` are the vertices of the last pivot's subtree, parents first. The list only
    /// grows, so that a vertex can be written before it is known to belong.
    subtree: Vec<Member>,
    moved: usize,
    /// The arc that closed the last long cycle.
    closing: Option<u32>,
    work: usize,
}

/// An arc's time, and the same for a slot of the queue.
#[inline(always)]
fn time_of<A: Arithmetic>(
    rates: &A::Rates,
    arc: u32,
    numbers: &A::Numbers,
    head: &Node<A::Label>,
    tail: &Node<A::Label>,
) -> (f64, f32) {
    let span = Span { numbers, head: &head.label, tail: &tail.label };
    let time = A::earliest(rates, span, !A::SEES_TIES && tail.arc == arc);
    (time, A::short(time))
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
        let mut sweep = Self {
            network,
            tree,
            arcs,
            rates: A::rates(&motion),
            motion,
            queue: Queue::new(arcs),
            ties: Ties::new(),
            subtree: vec![Member::default()],
            moved: 0,
            closing: None,
            work: 0,
        };
        sweep.find_all_times();
        sweep
    }

    /// Sets a motion whose λ equals the current one now.
    pub fn bend(&mut self, motion: Motion<A::Int>) {
        (self.rates, self.motion) = (A::rates(&motion), motion);
        self.ties.clear();
        self.find_all_times();
    }

    #[inline(never)]
    fn find_all_times(&mut self) {
        let (links, heads) = (&self.network.links[..self.arcs], &self.network.heads[..self.arcs]);
        let (nodes, rates) = (&self.tree.nodes[..], self.rates);
        let is_large = nodes.len() >= VERTICES_PAST_CACHE;
        self.queue.refill(|first, slots| {
            if is_large {
                for link in links.iter().skip(first + 2 * BLOCK).take(BLOCK) {
                    prefetch_index(nodes, link.tail as usize);
                }
            }
            let arcs = links[first..].iter().zip(&heads[first..]);
            for (arc, (slot, (link, &head))) in (first as u32..).zip(slots.iter_mut().zip(arcs)) {
                let (head, tail) = (&nodes[head as usize], &nodes[link.tail as usize]);
                if head.arc != ABSENT {
                    *slot = time_of::<A>(&rates, arc, &link.numbers, head, tail).1;
                }
            }
        });
        self.work += self.arcs / 2;
    }

    #[inline(never)]
    fn offer_again(&mut self, arcs: &[u32]) {
        let (links, heads) = (&self.network.links[..], &self.network.heads[..]);
        let (nodes, rates) = (&self.tree.nodes[..], self.rates);
        self.queue.take_back(arcs.iter().map(|&arc| {
            let (link, head) = (&links[arc as usize], heads[arc as usize]);
            let ends = (&nodes[head as usize], &nodes[link.tail as usize]);
            let (time, slot) = time_of::<A>(&rates, arc, &link.numbers, ends.0, ends.1);
            (Event { time, arc, head }, slot)
        }));
        self.work += arcs.len();
    }

    fn current_time(&self, event: &Event) -> (f64, f32) {
        let numbers = &self.network.links[event.arc as usize].numbers;
        time_of::<A>(&self.rates, event.arc, numbers, self.head(event), self.tail(event))
    }

    /// Goes on to the next pivot or cycle that lies strictly before the deadline.
    #[inline]
    pub fn step(&mut self, deadline: &Deadline) -> Step<A::Label> {
        let last = just_after(deadline.approx);
        loop {
            // The first tie must wait for every arc that may come before it.
            let first_tie = self.ties.peek().map_or(f64::INFINITY, |tie| tie.event.time);
            let due = match self.queue.next(just_after(first_tie).min(last), last) {
                Next::Passed(arcs) => {
                    self.offer_again(&arcs);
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
        let earliest = A::earliest(&self.rates, self.span(&event), false);
        let latest = A::latest(&self.rates, self.span(&event), earliest);
        if just_after(latest) < self.queue.earliest().min(limit) {
            return Some(event);
        }
        if earliest > event.time {
            self.queue.offer(Event { time: earliest, ..event }, A::short(earliest));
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
        let (time, slot) = self.current_time(&event);
        self.queue.offer(Event { time, ..event }, slot);
        None
    }

    #[inline]
    fn pivot(&mut self, event: &Event) -> Step<A::Label> {
        // Walking up to the tail is much quicker than finding all that lies below it.
        if self.closing == Some(event.arc)
            && let Some(step) = self.close_cycle(event)
        {
            return step;
        }
        let tail_of = |event: &Event| self.network.links[event.arc as usize].tail;
        if let Some(vertex) = self.queue.upcoming(3).map(tail_of) {
            self.network.prefetch_links(vertex, &self.queue);
        }
        if let Some(vertex) = self.queue.upcoming(1).map(tail_of) {
            self.network.prefetch_tails(vertex, &self.tree.nodes);
        }
        let vertex = self.network.links[event.arc as usize].tail;
        let old = self.tree.nodes[vertex as usize];
        self.tree.nodes[vertex as usize].arc = event.arc;
        self.subtree[0] = Member { vertex, arc: event.arc, parent: event.head };
        if self.move_subtree() {
            return Step::Pivot { from: old.label, to: self.tree.nodes[vertex as usize].label };
        }
        // The head lies in the subtree, so all that has moved goes back.
        let Tree { arithmetic, nodes, .. } = &mut self.tree;
        nodes[vertex as usize] = old;
        for &Member { vertex, arc, parent } in self.subtree[..self.moved].iter().skip(1) {
            let numbers = &self.network.links[arc as usize].numbers;
            nodes[vertex as usize].label =
                arithmetic.extend(arc, numbers, &nodes[parent as usize].label);
        }
        self.close_cycle(event).expect("the head lies below the tail")
    }

    /// Gives new labels to the first member of the subtree and all below it, and new times to the
    /// arcs that enter them. Children are found among those arcs. Returns false, with the work half
    /// done, if it meets the first member's new parent.
    ///
    /// An arc whose tail has yet to move gets a time that is too early, which does no harm.
    #[inline(never)]
    fn move_subtree(&mut self) -> bool {
        self.tree.pivots += 1;
        let Self { network, tree, queue, subtree, work, .. } = self;
        let (links, nodes, rates) = (&network.links[..], &mut tree.nodes[..], self.rates);
        let new_parent = subtree[0].parent;
        let (mut done, mut found) = (0, 1);
        while done < found && subtree[done].vertex != new_parent {
            let Member { vertex, arc, parent } = subtree[done];
            done += 1;
            let rest = &nodes[parent as usize].label;
            let label = tree.arithmetic.extend(arc, &links[arc as usize].numbers, rest);
            let own = Node { label, arc, moved_in: tree.pivots };
            nodes[vertex as usize] = own;

            if done + 3 < found {
                network.prefetch_links(subtree[done + 3].vertex, queue);
                network.prefetch_tails(subtree[done + 1].vertex, nodes);
            }
            let arcs = network.spans.of(vertex);
            *work += arcs.len() + 1;
            if subtree.len() <= found + arcs.len() {
                subtree.resize(2 * (found + arcs.len()), Member::default());
            }
            let members = &mut subtree[..];
            // Whether an arc is a child's is a coin toss, so no branch is spent on it.
            for (arc, link) in (arcs.start as u32..).zip(&links[arcs]) {
                let tail = &nodes[link.tail as usize];
                members[found] = Member { vertex: link.tail, arc, parent: vertex };
                found += usize::from(tail.arc == arc);
                let span = Span { numbers: &link.numbers, head: &own.label, tail: &tail.label };
                let time = A::earliest(&rates, span, tail.arc == arc);
                queue.offer(Event { time, arc, head: vertex }, A::short(time));
            }
        }
        self.moved = done;
        done == found
    }

    fn close_cycle(&mut self, event: &Event) -> Option<Step<A::Label>> {
        let arcs = self.tree.cycle(&self.network, event.arc)?;
        self.closing = (arcs.len() >= LONG_CYCLE).then_some(event.arc);
        let (key, _) = self.tree.arithmetic.key(&self.motion, event.arc, self.span(event))?;
        Some(Step::Cycle { time: key.time(), arcs })
    }

    /// The vertices that the last pivot moved.
    pub fn moved(&self) -> impl ExactSizeIterator<Item = u32> {
        self.subtree[..self.moved].iter().map(|member| member.vertex)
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
