//! The best eigenvalue, and one eigenvector as best paths.

use super::results::{Eigenpair, Eigenvalue, Vector};
use crate::base::{Callback, Cycle, Extended, Rational, Result};
use crate::graph::{ArcTable, Dense, Live, RatioMethod, Reached, Scaled, components};
use crate::scalar::{Semiring, Tropical};

pub(super) fn eigenvalue<S: Semiring>(
    graph: &Live<'_>,
    method: RatioMethod,
) -> Result<Eigenvalue<S>> {
    Ok(match graph.best_cycle(method)? {
        Some(best) => Eigenvalue { value: Tropical::finite(best.ratio), cycle: best.cycle },
        None => Eigenvalue { value: Tropical::ZERO, cycle: Cycle::default() },
    })
}

pub(crate) fn tolerances<S: Semiring>(
    table: &ArcTable,
    callback: Option<&Callback<'_>>,
) -> Result<Vec<Extended>> {
    let best = Scaled::new::<S>(table).live()?.best_cycle(RatioMethod::Auto)?;
    // Without a ratio no cycle has transit, and any λ measures the way to a deadlock.
    table.slacks::<S>(&best.map(|best| best.ratio).unwrap_or_default(), callback)
}

pub(super) fn eigenpair<S: Semiring>(
    graph: &Live<'_>,
    known: Option<Eigenvalue<S>>,
) -> Result<Eigenpair<S>> {
    let table = graph.scaled.table;
    let eigenvalue = match known {
        Some(known) => known,
        None => eigenvalue::<S>(graph, RatioMethod::Auto)?,
    };
    let reached = match eigenvalue.value.value() {
        Some(lambda) => graph.distances_to(eigenvalue.cycle.vertices()[0] as u32, lambda),
        None => match components::first_source(&table.topology()) {
            Some(root) => graph.distances_to(root, &Rational::ZERO),
            None => Vec::new(),
        },
    };
    Ok(Eigenpair { eigenvalue, eigenvector: vector_of(reached, table.vertices()) })
}

pub(super) fn dense_eigenvalue<S: Semiring>(matrix: &mut Dense<'_, S>) -> Option<Eigenvalue<S>> {
    let best = matrix.best_cycle()?;
    Some(Eigenvalue { value: Tropical::finite(best.ratio), cycle: best.cycle })
}

pub(super) fn dense_eigenpair<S: Semiring>(
    matrix: &mut Dense<'_, S>,
    eigenvalue: &Eigenvalue<S>,
) -> Option<Eigenpair<S>> {
    let root = eigenvalue.cycle.vertices()[0] as u32;
    let reached = matrix.distances_to(root, eigenvalue.value.value()?)?;
    Some(Eigenpair {
        eigenvalue: eigenvalue.clone(),
        eigenvector: vector_of(reached, matrix.size()),
    })
}

/// The tropical zero stands where a vertex has no distance.
pub(super) fn vector_of<S: Semiring>(reached: Reached, len: usize) -> Vector<S> {
    let mut vector = Vector::<S>::default(len);
    for (vertex, distance) in reached {
        vector[vertex as usize] = Tropical::finite(distance);
    }
    vector
}
