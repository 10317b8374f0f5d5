//! Dense algebra on two-dimensional NumPy arrays of floats, integers or objects.

use numpy::{IntoPyArray, PyReadonlyArray2};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use tropica::ndarray::Array2;
use tropica::prelude::*;
use tropica::{Semiring, Tropical, Weight};

use crate::errors::{OrRaise, bad_entry};
use crate::numbers::{Cost, Number, entry};
use crate::{with_semiring, worker};

type Matrix<T, S> = Array2<Tropical<T, S>>;

/// The operation of this name, on arrays that have one dtype.
#[pyfunction]
pub fn dense(
    is_max: bool,
    task: String,
    arrays: &Bound<'_, PyAny>,
    exponent: u64,
) -> PyResult<Py<PyAny>> {
    let py = arrays.py();
    with_semiring!(is_max, |S| {
        if let Ok(arrays) = arrays.extract::<Vec<PyReadonlyArray2<'_, f64>>>() {
            let arrays = arrays.iter().map(|a| a.as_array().mapv(Tropical::<_, S>::new)).collect();
            return apply(py, task, arrays, exponent)?.to_f64().into_pyarray(py).into_py_any(py);
        }
        if let Ok(arrays) = arrays.extract::<Vec<PyReadonlyArray2<'_, i64>>>() {
            let arrays = arrays.iter().map(|a| a.as_array().mapv(Tropical::<_, S>::new)).collect();
            let result = apply(py, task, arrays, exponent)?;
            if result.iter().all(|x| x.value().is_some()) {
                return result.to_ordinary(0).into_pyarray(py).into_py_any(py);
            }
            return objects(py, &result.cast().or_raise()?);
        }
        let arrays: Vec<PyReadonlyArray2<'_, Py<PyAny>>> = arrays.extract()?;
        let arrays = arrays.iter().map(exact::<S>).collect::<PyResult<_>>()?;
        objects(py, &apply(py, task, arrays, exponent)?)
    })
}

fn apply<T: Weight, S: Semiring>(
    py: Python<'_>,
    task: String,
    arrays: Vec<Matrix<T, S>>,
    exponent: u64,
) -> PyResult<Matrix<T, S>> {
    let size = arrays.iter().map(|a| a.len() + a.nrows() + a.ncols()).sum();
    let result = worker::run(py, size, move |_| {
        let result = match (task.as_str(), &arrays[..]) {
            ("matmul", [a, b]) => a.matmul(b),
            ("oplus", [a, b]) => a.oplus(b),
            ("exact", [a]) => Ok(a.clone()),
            ("residual", [a, b]) => a.residual(b),
            ("matpow", [a]) => a.matpow(exponent),
            ("star", [a]) => a.star(),
            ("plus", [a]) => a.plus(),
            _ => return Ok(None),
        };
        result.map(Some)
    });
    result?.ok_or_else(|| PyValueError::new_err("there is no such operation"))
}

fn exact<S: Semiring>(array: &PyReadonlyArray2<'_, Py<PyAny>>) -> PyResult<Matrix<Rational, S>> {
    let py = array.py();
    // An entry's own methods run below, and could change the array.
    let objects = array.as_array().map(|object| object.bind(py).clone());
    let mut exact = Array2::default(objects.dim());
    for ((i, j), object) in objects.indexed_iter() {
        py.check_signals()?;
        exact[[i, j]] =
            constant::<S>(object).or_else(|error| bad_entry(py, &[i, j], error))?.into();
    }
    Ok(exact)
}

/// `None` for the tropical zero.
fn constant<S: Semiring>(object: &Bound<'_, PyAny>) -> PyResult<Option<Rational>> {
    let Some(Cost { constant, slope }) = entry::<S>(object)? else { return Ok(None) };
    if slope != 0 {
        return Err(PyValueError::new_err("it depends on t; use ParametricMatrix"));
    }
    Ok(Some(constant))
}

fn objects<S: Semiring>(py: Python<'_>, exact: &Matrix<Rational, S>) -> PyResult<Py<PyAny>> {
    let mut objects = exact.map(|_| py.None());
    for (object, value) in objects.iter_mut().zip(exact) {
        *object = Number::from(value).into_py_any(py)?;
    }
    objects.into_pyarray(py).into_py_any(py)
}
