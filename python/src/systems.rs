//! Event graphs and linear systems.

use pyo3::prelude::*;
use tropica::ndarray::Array2;
use tropica::prelude::*;

use crate::dense::objects;
use crate::errors::{OrRaise, in_one_semiring};
use crate::graph::Graph;
use crate::numbers::Number;
use crate::operands::{Matrix, numbers, vector};
use crate::semirings::{Either, both, either, in_semiring};
use crate::several::Several;
use crate::solve::Space;
use crate::stored::stored_class;
use crate::worker;

/// A place with its time and tokens. An input has no transition before it, and an output none after it.
type Link = (Option<String>, Option<String>, Number, usize);
/// A state and an output.
type Step = (Vec<Number>, Vec<Number>);

fn exact(numbers: &[Number]) -> PyResult<Vec<Rational>> {
    numbers.iter().map(Number::finite).collect()
}

#[pyclass(frozen, module = "tropica._core")]
pub struct Net(std::sync::Arc<Either<EventGraph<Rational, Min>, EventGraph<Rational, Max>>>);

#[pymethods]
impl Net {
    #[new]
    fn new(is_max: bool, links: Vec<Link>) -> PyResult<Self> {
        let graph = in_semiring!(is_max, |S| {
            let mut graph = EventGraph::<Rational, S>::new();
            for (from, to, time, tokens) in &links {
                match (from, to) {
                    (Some(from), Some(to)) => graph.place(from, to, time.finite()?, *tokens),
                    (None, Some(to)) => graph.input(to, time.finite()?),
                    (Some(from), None) => graph.output(from, time.finite()?),
                    (None, None) => continue,
                };
            }
            graph
        });
        Ok(Self(graph.into()))
    }

    fn cycle_time(&self, names: &Bound<'_, PyAny>) -> PyResult<Space> {
        let graph = self.0.clone();
        worker::run_named(names, usize::MAX, move || {
            Ok(either!(&*graph, |graph| Space::of_best(&graph.cycle_time()?, Vec::new())))
        })
    }

    fn to_system(&self, names: &Bound<'_, PyAny>) -> PyResult<System> {
        let graph = self.0.clone();
        worker::run_named(names, usize::MAX, move || {
            Ok(System(either!(&*graph => Either, |graph| graph.to_system()?).into()))
        })
    }

    /// There is a slope for each place.
    fn to_parametric(&self, slopes: Vec<Number>) -> PyResult<Graph> {
        let slopes = exact(&slopes)?;
        Ok(Graph::of(
            either!(&*self.0 => Either, |graph| graph.to_parametric_by_place(|place| &slopes[place.number]).or_raise()?),
        ))
    }

    /// Each parameter has a slope for each place.
    fn to_multiparametric(&self, parameters: Vec<(String, Vec<Number>)>) -> PyResult<Several> {
        let mut slopes = std::collections::HashMap::new();
        for (name, own) in &parameters {
            slopes.insert(name.as_str(), exact(own)?);
        }
        let names = parameters.iter().map(|(name, _)| name);
        let graph = either!(&*self.0 => Either, |graph| graph.to_multiparametric(names, |name, place| &slopes[name][place.number]).or_raise()?);
        Ok(Several(graph.into()))
    }
}

fn dense<S: Semiring>(py: Python<'_>, a: &Matrix<'_>) -> PyResult<Array2<Tropical<Rational, S>>> {
    a.exact::<S>(py)?.to_dense().or_raise()
}

fn simulate<S: Semiring>(
    py: Python<'_>,
    system: LinearSystem<Rational, S>,
    start: &[Bound<'_, PyAny>],
    inputs: &Matrix<'_>,
) -> PyResult<Vec<Step>> {
    let (start, inputs) = (vector::<S>(start)?, dense::<S>(py, inputs)?);
    worker::run(py, system.a().len(), move || {
        let steps = system.simulate(start, inputs.rows().into_iter().map(|row| row.to_owned()));
        steps.map(|step| step.map(|step| (numbers(step.state()), numbers(step.output())))).collect()
    })
}

stored_class!(System(LinearSystem, Rational) {
    #[new]
    fn new(py: Python<'_>, is_max: bool, a: Matrix<'_>, b: Matrix<'_>, c: Matrix<'_>) -> PyResult<Self> {
        Ok(Self(in_semiring!(is_max, |S| LinearSystem::new(dense::<S>(py, &a)?, dense(py, &b)?, dense(py, &c)?).or_raise()?).into()))
    }

    #[staticmethod]
    fn delay(is_max: bool, inputs: usize, tokens: usize) -> PyResult<Self> {
        Ok(Self(in_semiring!(is_max, |S| LinearSystem::<Rational, S>::delay(inputs, tokens).or_raise()?).into()))
    }

    /// A, B or C for 0, 1 or 2.
    fn matrix(&self, py: Python<'_>, which: usize) -> PyResult<Py<PyAny>> {
        either!(&*self.0, |system| objects(py, [system.a(), system.b(), system.c()][which % 3]))
    }

    /// `inputs` has a row for each step.
    fn simulate(&self, py: Python<'_>, start: Vec<Bound<'_, PyAny>>, inputs: Matrix<'_>) -> PyResult<Vec<Step>> {
        either!(&*self.0, |system| simulate(py, system.clone(), &start, &inputs))
    }

    /// `way` is "series", "parallel" or "feedback".
    fn join(&self, py: Python<'_>, way: String, other: &Self) -> PyResult<Self> {
        let (own, other) = (self.0.clone(), other.0.clone());
        let joined = worker::run(py, usize::MAX, move || {
            Ok(both!(&*own, &*other, |own, other| match way.as_str() {
                "series" => own.series(other)?,
                "parallel" => own.parallel(other)?,
                _ => own.feedback(other)?,
            }))
        })?;
        Ok(Self(in_one_semiring(py, joined)?.into()))
    }
});
