//! Whether an iteration can run at all. A cycle without tokens is a deadlock even if it takes no time.

use std::collections::HashSet;

use super::expansion::Expansion;
use super::links::Link;
use crate::base::{Cycle, Error, Groups, Result};
use crate::graph::ArcTable;

impl Expansion<'_> {
    /// The arcs within an iteration, each after all that leave its head.
    pub fn arcs_in_order(&self, table: &ArcTable) -> Result<Vec<u32>> {
        let arcs: Vec<u32> =
            (0..table.len() as u32).filter(|&arc| table.transit(arc) == 0).collect();
        let heads: Vec<u32> = arcs.iter().map(|&arc| table.head(arc)).collect();
        let entering =
            Groups::new(table.vertices(), &heads, arcs.iter().map(|&arc| (arc, table.tail(arc))));
        let mut waits = vec![0_u32; table.vertices()];
        for &arc in &arcs {
            waits[table.tail(arc) as usize] += 1;
        }
        let mut ready: Vec<u32> =
            (0..table.vertices() as u32).filter(|&firing| waits[firing as usize] == 0).collect();
        let mut order = Vec::with_capacity(arcs.len());
        while let Some(firing) = ready.pop() {
            for &(arc, waiting) in &entering[firing] {
                order.push(arc);
                waits[waiting as usize] -= 1;
                if waits[waiting as usize] == 0 {
                    ready.push(waiting);
                }
            }
        }
        if order.len() == arcs.len() {
            Ok(order)
        } else {
            Err(self.deadlock(&stuck_cycle(table, &arcs, &waits)))
        }
    }

    /// The links of some arcs of a cycle, in the direction of their tokens, and each once.
    pub fn links_on(&self, arcs: &[usize]) -> Vec<&Link<'_>> {
        let mut seen = HashSet::new();
        let mut links: Vec<&Link<'_>> =
            arcs.iter().rev().filter_map(|&arc| self.link_of(arc)).collect();
        let first = (0..links.len()).min_by_key(|&place| (links[place].from, links[place].channel));
        links.rotate_left(first.unwrap_or(0));
        links.retain(|link| seen.insert((link.channel, link.is_buffer)));
        links
    }

    /// The actors of a cycle of firings, each once, with a channel on which it is waited for.
    /// Buffers are numbered after all channels.
    pub fn in_actors(&self, arcs: &[usize]) -> Cycle {
        let (mut seen, links) = (HashSet::new(), self.links_on(arcs));
        let number = |link: &Link<'_>| {
            link.channel + if link.is_buffer { self.graph.channels.len() } else { 0 }
        };
        let steps = links.iter().filter(|link| link.from != link.to).chain(&links);
        Cycle::from_steps(
            steps
                .filter(|link| seen.insert(link.from))
                .map(|link| (link.from, number(link)))
                .collect::<Vec<_>>(),
        )
    }

    fn deadlock(&self, arcs: &[usize]) -> Error {
        let mut links = self.links_on(arcs);
        // An actor's own loop may be on the way, and is then not the cause.
        links.retain(|link| !link.serializes());
        let has_buffer = links.iter().any(|link| link.is_buffer);
        let remedy = if has_buffer { "enlarge a buffer on it" } else { "add initial tokens there" };
        let mut seen = HashSet::new();
        links.retain(|link| seen.insert(link.channel));
        let names =
            links.iter().map(|link| self.graph.channels[link.channel].name.clone()).collect();
        Error::starved(self.in_actors(arcs), names, remedy)
            .with_names_from(|actor| self.graph.actors[actor].name.clone())
    }
}

/// Each firing that still waits does so for another such, so following them ends in a cycle.
fn stuck_cycle(table: &ArcTable, arcs: &[u32], waits: &[u32]) -> Vec<usize> {
    let (mut next, mut firing) = (vec![0; waits.len()], 0);
    for &arc in arcs.iter().filter(|&&arc| waits[table.head(arc) as usize] > 0) {
        firing = table.tail(arc) as usize;
        next[firing] = arc;
    }
    let (mut path, mut places) = (Vec::new(), vec![None; waits.len()]);
    loop {
        if let Some(start) = places[firing].replace(path.len()) {
            return path.split_off(start);
        }
        path.push(next[firing] as usize);
        firing = table.head(next[firing]) as usize;
    }
}
