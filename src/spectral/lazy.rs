//! A spectrum whose vectors are found when they are asked for.

use std::collections::VecDeque;

use super::basis_vector::BasisVector;
use super::reducible::Levels;
use super::spaces::{Root, critical_roots, idle_roots};
use crate::base::{Cycle, Numbering, Rational, Result};
use crate::graph::{ArcTable, Scaled};
use crate::scalar::{Semiring, Tropical};

/// The basis vectors that the first set-up of a solve serves. Each later one serves twice as many.
const FIRST_BATCH: usize = 6;
/// A batch may have this many finite entries, however few the arcs are.
const LEAST_HELD: usize = 10_000;

/// Every eigenvalue, from [`Spectral::lazy_spectrum`](crate::Spectral::lazy_spectrum). It holds no
/// vector, so its memory follows the arcs however large the bases are.
#[derive(Clone, Debug)]
pub struct LazySpectrum<S: Semiring> {
    /// Without the vertices that have no arcs, if those are many.
    table: ArcTable,
    numbering: Numbering,
    levels: Levels<S>,
}

/// An eigenvalue of a [`LazySpectrum`], with the same basis and cycles as its
/// [`Eigenspace`](crate::Eigenspace) has.
#[derive(Clone, Debug)]
pub struct LazyEigenspace<'a, S: Semiring> {
    spectrum: &'a LazySpectrum<S>,
    eigenvalue: &'a Tropical<Rational, S>,
    /// The arcs that its vectors' paths may take.
    arcs: Vec<u32>,
    /// By rising root. For ε, every vertex that was left out is a root too.
    roots: Vec<Root>,
}

impl<S: Semiring> LazySpectrum<S> {
    pub(super) fn new(table: &ArcTable) -> Result<Self> {
        Scaled::new::<S>(table).live()?;
        let (table, numbering) = table.without_lone_vertices();
        let mut levels = Levels::new(&Scaled::new::<S>(&table))?;
        // A vertex without arcs makes the tropical zero an eigenvalue.
        let has_lone_vertices = numbering.local_count() < numbering.original_count();
        if has_lone_vertices && levels.eigenvalues.last() != Some(&Tropical::ZERO) {
            levels.eigenvalues.push(Tropical::ZERO);
        }
        Ok(Self { table, numbering, levels })
    }

    /// The eigenvalues, the best first. Each takes one shortest-path solve when it is reached.
    pub fn spaces(&self) -> impl ExactSizeIterator<Item = LazyEigenspace<'_, S>> + Clone {
        (0..self.levels.eigenvalues.len()).map(|level| self.space(level))
    }

    pub(crate) fn vertex_count(&self) -> usize {
        self.numbering.original_count()
    }

    fn space(&self, level: usize) -> LazyEigenspace<'_, S> {
        let (table, eigenvalue) = (&self.table, &self.levels.eigenvalues[level]);
        let arcs = self.levels.open_arcs(table, level);
        let roots = match eigenvalue.value() {
            Some(lambda) => {
                critical_roots(table, &Scaled::new::<S>(table).tight_arcs(&arcs, lambda))
            }
            None => idle_roots(table),
        };
        let roots = roots.iter().map(|root| self.in_original(root)).collect();
        LazyEigenspace { spectrum: self, eigenvalue, arcs, roots }
    }

    fn in_original(&self, root: &Root) -> Root {
        let original = |&vertex: &usize| self.numbering.original(vertex as u32) as usize;
        let steps =
            root.cycle.vertices().iter().map(original).zip(root.cycle.arcs().iter().copied());
        Root { vertex: self.numbering.original(root.vertex), cycle: Cycle::from_steps(steps) }
    }
}

impl<S: Semiring> LazyEigenspace<'_, S> {
    /// The eigenvalue.
    pub fn eigenvalue(&self) -> &Tropical<Rational, S> {
        self.eigenvalue
    }

    /// The number of basis vectors.
    pub fn dimension(&self) -> usize {
        let numbering = &self.spectrum.numbering;
        let left_out = numbering.original_count() - numbering.local_count();
        self.roots.len() + if self.eigenvalue.is_zero() { left_out } else { 0 }
    }

    /// A critical cycle for each vector; empty cycles if the eigenvalue is the tropical zero.
    pub fn cycles(&self) -> impl Iterator<Item = Cycle> + Clone {
        let cycle = |k: usize| self.roots.get(k).map(|root| root.cycle.clone()).unwrap_or_default();
        (0..self.dimension()).map(cycle)
    }

    /// The basis. Each vector takes one shortest-path solve. They are found a few at a time, and
    /// those that wait take about as much memory as the arcs at most.
    pub fn basis(&self) -> impl Iterator<Item = BasisVector<S>> + Clone {
        let numbering = &self.spectrum.numbering;
        let is_root = move |&vertex: &u32| {
            let is_lone = self.eigenvalue.is_zero() && numbering.local(vertex).is_none();
            is_lone || self.roots.binary_search_by_key(&vertex, |root| root.vertex).is_ok()
        };
        let vertices = 0..numbering.original_count() as u32;
        let mut roots = vertices.filter(is_root).take(self.dimension()).peekable();
        let (mut waiting, mut batch) = (VecDeque::new(), FIRST_BATCH);
        std::iter::from_fn(move || {
            if waiting.is_empty() && roots.peek().is_some() {
                waiting = self.vectors(roots.by_ref().take(batch));
                batch = batch.saturating_mul(2);
            }
            waiting.pop_front()
        })
    }

    /// The vectors of the first `roots`, until they have more finite entries than there are arcs.
    fn vectors(&self, roots: impl Iterator<Item = u32>) -> VecDeque<BasisVector<S>> {
        let LazySpectrum { table, numbering, .. } = self.spectrum;
        let lambda = self.eigenvalue.value().cloned().unwrap_or_default();
        let vectors = Scaled::new::<S>(table).with_paths(Some(&self.arcs), &lambda, |paths| {
            let mut distances = paths.distances();
            let (mut vectors, mut held) = (VecDeque::new(), 0);
            for root in roots {
                let vector = match numbering.local(root) {
                    Some(root) => BasisVector::new(distances(root), numbering),
                    None => BasisVector::unit(root, numbering.original_count()),
                };
                held += vector.finite_count();
                vectors.push_back(vector);
                if held > table.len().max(LEAST_HELD) {
                    break;
                }
            }
            Ok(vectors)
        });
        vectors.expect("no better cycle reaches these arcs")
    }
}
