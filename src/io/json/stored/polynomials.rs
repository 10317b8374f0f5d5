//! Polynomials, and the determinant as a function of t.

use std::collections::HashSet;

use super::form::{Stored, form, is_permutation, require, serde_by_form};
use crate::base::{Rational, Result};
use crate::graph::Assignments;
use crate::matrix::SparseMatrix;
use crate::parametric::ParametricDeterminant;
use crate::piecewise::PiecewiseLinear;
use crate::polynomial::{Factored, MatrixPolynomial, Polynomial};
use crate::scalar::Semiring;

form!(TermsForm<S: Semiring> { terms: Vec<(usize, Rational)> });

impl<S: Semiring> Stored for Polynomial<S> {
    type Form = TermsForm<S>;

    fn to_form(&self) -> Self::Form {
        TermsForm::new(self.terms().into())
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        require(form.terms.is_sorted_by(|a, b| a.0 < b.0), "the degrees must rise")?;
        Self::from_terms(form.terms)
    }
}
serde_by_form!([S: Semiring] Polynomial<S>);

form!(FactoredForm<S: Semiring> { essential_terms: Vec<(usize, Rational)> });

impl<S: Semiring> Stored for Factored<S> {
    type Form = FactoredForm<S>;

    fn to_form(&self) -> Self::Form {
        FactoredForm::new(self.essential_terms().into())
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        let factored = Polynomial::from_terms(form.essential_terms.clone())?.factored();
        require(
            factored.essential_terms() == form.essential_terms,
            "each term must be essential, and the degrees must rise",
        )?;
        Ok(factored)
    }
}
serde_by_form!([S: Semiring] Factored<S>);

// For each degree, the finite entries as (row, column, weight).
form!(MatricesForm<S: Semiring> { size: usize, coefficients: Vec<Vec<(usize, usize, Rational)>> });

impl<S: Semiring> Stored for MatrixPolynomial<S> {
    type Form = MatricesForm<S>;

    fn to_form(&self) -> Self::Form {
        let mut coefficients = vec![Vec::new(); self.degree + 1];
        for arc in self.graph.arcs() {
            coefficients[arc.slope.to_f64() as usize].push((arc.from, arc.to, arc.weight));
        }
        MatricesForm::new(self.graph.vertex_count(), coefficients)
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        let matrix =
            |entries| SparseMatrix::<Rational, S>::from_triplets((form.size, form.size), entries);
        Self::new(&form.coefficients.into_iter().map(matrix).collect::<Result<Vec<_>>>()?)
    }
}
serde_by_form!([S: Semiring] MatrixPolynomial<S>);

// For each piece, the (row, column) pairs that replace those of the piece before.
form!(AssignmentsForm<S: Semiring> { function: PiecewiseLinear, changes: Vec<Vec<(u32, u32)>> });

impl<S: Semiring> Stored for ParametricDeterminant<S> {
    type Form = AssignmentsForm<S>;

    fn to_form(&self) -> Self::Form {
        AssignmentsForm::new(self.function().clone(), self.changes.clone())
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        let (lines, changes) = (form.function.lines(), &form.changes);
        let fits = match lines {
            [only] if *only.constant() == S::ZERO => changes.is_empty(),
            _ => changes.len() == lines.len() && lines.iter().all(|line| line.parts().is_some()),
        };
        require(
            fits,
            "each piece is finite and has a permutation, unless the determinant is the tropical zero",
        )?;
        let rows: HashSet<u32> = changes.iter().take(1).flatten().map(|&(row, _)| row).collect();
        let has_all_rows = changes.iter().flatten().all(|&(row, _)| (row as usize) < rows.len());
        require(has_all_rows, "the first permutation must have every row")?;
        let determinant = Self::new(Assignments { function: form.function, changes: form.changes });
        require(
            determinant.permutations().all(|columns| is_permutation(&columns)),
            "a permutation has each column once",
        )?;
        Ok(determinant)
    }
}
serde_by_form!([S: Semiring] ParametricDeterminant<S>);
