//! Sparse matrices, and the algebra that takes any matrix as one.

use pyo3::prelude::*;
use tropica::ndarray::Axis;
use tropica::prelude::*;

use crate::dense::unknown_task;
use crate::errors::OrRaise;
use crate::numbers::Number;
use crate::operands::{Matrix, Triplets, is_mostly_empty, size, triplets};
use crate::semirings::{Either, either, in_semiring, with_semiring};
use crate::stored::stored_class;
use crate::worker;

type Exact<S> = SparseMatrix<Rational, S>;

stored_class!(Sparse(SparseMatrix, Rational) {
    fn shape(&self) -> (usize, usize) {
        either!(&*self.0, |a| a.dim())
    }

    fn entries(&self) -> Triplets {
        either!(&*self.0, |a| triplets(a))
    }

    fn __len__(&self) -> usize {
        either!(&*self.0, |a| a.entries().len())
    }

    fn get(&self, row: usize, column: usize) -> Option<Number> {
        either!(&*self.0, |a| a.get(row, column).as_ref().map(Number::from))
    }

    fn dual(&self) -> PyResult<Self> {
        Ok(Self(match &*self.0 {
            Either::Min(a) => Either::Max(a.dual().or_raise()?),
            Either::Max(a) => Either::Min(a.dual().or_raise()?),
        }.into()))
    }

    fn __str__(&self) -> String {
        either!(&*self.0, |a| a.to_string())
    }
});

/// The operation of this name. A vector is one column, and a number is 1 × 1.
#[pyfunction]
pub fn sparse(
    py: Python<'_>,
    is_max: bool,
    task: String,
    operands: Vec<Matrix<'_>>,
    exponent: u64,
) -> PyResult<Sparse> {
    let result = in_semiring!(is_max, |S| {
        let exact = operands.iter().map(|a| a.exact::<S>(py)).collect::<PyResult<Vec<_>>>()?;
        worker::run(py, exact.iter().map(size).sum(), move || apply(&task, &exact, exponent))?
            .ok_or_else(unknown_task)?
    });
    Ok(Sparse(result.into()))
}

fn apply<S: Semiring>(
    task: &str,
    operands: &[Exact<S>],
    exponent: u64,
) -> tropica::Result<Option<Exact<S>>> {
    Ok(Some(match (task, operands) {
        ("exact", [a]) => a.clone(),
        ("transposed", [a]) => a.transposed(),
        ("oplus", [a, b]) => a.oplus(b)?,
        ("matmul", [a, b]) => a.matmul(b)?,
        ("scale", [a, factor]) => a.scale(&factor.trace()?)?,
        ("matpow", [a]) => a.matpow(exponent)?,
        ("star", [a]) => a.star()?,
        ("plus", [a]) => a.plus()?,
        ("residual", [a, b]) => Exact::from_dense(&a.residual(&b.to_dense()?)?)?,
        ("trace", [a]) => Exact::from_dense(&tropica::ndarray::array![[a.trace()?]])?,
        ("star_solve", [a, b]) => {
            Exact::from_dense(&a.star_solve(&b.to_dense()?.column(0))?.insert_axis(Axis(1)))?
        }
        ("subsolution", [a, b]) => Exact::from_dense(
            &a.subsolution(&b.to_dense()?.column(0))?.vector().view().insert_axis(Axis(1)),
        )?,
        _ => return Ok(None),
    }))
}

/// Whether A ⊗ x = b has a solution, and the entries of x that nothing bounds.
#[pyfunction]
pub fn solvability(
    py: Python<'_>,
    is_max: bool,
    a: Matrix<'_>,
    b: Matrix<'_>,
) -> PyResult<(bool, Vec<usize>)> {
    with_semiring!(is_max, |S| {
        let (a, b) = (a.exact::<S>(py)?, b.exact::<S>(py)?);
        worker::run(py, size(&a), move || {
            let best = a.subsolution(&b.to_dense()?.column(0))?;
            Ok((best.is_solution(), best.unconstrained().into()))
        })
    })
}

#[pyfunction]
pub fn transient(py: Python<'_>, is_max: bool, a: Matrix<'_>, limit: u64) -> PyResult<Option<u64>> {
    with_semiring!(is_max, |S| {
        let a = a.exact::<S>(py)?;
        worker::run(py, size(&a), move || {
            if is_mostly_empty(&a) { a.transient(limit) } else { a.to_dense()?.transient(limit) }
        })
    })
}

/// The value, and the column of each row unless that is the tropical zero.
#[pyfunction]
pub fn sparse_determinant(
    py: Python<'_>,
    is_max: bool,
    a: Matrix<'_>,
) -> PyResult<(Number, Option<Vec<usize>>)> {
    with_semiring!(is_max, |S| {
        let a = a.exact::<S>(py)?;
        let best = worker::run(py, size(&a), move || a.determinant())?;
        Ok((best.value().into(), best.permutation().map(Vec::from)))
    })
}
