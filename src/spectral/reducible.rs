//! Matrices with several strongly connected classes.
//!
//! An eigenvector is finite on every vertex that reaches its critical cycle. So a class's ratio is
//! an eigenvalue exactly if no class with a better ratio reaches it.

use std::cmp::Ordering;

use super::results::{FrobeniusForm, Vector};
use crate::base::{Rational, Result};
use crate::graph::{ArcTable, Components, Live, Scaled};
use crate::scalar::{Semiring, Tropical};

pub(super) fn frobenius_form(table: &ArcTable) -> FrobeniusForm {
    let members = Components::new(&table.topology()).members();
    let class = |vertices: &[u32]| vertices.iter().map(|&vertex| vertex as usize).collect();
    let mut classes: Vec<Vec<usize>> = members.iter().map(class).collect();
    classes.reverse();
    FrobeniusForm { classes }
}

/// The classes of a graph, with the best ratio inside each.
struct Condensation<S> {
    components: Components,
    ratios: Vec<Tropical<Rational, S>>,
    /// The arcs between classes, as (from, to), in rising order. `from` is above `to`.
    links: Vec<(usize, usize)>,
}

impl<S: Semiring> Condensation<S> {
    fn new(scaled: &Scaled<'_>) -> Result<Self> {
        let topology = scaled.table.topology();
        let components = Components::new(&topology);
        let ratios = scaled.ratios_within(&components)?.into_iter().map(Tropical::from).collect();
        let mut links = Vec::new();
        for (tail, head) in topology.ends() {
            if components.of[tail] != components.of[head] {
                links.push((components.of[tail] as usize, components.of[head] as usize));
            }
        }
        links.sort_unstable();
        Ok(Self { components, ratios, links })
    }

    /// For each class, the best ratio among the classes that it reaches.
    fn best_downstream(&self) -> Vec<Tropical<Rational, S>> {
        let mut best = self.ratios.clone();
        for &(from, to) in &self.links {
            best[from] = &best[from] + &best[to];
        }
        best
    }

    /// For each class, the best ratio among the classes that reach it.
    fn best_upstream(&self) -> Vec<Tropical<Rational, S>> {
        let mut best = self.ratios.clone();
        for &(from, to) in self.links.iter().rev() {
            best[to] = &best[to] + &best[from];
        }
        best
    }
}

pub(super) fn cycle_time_vector<S: Semiring>(graph: &Live<'_>) -> Result<Vector<S>> {
    let classes = Condensation::<S>::new(graph.scaled)?;
    let best = classes.best_downstream();
    Ok(classes.components.of.iter().map(|&class| best[class as usize].clone()).collect())
}

fn better_first<S: Semiring>(a: &Tropical<Rational, S>, b: &Tropical<Rational, S>) -> Ordering {
    if a.beats(b) {
        Ordering::Less
    } else if b.beats(a) {
        Ordering::Greater
    } else {
        Ordering::Equal
    }
}

/// The eigenvalues, and the best that reaches each vertex.
#[derive(Clone, Debug)]
pub(super) struct Levels<S: Semiring> {
    /// The best first. A *level* is a place in this list.
    pub eigenvalues: Vec<Tropical<Rational, S>>,
    of_vertex: Vec<u32>,
}

impl<S: Semiring> Levels<S> {
    pub fn new(scaled: &Scaled<'_>) -> Result<Self> {
        let classes = Condensation::<S>::new(scaled)?;
        let upstream = classes.best_upstream();
        let mut eigenvalues = upstream.clone();
        eigenvalues.sort_by(better_first);
        eigenvalues.dedup();
        let level = |&class: &u32| {
            eigenvalues.partition_point(|other| other.beats(&upstream[class as usize])) as u32
        };
        Ok(Self { of_vertex: classes.components.of.iter().map(level).collect(), eigenvalues })
    }

    /// The arcs into the vertices that no better eigenvalue reaches.
    pub fn open_arcs(&self, table: &ArcTable, level: usize) -> Vec<u32> {
        table.topology().arcs_where(|_, head| self.of_vertex[head] as usize >= level)
    }
}
