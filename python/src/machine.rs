//! NumPy arrays of `float64` and `int64`, which the library reads as they are.

use numpy::{Element, IntoPyArray, PyArray1, PyArray2, PyArrayMethods, PyUntypedArrayMethods};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use tropica::Ordinary;
use tropica::ndarray::{Array2, ArrayView2, Axis};
use tropica::prelude::*;

use crate::semirings::with_semiring;

/// A product of fewer steps is over before a thread has started, and the library starts none for it.
const SHORT: usize = 1 << 20;

/// A matrix of either type. Long work gets a copy, since after Ctrl-C it outlives the call.
#[derive(FromPyObject)]
pub enum Machine<'py> {
    Floats(numpy::PyReadonlyArray2<'py, f64>),
    Integers(numpy::PyReadonlyArray2<'py, i64>),
}

/// Evaluates `$body` with a view of a [`Machine`].
macro_rules! with_view {
    ($machine:expr, |$view:ident| $body:expr) => {
        match $machine {
            Machine::Floats(array) => {
                let $view = array.as_array();
                $body
            }
            Machine::Integers(array) => {
                let $view = array.as_array();
                $body
            }
        }
    };
}
pub(crate) use with_view;

/// The product of two arrays of one machine type, if it is short. `None` leaves all else, errors
/// included, to the general way.
#[pyfunction]
pub fn short_product(
    is_max: bool,
    a: &Bound<'_, PyAny>,
    b: &Bound<'_, PyAny>,
) -> Option<Py<PyAny>> {
    with_semiring!(is_max, |S| product::<f64, S>(a, b).or_else(|| product::<i64, S>(a, b)))
}

fn product<T: Weight + Element, S: Semiring>(
    a: &Bound<'_, PyAny>,
    b: &Bound<'_, PyAny>,
) -> Option<Py<PyAny>> {
    let py = a.py();
    let multiply = |a: ArrayView2<'_, T>, b: ArrayView2<'_, T>| -> Option<Array2<T>> {
        let has_vector = a.nrows() == 1 || b.ncols() == 1;
        if !has_vector && a.len().saturating_mul(b.ncols()) >= SHORT {
            return None;
        }
        py.detach(|| Ordinary::<T, S>::new(&a).matmul(&b).ok())
    };
    let matrix = |array| aligned(Bound::cast::<PyArray2<T>>(array).ok()?);
    let vector = |array| aligned(Bound::cast::<PyArray1<T>>(array).ok()?);
    let (product, axis) = match (matrix(a), matrix(b)) {
        (Some(a), Some(b)) => {
            return multiply(a.as_array(), b.as_array())?.into_pyarray(py).into_py_any(py).ok();
        }
        (Some(a), None) => {
            (multiply(a.as_array(), vector(b)?.as_array().insert_axis(Axis(1)))?, Axis(1))
        }
        (None, Some(b)) => {
            (multiply(vector(a)?.as_array().insert_axis(Axis(0)), b.as_array())?, Axis(0))
        }
        (None, None) => return None,
    };
    product.remove_axis(axis).into_pyarray(py).into_py_any(py).ok()
}

fn aligned<'py, T: Element, D: tropica::ndarray::Dimension>(
    array: &Bound<'py, numpy::PyArray<T, D>>,
) -> Option<numpy::PyReadonlyArray<'py, T, D>> {
    if array.is_aligned() { array.try_readonly().ok() } else { None }
}
