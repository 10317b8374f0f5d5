//! Parametric graphs, which stand for matrices and plain graphs too.

use std::sync::Arc;

use pyo3::prelude::*;
use tropica::GraphArc;
use tropica::prelude::*;

use crate::columns::Columns;
use crate::errors::OrRaise;
use crate::machine::{Machine, with_view};
use crate::numbers::{Ends, Number, interval};
use crate::operands::{Matrix, numbers};
use crate::options::choose;
use crate::polynomials::Assignments;
use crate::semirings::{Either, either, in_semiring};
use crate::solve::{Curve, Paths, Side, Space};
use crate::spectrum::{CriticalGraphs, CriticalRow, Spectrum, Within, critical_row};
use crate::vector::Vector;
use crate::worker;

/// An arc's ends, weight, slope and transit, as `Graph.arcs` lists them.
type ArcRow = (usize, usize, Number, Number, Number);

#[pyclass(frozen, module = "tropica._core")]
pub struct Graph {
    pub graph: Arc<Either<ParametricGraph<Min>, ParametricGraph<Max>>>,
    pub size: usize,
    #[pyo3(get)]
    vertex_count: usize,
    #[pyo3(get)]
    depends_on_t: bool,
}

impl Graph {
    pub fn of(graph: Either<ParametricGraph<Min>, ParametricGraph<Max>>) -> Self {
        let (vertex_count, arcs, depends_on_t) = either!(&graph, |graph| (
            graph.vertex_count(),
            graph.arcs().len(),
            graph.depends_on_t()
        ));
        Self { size: vertex_count + arcs, vertex_count, depends_on_t, graph: graph.into() }
    }
}

/// Evaluates `$body` on a worker, with a solver for the graph on this range. `$names` are for an error.
macro_rules! solve {
    ($self:ident, $names:expr, $range:expr, |$solver:ident| $body:expr $(=> $wrapped:ident)?) => {{
        let (graph, range) = ($self.graph.clone(), interval($range)?);
        worker::run_named($names, $self.size, move || {
            Ok(either!(&*graph $(=> $wrapped)?, |graph| {
                let $solver = graph.solver().range(range);
                $body?
            }))
        })
    }};
}

/// The same with the graph at t = 0.
macro_rules! at_zero {
    ($self:ident, $names:expr, |$fixed:ident| $body:expr) => {{
        let graph = $self.graph.clone();
        worker::run_named($names, $self.size, move || {
            Ok(either!(&*graph, |graph| {
                let $fixed = graph.eval(0)?;
                $body
            }))
        })
    }};
}

#[pymethods]
impl Graph {
    #[new]
    fn new(is_max: bool, vertices: usize, arcs: Columns<'_>) -> PyResult<Self> {
        Ok(Self::of(in_semiring!(is_max, |S| arcs.graph::<S>(vertices)?)))
    }

    #[staticmethod]
    fn of_arrays(is_max: bool, constants: Machine<'_>, slopes: Machine<'_>) -> PyResult<Self> {
        Ok(Self::of(in_semiring!(is_max, |S| with_view!(constants, |a| with_view!(slopes, |b| {
            ParametricMatrix::<S>::from_arrays(&a, &b).or_raise()?.into()
        })))))
    }

    fn arcs(&self) -> Vec<ArcRow> {
        let row = |arc: GraphArc| {
            (arc.from, arc.to, arc.weight.into(), arc.slope.into(), arc.transit.into())
        };
        either!(&*self.graph, |graph| graph.arcs().map(row).collect())
    }

    #[staticmethod]
    fn of_matrix(py: Python<'_>, is_max: bool, a: Matrix<'_>) -> PyResult<Self> {
        Ok(Self::of(in_semiring!(is_max, |S| tropica::Graph::try_from(&a.exact::<S>(py)?)
            .or_raise()?
            .into())))
    }

    /// A matrix numbers its arcs anew, row by row.
    fn transposed(&self, is_matrix: bool) -> PyResult<Self> {
        Ok(Self::of(either!(&*self.graph => Either, |graph| match graph.transposed() {
            turned if is_matrix => ParametricMatrix::try_from(&turned).or_raise()?.into(),
            turned => turned,
        })))
    }

    fn eval(&self, py: Python<'_>, t: Number) -> PyResult<Self> {
        let t = t.finite()?;
        worker::run_here(py, || {
            Ok(Self::of(either!(&*self.graph => Either, |graph| graph.eval(t)?.into())))
        })
    }

    fn shortest_paths(
        &self,
        names: &Bound<'_, PyAny>,
        range: Ends,
        sink: usize,
    ) -> PyResult<Paths> {
        solve!(self, names, range, |solver| solver
            .shortest_paths(sink)
            .map(|paths| Paths::new(&paths)))
    }

