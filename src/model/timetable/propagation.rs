//! Follows delays from period to period.
//!
//! Along a leg, a delay shrinks by the leg's slack and moves on by its tokens. No event is early.

use std::collections::BTreeMap;

use super::activity::Event;
use super::circuit::Leg;
use crate::base::{Groups, Rational, interrupt};

/// The legs, arranged for passing delays on.
pub(super) struct Propagation<'a> {
    legs: &'a [Leg],
    leaving: Groups<u32>,
    too_short: Vec<&'a Leg>,
    pending: Pending,
}

/// The delays that are still to be passed on.
struct Pending {
    /// The events by planned time, which is the order in which most legs lead.
    order: Vec<usize>,
    /// Each event's place in that order.
    ranks: Vec<usize>,
    /// By period and rank.
    delays: BTreeMap<(usize, usize), Rational>,
    steps: usize,
}

impl Pending {
    fn raise(&mut self, period: usize, event: usize, delay: Rational) {
        self.steps += 1;
        if delay > 0 {
            let known = self.delays.entry((period, self.ranks[event])).or_default();
            if delay > *known {
                *known = delay;
            }
        }
    }

    /// Takes out the first event and its delay, if that lies in `period`.
    fn take(&mut self, period: usize) -> Option<(usize, Rational)> {
        let first = self.delays.first_entry()?;
        let &(own_period, rank) = first.key();
        if own_period == period { Some((self.order[rank], first.remove())) } else { None }
    }
}

impl<'a> Propagation<'a> {
    /// `initial` has events with their delays in period 0.
    pub fn new(events: &[Event], legs: &'a [Leg], initial: Vec<(usize, Rational)>) -> Self {
        let mut order: Vec<usize> = (0..events.len()).collect();
        order.sort_by_key(|&event| &events[event].time);
        let mut ranks = vec![0; order.len()];
        for (rank, &event) in order.iter().enumerate() {
            ranks[event] = rank;
        }
        let mut pending = Pending { order, ranks, delays: BTreeMap::new(), steps: 0 };
        for (event, delay) in initial {
            pending.raise(0, event, delay);
        }
        let tails: Vec<u32> = legs.iter().map(|leg| leg.from as u32).collect();
        let too_short = legs.iter().filter(|leg| leg.slack < 0).collect();
        Self { legs, leaving: Groups::positions(events.len(), &tails), too_short, pending }
    }

    pub fn is_over(&self) -> bool {
        self.pending.delays.is_empty()
    }

    /// The work so far.
    pub fn steps(&self) -> usize {
        self.pending.steps
    }

    /// The late events of the first period that is not yet settled.
    pub fn settle(&mut self, period: usize) -> Vec<(usize, Rational)> {
        self.pending.steps += 1;
        for leg in &self.too_short {
            self.pending.raise(period, leg.to, -&leg.slack);
        }
        let mut late = BTreeMap::new();
        interrupt::check();
        while let Some((event, delay)) = self.pending.take(period) {
            if late.get(&event).is_some_and(|known| *known >= delay) {
                continue;
            }
            for &leg in &self.leaving[event as u32] {
                let leg = &self.legs[leg as usize];
                self.pending.raise(period + leg.tokens, leg.to, &delay - &leg.slack);
            }
            late.insert(event, delay);
        }
        late.into_iter().collect()
    }
}
