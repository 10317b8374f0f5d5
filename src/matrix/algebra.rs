//! The operations that dense and sparse matrices share.

use std::fmt::Debug;

use ndarray::{Array1, Array2, ArrayRef1, ArrayRef2};

use super::closure;
use super::determinant::{self, Determinant};
use super::residual::{self, Subsolution};
use super::storage::Storage;
use crate::base::Result;
use crate::base::error::require_square;
use crate::scalar::{Semiring, Tropical, Weight};
use crate::spectral::Spectral;

/// Powers, closures and equations, for two-dimensional arrays and views of tropical scalars, and
/// for [`SparseMatrix`](crate::SparseMatrix).
///
/// The identity is ndarray's own `Array2::eye(n)`, and the zero matrix `Array2::zeros`. Costs are
/// for n rows and m finite entries. This trait is sealed.
///
/// # Errors
/// Every method gives [`NotFinite`](crate::Error::NotFinite) with the entry for a NaN,
/// [`Overflow`](crate::Error::Overflow) if a result does not fit `T`, and
/// [`NotSquare`](crate::Error::NotSquare) or [`ShapeMismatch`](crate::Error::ShapeMismatch) for a
/// wrong shape.
#[expect(clippy::missing_errors_doc, reason = "the trait's docs list them once")]
#[expect(private_bounds, reason = "a private supertrait seals it, and hides its methods")]
pub trait TropicalMatrix<T: Weight, S: Semiring>: Storage<T, S> {
    /// The type of a matrix result: an `Array2` for an array, and a sparse matrix for a sparse one.
    type Owned: TropicalMatrix<T, S> + Spectral<S> + Clone + Debug + PartialEq;

    /// The tropical power, by at most 2·log₂(exponent) products. The power 0 is the identity.
    ///
    /// ```
    /// # use {ndarray::array, tropica::prelude::*};
    /// let a = array![[3, 7], [2, 4]].mapv(MaxPlus::new);
    /// assert_eq!(a.matpow(2)?, array![[9, 11], [6, 9]].mapv(MaxPlus::new));
    /// # Ok::<(), tropica::Error>(())
    /// ```
    fn matpow(&self, exponent: u64) -> Result<Self::Owned>;

    /// The Kleene star I ⊕ A ⊕ A² ⊕ …: the best path weights between all pairs. An array takes as
    /// long as one product, and a sparse matrix one shortest-path solve for each column.
    ///
    /// It is a [`Divergent`](crate::Error::Divergent) error, with the cycle, if a cycle's exact
    /// weight is better than 0.
    ///
    /// ```
    /// # use {ndarray::array, tropica::prelude::*};
    /// let a = array![[5, 1], [2, 5]].mapv(MinPlus::new);
    /// assert_eq!(a.star()?, array![[0, 1], [2, 0]].mapv(MinPlus::new));
    /// assert_eq!(a.plus()?, array![[3, 1], [2, 3]].mapv(MinPlus::new));
    /// # Ok::<(), tropica::Error>(())
    /// ```
    #[doc(alias = "closure", alias = "kleene")]
    fn star(&self) -> Result<Self::Owned>;

    /// A ⊕ A² ⊕ …, which is A ⊗ [`star`](Self::star), with the same errors.
    fn plus(&self) -> Result<Self::Owned>;

    /// The least k from which A^(k + c) = λ^c ⊗ A^k, where λ is the eigenvalue and c the
    /// [cyclicity](crate::Spectral::cyclicity); `None` if that k is above `limit`.
    ///
    /// An irreducible matrix has such a k, but it can be huge; a reducible one may have none. The
    /// work is limited to about 2·log₂(limit) + 2·log₂(c) + 1 exact products and as many again for
    /// the comparisons, and log₂(limit) matrices of memory.
    ///
    /// ```
    /// # use {ndarray::array, tropica::prelude::*};
    /// let a = array![[0, -50], [-50, -1]].mapv(MaxPlus::new);
    /// assert_eq!((a.transient(1000)?, a.transient(99)?), (Some(100), None));
    /// # Ok::<(), tropica::Error>(())
    /// ```
    fn transient(&self, limit: u64) -> Result<Option<u64>>;