    fn matrix_text(&self) -> PyResult<String> {
        either!(&*self.graph, |graph| ParametricMatrix::try_from(graph).map(|a| a.to_string()))
            .or_raise()
    }

    /// `side` is "left" or "right" for an eigenvector.
    fn curve(
        &self,
        names: &Bound<'_, PyAny>,
        range: Ends,
        method: &str,
        side: Option<&str>,
        largest_support: bool,
    ) -> PyResult<Curve> {
        let (graph, range, method) =
            (self.graph.clone(), interval(range)?, choose("method", method)?);
        let side = match side {
            None => Side::Neither,
            Some("left") => Side::Left,
            Some(_) => Side::Right,
        };
        let size = match method {
            ParametricMethod::SymbolicKarp => self.size.saturating_mul(self.size),
            _ => self.size,
        };
        worker::run_named(names, size, move || {
            either!(&*graph, |graph| {
                let solver = graph.solver().range(range).method(method);
                Curve::of(&if largest_support { solver.largest_support() } else { solver }, side)
            })
        })
    }

    fn branches(&self, names: &Bound<'_, PyAny>, range: Ends) -> PyResult<Spectrum> {
        Ok(Spectrum(solve!(self, names, range, |solver| solver.spectrum() => Either)?.into()))
    }

    fn critical_graphs(&self, names: &Bound<'_, PyAny>, range: Ends) -> PyResult<CriticalGraphs> {
        Ok(CriticalGraphs(
            solve!(self, names, range, |solver| solver.critical_graphs() => Either)?.into(),
        ))
    }

    fn assignments(
        &self,
        names: &Bound<'_, PyAny>,
        range: Ends,
        method: &str,
    ) -> PyResult<Assignments> {
        let method = choose("method", method)?;
        Ok(Assignments(
            solve!(self, names, range, |solver| solver.method(method).determinant() => Either)?
                .into(),
        ))
    }

    fn cycle_times(&self, names: &Bound<'_, PyAny>, range: Ends) -> PyResult<Vector> {
        solve!(self, names, range, |solver| solver.cycle_time_vector().map(Vector::from))
    }

    fn within(&self, names: &Bound<'_, PyAny>, range: Ends, bound: Number) -> PyResult<Within> {
        let bound = bound.finite()?;
        solve!(self, names, range, |solver| solver.eigenvalue()?.within(bound).map(Within::new))
    }

    fn tolerances(&self, names: &Bound<'_, PyAny>, t: Number) -> PyResult<Vec<Number>> {
        let (range, t) = ((t.clone(), t.clone()), t.finite()?);
        Ok(solve!(self, names, range, |solver| solver.tolerances(t))?
            .into_iter()
            .map(Number)
            .collect())
    }

    /// This and the rest are at t = 0.
    fn best(&self, names: &Bound<'_, PyAny>, method: &str) -> PyResult<Space> {
        let method = choose("method", method)?;
        at_zero!(self, names, |graph| Space::of_best(&graph.eigenvalue_by(method)?, Vec::new()))
    }

    fn eigenpair(&self, names: &Bound<'_, PyAny>) -> PyResult<Space> {
        at_zero!(self, names, |graph| Space::of(&graph, true)?)
    }

    fn eigenspace(&self, names: &Bound<'_, PyAny>) -> PyResult<Space> {
        at_zero!(self, names, |graph| Space::new(&graph.eigenspace()?))
    }

    fn spectrum(&self, names: &Bound<'_, PyAny>) -> PyResult<Vec<Space>> {
        at_zero!(self, names, |graph| graph.spectrum()?.iter().map(Space::new).collect())
    }

    fn critical_graph(&self, names: &Bound<'_, PyAny>) -> PyResult<CriticalRow> {
        at_zero!(self, names, |graph| critical_row(&graph.critical_graph()?))
    }

    fn cycle_time_vector(&self, names: &Bound<'_, PyAny>) -> PyResult<Vec<Number>> {
        at_zero!(self, names, |graph| numbers(&graph.cycle_time_vector()?))
    }

    fn cyclicity(&self, names: &Bound<'_, PyAny>) -> PyResult<u64> {
        at_zero!(self, names, |graph| graph.cyclicity()?)
    }

    fn is_irreducible(&self, names: &Bound<'_, PyAny>) -> PyResult<bool> {
        at_zero!(self, names, |graph| graph.is_irreducible()?)
    }

    fn classes(&self, names: &Bound<'_, PyAny>) -> PyResult<Vec<Vec<usize>>> {
        at_zero!(self, names, |graph| graph.frobenius_form()?.classes().into())
    }
}
