//! Matrices of any shape and vectors, as the library's exact ones.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use tropica::ndarray::Array1;
use tropica::prelude::*;

use crate::columns::Columns;
use crate::errors::{OrRaise, bad_entry};
use crate::numbers::{Number, constant};

/// Its rows, its columns and its entries.
#[derive(FromPyObject)]
pub struct Matrix<'py>(usize, usize, Columns<'py>);

pub type Vector<S> = Array1<Tropical<Rational, S>>;

impl Matrix<'_> {
    pub fn exact<S: Semiring>(&self, py: Python<'_>) -> PyResult<SparseMatrix<Rational, S>> {
        let Self(rows, columns, entries) = self;
        let graph = entries.graph::<S>(*rows.max(columns))?;
        if let Some(arc) = graph.arcs().find(|arc| arc.slope != 0) {
            return bad_entry(
                py,
                &[arc.from, arc.to],
                PyValueError::new_err("it depends on t; give a number"),
            );
        }
        SparseMatrix::from_triplets(
            (*rows, *columns),
            graph.arcs().map(|arc| (arc.from, arc.to, arc.weight)),
        )
        .or_raise()
    }
}

/// The count of numbers in it, by which a worker is chosen.
pub fn size<S: Semiring>(matrix: &SparseMatrix<Rational, S>) -> usize {
    matrix.dim().0 + matrix.dim().1 + matrix.entries().len()
}

pub fn vector<S: Semiring>(entries: &[Bound<'_, PyAny>]) -> PyResult<Vector<S>> {
    let exact = |(place, entry): (usize, &Bound<'_, PyAny>)| {
        constant::<S>(entry)
            .map(Tropical::from)
            .or_else(|error| bad_entry(entry.py(), &[place], error))
    };
    entries.iter().enumerate().map(exact).collect()
}

pub fn numbers<'a, S: Semiring>(
    entries: impl IntoIterator<Item = &'a Tropical<Rational, S>>,
) -> Vec<Number> {
    entries.into_iter().map(Number::from).collect()
}

/// The finite entries as (row, column, weight).
pub type Triplets = Vec<(usize, usize, Number)>;

pub fn triplets<S: Semiring>(matrix: &SparseMatrix<Rational, S>) -> Triplets {
    matrix.entries().map(|(i, j, entry)| (i, j, entry.into())).collect()
}
