//! Parametric graphs, which stand for matrices and plain graphs too.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use tropica::io::{DecimalMark, Format, Input, Reader};
use tropica::prelude::*;
use tropica::{CriticalPiece, Cycle, Eigenspace, Interval, ParametricEigenvalue, Semiring};

use crate::errors::{OrRaise, bad_entry};
use crate::function::Function;
use crate::numbers::{Ends, Number, entry, interval};
use crate::vector::Vector;
use crate::{with_semiring, worker};

/// A cycle's vertices and arcs.
type Steps = (Vec<usize>, Vec<usize>);
type Curve = (Function, Cycles, Option<Vector>);
/// An eigenvalue, and vectors that each have a critical cycle.
type Space = (Number, Vec<Vec<Number>>, Vec<Steps>);
type Row<'py> = (usize, usize, Bound<'py, PyAny>, Bound<'py, PyAny>, Bound<'py, PyAny>);

fn steps(cycle: &Cycle) -> Steps {
    (cycle.vertices().into(), cycle.arcs().into())
}

/// The critical cycles of a curve, each spelt out when it is asked for.
#[pyclass(frozen, module = "tropica._core")]
pub struct Cycles(Vec<CriticalPiece>);

#[pymethods]
impl Cycles {
    fn __len__(&self) -> usize {
        self.0.len()
    }

    fn steps(&self, piece: usize) -> Option<Steps> {
        // The piece itself would keep its cycle.
        self.0.get(piece).cloned().map(|piece| steps(piece.cycle()))
    }
}

/// A graph of either semiring.
trait Solve: Send + Sync {
    fn arcs(&self) -> Vec<(usize, usize, Number, Number, Number)>;
    fn curve(
        &self,
        range: Interval,
        method: ParametricMethod,
        left: Option<bool>,
        stop: &AtomicBool,
    ) -> tropica::Result<Curve>;
    fn spaces(&self, task: &str) -> tropica::Result<Vec<Space>>;
    fn matrix_text(&self) -> tropica::Result<String>;
}

impl<S: Semiring> Solve for ParametricGraph<S> {
    fn arcs(&self) -> Vec<(usize, usize, Number, Number, Number)> {
        self.arcs()
            .map(|a| (a.from, a.to, a.weight.into(), a.slope.into(), a.transit.into()))
            .collect()
    }

    fn curve(
        &self,
        range: Interval,
        method: ParametricMethod,
        left: Option<bool>,
        stop: &AtomicBool,
    ) -> tropica::Result<Curve> {
        let go_on = |_| {
            if stop.load(Ordering::Relaxed) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        let solver = self.solver().range(range).method(method).on_progress(go_on);
        let parts = |lambda: &ParametricEigenvalue<S>, vector| {
            (Function(lambda.function().clone()), Cycles(lambda.pieces().collect()), vector)
        };
        let Some(left) = left else { return Ok(parts(&solver.eigenvalue()?, None)) };
        let pair = if left { solver.left_eigenpair() } else { solver.eigenpair() }?;
        Ok(parts(pair.eigenvalue(), Some(pair.eigenvector().clone().into())))
    }

    fn matrix_text(&self) -> tropica::Result<String> {
        let entries = self.arcs().map(|arc| (arc.from, arc.to, (arc.weight, arc.slope)));
        Ok(ParametricMatrix::<S>::from_triplets(self.vertex_count(), entries)?.to_string())
    }

    fn spaces(&self, task: &str) -> tropica::Result<Vec<Space>> {
        let graph = self.eval(0)?;
        let numbers =
            |vector: &tropica::ndarray::Array1<_>| vector.iter().map(Number::from).collect();
        let space = |space: &Eigenspace<S>| -> Space {
            (
                space.eigenvalue().into(),
                space.basis().iter().map(numbers).collect(),
                space.cycles().iter().map(steps).collect(),
            )
        };
        let (best, basis) = match task {
            "spectrum" => return Ok(graph.spectrum()?.iter().map(space).collect()),
            "eigenpair" => graph
                .eigenpair()
                .map(|pair| (pair.eigenvalue().clone(), vec![numbers(pair.eigenvector())]))?,
            _ => (graph.eigenvalue()?, Vec::new()),
        };
        Ok(vec![(best.value().into(), basis, vec![steps(best.cycle())])])
    }
}

#[pyclass(frozen, module = "tropica._core")]
pub struct Graph {
    graph: Arc<dyn Solve>,
    size: usize,
    #[pyo3(get)]
    vertex_count: usize,
    #[pyo3(get)]
    depends_on_t: bool,
}

impl<S: Semiring> From<ParametricGraph<S>> for Graph {
    fn from(graph: ParametricGraph<S>) -> Self {
        let (vertex_count, depends_on_t) = (graph.vertex_count(), graph.depends_on_t());
        let size = vertex_count + graph.arcs().len();
        Self { size, vertex_count, depends_on_t, graph: Arc::new(graph) }
    }
}

fn add<S: Semiring>(
    graph: &mut ParametricGraph<S>,
    (from, to, weight, slope, transit): Row<'_>,
) -> PyResult<()> {
    let Some((constant, rate)) = entry::<S>(&weight)? else { return Ok(()) };
    let (slope, transit) =
        (slope.extract::<Number>()?.finite()?, transit.extract::<Number>()?.finite()?);
    graph.add_arc(from, to, constant, rate + slope, transit).or_raise().map(drop)
}

pub fn decimal_mark(name: Option<&str>) -> PyResult<Option<DecimalMark>> {
    name.map(|name| {
        choose("decimal", name, &[("point", DecimalMark::Point), ("comma", DecimalMark::Comma)])
    })
    .transpose()
}

fn choose<T: Copy>(what: &str, name: &str, choices: &[(&str, T)]) -> PyResult<T> {
    let names = || choices.iter().map(|choice| choice.0).collect::<Vec<_>>();
    let found = choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1);
    found.ok_or_else(|| {
        PyValueError::new_err(format!("{what} must be one of {:?}, not {name:?}", names()))
    })
}

