//! Dense algebra on two-dimensional NumPy arrays of floats, integers or objects.

use numpy::{Element, IntoPyArray, PyReadonlyArray2};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use tropica::ndarray::{Array2, Axis, array};
use tropica::prelude::*;
use tropica::{Determinant, Ordinary};

use crate::errors::{OrRaise, bad_entry};
use crate::machine::{Machine, with_view};
use crate::numbers::{Number, constant};
use crate::semirings::with_semiring;
use crate::solve::Space;
use crate::worker;

type Matrix<T, S> = Array2<Tropical<T, S>>;

/// The operations that the library has for ordinary arrays.
const ORDINARY: [&str; 3] = ["matmul", "residual", "star"];

/// The operation of this name, on arrays that have one dtype.
#[pyfunction]
pub fn dense(
    is_max: bool,
    task: String,
    arrays: &Bound<'_, PyAny>,
    exponent: u64,
) -> PyResult<Py<PyAny>> {
    let (py, is_ordinary) = (arrays.py(), ORDINARY.contains(&task.as_str()));
    with_semiring!(is_max, |S| {
        if let Ok(arrays) = arrays.extract::<Vec<PyReadonlyArray2<'_, f64>>>() {
            if is_ordinary {
                return ordinary::<f64, S>(py, task, &arrays);
            }
            let arrays = arrays.iter().map(|a| a.as_array().mapv(Tropical::<_, S>::new)).collect();
            return apply(py, task, arrays, exponent)?.to_f64().into_pyarray(py).into_py_any(py);
        }
        if let Ok(arrays) = arrays.extract::<Vec<PyReadonlyArray2<'_, i64>>>() {
            if is_ordinary {
                return ordinary::<i64, S>(py, task, &arrays);
            }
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

/// Up to this many entries, a copy would take about as long as the few milliseconds of a solve.
const IN_PLACE: usize = 1 << 21;

/// The eigenvalue of an array, with or without a vector.
#[pyfunction]
pub fn eigen(
    py: Python<'_>,
    is_max: bool,
    array: Machine<'_>,
    with_vector: bool,
) -> PyResult<Space> {
    with_semiring!(is_max, |S| with_view!(array, |view| {
        if (worker::INLINE..=IN_PLACE).contains(&view.len()) {
            return worker::run_borrowing(py, || {
                Space::of(&Ordinary::<_, S>::new(&view), with_vector)
            });
        }
        let array = view.to_owned();
        worker::run(py, array.len(), move || Space::of(&Ordinary::<_, S>::new(&array), with_vector))
    }))
}

/// The value, and the column of each row unless that is the tropical zero.
type Assigned = (Py<PyAny>, Option<Vec<usize>>);

#[pyfunction]
pub fn determinant(is_max: bool, array: &Bound<'_, PyAny>) -> PyResult<Assigned> {
    let py = array.py();
    with_semiring!(is_max, |S| {
        let Ok(machine) = array.extract::<Machine<'_>>() else {
            let exact = exact::<S>(&array.extract()?)?;
            let found = worker::run(py, exact.len(), move || exact.determinant())?;
            return assigned(py, &found, |value| Number::from(value));
        };
        with_view!(machine, |view| {
            let array = view.to_owned();
            let found =
                worker::run(py, array.len(), move || Ordinary::<_, S>::new(&array).determinant())?;
            assigned(py, &found, |value| *value)
        })
    })
}

fn assigned<'py, T: Weight, S: Semiring, N: IntoPyObject<'py>>(
    py: Python<'py>,
    found: &Determinant<T, S>,
    number: impl Fn(&T) -> N,
) -> PyResult<Assigned> {
    let value = match found.value().value() {
        Some(value) => number(value).into_py_any(py)?,
        None => found.value().to_f64().into_py_any(py)?,
    };
    Ok((value, found.permutation().map(Vec::from)))
}

fn ordinary<T: Weight + Element, S: Semiring>(
    py: Python<'_>,
    task: String,
    arrays: &[PyReadonlyArray2<'_, T>],
) -> PyResult<Py<PyAny>> {
    let arrays: Vec<Array2<T>> = arrays.iter().map(|array| array.as_array().to_owned()).collect();
    let result = worker::run(py, size(&arrays), move || {
        let result = match (task.as_str(), &arrays[..]) {
            ("matmul", [a, b]) => Ordinary::<T, S>::new(a).matmul(b),
            ("residual", [a, b]) => Ordinary::<T, S>::new(a).residual(b),
            ("star", [a]) => Ordinary::<T, S>::new(a).star(),
            _ => return Ok(None),
        };
        result.map(Some)
    });
    result?.ok_or_else(unknown_task)?.into_pyarray(py).into_py_any(py)
}

fn size<A>(arrays: &[Array2<A>]) -> usize {
    arrays.iter().map(|a| a.len() + a.nrows() + a.ncols()).sum()
}

pub fn unknown_task() -> PyErr {
    PyValueError::new_err("there is no such operation")
}

fn apply<T: Weight, S: Semiring>(
    py: Python<'_>,
    task: String,
    arrays: Vec<Matrix<T, S>>,
    exponent: u64,
) -> PyResult<Matrix<T, S>> {
    let result = worker::run(py, size(&arrays), move || {
        let result = match (task.as_str(), &arrays[..]) {
            ("matmul", [a, b]) => a.matmul(b),
            ("oplus", [a, b]) => a.oplus(b),
            ("exact", [a]) => Ok(a.clone()),
            ("residual", [a, b]) => a.residual(b),
            ("matpow", [a]) => a.matpow(exponent),
            ("star", [a]) => a.star(),
            ("plus", [a]) => a.plus(),
            ("trace", [a]) => a.trace().map(|trace| array![[trace]]),
            ("star_solve", [a, b]) => a.star_solve(&b.column(0)).map(|x| x.insert_axis(Axis(1))),
            ("subsolution", [a, b]) => {
                a.subsolution(&b.column(0)).map(|best| best.vector().clone().insert_axis(Axis(1)))
            }
            _ => return Ok(None),
        };
        result.map(Some)
    });
    result?.ok_or_else(unknown_task)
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

pub fn objects<S: Semiring>(py: Python<'_>, exact: &Matrix<Rational, S>) -> PyResult<Py<PyAny>> {
    let mut objects = exact.map(|_| py.None());
    for (object, value) in objects.iter_mut().zip(exact) {
        *object = Number::from(value).into_py_any(py)?;
    }
    objects.into_pyarray(py).into_py_any(py)
}
