//! Parametric vectors, whose entries are made on request.

use pyo3::prelude::*;
use tropica::{ParametricVector, PiecewiseLinear, Rational, Semiring};

use crate::errors::OrRaise;
use crate::function::Function;
use crate::numbers::{Ends, Number, interval};
use crate::semirings::with_semiring;
use crate::worker;

/// A vector of either semiring.
trait Entries: Send + Sync {
    fn entry(&self, index: usize) -> tropica::Result<PiecewiseLinear>;
    fn eval(&self, py: Python<'_>, t: Rational) -> PyResult<Vec<Number>>;
    fn normalized(&self, index: usize) -> tropica::Result<Vector>;
}

impl<S: Semiring> Entries for ParametricVector<S> {
    fn entry(&self, index: usize) -> tropica::Result<PiecewiseLinear> {
        self.entry(index)
    }

    fn eval(&self, py: Python<'_>, t: Rational) -> PyResult<Vec<Number>> {
        let vector = self.clone();
        worker::run(py, self.len(), move || Ok(vector.eval(t)?.iter().map(Number::from).collect()))
    }

    fn normalized(&self, index: usize) -> tropica::Result<Vector> {
        self.normalized(index).map(Vector::from)
    }
}

#[pyclass(frozen, module = "tropica._core")]
pub struct Vector(Box<dyn Entries>);

impl<S: Semiring> From<ParametricVector<S>> for Vector {
    fn from(vector: ParametricVector<S>) -> Self {
        Self(Box::new(vector))
    }
}

#[pymethods]
impl Vector {
    #[new]
    fn new(is_max: bool, domain: Ends, entries: Vec<PyRef<'_, Function>>) -> PyResult<Self> {
        let (domain, entries) =
            (interval(domain)?, entries.iter().map(|entry| entry.0.clone()).collect());
        with_semiring!(is_max, |S| ParametricVector::<S>::new(domain, entries)
            .or_raise()
            .map(Self::from))
    }

    fn entry(&self, py: Python<'_>, index: usize) -> PyResult<Function> {
        worker::run_here(py, || self.0.entry(index)).map(Function)
    }

    fn eval(&self, py: Python<'_>, t: Number) -> PyResult<Vec<Number>> {
        self.0.eval(py, t.finite()?)
    }

    fn normalized(&self, index: usize) -> PyResult<Self> {
        self.0.normalized(index).or_raise()
    }
}
