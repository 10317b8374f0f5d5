//! Parametric graphs, which stand for matrices and plain graphs too.

use std::marker::PhantomData;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use tropica::io::{Format, Input, Reader};
use tropica::prelude::*;

use crate::columns::Columns;
use crate::errors::{OrRaise, worded};
use crate::machine::{Machine, with_view};
use crate::numbers::{Ends, interval};
use crate::options::{Keywords, choose};
use crate::solve::{ArcRow, Curve, Problem, Side, Solve, Space};
use crate::{with_semiring, worker};

#[pyclass(frozen, module = "tropica._core")]
pub struct Graph {
    graph: Arc<dyn Solve>,
    size: usize,
    #[pyo3(get)]
    vertex_count: usize,
    #[pyo3(get)]
    depends_on_t: bool,
}

#[derive(IntoPyObject)]
struct File {
    graph: Graph,
    /// `None` if the file only numbers its vertices.
    names: Option<Vec<String>>,
    is_matrix: bool,
    notes: Vec<String>,
}

impl File {
    fn new<S: Semiring>(input: Input<S>) -> Self {
        Self {
            names: if input.is_numbered() { None } else { Some(input.names().to_vec()) },
            is_matrix: matches!(input.format(), Format::Matrix | Format::MatrixMarket),
            notes: worded(input.notes()),
            graph: Graph::of(input.into_graph()),
        }
    }
}

impl Graph {
    fn of<S: Semiring>(problem: impl Parametric<S> + Send + Sync + 'static) -> Self {
        let graph = problem.graph();
        let (vertex_count, depends_on_t) = (graph.vertex_count(), graph.depends_on_t());
        let size = vertex_count + graph.arcs().len();
        Self { size, vertex_count, depends_on_t, graph: Arc::new(Problem(problem, PhantomData)) }
    }

    /// `names` are the vertices', for an error.
    fn run<T: Send + 'static>(
        &self,
        names: &Bound<'_, PyAny>,
        size: usize,
        work: impl FnOnce(&dyn Solve, &AtomicBool) -> tropica::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let graph = self.graph.clone();
        worker::run(names.py(), size, move |stop| Ok(work(&*graph, stop)))?.or_raise_with(names)
    }
}

#[pymethods]
impl Graph {
    #[new]
    fn new(is_max: bool, vertices: usize, arcs: Columns<'_>) -> PyResult<Self> {
        with_semiring!(is_max, |S| arcs.graph::<S>(vertices).map(Self::of))
    }

    #[staticmethod]
    fn of_arrays(is_max: bool, constants: Machine<'_>, slopes: Machine<'_>) -> PyResult<Self> {
        with_semiring!(is_max, |S| with_view!(constants, |a| with_view!(slopes, |b| {
            ParametricMatrix::<S>::from_arrays(&a, &b).or_raise().map(Self::of)
        })))
    }

    #[staticmethod]
    fn parse(py: Python<'_>, is_max: bool, text: String) -> PyResult<File> {
        let reader = Reader::new().format(Format::Matrix);
        with_semiring!(is_max, |S| worker::run(py, text.len() / 10, move |_| {
            reader.read::<S>(text.as_bytes()).map(File::new)
        }))
    }

    #[staticmethod]
    fn read(is_max: bool, path: PathBuf, keywords: &Bound<'_, PyDict>) -> PyResult<File> {
        let (py, keywords) = (keywords.py(), Keywords(keywords));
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
        with_semiring!(is_max, |S| worker::run(py, usize::MAX, move |_| reader
            .read_file::<S>(path)
            .map(File::new)))
    }

    fn arcs(&self) -> Vec<ArcRow> {
        self.graph.arc_rows()
    }

    fn matrix_text(&self) -> PyResult<String> {
        self.graph.matrix_text().or_raise()
    }

    /// `side` is "left" or "right" for an eigenvector.
    fn curve(
        &self,
        names: &Bound<'_, PyAny>,
        range: Ends,
        method: &str,
        side: Option<&str>,
    ) -> PyResult<Curve> {
        let (range, method) = (interval(range)?, choose("method", method)?);
        let side = match side {
            None => Side::Neither,
            Some("left") => Side::Left,
            Some(_) => Side::Right,
        };
        let size = match method {
            ParametricMethod::SymbolicKarp => self.size.saturating_mul(self.size),
            _ => self.size,
        };
        self.run(names, size, move |graph, stop| graph.curve(range, method, side, stop))
    }

    fn eigenvalue(&self, names: &Bound<'_, PyAny>) -> PyResult<Space> {
        self.run(names, self.size, |graph, _| graph.best(false))
    }

    fn eigenpair(&self, names: &Bound<'_, PyAny>) -> PyResult<Space> {
        self.run(names, self.size, |graph, _| graph.best(true))
    }

    fn spectrum(&self, names: &Bound<'_, PyAny>) -> PyResult<Vec<Space>> {
        self.run(names, self.size, |graph, _| graph.spaces())
    }
}
