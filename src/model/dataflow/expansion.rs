//! A dataflow graph as a graph of firings, whose greatest cycle ratio is the period.
//!
//! An arc leads from a firing to one that it waits for. Its weight is the execution time of that
//! one, and its transit the iterations between the two. An actor's firings start in order, by arcs
//! of weight 0, so only the first to take any of a firing's tokens needs an arc to it. Where firings
//! also end in order, only the last that it waits for needs one.

use super::links::Link;
use super::network::Dataflow;
use crate::base::{Rational, Result, limits};
use crate::graph::{ArcTable, Components, Topology};

const MOST_FIRINGS: u64 = 10_000_000;
const MOST_ARCS: u64 = 50_000_000;

pub(super) struct Expansion<'a> {
    pub graph: &'a Dataflow,
    pub links: Vec<Link<'a>>,
    /// Where the arcs of each link end. Those after the last link's keep the firings in order.
    arc_ends: Vec<usize>,
    /// The first vertex of each actor, and then one more, whose loop keeps the period at 0 or more.
    pub firsts: Vec<usize>,
    /// For each actor, how many of the iterations here make one of the whole graph. Its weights are multiplied by that.
    pub scales: Vec<Rational>,
}

impl<'a> Expansion<'a> {
    /// Only what lies on cycles, with each strong component in its own shortest iteration. The
    /// `varied` actors take the time t.
    pub fn of_cycles(
        graph: &'a Dataflow,
        mut links: Vec<Link<'a>>,
        varied: &[usize],
    ) -> Result<(Self, ArcTable)> {
        let (whole, actors) = (graph.firings_for(&links)?, graph.actors.len());
        let (tails, heads) = (
            links.iter().map(|link| link.from as u32).collect(),
            links.iter().map(|link| link.to as u32).collect(),
        );
        let components = Components::new(&Topology { vertices: actors, tails, heads });
        links.retain(|link| components.of[link.from] == components.of[link.to]);
        let own = graph.firings_for(&links)?;
        let mut firings = vec![0; actors];
        for link in &links {
            firings[link.from] = own[link.from];
        }
        let scales = whole.iter().zip(own).map(|(whole, own)| (whole / own).into()).collect();
        Self::new(graph, links, &firings, scales, varied)
    }

    /// All firings of one iteration.
    pub fn of_iteration(graph: &'a Dataflow) -> Result<(Self, ArcTable)> {
        Self::new(
            graph,
            graph.links(),
            &graph.repetition_vector()?,
            vec![Rational::ONE; graph.actors.len()],
            &[],
        )
    }

    fn new(
        graph: &'a Dataflow,
        links: Vec<Link<'a>>,
        firings: &[u64],
        scales: Vec<Rational>,
        varied: &[usize],
    ) -> Result<(Self, ArcTable)> {
        let is_serial = graph.serial_actors(&links);
        let is_even =
            |actor: usize| graph.actors[actor].times.windows(2).all(|pair| pair[0] == pair[1]);
        let ends_in_order: Vec<bool> = (0..firings.len())
            .map(|actor| is_serial[actor] || is_even(actor) || varied.contains(&actor))
            .collect();
        require_size(&links, firings, &ends_in_order)?;

        let mut firsts = vec![0];
        for &count in firings {
            firsts.push(firsts[firsts.len() - 1] + count as usize);
        }
        let mut expansion = Self { graph, links, arc_ends: Vec::new(), firsts, scales };
        let mut table = ArcTable::new(expansion.spare() + 1)?;
        for place in 0..expansion.links.len() {
            let link = expansion.links[place];
            expansion.add_link(
                &mut table,
                link,
                ends_in_order[link.from],
                varied.contains(&link.from),
            )?;
            expansion.arc_ends.push(table.len());
        }
        for actor in (0..firings.len()).filter(|&actor| !is_serial[actor] && firings[actor] > 0) {
            let (first, last) = (expansion.firsts[actor], expansion.firsts[actor + 1] - 1);
            for firing in first..last {
                table.add((firing + 1, firing), 0, 0, 0)?;
            }
            table.add((first, last), 0, 0, 1)?;
        }
        table.add((expansion.spare(), expansion.spare()), 0, 0, 1)?;
        Ok((expansion, table))
    }

    fn add_link(
        &self,
        table: &mut ArcTable,
        link: Link<'_>,
        ends_in_order: bool,
        is_varied: bool,
    ) -> Result<()> {
        let (actor, scale) = (&self.graph.actors[link.from], &self.scales[link.from]);
        let (factor, slope) =
            if is_varied { (&Rational::ZERO, scale) } else { (scale, &Rational::ZERO) };
        let (givers, takers) = (self.firings(link.from), self.firings(link.to));
        let mut next = 0;
        loop {
            let token = link.produced.before(next);
            let taker = link.consumed.firing_of(token + link.tokens);
            let awaited = if ends_in_order {
                link.consumed.before(taker + 1) - 1 - link.tokens
            } else {
                token
            };
            let giver = link.produced.firing_of(awaited);
            if giver >= givers {
                return Ok(());
            }
            let ends = (
                self.firsts[link.to] + (taker % takers) as usize,
                self.firsts[link.from] + giver as usize,
            );
            table.add(ends, actor.time_of(giver) * factor, slope, taker / takers)?;
            next = giver + 1;
        }
    }

    pub fn firings(&self, actor: usize) -> u64 {
        (self.firsts[actor + 1] - self.firsts[actor]) as u64
    }

    /// The vertex that is no firing.
    pub fn spare(&self) -> usize {
        self.firsts[self.firsts.len() - 1]
    }

    /// `None` for an arc that only keeps the order.
    pub fn link_of(&self, arc: usize) -> Option<&Link<'a>> {
        self.links.get(self.arc_ends.partition_point(|&end| end <= arc))
    }
}

fn require_size(links: &[Link<'_>], firings: &[u64], ends_in_order: &[bool]) -> Result<()> {
    let remedy = "merge actors, or bring their rates closer together";
    let vertices = firings.iter().map(|&count| u128::from(count)).sum();
    limits::require_exactly("the number of firings to expand", vertices, MOST_FIRINGS, remedy)?;
    let most_arcs = |link: &Link<'_>| {
        let (givers, takers) = (firings[link.from], firings[link.to]);
        u128::from(if ends_in_order[link.from] { givers.min(takers) } else { givers })
    };
    limits::require_exactly(
        "the number of waits between firings",
        links.iter().map(most_arcs).sum(),
        MOST_ARCS,
        remedy,
    )
}
