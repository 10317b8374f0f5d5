//! The characteristic polynomial of a matrix, and its singular values.

use super::factored::Factored;
use crate::base::{Rational, Result};
use crate::graph::{ArcTable, Dense, Options, ParametricMethod, Scaled};
use crate::matrix::TropicalMatrix;
use crate::scalar::{Semiring, Tropical, Weight};
use crate::spectral::Spectral;

/// The numbers of an array or a [`SparseMatrix`](crate::SparseMatrix) that are roots of a polynomial.
///
/// They are exact whatever the weight type. The characteristic polynomial takes one
/// [parametric determinant](crate::Parametric::determinant), and the singular values one assignment. This trait is sealed.
///
/// # Errors
/// [`NotFinite`](crate::Error::NotFinite) with the entry for a NaN, and
/// [`NotSquare`](crate::Error::NotSquare) from all but the singular values.
///
/// ```
/// use tropica::prelude::*;
///
/// let a = ndarray::array![[5, 1], [2, 1]].mapv(MaxPlus::new);
/// assert_eq!(a.characteristic_polynomial()?.to_string(), "(x ⊕ 5) ⊗ (x ⊕ 1)");
/// assert_eq!(a.algebraic_eigenvalues()?[0], *a.eigenvalue()?.value());
/// # Ok::<(), tropica::Error>(())
/// ```
#[expect(clippy::missing_errors_doc, reason = "the trait's docs list them once")]
pub trait Algebraic<T: Weight, S: Semiring>: TropicalMatrix<T, S> + Spectral<S> {
    /// The determinant of A ⊕ x ⊗ I, as a function of x. No fast way to the coefficients that are
    /// not essential is known, so those are not given.
    fn characteristic_polynomial(&self) -> Result<Factored<S>> {
        if let Some(function) = self.dense().and_then(Dense::characteristic) {
            return Ok(Factored::of_function(&function));
        }
        let table = self.table()?.into_owned().with_t_on_the_diagonal()?;
        let options = Options {
            range: table.range_of_weights::<S>(),
            method: ParametricMethod::Auto,
            callback: None,
        };
        Ok(Factored::of_function(&Scaled::new::<S>(&table).assignments(&options)?.function))
    }

    /// The roots of the characteristic polynomial, each as often as it counts, the best first. The
    /// first is the [eigenvalue](Spectral::eigenvalue), and their product is the determinant.
    fn algebraic_eigenvalues(&self) -> Result<Vec<Tropical<Rational, S>>> {
        Ok(self.characteristic_polynomial()?.repeated_roots())
    }

    /// One for each row or column, whichever are fewer, the best first. The product of the first k
    /// is the best total weight of k entries that share no row and no column.
    ///
    /// ```
    /// # use tropica::prelude::*;
    /// let a = ndarray::array![[9, 8, 0], [7, 1, 2]].mapv(MaxPlus::new);
    /// assert_eq!(a.singular_values()?, [9, 6].map(|x| MaxPlus::new(x.into())));
    /// # Ok::<(), tropica::Error>(())
    /// ```
    fn singular_values(&self) -> Result<Vec<Tropical<Rational, S>>> {
        let (rows, columns) = self.dimensions();
        let mut table = ArcTable::new(rows.max(columns))?;
        for (row, column, weight) in self.exact_entries()? {
            table.add((row, column), weight, 0, 1)?;
        }
        let mut values: Vec<_> =
            Scaled::new::<S>(&table).increments().into_iter().map(Tropical::finite).collect();
        values.resize(rows.min(columns), Tropical::ZERO);
        Ok(values)
    }
}

impl<T: Weight, S: Semiring, M: TropicalMatrix<T, S> + Spectral<S> + ?Sized> Algebraic<T, S> for M {}
