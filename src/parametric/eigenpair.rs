//! An eigenvalue together with its eigenvector.

use super::eigenvalue::ParametricEigenvalue;
use super::vector::ParametricVector;
use crate::base::{Error, Result};
use crate::scalar::Semiring;

/// The eigenvalue and an eigenvector, both for every t in a range.
///
/// The eigenvector holds the best path weights, under the costs `weight + slope·t − λ(t)·transit`,
/// to a root on the critical cycle; a left eigenvector holds those from the root. The root's entry
/// is 0. Where the root changes, entries may jump. Without a cycle the root is a vertex that no
/// arc with transit leads to. See [`Parametric::eigenpair`](crate::Parametric::eigenpair).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParametricEigenpair<S: Semiring> {
    eigenvalue: ParametricEigenvalue<S>,
    eigenvector: ParametricVector<S>,
    left: bool,
}

impl<S: Semiring> ParametricEigenpair<S> {
    /// A right eigenpair from elsewhere, for [`check`](crate::check).
    ///
    /// # Errors
    /// [`Error::Invalid`] if the two have different domains, or a cycle has a vertex that the
    /// vector has no entry for.
    pub fn new(
        eigenvalue: ParametricEigenvalue<S>,
        eigenvector: ParametricVector<S>,
    ) -> Result<Self> {
        if eigenvalue.function().domain() != eigenvector.domain() {
            return Err(Error::invalid("eigenvalue and eigenvector must have one domain"));
        }
        for piece in eigenvalue.pieces() {
            if piece.cycle().vertices().iter().any(|&vertex| vertex >= eigenvector.len()) {
                let reason = "the eigenvector needs an entry for each vertex of a cycle";
                return Err(Error::invalid(reason));
            }
        }
        Ok(Self::solved(eigenvalue, eigenvector, false))
    }

    /// The eigenvalue, with its critical cycles.
    pub fn eigenvalue(&self) -> &ParametricEigenvalue<S> {
        &self.eigenvalue
    }

    /// The eigenvector.
    pub fn eigenvector(&self) -> &ParametricVector<S> {
        &self.eigenvector
    }

    /// Whether the vector is a left eigenvector.
    pub fn is_left(&self) -> bool {
        self.left
    }

    /// The same pair, with the vector [normalised](ParametricVector::normalized) at `index`.
    ///
    /// # Errors
    /// As for [`ParametricVector::normalized`].
    pub fn normalized(&self, index: usize) -> Result<Self> {
        Ok(Self { eigenvector: self.eigenvector.normalized(index)?, ..self.clone() })
    }

    pub(crate) fn solved(
        eigenvalue: ParametricEigenvalue<S>,
        eigenvector: ParametricVector<S>,
        left: bool,
    ) -> Self {
        Self { eigenvalue, eigenvector, left }
    }
}
