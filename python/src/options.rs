//! Keyword arguments that name one of a few values.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use tropica::Choice;

pub fn choose<T: Choice>(keyword: &str, name: &str) -> PyResult<T> {
    T::from_name(name).ok_or_else(|| {
        let names: Vec<&str> = T::ALL.iter().map(|value| value.name()).collect();
        PyValueError::new_err(format!("{keyword} must be one of {names:?}, not {name:?}"))
    })
}