#[pymethods]
impl Graph {
    /// An arc of a matrix is known by its ends, and any other by its place in the list.
    #[new]
    fn new(
        is_max: bool,
        vertices: usize,
        arcs: &Bound<'_, PyAny>,
        is_matrix: bool,
    ) -> PyResult<Self> {
        with_semiring!(is_max, |S| {
            let mut graph = ParametricGraph::<S>::new(vertices).or_raise()?;
            for (number, arc) in arcs.try_iter()?.enumerate() {
                arcs.py().check_signals()?;
                let arc: Row<'_> = arc?.extract()?;
                let (ends, number) = ([arc.0, arc.1], [number]);
                add(&mut graph, arc).map_err(|e| {
                    bad_entry(arcs.py(), if is_matrix { &ends } else { &number }, e)
                })?;
            }
            Ok(graph.into())
        })
    }

    #[staticmethod]
    fn parse(py: Python<'_>, is_max: bool, text: String) -> PyResult<Self> {
        with_semiring!(is_max, |S| worker::run(py, text.len() / 10, move |_| {
            Ok(text.parse::<ParametricMatrix<S>>()?.graph().clone().into())
        }))
    }

    /// The graph, its names unless it only numbers its vertices, and whether the file holds a matrix.
    #[staticmethod]
    fn read(
        py: Python<'_>,
        is_max: bool,
        path: PathBuf,
        format: Option<&str>,
        decimal: Option<&str>,
        labels: Option<bool>,
    ) -> PyResult<(Self, Option<Vec<String>>, bool)> {
        use Format::{ArcList, Dimacs, Matrix, MatrixMarket};
        let formats = [
            ("matrix", Matrix),
            ("arc-list", ArcList),
            ("dimacs", Dimacs),
            ("matrix-market", MatrixMarket),
        ];
        let format = format.map(|name| choose("format", name, &formats)).transpose()?;
        let reader = format.into_iter().fold(Reader::new(), Reader::format);
        let reader = decimal_mark(decimal)?.into_iter().fold(reader, Reader::decimal_mark);
        let reader = labels.into_iter().fold(reader, Reader::labels);
        with_semiring!(is_max, |S| worker::run(py, usize::MAX, move |_| {
            let input: Input<S> = reader.read_file(path)?;
            let names = if input.is_numbered() { None } else { Some(input.names().to_vec()) };
            let is_matrix = matches!(input.format(), Matrix | MatrixMarket);
            Ok((input.into_graph().into(), names, is_matrix))
        }))
    }

    fn arcs(&self) -> Vec<(usize, usize, Number, Number, Number)> {
        self.graph.arcs()
    }

    fn matrix_text(&self) -> PyResult<String> {
        self.graph.matrix_text().or_raise()
    }

    /// With a right or a `left` eigenvector, or with none.
    fn curve(
        &self,
        py: Python<'_>,
        range: Ends,
        method: &str,
        left: Option<bool>,
    ) -> PyResult<Curve> {
        use ParametricMethod::{Auto, EisnerSeverance, Nishida, SymbolicKarp};
        let methods = [
            ("auto", Auto),
            ("nishida", Nishida),
            ("eisner-severance", EisnerSeverance),
            ("symbolic-karp", SymbolicKarp),
        ];
        let (graph, range, method) =
            (self.graph.clone(), interval(range)?, choose("method", method, &methods)?);
        let size = if method == SymbolicKarp { self.size * self.size } else { self.size };
        worker::run(py, size, move |stop| graph.curve(range, method, left, stop))
    }

    /// The "eigenvalue", "eigenpair" or "spectrum" at t = 0.
    fn spaces(&self, py: Python<'_>, task: String) -> PyResult<Vec<Space>> {
        let graph = self.graph.clone();
        worker::run(py, self.size, move |_| graph.spaces(&task))
    }
}
