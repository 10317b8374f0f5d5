//! The pivot loop of the parametric shortest-path method (Karp and Orlin; Young, Tarjan and
//! Orlin), as Algorithm 1 of Nishida's paper uses it.
//!
//! **Problem.** An arc costs `constant + slope·t − λ(t)·transit`, where λ is for now one line.
//! Keep a tree of shortest paths to a root while t moves.
//!
//! **Notation.** Each vertex holds the [`Sums`] of its tree path. An arc u → v *differs* by its
//! own numbers plus v's sums minus u's. That difference, weighted by the [`Motion`], is the arc's
//! reduced cost: a line in time, whose zero is the arc's *key* if it falls.
//!
//! **Invariant.** No reduced cost is negative now, so the tree is a shortest-path tree and no
//! cycle has a ratio below λ. That stays so until the least key. There the arc replaces u's tree
//! arc and u's subtree moves with it, unless v lies in that subtree. Then the arc closes a cycle
//! whose ratio equals λ now and is lower from now on: a breakpoint. The caller takes that cycle's
//! ratio as the new line; the old and new lines agree now, so the invariant holds on.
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

use std::sync::Arc;

use num_traits::{One, Zero};

use super::int::{Coefficient, Int, Sums};
use super::network::{Link, Network};
use super::queue::{Deadline, Event, Key, Next, Queue};
use super::{ABSENT, ROOT};

/// Which way t runs. A sweep's own time always rises: it is t rightwards, and −t leftwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Direction {
    Left,
    Right,
}

impl Direction {
    /// Turns t into the sweep's time, and back.
    pub fn orient<T: std::ops::Neg<Output = T>>(self, value: T) -> T {
        if self == Self::Left { -value } else { value }
    }
}

/// Turns an arc's difference d into its reduced cost `slack − fall·time`, up to a positive factor:
/// `slack = d.constant·constant − d.transit·level` and `fall = d.transit·rise − d.slope·slope`.
#[derive(Clone, Debug, Default)]
pub(super) struct Motion<I> {
    constant: I,
    level: I,
    slope: I,
    rise: I,
}

impl<I: Int> Motion<I> {
    /// t moves, and λ is the ratio of the cycle with these sums.
    pub fn along(cycle: &Sums<I>, direction: Direction) -> Self {
        Self {
            constant: cycle.transit.clone(),
            level: cycle.constant.clone(),
            slope: direction.orient(cycle.transit.clone()),
            rise: direction.orient(cycle.slope.clone()),
        }
    }

    /// t stays at 0, and λ is the time. The first cycle to close has the least ratio.
    pub fn rising() -> Self {
        Self { constant: One::one(), level: Zero::zero(), slope: Zero::zero(), rise: One::one() }
    }

