//! Matrices and graphs from text and from files.

use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use tropica::io::{Format, Input, Reader};
use tropica::prelude::*;

use crate::errors::worded;
use crate::graph::Graph;
use crate::options::Keywords;
use crate::semirings::{Either, either, in_semiring};
use crate::several::Several;
use crate::sparse::Sparse;
use crate::worker;

type WithParameters<S> = (Multiparametric<S>, Input<S>);

#[derive(IntoPyObject)]
pub struct File {
    graph: Graph,
    /// The same with its named parameters, if any were given.
    several: Option<Several>,
    /// `None` if the file only numbers its vertices.
    names: Option<Vec<String>>,
    is_matrix: bool,
    notes: Vec<String>,
}

impl File {
    fn new(input: Either<Input<Min>, Input<Max>>, several: Option<Several>) -> Self {
        let (names, is_matrix, notes) = either!(&input, |input| (
            if input.is_numbered() { None } else { Some(input.names().to_vec()) },
            matches!(input.format(), Format::Matrix | Format::MatrixMarket),
            worded(input.notes()),
        ));
        Self {
            graph: Graph::of(either!(input => Either, |input| input.into_graph())),
            several,
            names,
            is_matrix,
            notes,
        }
    }

    fn with_parameters(read: Either<WithParameters<Min>, WithParameters<Max>>) -> Self {
        match read {
            Either::Min((graph, input)) => {
                Self::new(Either::Min(input), Some(Several(Either::Min(graph).into())))
            }
            Either::Max((graph, input)) => {
                Self::new(Either::Max(input), Some(Several(Either::Max(graph).into())))
            }
        }
    }
}

#[pyfunction]
pub fn parse(
    py: Python<'_>,
    is_max: bool,
    text: String,
    parameters: Option<Vec<String>>,
) -> PyResult<File> {
    let reader = Reader::new().format(Format::Matrix);
    worker::run(py, text.len() / 10, move || {
        Ok(match &parameters {
            Some(names) => File::with_parameters(in_semiring!(is_max, |S| reader
                .read_multiparametric::<S>(text.as_bytes(), names)?)),
            None => File::new(in_semiring!(is_max, |S| reader.read::<S>(text.as_bytes())?), None),
        })
    })
}

#[pyfunction]
pub fn read(is_max: bool, path: PathBuf, keywords: &Bound<'_, PyDict>) -> PyResult<File> {
    let (py, keywords) = (keywords.py(), Keywords(keywords));
    let (reader, parameters) = (reader(&keywords)?, keywords.get::<Vec<String>>("parameters")?);
    worker::run(py, usize::MAX, move || {
        Ok(match &parameters {
            Some(names) => File::with_parameters(
                in_semiring!(is_max, |S| reader.read_multiparametric_file::<S>(path, names)?)
            ),
            None => File::new(in_semiring!(is_max, |S| reader.read_file::<S>(path)?), None),
        })
    })
}

fn reader(keywords: &Keywords<'_, '_>) -> PyResult<Reader> {
    let mut reader = Reader::new();
    if let Some(format) = keywords.choice("format")? {
        reader = reader.format(format);
    }
    if let Some(labels) = keywords.get("labels")? {
        reader = reader.labels(labels);
    }
    if let Some(columns) = keywords.parsed("columns")? {
        reader = reader.columns(columns);
    }
    if let Some(mark) = keywords.choice("decimal")? {
        reader = reader.decimal_mark(mark);
    }
    if let Some(encoding) = keywords.parsed("encoding")? {
        reader = reader.encoding(encoding);
    }
    if let Some(number) = keywords.get("sheet")? {
        reader = reader.sheet(number);
    }
    Ok(reader)
}

/// A matrix of any shape, and the reader's notes.
#[pyfunction]
pub fn read_sparse(
    is_max: bool,
    path: PathBuf,
    keywords: &Bound<'_, PyDict>,
) -> PyResult<(Sparse, Vec<String>)> {
    let reader = reader(&Keywords(keywords))?;
    worker::run(keywords.py(), usize::MAX, move || {
        let read = in_semiring!(is_max, |S| reader.read_sparse_file::<Rational, S>(path)?);
        let notes = either!(&read, |read| worded(&read.1));
        Ok((Sparse(either!(read => Either, |read| read.0).into()), notes))
    })
}
