//! The library's errors as the exceptions of the package.

use std::collections::HashMap;
use std::fmt::Display;
use std::io::ErrorKind;

use pyo3::exceptions::PyException;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};
use tropica::io::printable;
use tropica::{Cycle, Error, Note, Place, Setting};

use crate::numbers::Number;

pub trait OrRaise<T> {
    fn or_raise(self) -> PyResult<T>;
    /// A deadlock's vertices get their `names`, which may be any objects.
    fn or_raise_with(self, names: &Bound<'_, PyAny>) -> PyResult<T>;
}

impl<T> OrRaise<T> for tropica::Result<T> {
    fn or_raise(self) -> PyResult<T> {
        self.or_else(|error| Python::attach(|py| Err(exception(py, &error)?)))
    }

    fn or_raise_with(self, names: &Bound<'_, PyAny>) -> PyResult<T> {
        let py = names.py();
        let Err(error @ (Error::Deadlock { cycle, .. } | Error::Divergent { cycle, .. })) = &self
        else {
            return self.or_raise();
        };
        let (mut objects, mut texts) = (Vec::new(), HashMap::new());
        for &vertex in cycle.vertices() {
            let name = names.get_item(vertex)?;
            texts.insert(vertex, name.str()?.to_string());
            objects.push(name);
        }
        let raised =
            exception(py, &error.clone().with_names_from(|vertex| texts[&vertex].clone()))?;
        raised.value(py).setattr("cycle", PyTuple::new(py, objects)?)?;
        Err(raised)
    }
}

/// An entry that is no number of its semiring.
pub fn bad_entry<T>(py: Python<'_>, position: &[usize], cause: PyErr) -> PyResult<T> {
    // Ctrl-C is no fault of the entry.
    if !cause.is_instance_of::<PyException>(py) {
        return Err(cause);
    }
    let (fields, position) = (PyDict::new(py), PyTuple::new(py, position)?);
    fields.set_item("position", &position)?;
    Err(instance(
        "EntryError",
        format!("entry {position}: {}", printable(&cause.value(py).to_string())),
        &fields,
    )?)
}

pub fn invalid<T>(py: Python<'_>, message: String) -> PyResult<T> {
    Err(instance("TropicaError", printable(&message).into(), &PyDict::new(py))?)
}

/// The result of `both!`.
pub fn in_one_semiring<T>(py: Python<'_>, result: Option<T>) -> PyResult<T> {
    result.map_or_else(
        || invalid(py, "one is min-plus and the other max-plus; use one semiring".into()),
        Ok,
    )
}

pub fn unproved(py: Python<'_>, failure: &str) -> PyResult<()> {
    Err(instance("CheckError", failure.into(), &PyDict::new(py))?)
}

fn exception(py: Python<'_>, error: &Error) -> PyResult<PyErr> {
    let message = match error {
        Error::Overflow { .. } => format!("{error} (tropica.exact)"),
        _ => with_keyword(error, error.setting()),
    };
    instance(class(error), message, &fields(py, error)?)
}

pub fn worded(notes: &[Note]) -> Vec<String> {
    notes.iter().map(|note| with_keyword(note, note.setting())).collect()
}

fn instance(class: &str, message: String, fields: &Bound<'_, PyDict>) -> PyResult<PyErr> {
    let instance = fields.py().import("tropica._errors")?.getattr(class)?.call1((message,))?;
    instance.getattr("__dict__")?.call_method1("update", (fields,))?;
    Ok(PyErr::from_value(instance))
}

/// The library says what to change, and this is how Python spells it.
fn with_keyword(message: &impl Display, setting: Option<Setting>) -> String {
    let keyword = match setting {
        Some(Setting::MaxPlus) => r#"semiring="max""#,
        Some(Setting::MinPlus) => r#"semiring="min""#,
        Some(Setting::Labels) => "labels=True or labels=False, in tropica.read",
        Some(Setting::DecimalMark) => r#"decimal="point" or decimal="comma", in read"#,
        Some(Setting::Period) => "period=…",
        Some(Setting::Columns) => r#"such as columns="from,to,weight,transit", in tropica.read"#,
        Some(Setting::Format) => "format=…, in tropica.read",
        Some(Setting::Encoding) => "encoding=…",
        Some(Setting::Sheet) => "sheet=…",
        Some(Setting::TimeUnit) => "units_per_minute=…",
        Some(Setting::Supplement) => r#"such as supplement="7%""#,
        Some(Setting::Buffer) => "with_buffers",
        _ => return message.to_string(),
    };
    format!("{message} ({keyword})")
}

fn class(error: &Error) -> &'static str {
    match error {
        Error::Parse(_) => "ParseError",
        Error::Deadlock { .. } => "DeadlockError",
        Error::Inconsistent { .. } => "InconsistentError",
        Error::Divergent { .. } => "DivergentError",
        Error::NotFinite { .. } | Error::NegativeTransit { .. } => "EntryError",
        Error::Overflow { .. } => "ResultOverflowError",
        Error::File { kind: ErrorKind::NotFound, .. } => "MissingFileError",
        Error::File { kind: ErrorKind::PermissionDenied, .. } => "FilePermissionError",
        Error::File { kind: ErrorKind::IsADirectory, .. } => "NotAFileError",
        Error::File { .. } => "FileError",
        Error::NotSquare { .. } | Error::ShapeMismatch { .. } => "ShapeError",
        Error::EmptyRange { .. } | Error::OutOfRange { .. } => "RangeError",
        Error::UnknownName { .. } | Error::OutOfBounds { .. } => "UnknownNameError",
        Error::TooLarge { .. } => "TooLargeError",
        _ => "TropicaError",
    }
}

