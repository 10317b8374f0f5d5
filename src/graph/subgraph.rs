//! Some arcs of a graph as a graph of their own.

use std::borrow::Cow;
use std::sync::Arc;

use super::arc_table::ArcTable;
use crate::base::Cycle;

/// Vertices and arcs keep their order.
pub(crate) struct Subgraph<'a> {
    pub table: Cow<'a, ArcTable>,
    /// The original number of each vertex.
    pub vertices: Arc<[u32]>,
    /// The same for the arcs, unless this is the whole graph.
    arcs: Option<Vec<u32>>,
}

impl<'a> Subgraph<'a> {
    /// Both lists rise, and `vertices` has the ends of the `arcs`.
    pub fn new(whole: &'a ArcTable, vertices: Arc<[u32]>, arcs: &[u32]) -> Self {
        if vertices.len() == whole.vertices && arcs.len() == whole.len() {
            return Self { table: Cow::Borrowed(whole), vertices, arcs: None };
        }
        let ends =
            |all: &[u32]| arcs.iter().map(|&arc| place(&vertices, all[arc as usize])).collect();
        let table = ArcTable {
            vertices: vertices.len(),
            tails: ends(&whole.tails),
            heads: ends(&whole.heads),
            weights: whole.weights.select(arcs),
            slopes: whole.slopes.select(arcs),
            transits: whole.transits.select(arcs),
        };
        Self { table: Cow::Owned(table), vertices, arcs: Some(arcs.into()) }
    }

    /// With the ends of these arcs alone.
    pub fn of_arcs(whole: &'a ArcTable, arcs: &[u32]) -> Self {
        let mut ends: Vec<u32> =
            arcs.iter().flat_map(|&arc| [whole.tail(arc), whole.head(arc)]).collect();
        ends.sort_unstable();
        ends.dedup();
        Self::new(whole, ends.into(), arcs)
    }

    pub fn is_whole(&self) -> bool {
        self.arcs.is_none()
    }

    pub fn local_vertex(&self, original: u32) -> Option<u32> {
        self.vertices.binary_search(&original).ok().map(|place| place as u32)
    }

    /// The arc must be here.
    pub fn local_arc(&self, original: u32) -> u32 {
        self.arcs.as_ref().map_or(original, |arcs| place(arcs, original))
    }

    /// The cycle must be here.
    pub fn local_cycle(&self, original: &Cycle) -> Cycle {
        let arcs: Vec<u32> =
            original.arcs().iter().map(|&arc| self.local_arc(arc as u32)).collect();
        self.table.cycle(&arcs)
    }

    pub fn original_cycle(&self, local: &Cycle) -> Cycle {
        let Some(arcs) = &self.arcs else { return local.clone() };
        let steps = local.vertices().iter().zip(local.arcs());
        Cycle::from_steps(
            steps.map(|(&vertex, &arc)| (self.vertices[vertex] as usize, arcs[arc] as usize)),
        )
    }
}

fn place(rising: &[u32], number: u32) -> u32 {
    rising.partition_point(|&other| other < number) as u32
}
