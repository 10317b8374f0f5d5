//! Eigenspaces. A basis has one vector for each critical class: the best paths to its root.

use super::best::vector_of;
use super::critical;
use super::reducible::Levels;
use super::results::Eigenspace;
use crate::base::{Cycle, Rational, Result, limits};
use crate::graph::{ArcTable, Components, Live, RatioMethod, Scaled};
use crate::scalar::{Semiring, Tropical};

/// Where a basis vector is 0, and a critical cycle there.
#[derive(Clone, Debug)]
pub(super) struct Root {
    pub vertex: u32,
    pub cycle: Cycle,
}

/// The roots for a finite eigenvalue, from its tight arcs.
pub(super) fn critical_roots(table: &ArcTable, tight: &[u32]) -> Vec<Root> {
    let classes = critical::classes(table, tight);
    classes.iter().map(|class| Root { vertex: class.root(), cycle: class.cycle() }).collect()
}

/// The roots for the tropical zero: a vertex of each component that no arc enters from outside and
/// that has no transit, such as an empty column. Their cycles are empty.
pub(super) fn idle_roots(table: &ArcTable) -> Vec<Root> {
    let topology = table.topology();
    let components = Components::new(&topology);
    let mut has_transit = vec![false; components.count];
    for arc in 0..table.len() as u32 {
        if table.transit(arc) != 0 {
            has_transit[components.of[table.head(arc) as usize] as usize] = true;
        }
    }
    let mut sources = components.sources(&topology);
    sources.retain(|&vertex| !has_transit[components.of[vertex as usize] as usize]);
    sources.into_iter().map(|vertex| Root { vertex, cycle: Cycle::default() }).collect()
}

pub(super) fn best_space<S: Semiring>(graph: &Live<'_>) -> Result<Eigenspace<S>> {
    let eigenvalue = graph.best_cycle(RatioMethod::Auto)?.map(|best| best.ratio);
    space(graph.scaled, None, eigenvalue.into(), 0)
}

pub(super) fn spectrum<S: Semiring>(graph: &Live<'_>) -> Result<Vec<Eigenspace<S>>> {
    let (scaled, table) = (graph.scaled, graph.scaled.table);
    let levels = Levels::<S>::new(scaled)?;
    limits::require_dense(table.vertices(), levels.eigenvalues.len())?;
    let (mut spectrum, mut held) = (Vec::new(), 0);
    for (level, eigenvalue) in levels.eigenvalues.iter().enumerate() {
        let found = space(scaled, Some(&levels.open_arcs(table, level)), eigenvalue.clone(), held)?;
        held += found.basis.len();
        spectrum.push(found);
    }
    Ok(spectrum)
}

/// `arcs` are those into the vertices that no better cycle reaches, unless those are all. `held`
/// vectors exist already, and count towards the limit.
fn space<S: Semiring>(
    scaled: &Scaled<'_>,
    arcs: Option<&[u32]>,
    eigenvalue: Tropical<Rational, S>,
    held: usize,
) -> Result<Eigenspace<S>> {
    let table = scaled.table;
    let lambda = eigenvalue.value().cloned().unwrap_or_default();
    scaled.with_paths(arcs, &lambda, |paths| {
        let roots = if eigenvalue.is_zero() {
            idle_roots(table)
        } else {
            critical_roots(table, &paths.tight_arcs())
        };
        limits::require_dense(table.vertices(), held + roots.len())?;
        let mut distances = paths.distances();
        let mut space = Eigenspace { eigenvalue, basis: Vec::new(), cycles: Vec::new() };
        for root in roots {
            space.basis.push(vector_of(distances(root.vertex), table.vertices()));
            space.cycles.push(root.cycle);
        }
        Ok(space)
    })
}