/// The exception's attributes.
fn fields<'py>(py: Python<'py>, error: &Error) -> PyResult<Bound<'py, PyDict>> {
    let fields = PyDict::new(py);
    match error {
        Error::Parse(error) => {
            fields.set_item("file", error.file())?;
            fields.set_item("line", error.line())?;
            fields.set_item("column", error.column())?;
            fields.set_item("text", error.text())?;
        }
        Error::File { path, .. } => fields.set_item("file", path)?,
        Error::Deadlock { cycle, t, details, .. } => {
            let cycle_names = details.cycle_names();
            let values = PyDict::new(py);
            for (name, value) in details.point() {
                values.set_item(name, Number::from(value))?;
            }
            fields.set_item("point", values)?;
            fields.set_item("channels", PyTuple::new(py, details.channels())?)?;
            fields.set_item("t", t.clone().map(Number::from))?;
            set_cycle(&fields, cycle)?;
            if !cycle_names.is_empty() {
                fields.set_item("cycle", PyTuple::new(py, cycle_names.iter())?)?;
            }
        }
        Error::Inconsistent { channels, .. } => {
            fields.set_item("channels", PyTuple::new(py, channels)?)?
        }
        Error::Divergent { cycle, .. } => set_cycle(&fields, cycle)?,
        Error::NotFinite { place, .. } | Error::Overflow { place, .. } => {
            set_position(&fields, *place)?;
        }
        Error::NegativeTransit { arc, .. } => set_position(&fields, Place::Arc(*arc))?,
        _ => {}
    }
    Ok(fields)
}

fn set_cycle(fields: &Bound<'_, PyDict>, cycle: &Cycle) -> PyResult<()> {
    fields.set_item("arcs", PyTuple::new(fields.py(), cycle.arcs())?)?;
    fields.set_item("cycle", PyTuple::new(fields.py(), cycle.vertices())?)
}

fn set_position(fields: &Bound<'_, PyDict>, place: Place) -> PyResult<()> {
    let position = match place {
        Place::Entry(row, column) => vec![row, column],
        Place::Index(index) | Place::Arc(index) => vec![index],
        _ => Vec::new(),
    };
    fields.set_item("position", PyTuple::new(fields.py(), position)?)
}