    /// The tropical sum of the diagonal.
    fn trace(&self) -> Result<Tropical<T, S>> {
        require_square(self.dimensions())?;
        self.require_valid()?;
        Ok(self.stored().filter(|(i, j, _)| i == j).map(|(_, _, entry)| entry).sum())
    }

    /// The least solution A* ⊗ b of x = A ⊗ x ⊕ b, by one shortest-path solve, in O(nm) at worst.
    ///
    /// It is a [`Divergent`](crate::Error::Divergent) error if a cycle whose weight is better than
    /// 0 reaches a finite entry of `b`.
    ///
    /// ```
    /// # use {ndarray::array, tropica::prelude::*};
    /// let a = array![[-1, 2], [-3, -1]].mapv(MaxPlus::new);
    /// let b = array![0, 1].mapv(MaxPlus::new);
    /// assert_eq!(a.star_solve(&b)?, array![3, 1].mapv(MaxPlus::new));
    /// # Ok::<(), tropica::Error>(())
    /// ```
    #[doc(alias = "astarb")]
    fn star_solve(&self, b: &ArrayRef1<Tropical<T, S>>) -> Result<Array1<Tropical<T, S>>> {
        closure::solve(self.table()?.into_owned(), b)
    }

    /// The best x with A ⊗ x no better than b, and whether it solves A ⊗ x = b. Takes O(m).
    ///
    /// ```
    /// # use {ndarray::array, tropica::prelude::*};
    /// let a = array![[3, 4], [5, 6]].mapv(MaxPlus::new);
    /// let best = a.subsolution(&array![0, 9].mapv(MaxPlus::new))?;
    /// assert_eq!(best.vector(), array![-3, -4].mapv(MaxPlus::new));
    /// assert!(!best.is_solution());
    /// # Ok::<(), tropica::Error>(())
    /// ```
    fn subsolution(&self, b: &ArrayRef1<Tropical<T, S>>) -> Result<Subsolution<T, S>> {
        residual::subsolution(self, b)
    }

    /// The left residual A \ B: the [`subsolution`](Self::subsolution) for each column of `b`. The
    /// right residual B / A is the transpose of Aᵀ \ Bᵀ.
    ///
    /// For an array it takes about as long as one product, or two with floats. It is an
    /// [`Invalid`](crate::Error::Invalid) error if A has a column without a finite entry,
    /// since no scalar is good enough for that row of the result.
    ///
    /// ```
    /// # use {ndarray::array, tropica::prelude::*};
    /// let a = array![[3, 4], [5, 6]].mapv(MaxPlus::new);
    /// let b = array![[0, -2], [2, 0]].mapv(MaxPlus::new);
    /// assert_eq!(a.residual(&b)?, array![[-3, -5], [-4, -6]].mapv(MaxPlus::new));
    /// # Ok::<(), tropica::Error>(())
    /// ```
    fn residual(&self, b: &ArrayRef2<Tropical<T, S>>) -> Result<Array2<Tropical<T, S>>> {
        residual::left(self, b)
    }

    /// The best total weight of a permutation, found by assignment in O(nm log m) at worst.
    ///
    /// ```
    /// # use {ndarray::array, tropica::prelude::*};
    /// let best = array![[3, 7], [2, 4]].mapv(MaxPlus::new).determinant()?;
    /// assert_eq!((best.value(), best.permutation()), (&MaxPlus::new(9), Some(&[1, 0][..])));
    /// # Ok::<(), tropica::Error>(())
    /// ```
    #[doc(alias = "permanent", alias = "assignment")]
    fn determinant(&self) -> Result<Determinant<T, S>> {
        determinant::solve(&*self.table()?)
    }
}
