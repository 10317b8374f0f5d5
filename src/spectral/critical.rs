//! The critical graph, and the cyclicity.
//!
//! Under potentials for the eigenvalue no reduced cost is negative, and a critical cycle sums to 0.
//! So the critical arcs are the tight arcs that lie on a cycle of tight arcs.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, VecDeque};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::results::CriticalGraph;
use crate::base::{Cycle, Error, Place, Rational, Result};
use crate::graph::{ArcTable, Components, Graph, Live, RatioMethod, Scaled};
use crate::scalar::Semiring;

/// A strongly connected part of the critical graph.
pub(crate) struct Class<'a> {
    table: &'a ArcTable,
    /// In rising order.
    pub vertices: Vec<u32>,
    /// Sorted by tail.
    arcs: Vec<u32>,
    /// One of them that has transit.
    slow_arc: u32,
}

/// How a breadth-first search reached a vertex.
struct Arrival {
    arc: u32,
    /// That of the whole path.
    transit: Rational,
}

/// The classes that these tight arcs form, by their least vertex.
pub(crate) fn classes<'a>(table: &'a ArcTable, tight: &[u32]) -> Vec<Class<'a>> {
    let topology = table.topology().select(tight);
    let mut classes = Vec::new();
    for inner in Components::new(&topology).inner_arcs_by_component(&topology).iter() {
        let mut arcs: Vec<u32> = inner.iter().map(|&place| tight[place as usize]).collect();
        arcs.sort_by_key(|&arc| table.tail(arc));
        if let Some(&slow_arc) = arcs.iter().find(|&&arc| table.transit(arc) > 0) {
            let mut vertices: Vec<u32> = arcs.iter().map(|&arc| table.tail(arc)).collect();
            vertices.dedup();
            classes.push(Class { table, vertices, arcs, slow_arc });
        }
    }
    classes.sort_by_key(Class::root);
    classes
}

impl Class<'_> {
    /// Its least vertex.
    pub fn root(&self) -> u32 {
        self.vertices[0]
    }

    /// A cycle through the slow arc.
    pub fn cycle(&self) -> Cycle {
        let arrivals = self.search();
        let mut arcs = vec![self.slow_arc];
        loop {
            let before = arrivals[&self.table.tail(arcs[arcs.len() - 1])].arc;
            if before == self.slow_arc {
                break;
            }
            arcs.push(before);
        }
        arcs.reverse();
        self.table.cycle(&arcs)
    }

    /// The greatest common divisor of its cycles' transits: that of the arcs' gaps to the search.
    fn period(&self) -> BigInt {
        let (table, arrivals) = (self.table, self.search());
        let mut period = BigInt::ZERO;
        for &arc in &self.arcs {
            let (tail, head) = (&arrivals[&table.tail(arc)], &arrivals[&table.head(arc)]);
            let gap = &tail.transit + table.transit(arc) - &head.transit;
            period = period.gcd(&gap.numer());
        }
        period
    }

    /// A breadth-first search from the slow arc's head.
    fn search(&self) -> HashMap<u32, Arrival> {
        let start = self.table.head(self.slow_arc);
        let mut arrivals =
            HashMap::from([(start, Arrival { arc: self.slow_arc, transit: Rational::ZERO })]);
        let mut queue = VecDeque::from([start]);
        while let Some(vertex) = queue.pop_front() {
            let so_far = arrivals[&vertex].transit.clone();
            for &arc in self.leaving(vertex) {
                if let Entry::Vacant(slot) = arrivals.entry(self.table.head(arc)) {
                    queue.push_back(*slot.key());
                    slot.insert(Arrival { arc, transit: &so_far + self.table.transit(arc) });
                }
            }
        }
        arrivals
    }

    fn leaving(&self, vertex: u32) -> &[u32] {
        let first_from =
            |vertex: u32| self.arcs.partition_point(|&arc| self.table.tail(arc) < vertex);
        &self.arcs[first_from(vertex)..first_from(vertex + 1)]
    }
}

fn best_classes<'a>(graph: &Live<'a>) -> Result<Vec<Class<'a>>> {
    Ok(match graph.best_cycle(RatioMethod::Auto)? {
        Some(best) => classes(graph.scaled.table, &graph.tight_arcs(&best.ratio)),
        None => Vec::new(),
    })
}

/// The least vertex of each critical class, where the eigenvalue is known.
pub(crate) fn roots_at<S: Semiring>(graph: &Graph<S>, eigenvalue: &Rational) -> Vec<usize> {
    let all: Vec<u32> = (0..graph.table.len() as u32).collect();
    let tight = Scaled::new::<S>(&graph.table).tight_arcs(&all, eigenvalue);
    classes(&graph.table, &tight).iter().map(|class| class.root() as usize).collect()
}

pub(super) fn critical_graph(graph: &Live<'_>) -> Result<CriticalGraph> {
    Ok(graph_of(best_classes(graph)?))
}

pub(crate) fn graph_of(classes: Vec<Class<'_>>) -> CriticalGraph {
    let mut critical = CriticalGraph::default();
    for class in classes {
        let table = class.table;
        for arc in class.arcs {
            critical.arcs.push((arc as usize, table.tail(arc) as usize, table.head(arc) as usize));
        }
        critical.classes.push(class.vertices.iter().map(|&vertex| vertex as usize).collect());
    }
    critical.arcs.sort_unstable();
    critical
}

pub(super) fn cyclicity(graph: &Live<'_>) -> Result<u64> {
    let table = graph.scaled.table;
    if !(0..table.len() as u32).all(|arc| table.transit(arc).is_integer()) {
        return Err(Error::invalid("the cyclicity needs integer transits; scale them first"));
    }
    let mut cyclicity = BigInt::from(1);
    for class in best_classes(graph)? {
        cyclicity = cyclicity.lcm(&class.period());
    }
    cyclicity.to_u64().ok_or(Error::Overflow { place: Place::Value, target: "u64" })
}
