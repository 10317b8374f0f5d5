//! Python's numbers in, and `Fraction`s or infinities out.

use num_bigint::BigInt;
use num_rational::BigRational;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyFloat, PyInt, PyString, PyType};
use tropica::{Extended, Interval, Line, Rational, Semiring, ToRational, Tropical};

use crate::errors::OrRaise;

#[derive(Clone)]
pub struct Number(pub Extended);

impl From<Rational> for Number {
    fn from(value: Rational) -> Self {
        Self(value.into())
    }
}

impl From<&Rational> for Number {
    fn from(value: &Rational) -> Self {
        value.clone().into()
    }
}

impl<S: Semiring> From<&Tropical<Rational, S>> for Number {
    fn from(value: &Tropical<Rational, S>) -> Self {
        Self(value.clone().into())
    }
}

impl<'py> IntoPyObject<'py> for Number {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        static FRACTION: PyOnceLock<Py<PyType>> = PyOnceLock::new();
        match self.0.finite() {
            Some(value) => {
                FRACTION.import(py, "fractions", "Fraction")?.call1((value.numer(), value.denom()))
            }
            None => Ok(PyFloat::new(py, self.0.to_f64()).into_any()),
        }
    }
}

impl FromPyObject<'_, '_> for Number {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if object.is_instance_of::<PyInt>() {
            let small = object.extract::<i64>().map(Extended::from);
            return small.or_else(|_| object.extract::<BigInt>().map(Extended::from)).map(Self);
        }
        if let Ok(text) = object.cast::<PyString>() {
            return text.to_cow()?.parse().or_raise().map(Self);
        }
        if !object.is_instance_of::<PyFloat>() {
            // Sage has methods where `fractions` has attributes.
            let part = |name: &str| {
                let part = object.getattr(name)?;
                if part.is_callable() { part.call0()? } else { part }.extract::<BigInt>()
            };
            let ratio = part("numerator").and_then(|numer| Ok((numer, part("denominator")?)));
            if let Ok((numer, denom)) =
                ratio.or_else(|_| object.call_method0("as_integer_ratio")?.extract())
            {
                return BigRational::new_raw(numer, denom).to_rational().or_raise().map(Self::from);
            }
        }
        // Anything else that converts to a float may be rounded by that, unless it is infinite.
        match object.extract::<f64>() {
            Ok(f64::INFINITY) => Ok(Self(Extended::PosInf)),
            Ok(f64::NEG_INFINITY) => Ok(Self(Extended::NegInf)),
            Ok(x) if x.is_nan() || object.is_instance_of::<PyFloat>() => {
                x.to_rational().or_raise().map(Self::from)
            }
            _ => Err(PyTypeError::new_err(format!(
                "expected an int, a Fraction, a float or a string, not {}",
                object.get_type().name()?
            ))),
        }
    }
}

impl Number {
    pub fn finite(&self) -> PyResult<Rational> {
        self.0.finite().cloned().map_or_else(|| self.0.to_f64().to_rational(), Ok).or_raise()
    }
}

/// A matrix entry or an arc's cost, which a string may make linear in t; `None` for the tropical zero.
pub fn entry<S: Semiring>(object: &Bound<'_, PyAny>) -> PyResult<Option<(Rational, Rational)>> {
    let line: Line = match object.cast::<PyString>() {
        _ if object.is_none() => return Ok(None),
        Ok(text) => {
            let text = text.to_cow()?;
            let constant =
                |_| text.parse::<Tropical<Rational, S>>().map(|x| Extended::from(x).into());
            text.parse().or_else(|error| constant(()).map_err(|_| error)).or_raise()?
        }
        // A SymPy expression prints as text that reads back.
        Err(_)
            if !object.is_instance_of::<PyInt>()
                && !object.is_instance_of::<PyFloat>()
                && object.hasattr("free_symbols")? =>
        {
            return entry::<S>(object.str()?.as_any());
        }
        Err(_) => object.extract::<Number>()?.0.into(),
    };
    match line.constant() {
        Extended::Finite(constant) => Ok(Some((constant.clone(), line.slope().clone()))),
        infinite => Tropical::<f64, S>::try_new(infinite.to_f64()).or_raise().map(|_| None),
    }
}

/// The ends of a range of t.
pub type Ends = (Number, Number);

pub fn interval((from, to): Ends) -> PyResult<Interval> {
    Interval::new(from.0, to.0).or_raise()
}

pub fn ends(range: &Interval) -> Ends {
    (Number(range.start().clone()), Number(range.end().clone()))
}
