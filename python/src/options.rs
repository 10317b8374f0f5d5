//! Keyword arguments.

use std::str::FromStr;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use tropica::Choice;

use crate::errors::OrRaise;

pub fn choose<T: Choice>(keyword: &str, name: &str) -> PyResult<T> {
    T::from_name(name).ok_or_else(|| {
        let names: Vec<&str> = T::ALL.iter().map(|value| value.name()).collect();
        PyValueError::new_err(format!("{keyword} must be one of {names:?}, not {name:?}"))
    })
}

/// The keyword arguments of `read`.
pub struct Keywords<'a, 'py>(pub &'a Bound<'py, PyDict>);

impl<'py> Keywords<'_, 'py> {
    pub fn get<T: FromPyObjectOwned<'py>>(&self, keyword: &str) -> PyResult<Option<T>> {
        match self.0.get_item(keyword)? {
            Some(value) if !value.is_none() => value.extract().map(Some).map_err(Into::into),
            _ => Ok(None),
        }
    }

    pub fn choice<T: Choice>(&self, keyword: &str) -> PyResult<Option<T>> {
        self.get::<String>(keyword)?.map(|name| choose(keyword, &name)).transpose()
    }

    pub fn parsed<T: FromStr<Err = tropica::Error>>(&self, keyword: &str) -> PyResult<Option<T>> {
        self.get::<String>(keyword)?.map(|text| text.parse().or_raise()).transpose()
    }
}
