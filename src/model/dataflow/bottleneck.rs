//! A critical cycle of firings, in actors and channels.

use std::collections::HashMap;

use super::expansion::Expansion;
use crate::base::{Cycle, Rational};
use crate::graph::ArcTable;

/// What one actor adds to a [`Bottleneck`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Share {
    /// The actor's position.
    pub actor: usize,
    /// How many of its firings the bottleneck waits for, in an average iteration.
    pub firings: Rational,
    /// What those add to the period, with the graph's own execution times.
    pub time: Rational,
}

/// Firings that wait for each other in a cycle, and so set the period. It is empty if that is 0 for want of a cycle.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Bottleneck {
    shares: Vec<Share>,
    channels: Vec<usize>,
    buffers: Vec<usize>,
}

impl Bottleneck {
    /// Its actors, in the direction of the tokens. Their times add up to the period.
    pub fn shares(&self) -> &[Share] {
        &self.shares
    }

    /// The positions of the channels whose tokens it waits for.
    pub fn channels(&self) -> &[usize] {
        &self.channels
    }

    /// The positions of the channels in whose buffers it waits for room.
    pub fn buffers(&self) -> &[usize] {
        &self.buffers
    }

    pub(super) fn new(expansion: &Expansion<'_>, table: &ArcTable, cycle: &Cycle) -> Self {
        let iterations: Rational = cycle.arcs().iter().map(|&arc| table.transit(arc as u32)).sum();
        let mut sums: HashMap<usize, (Rational, Rational)> = HashMap::new();
        for &arc in cycle.arcs() {
            if let Some(link) = expansion.link_of(arc) {
                let firing = table.head(arc as u32) as usize - expansion.firsts[link.from];
                let (firings, time) = sums.entry(link.from).or_default();
                *firings += Rational::ONE;
                *time += expansion.graph.actors[link.from].time_of(firing as u64);
            }
        }
        let mut bottleneck = Self::default();
        for link in expansion.links_on(cycle.arcs()) {
            if let Some((firings, time)) = sums.remove(&link.from) {
                let factor = &expansion.scales[link.from] / &iterations;
                bottleneck.shares.push(Share {
                    actor: link.from,
                    firings: firings * &factor,
                    time: time * factor,
                });
            }
            let list =
                if link.is_buffer { &mut bottleneck.buffers } else { &mut bottleneck.channels };
            list.push(link.channel);
        }
        bottleneck
    }
}
