//! Piecewise-linear functions.

use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use tropica::{Extended, Line, Optimum, PiecewiseLinear};

use crate::errors::OrRaise;
use crate::numbers::{Ends, Number, ends, interval};
use crate::worker;

#[pyclass(frozen, eq, hash, module = "tropica._core")]
#[derive(PartialEq, Hash)]
pub struct Function(pub PiecewiseLinear);

pub fn optimum(best: &Optimum) -> (Number, Number, bool) {
    (Number(best.value().clone()), Number(best.t().clone()), best.is_attained())
}

#[pymethods]
impl Function {
    #[new]
    fn new(domain: Ends, breakpoints: Vec<Number>, lines: Vec<(Number, Number)>) -> PyResult<Self> {
        let line = |(constant, slope): (Number, Number)| match constant.0 {
            Extended::Finite(constant) => Line::new(constant, slope.finite()?).or_raise(),
            infinite => Ok(infinite.into()),
        };
        let breakpoints = breakpoints.iter().map(Number::finite).collect::<PyResult<Vec<_>>>()?;
        let lines = lines.into_iter().map(line).collect::<PyResult<Vec<_>>>()?;
        PiecewiseLinear::new(interval(domain)?, breakpoints, lines).or_raise().map(Self)
    }

    fn __len__(&self) -> usize {
        self.0.pieces().len()
    }

    fn domain(&self) -> Ends {
        ends(self.0.domain())
    }

    fn breakpoints(&self) -> Vec<Number> {
        self.0.breakpoints().iter().map(Number::from).collect()
    }

    fn lines(&self) -> Vec<(Number, Number)> {
        self.0
            .pieces()
            .map(|p| (Number(p.line().constant().clone()), p.line().slope().into()))
            .collect()
    }

    fn formulas(&self) -> Vec<String> {
        self.0.pieces().map(|piece| piece.to_string()).collect()
    }

    fn table(&self) -> String {
        self.0.to_string()
    }

    fn latex(&self) -> String {
        self.0.to_latex()
    }

    fn eval(&self, t: Number) -> PyResult<Number> {
        self.0.eval(t.finite()?).or_raise().map(Number)
    }

    /// The number of the piece that holds `t`.
    fn index(&self, t: Number) -> PyResult<usize> {
        let t = t.finite()?;
        // This refuses a t outside the domain.
        self.0.eval(&t).or_raise()?;
        Ok(self.0.breakpoints().partition_point(|breakpoint| *breakpoint <= t))
    }

    fn eval_floats<'py>(
        &self,
        ts: PyReadonlyArray1<'py, f64>,
    ) -> PyResult<Bound<'py, PyArray1<f64>>> {
        let (py, function, ts) = (ts.py(), self.0.clone(), ts.as_array().to_vec());
        let values: Vec<f64> =
            worker::run(py, ts.len(), move || ts.iter().map(|t| function.eval_f64(t)).collect())?;
        Ok(values.into_pyarray(py))
    }

    fn restrict(&self, range: Ends) -> PyResult<Self> {
        self.0.restrict(interval(range)?).or_raise().map(Self)
    }

    fn combine(&self, py: Python<'_>, operation: &str, other: &Self) -> PyResult<Self> {
        let operation = match operation {
            "add" => PiecewiseLinear::add,
            "sub" => PiecewiseLinear::sub,
            "min" => PiecewiseLinear::min,
            "max" => PiecewiseLinear::max,
            _ => return Err(PyValueError::new_err("expected add, sub, min or max")),
        };
        worker::run_here(py, || operation(&self.0, &other.0)).map(Self)
    }

    fn scale(&self, py: Python<'_>, factor: Number) -> PyResult<Self> {
        let factor = factor.finite()?;
        worker::run_here(py, || self.0.times(factor)).map(Self)
    }

    fn minimum(&self, py: Python<'_>) -> PyResult<(Number, Number, bool)> {
        worker::run_here(py, || Ok(optimum(&self.0.minimum())))
    }

    fn maximum(&self, py: Python<'_>) -> PyResult<(Number, Number, bool)> {
        worker::run_here(py, || Ok(optimum(&self.0.maximum())))
    }

    fn where_at_most(&self, py: Python<'_>, other: &Self) -> PyResult<Vec<(Ends, bool)>> {
        let ranges = worker::run_here(py, || self.0.where_not_above(&other.0))?;
        Ok(ranges.iter().map(|range| (ends(range), range.includes_end())).collect())
    }
}
