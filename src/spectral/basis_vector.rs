//! One vector of a lazy spectrum.

use std::marker::PhantomData;

use crate::base::{Numbering, Rational};
use crate::graph::Reached;
use crate::scalar::{Semiring, Tropical};

/// A vector by its finite entries.
#[derive(Clone, Debug)]
pub struct BasisVector<S: Semiring> {
    len: usize,
    /// By rising vertex.
    finite: Vec<(u32, Rational)>,
    semiring: PhantomData<S>,
}

impl<S: Semiring> BasisVector<S> {
    /// Every entry, the tropical zeros included.
    pub fn into_entries(self) -> impl ExactSizeIterator<Item = Tropical<Rational, S>> + Clone {
        (0..self.len).map(move |vertex| self.entry(vertex))
    }

    /// The vertices of `finite` have the local numbers of `numbering`.
    pub(super) fn new(mut finite: Reached, numbering: &Numbering) -> Self {
        for (vertex, _) in &mut finite {
            *vertex = numbering.original(*vertex);
        }
        finite.sort_unstable_by_key(|&(vertex, _)| vertex);
        Self { len: numbering.original_count(), finite, semiring: PhantomData }
    }

    /// The vector that is 0 at one vertex, and the tropical zero elsewhere.
    pub(super) fn unit(vertex: u32, len: usize) -> Self {
        Self { len, finite: vec![(vertex, Rational::ZERO)], semiring: PhantomData }
    }

    pub(crate) fn entry(&self, vertex: usize) -> Tropical<Rational, S> {
        let place = self.finite.binary_search_by_key(&vertex, |&(own, _)| own as usize);
        place.ok().map(|place| self.finite[place].1.clone()).into()
    }

    pub(crate) fn of(entries: &ndarray::Array1<Tropical<Rational, S>>) -> Self {
        let finite =
            |(vertex, entry): (u32, &Tropical<Rational, S>)| Some((vertex, entry.value()?.clone()));
        let finite = (0..).zip(entries).filter_map(finite).collect();
        Self { len: entries.len(), finite, semiring: PhantomData }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn finite_count(&self) -> usize {
        self.finite.len()
    }
}
