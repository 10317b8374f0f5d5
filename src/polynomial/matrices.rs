//! A polynomial whose coefficients are matrices.

use super::factored::Factored;
use crate::base::error::require_square;
use crate::base::{Error, Extended, Result};
use crate::graph::ParametricGraph;
use crate::matrix::TropicalMatrix;
use crate::parametric::Parametric;
use crate::scalar::{Semiring, Weight};

/// The matrix A₀ ⊕ x ⊗ A₁ ⊕ x² ⊗ A₂ ⊕ …, whose eigenvalues are the roots of its determinant.
///
/// ```
/// use ndarray::array;
/// use tropica::MatrixPolynomial;
/// use tropica::prelude::*;
///
/// let e = f64::NEG_INFINITY;
/// let [a, b] = [array![[3.0, 1.0], [e, 2.0]], array![[1.0, e], [e, e]]].map(|a| a.mapv(MaxPlus::new));
/// assert_eq!(MatrixPolynomial::new([&a, &b])?.eigenvalues()?, [Extended::PosInf, 2.into()]);
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MatrixPolynomial<S> {
    /// Each entry of the coefficient of xᵏ is an arc with slope k.
    pub(crate) graph: ParametricGraph<S>,
    pub(crate) degree: usize,
}

impl<S: Semiring> MatrixPolynomial<S> {
    /// From square arrays or sparse matrices of one size, from degree 0 on. The last sets the degree.
    ///
    /// # Errors
    /// [`Error::NotSquare`], [`Error::ShapeMismatch`], [`Error::NotFinite`] with the entry, and
    /// [`Error::Invalid`] if there is no matrix.
    pub fn new<'a, T: Weight, M: TropicalMatrix<T, S> + ?Sized + 'a>(
        coefficients: impl IntoIterator<Item = &'a M>,
    ) -> Result<Self> {
        let coefficients: Vec<&M> = coefficients.into_iter().collect();
        let first = coefficients
            .first()
            .ok_or_else(|| Error::invalid("a matrix polynomial needs a coefficient"))?;
        let size = require_square(first.dimensions())?;
        let mut graph = ParametricGraph::new(size)?;
        for (degree, matrix) in coefficients.iter().enumerate() {
            let (rows, columns) = matrix.dimensions();
            if (rows, columns) != (size, size) {
                return Err(Error::shapes(
                    &[size, size],
                    &[rows, columns],
                    "all coefficients must have one shape",
                ));
            }
            for (i, j, weight) in matrix.exact_entries()? {
                graph.add_arc(i, j, weight, degree, 1)?;
            }
        }
        Ok(Self { graph, degree: coefficients.len() - 1 })
    }

    /// The determinant as a function of x. Takes one [parametric determinant](Parametric::determinant).
    ///
    /// # Errors
    /// As for that.
    pub fn determinant(&self) -> Result<Factored<S>> {
        Ok(Factored::of_function(self.graph.determinant()?.function()))
    }

    /// The size times the degree of eigenvalues, each as often as it counts, the best first. They are
    /// the determinant's roots, and the infinity opposite ε for each degree that it lacks.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the determinant is ε everywhere, since then every x is an eigenvalue.
    pub fn eigenvalues(&self) -> Result<Vec<Extended>> {
        let determinant = self.determinant()?;
        let Some(degree) = determinant.degree() else {
            return Err(Error::invalid(
                "the determinant is the tropical zero for every x; give each row a finite entry in a column of its own",
            ));
        };
        let mut eigenvalues = vec![-S::ZERO; self.graph.vertex_count() * self.degree - degree];
        eigenvalues.extend(determinant.repeated_roots().into_iter().map(Extended::from));
        Ok(eigenvalues)
    }
}
