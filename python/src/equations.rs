//! Two-sided systems and spans.

use pyo3::prelude::*;
use tropica::TwoSided;
use tropica::prelude::*;

use crate::numbers::{Ends, Number, ends};
use crate::operands::{Matrix, Triplets, Vector, numbers, size, triplets, vector};
use crate::semirings::with_semiring;
use crate::worker;

/// The two matrices, and the most steps.
#[derive(FromPyObject)]
pub struct System<'py>(Matrix<'py>, Matrix<'py>, Option<usize>);

impl System<'_> {
    fn run<S: Semiring, T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&TwoSided<'_, S>) -> tropica::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let (a, b, limit) = (self.0.exact::<S>(py)?, self.1.exact::<S>(py)?, self.2);
        worker::run(py, size(&a) + size(&b), move || {
            let system = a.against(&b);
            work(&match limit {
                Some(limit) => system.limit(limit),
                None => system,
            })
        })
    }
}

/// `kind` is "equation", "inequality" or "separated". Only the last gives a second vector.
#[pyfunction]
pub fn two_sided(
    py: Python<'_>,
    is_max: bool,
    kind: String,
    system: System<'_>,
    bound: Vec<Bound<'_, PyAny>>,
) -> PyResult<(Vec<Number>, Vec<Number>)> {
    with_semiring!(is_max, |S| {
        let bound = vector::<S>(&bound)?;
        system.run::<S, _>(py, move |system| {
            let (x, y) = match kind.as_str() {
                "separated" => system.solve_separated(&bound)?,
                "inequality" => (system.solve_inequality(&bound)?, Vector::default(0)),
                _ => (system.solve(&bound)?, Vector::default(0)),
            };
            Ok((numbers(&x), numbers(&y)))
        })
    })
}

#[pyfunction]
pub fn generalized_spectrum(
    py: Python<'_>,
    is_max: bool,
    system: System<'_>,
) -> PyResult<Vec<(Ends, bool)>> {
    let ranges = with_semiring!(is_max, |S| system.run::<S, _>(py, |system| system.spectrum())?);
    Ok(ranges.iter().map(|range| (ends(range), range.includes_end())).collect())
}

#[pyfunction]
pub fn generalized_eigenvector(
    py: Python<'_>,
    is_max: bool,
    system: System<'_>,
    eigenvalue: Number,
) -> PyResult<Option<Vec<Number>>> {
    let eigenvalue = eigenvalue.finite()?;
    with_semiring!(is_max, |S| system
        .run::<S, _>(py, |system| Ok(system.eigenvector(eigenvalue)?.map(|x| numbers(&x)))))
}

/// The projection, and whether it is the point.
#[pyfunction]
pub fn project(
    py: Python<'_>,
    is_max: bool,
    a: Matrix<'_>,
    point: Vec<Bound<'_, PyAny>>,
) -> PyResult<(Vec<Number>, bool)> {
    with_semiring!(is_max, |S| {
        let (a, point) = (a.exact::<S>(py)?, vector::<S>(&point)?);
        worker::run(py, size(&a), move || a.project(&point).map(|x| (numbers(&x), x == point)))
    })
}

#[pyfunction]
pub fn generators(py: Python<'_>, is_max: bool, a: Matrix<'_>) -> PyResult<Vec<usize>> {
    with_semiring!(is_max, |S| {
        let a = a.exact::<S>(py)?;
        worker::run(py, size(&a), move || a.generators())
    })
}

#[pyfunction]
pub fn inverse(py: Python<'_>, is_max: bool, a: Matrix<'_>) -> PyResult<Option<Triplets>> {
    with_semiring!(is_max, |S| {
        let a = a.exact::<S>(py)?;
        worker::run(py, size(&a), move || Ok(a.inverse()?.as_ref().map(triplets)))
    })
}
