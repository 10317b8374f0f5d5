//! The checker.

use pyo3::prelude::*;
use tropica::prelude::*;
use tropica::{
    Certificate, Cycle, ParametricEigenpair, ParametricEigenvalue, ParametricVector, check,
};

use crate::errors::{in_one_semiring, unproved};
use crate::function::Function;
use crate::graph::Graph;
use crate::numbers::Number;
use crate::semirings::{Either, both, either};
use crate::several::{Feasible, Regions, Several};
use crate::solve::Steps;
use crate::spectrum::Spectrum;
use crate::worker;

/// The potentials at each t, and the ranks.
type Evidence = (Vec<(Number, Vec<Number>)>, Vec<Number>);
type Verdict = Result<(), Box<dyn std::error::Error + Send + Sync>>;

/// A claimed eigenvalue: its function, and a cycle for each piece.
#[derive(FromPyObject)]
pub struct Claim(Py<Function>, Vec<Steps>);

impl Claim {
    fn eigenvalue<S: Semiring>(
        &self,
        is_reversed: bool,
    ) -> tropica::Result<ParametricEigenvalue<S>> {
        let cycle = |(vertices, arcs): &Steps| {
            let (mut vertices, mut arcs) = (vertices.clone(), arcs.clone());
            if is_reversed && !vertices.is_empty() {
                vertices[1..].reverse();
                arcs.reverse();
            }
            Cycle::from_steps(vertices.into_iter().zip(arcs))
        };
        ParametricEigenvalue::new(self.0.get().0.clone(), self.1.iter().map(cycle).collect())
    }
}

fn exact((potentials, ranks): Evidence) -> PyResult<Certificate> {
    let finite =
        |numbers: Vec<Number>| numbers.iter().map(Number::finite).collect::<PyResult<Vec<_>>>();
    let potentials = potentials.into_iter().map(|(t, numbers)| Ok((t.0, finite(numbers)?)));
    Ok(Certificate::new(potentials.collect::<PyResult<Vec<_>>>()?, finite(ranks)?))
}

fn judge(
    py: Python<'_>,
    size: usize,
    work: impl FnOnce() -> Option<Verdict> + Send + 'static,
) -> PyResult<()> {
    let verdict = worker::run(py, size, move || Ok(work()))?;
    in_one_semiring(py, verdict)?.or_else(|failure| unproved(py, &failure.to_string()))
}

#[pyfunction]
pub fn certificate(py: Python<'_>, input: &Graph, claim: Claim) -> PyResult<Evidence> {
    let graph = input.graph.clone();
    let found = worker::run(py, input.size, move || {
        either!(&*graph, |graph| graph.certificate(&claim.eigenvalue(false)?))
    })?;
    let numbers = |numbers: &[Rational]| numbers.iter().map(Number::from).collect();
    let potentials = found.potentials().iter().map(|(t, own)| (Number(t.clone()), numbers(own)));
    Ok((potentials.collect(), numbers(found.ranks())))
}

#[pyfunction]
pub fn check_eigenvalue(
    py: Python<'_>,
    input: &Graph,
    claim: Claim,
    evidence: Option<Evidence>,
) -> PyResult<()> {
    let (graph, given) = (input.graph.clone(), evidence.map(exact).transpose()?);
    judge(py, input.size, move || Some(either!(&*graph, |graph| prove_value(graph, &claim, given))))
}

fn prove_value<S: Semiring>(
    graph: &ParametricGraph<S>,
    claim: &Claim,
    given: Option<Certificate>,
) -> Verdict {
    let value = claim.eigenvalue(false)?;
    let certificate = given.map_or_else(|| graph.certificate(&value), Ok)?;
    Ok(check::eigenvalue(graph, &value, &certificate)?)
}

#[pyfunction]
pub fn check_eigenpair(
    py: Python<'_>,
    input: &Graph,
    claim: Claim,
    entries: Vec<Py<Function>>,
    is_left: bool,
) -> PyResult<()> {
    let (graph, entries) =
        (input.graph.clone(), entries.iter().map(|entry| entry.get().0.clone()).collect());
    judge(py, input.size, move || {
        Some(either!(&*graph, |graph| prove_pair(graph, &claim, entries, is_left)))
    })
}

/// A left eigenvector is a right one of the transpose.
fn prove_pair<S: Semiring>(
    graph: &ParametricGraph<S>,
    claim: &Claim,
    entries: Vec<PiecewiseLinear>,
    is_left: bool,
) -> Verdict {
    let (graph, value) =
        (if is_left { &graph.transposed() } else { graph }, claim.eigenvalue(is_left)?);
    let vector = ParametricVector::new(value.function().domain().clone(), entries)?;
    let certificate = graph.certificate(&value)?;
    Ok(check::eigenpair(graph, &ParametricEigenpair::new(value, vector)?, &certificate)?)
}

/// Runs one of the checker's functions on an input and a claim that the library holds.
macro_rules! judge_held {
    ($py:expr, $input:expr, $claim:expr, $check:path) => {{
        let (input, claim) = ($input.clone(), $claim.0.clone());
        judge($py, usize::MAX, move || {
            let verdict = both!(&*input, &*claim, |input, claim| $check(input, claim))?;
            Some(either!(verdict, |verdict| verdict.map_err(Into::into)))
        })
    }};
}

#[pyfunction]
pub fn check_spectrum(py: Python<'_>, input: &Graph, claim: &Spectrum) -> PyResult<()> {
    judge_held!(py, input.graph, claim, check::spectrum)
}

#[pyfunction]
pub fn check_regions(py: Python<'_>, input: &Several, claim: &Regions) -> PyResult<()> {
    judge_held!(py, input.0, claim, check::regions)
}

#[pyfunction]
pub fn check_feasible_region(py: Python<'_>, input: &Several, claim: &Feasible) -> PyResult<()> {
    judge_held!(py, input.0, claim, check::feasible_region)
}
