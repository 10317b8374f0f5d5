//! When each arc of a sweep may next be due: works out the times that the [`Queue`] holds.

use prefetch_index::prefetch_index;

use super::arithmetic::{Arithmetic, Span};
use super::forecast::{self, Forecast};
use super::motion::Motion;
use super::network::Network;
use super::queue::{BLOCK, Event, Queue};
use super::stored::Node;
use crate::solver::numbers::Sums;
use crate::solver::shortest_paths::parents::ABSENT;

/// From this many vertices on, even a plain pass over the arcs waits for their tails.
const VERTICES_BEYOND_CACHE: usize = 30_000;
/// A [`Forecast`] makes each move slower, so it starts only once λ has bent this often. Unless the
/// layout is deep, so that moves stay in the cache, they must also be few for each bend.
const BENDS_FOR_FORECAST: usize = 2;
const ARCS_FOR_A_MOVE: usize = 32;

pub(crate) struct Agenda<A: Arithmetic> {
    pub queue: Queue,
    pub forecast: Forecast,
    pub rates: A::Rates,
    /// How many of the network's arcs are in use.
    arcs: usize,
    bends: usize,
}

/// Returns an arc's time, and notes its difference. Without `NOTES` there must be no forecast.
#[inline(always)]
fn look_at<A: Arithmetic, const NOTES: bool>(
    rates: &A::Rates,
    forecast: &mut Forecast,
    arc: u32,
    numbers: &A::Numbers,
    [head, tail]: [&Node<A::Label>; 2],
) -> f64 {
    let span = Span { numbers, head: &head.label, tail: &tail.label };
    let is_in_tree = !A::SEES_TIES && tail.arc == arc;
    if NOTES {
        forecast.note(arc, || if is_in_tree { Sums::default() } else { A::short_difference(span) });
    }
    A::earliest(rates, span, is_in_tree)
}

impl<A: Arithmetic> Agenda<A> {
    pub fn new(
        network: &Network<A>,
        nodes: &[Node<A::Label>],
        arcs: usize,
        motion: &Motion<A::Int>,
    ) -> Self {
        let (queue, forecast) = (Queue::new(arcs), Forecast::default());
        let mut agenda = Self { queue, forecast, rates: A::rates(motion), arcs, bends: 0 };
        agenda.look_at_all::<false>(network, nodes);
        agenda
    }

    /// Finds every time anew, and returns the work that it took. `moves` is the work of all pivots.
    pub fn bend(
        &mut self,
        network: &Network<A>,
        nodes: &[Node<A::Label>],
        motion: &Motion<A::Int>,
        moves: usize,
    ) -> usize {
        self.rates = A::rates(motion);
        self.bends += 1;
        if self.forecast.has_started()
            && let Some(rates) = forecast::Rates::of(motion)
        {
            self.queue.refill(|first, slots| self.forecast.times(&rates, first, slots));
            return self.arcs / 8;
        }
        let moves_are_few = moves * ARCS_FOR_A_MOVE < self.bends * self.arcs;
        if self.bends >= BENDS_FOR_FORECAST && (network.is_deep || moves_are_few) {
            self.forecast.start(self.arcs);
        }
        if self.forecast.has_started() {
            self.look_at_all::<true>(network, nodes);
        } else {
            self.look_at_all::<false>(network, nodes);
        }
        self.arcs / 2
    }

    #[inline(never)]
    fn look_at_all<const NOTES: bool>(&mut self, network: &Network<A>, nodes: &[Node<A::Label>]) {
        let (links, heads) = (&network.links[..self.arcs], &network.heads[..self.arcs]);
        if !NOTES && network.arithmetic.refill(&mut self.queue, &self.rates, nodes, links, heads) {
            return;
        }
        let (rates, forecast) = (self.rates, &mut self.forecast);
        self.queue.refill(|first, slots| {
            if nodes.len() >= VERTICES_BEYOND_CACHE {
                for link in links.iter().skip(first + 2 * BLOCK).take(BLOCK) {
                    prefetch_index(nodes, link.tail as usize);
                }
            }
            let arcs = links[first..].iter().zip(&heads[first..]);
            for (arc, (slot, (link, &head))) in (first as u32..).zip(slots.iter_mut().zip(arcs)) {
                let (head, tail) = (&nodes[head as usize], &nodes[link.tail as usize]);
                if head.arc != ABSENT {
                    let time =
                        look_at::<A, NOTES>(&rates, forecast, arc, &link.numbers, [head, tail]);
                    *slot = A::short(time);
                }
            }
        });
    }

    /// Gives the arcs that the horizon has passed back to the queue.
    #[inline(never)]
    pub fn take_back(&mut self, network: &Network<A>, nodes: &[Node<A::Label>], arcs: &[u32]) {
        let (links, heads) = (&network.links[..], &network.heads[..]);
        let (rates, forecast) = (self.rates, &mut self.forecast);
        self.queue.take_back(arcs.iter().map(|&arc| {
            let (link, head) = (&links[arc as usize], heads[arc as usize]);
            let ends = [&nodes[head as usize], &nodes[link.tail as usize]];
            let time = look_at::<A, true>(&rates, forecast, arc, &link.numbers, ends);
            (Event { time, arc, head }, A::short(time))
        }));
    }

    /// An arc's time as it is now. The queue is left as it was.
    #[inline(always)]
    pub fn time(&mut self, network: &Network<A>, nodes: &[Node<A::Label>], arc: u32) -> f64 {
        let (link, head) = (&network.links[arc as usize], network.heads[arc as usize]);
        let ends = [&nodes[head as usize], &nodes[link.tail as usize]];
        look_at::<A, true>(&self.rates, &mut self.forecast, arc, &link.numbers, ends)
    }

    /// Starts to fetch what a move of `vertex` reads first, and what it writes.
    #[inline(always)]
    pub fn prefetch(&self, network: &Network<A>, vertex: u32) {
        network.prefetch_links(vertex);
        self.queue.prefetch(network.spans.of(vertex).start);
    }

    #[inline(always)]
    pub fn offer(&mut self, event: Event) {
        self.queue.offer(event, A::short(event.time));
    }
}
