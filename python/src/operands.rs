//! Matrices of any shape and vectors, as the library's exact ones.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use tropica::ndarray::Array1;
use tropica::prelude::*;

use crate::columns::Columns;
use crate::errors::{OrRaise, bad_entry};
use crate::numbers::{Number, constant};
use crate::semirings::either;
use crate::sparse::Sparse;

/// Its rows, its columns and its entries.
#[derive(FromPyObject)]
pub struct Matrix<'py>(usize, usize, Entries<'py>);

#[derive(FromPyObject)]
enum Entries<'py> {
    Held(Bound<'py, Sparse>),
    Listed(Columns<'py>),
}

pub type Vector<S> = Array1<Tropical<Rational, S>>;

impl Matrix<'_> {
    pub fn exact<S: Semiring>(&self, py: Python<'_>) -> PyResult<SparseMatrix<Rational, S>> {
        let Self(rows, columns, entries) = self;
        let entries = match entries {
            Entries::Listed(columns) => columns,
            Entries::Held(sparse) => {
                return either!(&*sparse.get().0, |matrix| recast(matrix)).or_raise();
            }
        };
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

/// Python has checked that both semirings are the same.
fn recast<R: Semiring, S: Semiring>(
    matrix: &SparseMatrix<Rational, R>,
) -> tropica::Result<SparseMatrix<Rational, S>> {
    SparseMatrix::from_triplets(
        matrix.dim(),
        matrix.entries().filter_map(|(i, j, x)| Some((i, j, x.value()?.clone()))),
    )
}

/// Otherwise dense products are much faster.
pub fn is_mostly_empty<S: Semiring>(matrix: &SparseMatrix<Rational, S>) -> bool {
    8 * size(matrix) < matrix.dim().0 * matrix.dim().1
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
