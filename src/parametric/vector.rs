//! A vector of piecewise-linear functions.

use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

use ndarray::Array1;

use crate::base::error::require_index;
use crate::base::{Error, Rational, Result};
use crate::graph::PathFunctions;
use crate::piecewise::{Interval, PiecewiseLinear};
use crate::scalar::{Semiring, ToRational, Tropical};

enum Source {
    Solved(PathFunctions),
    Listed(Vec<PiecewiseLinear>),
    /// On the piece of their eigenvalue that is the vector's domain.
    Piece(Arc<PathFunctions>),
    /// Each entry by its place among a few functions.
    Shared {
        functions: Vec<Arc<PiecewiseLinear>>,
        places: Vec<u32>,
    },
}

/// A vector whose entries are piecewise-linear functions of t, such as an eigenvector.
///
/// Entries may jump, and are the tropical zero where a vertex has no path to the root. The vector
/// is stored as a log of integers, and an entry's fractions are made when it is asked for. Cloning
/// is cheap.
///
/// ```
/// use tropica::prelude::*;
///
/// let pair = "t 1; 1 -t".parse::<ParametricMatrix<Min>>()?.eigenpair()?;
/// let x = pair.eigenvector();
/// assert_eq!(x.eval(-2)?.to_string(), "[0, 3]");
/// assert_eq!(x.eval(2)?.to_string(), "[3, 0]");
/// assert_eq!(x.normalized(0)?.eval(2)?.to_string(), "[0, -3]");
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone)]
pub struct ParametricVector<S> {
    len: usize,
    domain: Interval,
    source: Arc<Source>,
    /// If the source lacks some entries, which are the tropical zero: those that it has, rising.
    support: Option<Arc<[u32]>>,
    /// A finite function that is taken off every entry.
    offset: Option<PiecewiseLinear>,
    semiring: PhantomData<S>,
}

impl<S: Semiring> ParametricVector<S> {
    /// A vector with these entries.
    ///
    /// # Errors
    /// [`Error::Invalid`] if an entry has another domain, or takes the other semiring's infinity.
    pub fn new(domain: Interval, entries: Vec<PiecewiseLinear>) -> Result<Self> {
        let stray = -S::ZERO;
        let is_wrong = |entry: &PiecewiseLinear| {
            *entry.domain() != domain || entry.lines().iter().any(|line| *line.constant() == stray)
        };
        match entries.iter().position(is_wrong) {
            Some(k) => Err(Error::invalid(format!(
                "entry {k} must be defined on exactly {domain}, and never be {stray}"
            ))),
            None => Ok(Self::from_source(entries.len(), domain, Source::Listed(entries))),
        }
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether the vector belongs to the 0 × 0 matrix.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The range of t on which every entry is defined.
    pub fn domain(&self) -> &Interval {
        &self.domain
    }

    /// One entry, made in time linear in its pieces and those of the eigenvalue.
    ///
    /// # Errors
    /// [`Error::OutOfBounds`].
    pub fn entry(&self, index: usize) -> Result<PiecewiseLinear> {
        require_index("entry", index, self.len)?;
        Ok(self.make(index))
    }

    /// All entries, each made when the iterator reaches it.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = PiecewiseLinear> + Clone {
        (0..self.len).map(|index| self.make(index))
    }

    /// The whole vector at `t`.
    ///
    /// # Errors
    /// As for [`PiecewiseLinear::eval`].
    pub fn eval(&self, t: impl ToRational) -> Result<Array1<Tropical<Rational, S>>> {
        let t = self.domain.require(t)?;
        let finite = |function: &PiecewiseLinear| function.eval(&t).ok()?.finite().cloned();
        let values: Vec<Option<Rational>> = match &*self.source {
            Source::Solved(paths) => paths.at(&t),
            _ => (0..self.len).map(|index| finite(&self.unshifted(index))).collect(),
        };
        let offset = self.offset.as_ref().and_then(finite).unwrap_or_default();
        Ok(values.into_iter().map(|value| value.map(|x| x - &offset).into()).collect())
    }

    /// The tropical multiple in which entry `index` is 0 at every t.
    ///
    /// # Errors
    /// [`Error::OutOfBounds`]; [`Error::Invalid`] if that entry is infinite somewhere.
    pub fn normalized(&self, index: usize) -> Result<Self> {
        require_index("entry", index, self.len)?;
        let entry = self.unshifted(index);
        if let Some(piece) = entry.pieces().find(|piece| !piece.line().is_finite()) {
            return Err(Error::invalid(format!(
                "the chosen entry is {piece}, so it cannot be made 0; choose another entry or range, or ask for the largest support"
            )));
        }
        Ok(Self { offset: Some(entry), ..self.clone() })
    }

    pub(super) fn solved(len: usize, domain: Interval, paths: PathFunctions) -> Self {
        Self::from_source(len, domain, Source::Solved(paths))
    }

    /// The `paths` run on the vertices of the `support`, and `piece` is one of their eigenvalue's.
    pub(super) fn on_piece(
        len: usize,
        piece: Interval,
        paths: Arc<PathFunctions>,
        support: Arc<[u32]>,
    ) -> Self {
        Self { support: Some(support), ..Self::from_source(len, piece, Source::Piece(paths)) }
    }

    pub(super) fn shared(
        domain: Interval,
        functions: Vec<Arc<PiecewiseLinear>>,
        places: Vec<u32>,
    ) -> Self {
        Self::from_source(places.len(), domain, Source::Shared { functions, places })
    }

    /// Makes its entries those of the `support`, which rises, among `len` entries.
    pub(crate) fn spread(self, len: usize, support: Arc<[u32]>) -> Self {
        Self { len, support: Some(support), ..self }
    }

    /// The entries that may be finite, in rising order.
    pub(crate) fn support(&self) -> Vec<usize> {
        match &self.support {
            Some(support) => support.iter().map(|&index| index as usize).collect(),
            None => (0..self.len).collect(),
        }
    }

    fn from_source(len: usize, domain: Interval, source: Source) -> Self {
        Self {
            len,
            domain,
            source: Arc::new(source),
            support: None,
            offset: None,
            semiring: PhantomData,
        }
    }

    pub(crate) fn make(&self, index: usize) -> PiecewiseLinear {
        let entry = self.unshifted(index);
        match &self.offset {
            Some(offset) => entry.sub(offset).expect("the offset is finite on the same domain"),
            None => entry,
        }
    }

    fn unshifted(&self, index: usize) -> PiecewiseLinear {
        let place = match &self.support {
            Some(support) => support.binary_search(&(index as u32)).ok(),
            None => Some(index),
        };
        let Some(place) = place else {
            return PiecewiseLinear::start(self.domain.clone(), S::ZERO.into());
        };
        match &*self.source {
            Source::Listed(entries) => entries[place].clone(),
            Source::Solved(paths) => paths.of(place),
            Source::Piece(paths) => paths.on_piece(place, &self.domain),
            Source::Shared { functions, places } => (*functions[places[place] as usize]).clone(),
        }
    }
}

impl<S: Semiring> PartialEq for ParametricVector<S> {
    fn eq(&self, other: &Self) -> bool {
        self.domain == other.domain && self.entries().eq(other.entries())
    }
}

impl<S: Semiring> Eq for ParametricVector<S> {}

impl<S: Semiring> fmt::Debug for ParametricVector<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.entries()).finish()
    }
}