    #[inline]
    fn key(&self, difference: Sums<I>) -> Key<I> {
        let Sums { constant, slope, transit } = difference;
        Key::new(
            constant * &self.constant - transit.clone() * &self.level,
            transit * &self.rise - slope * &self.slope,
        )
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Node<I> {
    pub sums: Sums<I>,
    /// The tree arc, or `ROOT` or `ABSENT`.
    pub arc: u32,
    /// Set only during a pivot, on the subtree.
    moving: bool,
}

pub(super) enum Step<I> {
    /// The sums of [`Sweep::moved`] have grown by this much.
    Pivot(Sums<I>),
    /// A cycle has closed; the tree is unchanged. Call [`Sweep::bend`] to go on.
    Cycle { time: Key<I>, sums: Sums<I>, arcs: Vec<u32> },
    /// The tree holds until the deadline.
    Done,
}

#[derive(Clone, Debug)]
pub(super) struct Sweep<C: Coefficient> {
    network: Arc<Network<C>>,
    /// One for each vertex, and a last one for the virtual root.
    nodes: Vec<Node<C::Int>>,
    parents: Vec<u32>,
    /// The free arc, if the root is virtual.
    free: Option<Link<C>>,
    motion: Motion<C::Int>,
    queue: Queue<C>,
    moved: Vec<u32>,
    work: usize,
}

impl<C: Coefficient> Sweep<C> {
    /// Starts from `tree`, which gives each vertex's arc. Call [`aim`](Self::aim) next.
    pub fn new(network: Arc<Network<C>>, tree: &[u32], virtual_root: bool) -> Self {
        let n = network.vertices();
        let mut nodes: Vec<Node<C::Int>> =
            tree.iter().chain([&ROOT]).map(|&arc| Node { arc, ..Node::default() }).collect();
        let mut parents = vec![n as u32; n];
        let mut pending: Vec<u32> = Vec::new();
        if tree.iter().any(|&arc| arc != ROOT) {
            pending.extend((0..).zip(tree).filter(|(_, arc)| **arc == ROOT).map(|(v, _)| v));
        }
        let mut done = 0;
        while let Some(&vertex) = pending.get(done) {
            done += 1;
            for link in network.incoming[vertex].iter().filter(|l| tree[l.other as usize] == l.arc)
            {
                nodes[link.other as usize].sums = link.sums() + &nodes[vertex as usize].sums;
                parents[link.other as usize] = vertex;
                pending.push(link.other);
            }
        }
        let free = virtual_root.then(|| Link { other: n as u32, arc: ROOT, ..Link::default() });
        let (motion, queue) = (Motion::default(), Queue::new(n));
        Self { network, nodes, parents, free, motion, queue, moved: pending, work: 0 }
    }

    /// Sets any motion under which the tree is a shortest-path tree now.
    pub fn aim(&mut self, motion: Motion<C::Int>) {
        self.rekey(motion, |node| node.arc != ABSENT);
    }

    /// Sets a motion whose λ equals the current one now, and lies below it from now on.
    pub fn bend(&mut self, motion: Motion<C::Int>) {
        self.rekey(motion, |node| !node.sums.transit.is_zero());
    }

    fn rekey(&mut self, motion: Motion<C::Int>, may_be_earlier: impl Fn(&Node<C::Int>) -> bool) {
        self.motion = motion;
        self.queue.retreat();
        for vertex in 0..self.parents.len() {
            if may_be_earlier(&self.nodes[vertex]) {
                self.rescan(vertex as u32);
            }
        }
    }

    /// Offers every arc that leaves `tail`.
    #[inline(always)]
    fn rescan(&mut self, tail: u32) {
        let (nodes, motion) = (&self.nodes[..], &self.motion);
        let own = &nodes[tail as usize].sums;
        let links = &self.network.outgoing[tail];
        self.work += links.len();
        let mut bound = f64::INFINITY;
        for link in links {
            let head = &nodes[link.other as usize];
            if head.arc != ABSENT {
                let key = motion.key(link.sums() + &head.sums - own);
                bound = self.queue.sift(tail, key, || link.clone(), bound);
            }
        }
        if let Some(free) = &self.free {
            let key = motion.key(Sums::default() - own);
            bound = self.queue.sift(tail, key, || free.clone(), bound);
        }
        self.queue.set_bound(tail, bound);
    }

    /// Goes on to the next pivot or cycle that lies strictly before the deadline.
    #[inline]
    pub fn step(&mut self, deadline: &Deadline) -> Step<C::Int> {
        loop {
            match self.queue.next(deadline) {
                Next::Done => return Step::Done,
                Next::Rescan(vertices) => vertices.into_iter().for_each(|tail| self.rescan(tail)),
                Next::Event(event) => {
                    let sums = |vertex: u32| &self.nodes[vertex as usize].sums;
                    let difference = event.link.sums() + sums(event.link.other) - sums(event.tail);
                    let key = self.motion.key(difference.clone());
                    if key.is_identical(&event.key) {
                        return self.pivot(event, difference);
                    }
                    self.queue.drop_copies(&event);
                    self.queue.offer(event.tail, key, || event.link);
                }
            }
        }
    }

    fn pivot(&mut self, event: Event<C>, difference: Sums<C::Int>) -> Step<C::Int> {
        let (tail, head) = (event.tail, event.link.other);
        self.mark_subtree(tail);
        let step = if self.nodes[head as usize].moving {
            let climb = |&vertex: &u32| Some(self.parents[vertex as usize]);
            let path =
                std::iter::successors(Some(head), climb).take_while(|&vertex| vertex != tail);
            let arcs = path.map(|vertex| self.nodes[vertex as usize].arc).chain([event.link.arc]);
            Step::Cycle { time: event.key, sums: difference, arcs: arcs.collect() }
        } else {
            self.nodes[tail as usize].arc = event.link.arc;
            self.parents[tail as usize] = head;
            self.shift_subtree(&difference);
            Step::Pivot(difference)
        };
        self.moved.iter().for_each(|&vertex| self.nodes[vertex as usize].moving = false);
        step
    }

    /// Children are found among the incoming arcs, which a pivot must read anyway.
    fn mark_subtree(&mut self, top: u32) {
        self.moved.clear();
        self.moved.push(top);
        let mut done = 0;
        while let Some(&vertex) = self.moved.get(done) {
            done += 1;
            self.nodes[vertex as usize].moving = true;
            let links = &self.network.incoming[vertex];
            self.work += links.len() + 1;
            let children =
                links.iter().filter(|link| self.nodes[link.other as usize].arc == link.arc);
            self.moved.extend(children.map(|link| link.other));
        }
    }

    fn shift_subtree(&mut self, difference: &Sums<C::Int>) {
        for &head in &self.moved {
            self.nodes[head as usize].sums += difference;
            let own = &self.nodes[head as usize].sums;
            for link in &self.network.incoming[head] {
                let tail = &self.nodes[link.other as usize];
                if !tail.moving {
                    let key = self.motion.key(link.sums() + own - &tail.sums);
                    self.queue.offer(link.other, key, || Link { other: head, ..link.clone() });
                }
            }
        }
    }

    /// The vertices that the last pivot moved.
    pub fn moved(&self) -> &[u32] {
        &self.moved
    }

    pub fn nodes(&self) -> &[Node<C::Int>] {
        &self.nodes[..self.parents.len()]
    }

    /// Arcs read so far.
    pub fn work(&self) -> usize {
        self.work
    }
}
