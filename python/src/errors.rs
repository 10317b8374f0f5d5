//! The library's errors as the exceptions of the package.

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};
use tropica::{Cycle, Error, Place};

use crate::numbers::Number;

pub trait OrRaise<T> {
    fn or_raise(self) -> PyResult<T>;
}

impl<T> OrRaise<T> for tropica::Result<T> {
    fn or_raise(self) -> PyResult<T> {
        self.map_err(|error| {
            Python::attach(|py| exception(py, &error).unwrap_or_else(|other| other))
        })
    }
}

fn raise(class: &str, message: String, fields: &Bound<'_, PyDict>) -> PyResult<PyErr> {
    let instance = fields.py().import("tropica._errors")?.getattr(class)?.call1((message,))?;
    instance.getattr("__dict__")?.call_method1("update", (fields,))?;
    Ok(PyErr::from_value(instance))
}

/// An entry that is no number of its semiring.
pub fn bad_entry(py: Python<'_>, position: &[usize], cause: PyErr) -> PyErr {
    let placed = || {
        let (fields, position) = (PyDict::new(py), PyTuple::new(py, position)?);
        fields.set_item("position", &position)?;
        raise("EntryError", format!("entry {position}: {}", cause.value(py)), &fields)
    };
    if cause.is_instance_of::<pyo3::exceptions::PyException>(py) {
        placed().unwrap_or_else(|e| e)
    } else {
        cause
    }
}

fn exception(py: Python<'_>, error: &Error) -> PyResult<PyErr> {
    let fields = PyDict::new(py);
    let set_cycle = |cycle: &Cycle, names: &[String]| {
        fields.set_item("arcs", PyTuple::new(py, cycle.arcs())?)?;
        let vertices = cycle.vertices().iter();
        let cycle = if names.is_empty() {
            PyTuple::new(py, vertices)
        } else {
            PyTuple::new(py, vertices.map(|&v| &names[v]))
        };
        fields.set_item("cycle", cycle?)
    };
    let set_position = |place: &Place| {
        let position = match *place {
            Place::Entry(row, column) => vec![row, column],
            Place::Index(index) | Place::Arc(index) => vec![index],
            _ => Vec::new(),
        };
        fields.set_item("position", PyTuple::new(py, position)?)
    };
    let class = match error {
        Error::Parse(error) => {
            fields.set_item("file", error.file())?;
            fields.set_item("line", error.line())?;
            fields.set_item("column", error.column())?;
            fields.set_item("text", error.text())?;
            "ParseError"
        }
        Error::Deadlock { cycle, t, names, .. } => {
            fields.set_item("t", t.clone().map(Number::from))?;
            set_cycle(cycle, names).map(|()| "DeadlockError")?
        }
        Error::Divergent { cycle, .. } => set_cycle(cycle, &[]).map(|()| "DivergentError")?,
        Error::NotFinite { place, .. } => set_position(place).map(|()| "EntryError")?,
        Error::NegativeTransit { arc, .. } => {
            set_position(&Place::Arc(*arc)).map(|()| "EntryError")?
        }
        Error::Overflow { place, .. } => set_position(place).map(|()| "ResultOverflowError")?,
        Error::File { .. } => "FileError",
        Error::NotSquare { .. } | Error::ShapeMismatch { .. } => "ShapeError",
        Error::EmptyRange { .. } | Error::OutOfRange { .. } => "RangeError",
        Error::UnknownName { .. } | Error::OutOfBounds { .. } => "UnknownNameError",
        Error::TooLarge { .. } => "TooLargeError",
        _ => "TropicaError",
    };
    raise(class, error.to_string(), &fields)
}
