//! A spectrum whose vectors are found when they are asked for.

use std::collections::VecDeque;
use std::marker::PhantomData;

use super::analysis::{analyse, reduce};
use super::critical::{critical_roots, idle_sources};
use super::reducible::Levels;
use crate::base::{Cycle, Extended, Numbering, Rational, Result};
use crate::graph::{ArcTable, Scaled};
use crate::scalar::{Semiring, Tropical};
use crate::solver::Layout;

/// The basis vectors that the first set-up of a solve serves. Each later one serves twice as many.
const FIRST_BATCH: usize = 6;
/// A batch may have this many finite entries, however few the arcs are.
const LEAST_HELD: usize = 10_000;

/// Every eigenvalue, from [`Spectral::lazy_spectrum`](crate::Spectral::lazy_spectrum). It holds no
/// vector, so its memory follows the arcs however large the bases are.
#[derive(Clone, Debug)]
pub struct LazySpectrum<S> {
    /// Without the vertices that have no arcs, if those are many.
    table: ArcTable,
    numbering: Numbering,
    levels: Levels,
    semiring: PhantomData<S>,
}

/// An eigenvalue of a [`LazySpectrum`], with the same basis and cycles as its
/// [`Eigenspace`](crate::Eigenspace) has.
#[derive(Clone, Debug)]
pub struct LazyEigenspace<'a, S: Semiring> {
    spectrum: &'a LazySpectrum<S>,
    eigenvalue: Tropical<Rational, S>,
    /// In the solver's units; `None` for ε.
    ratio: Option<&'a Rational>,
    /// The arcs that its vectors' paths may take.
    arcs: Vec<u32>,
    /// By rising root. For ε, every vertex that was left out is a root too.
    roots: Vec<(u32, Cycle)>,
}

/// A vector by its finite entries.
#[derive(Clone, Debug)]
pub struct BasisVector<S: Semiring> {
    len: usize,
    /// By rising vertex.
    finite: Vec<(u32, Rational)>,
    semiring: PhantomData<S>,
}

impl<S: Semiring> LazySpectrum<S> {
    pub(super) fn new(table: &ArcTable) -> Result<Self> {
        analyse::<S, _>(table, |_| Ok(()))?;
        let (table, numbering) = table.without_lone_vertices();
        let mut levels = Levels::new(&Scaled::new::<S>(&table).problem)?;
        if numbering.left_out().next().is_some() && levels.ratios.last() != Some(&Extended::PosInf)
        {
            levels.ratios.push(Extended::PosInf);
        }
        Ok(Self { table, numbering, levels, semiring: PhantomData })
    }

    /// The eigenvalues, the best first. Each takes one shortest-path solve when it is reached.
    pub fn spaces(&self) -> impl ExactSizeIterator<Item = LazyEigenspace<'_, S>> + Clone {
        (0..self.levels.ratios.len()).map(|level| self.space(level))
    }

    fn space(&self, level: usize) -> LazyEigenspace<'_, S> {
        let scaled = Scaled::new::<S>(&self.table);
        let arcs = self.levels.open_arcs(&scaled.problem, level);
        let ratio = self.levels.ratios[level].finite();
        let roots = match ratio {
            Some(ratio) => {
                let part = scaled.problem.select(&arcs);
                critical_roots(&scaled, &part, &arcs, &*reduce(&Layout::for_cycles(&part), ratio))
            }
            None => idle_sources(&scaled.problem),
        };
        let original = |(root, cycle): (u32, Cycle)| {
            let vertices =
                cycle.vertices().iter().map(|&v| self.numbering.original(v as u32) as usize);
            (self.numbering.original(root), Cycle::from_steps(vertices.zip(cycle.arcs().to_vec())))
        };
        let eigenvalue = ratio.map(|ratio| scaled.units.ratio_out(ratio)).into();
        let roots = roots.into_iter().map(original).collect();
        LazyEigenspace { spectrum: self, eigenvalue, ratio, arcs, roots }
    }
}

impl<S: Semiring> LazyEigenspace<'_, S> {
    /// The eigenvalue.
    pub fn eigenvalue(&self) -> &Tropical<Rational, S> {
        &self.eigenvalue
    }

    /// The number of basis vectors.
    pub fn dimension(&self) -> usize {
        let numbering = &self.spectrum.numbering;
        let left_out = numbering.original_count() - numbering.local_count();
        self.roots.len() + if self.ratio.is_none() { left_out } else { 0 }
    }

    /// A critical cycle for each vector; empty cycles if the eigenvalue is the tropical zero.
    pub fn cycles(&self) -> impl Iterator<Item = Cycle> + Clone {
        let cycle =
            |k: usize| self.roots.get(k).map(|(_, cycle)| cycle.clone()).unwrap_or_default();
        (0..self.dimension()).map(cycle)
    }

    /// The basis. Each vector takes one shortest-path solve. They are found a few at a time, and
    /// those that wait take about as much memory as the arcs at most.
    pub fn basis(&self) -> impl Iterator<Item = BasisVector<S>> + Clone {
        let numbering = &self.spectrum.numbering;
        let is_root = move |&vertex: &u32| {
            let is_lone = self.ratio.is_none() && numbering.local(vertex).is_none();
            is_lone || self.roots.binary_search_by_key(&vertex, |&(root, _)| root).is_ok()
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
        let scaled = Scaled::new::<S>(table);
        let part = scaled.problem.select(&self.arcs);
        let layout = Layout::new(&part);
        let mut distances = reduce(&layout, self.ratio.unwrap_or(&Rational::ZERO)).distances();
        let (mut vectors, mut held) = (VecDeque::new(), 0);
        for root in roots {
            let mut finite = vec![(root, Rational::ZERO)];
            if let Some(root) = numbering.local(root) {
                finite = distances(root);
                for (vertex, distance) in &mut finite {
                    *vertex = numbering.original(*vertex);
                    *distance = scaled.units.cost_out(distance);
                }
                finite.sort_unstable_by_key(|&(vertex, _)| vertex);
            }
            held += finite.len();
            let len = numbering.original_count();
            vectors.push_back(BasisVector { len, finite, semiring: PhantomData });
            if held > table.len().max(LEAST_HELD) {
                break;
            }
        }
        vectors
    }
}

impl<S: Semiring> BasisVector<S> {
    /// Every entry, the tropical zeros included.
    pub fn into_entries(self) -> impl ExactSizeIterator<Item = Tropical<Rational, S>> + Clone {
        (0..self.len).map(move |vertex| self.entry(vertex))
    }

    pub(crate) fn entry(&self, vertex: usize) -> Tropical<Rational, S> {
        let place = self.finite.binary_search_by_key(&vertex, |&(own, _)| own as usize);
        place.ok().map(|place| self.finite[place].1.clone()).into()
    }

    #[cfg(feature = "io")]
    pub(crate) fn of(entries: &ndarray::Array1<Tropical<Rational, S>>) -> Self {
        let finite =
            |(vertex, entry): (u32, &Tropical<Rational, S>)| Some((vertex, entry.value()?.clone()));
        let finite = (0..).zip(entries).filter_map(finite).collect();
        Self { len: entries.len(), finite, semiring: PhantomData }
    }

    #[cfg(feature = "io")]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[cfg(feature = "io")]
    pub(crate) fn finite_count(&self) -> usize {
        self.finite.len()
    }
}
