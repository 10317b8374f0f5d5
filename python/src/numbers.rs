//! Python's numbers in, and `Fraction`s or infinities out.

use num_bigint::BigInt;
use num_rational::BigRational;
use pyo3::exceptions::{PyTypeError, PyValueError};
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
        if !object.is_exact_instance_of::<PyInt>() && !object.is_instance_of::<PyFloat>() {
            refuse_false_number(&object)?;
        }
        if object.is_instance_of::<PyInt>() {
            return match object.extract::<i64>() {
                Ok(small) => Ok(Self(small.into())),
                Err(_) => Ok(Self(object.extract::<BigInt>()?.into())),
            };
        }
        if let Ok(text) = object.cast::<PyString>() {
            return text.to_cow()?.parse().or_raise().map(Self);
        }
        if !object.is_instance_of::<PyFloat>()
            && let Ok(ratio) = ratio_of(&object)
        {
            return ratio.to_rational().or_raise().map(Self::from);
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

/// Booleans and NumPy's times pass for integers.
fn refuse_false_number(object: &Bound<'_, PyAny>) -> PyResult<()> {
    let reason = match &*object.get_type().name()?.to_cow()? {
        "bool" | "bool_" => "True and False are no weights; give numbers, with None for no arc",
        "timedelta64" | "datetime64" => {
            "a time has a unit; divide it by one, such as np.timedelta64(1, 'm')"
        }
        _ => return Ok(()),
    };
    Err(PyTypeError::new_err(reason))
}

/// The ratio of anything that has one, such as a `Fraction`, a `Decimal` or a NumPy number.
fn ratio_of(object: &Bound<'_, PyAny>) -> PyResult<BigRational> {
    let part = |name: &str| -> PyResult<BigInt> {
        let part = object.getattr(name)?;
        // Sage has methods where `fractions` has attributes.
        if part.is_callable() { part.call0()?.extract() } else { part.extract() }
    };
    let (numer, denom) = match (part("numerator"), part("denominator")) {
        (Ok(numer), Ok(denom)) => (numer, denom),
        _ => object.call_method0("as_integer_ratio")?.extract()?,
    };
    Ok(BigRational::new_raw(numer, denom))
}

impl Number {
    pub fn finite(&self) -> PyResult<Rational> {
        match self.0.finite() {
            Some(value) => Ok(value.clone()),
            // The library words the error.
            None => self.0.to_f64().to_rational().or_raise(),
        }
    }
}

/// `constant + slope·t`.
pub struct Cost {
    pub constant: Rational,
    pub slope: Rational,
}

/// A matrix entry or an arc's cost, which a string may make linear in t; `None` for the tropical zero.
pub fn entry<S: Semiring>(object: &Bound<'_, PyAny>) -> PyResult<Option<Cost>> {
    if object.is_none() {
        return Ok(None);
    }
    let is_plain = object.is_instance_of::<PyInt>() || object.is_instance_of::<PyFloat>();
    let line: Line = if let Ok(text) = object.cast::<PyString>() {
        line_of::<S>(&text.to_cow()?).or_raise()?
    } else if !is_plain && object.hasattr("free_symbols")? {
        let text = object.py().import("tropica._extras")?.call_method1("from_sympy", (object,))?;
        line_of::<S>(&text.extract::<String>()?).or_raise()?
    } else {
        object.extract::<Number>()?.0.into()
    };
    match line.constant() {
        Extended::Finite(constant) => {
            Ok(Some(Cost { constant: constant.clone(), slope: line.slope().clone() }))
        }
        infinite => {
            // The other semiring's infinity is an error.
            Tropical::<f64, S>::try_new(infinite.to_f64()).or_raise()?;
            Ok(None)
        }
    }
}

/// The same without t.
pub fn constant<S: Semiring>(object: &Bound<'_, PyAny>) -> PyResult<Option<Rational>> {
    let Some(Cost { constant, slope }) = entry::<S>(object)? else { return Ok(None) };
    if slope != 0 {
        return Err(PyValueError::new_err("it depends on t; use ParametricMatrix"));
    }
    Ok(Some(constant))
}

/// A line, or else a name of the tropical zero such as `ε`.
fn line_of<S: Semiring>(text: &str) -> tropica::Result<Line> {
    text.parse().or_else(|error| match text.parse::<Tropical<Rational, S>>() {
        Ok(zero) => Ok(Extended::from(zero).into()),
        Err(_) => Err(error),
    })
}

/// The ends of a range of t.
pub type Ends = (Number, Number);

pub fn interval((from, to): Ends) -> PyResult<Interval> {
    Interval::new(from.0, to.0).or_raise()
}

pub fn ends(range: &Interval) -> Ends {
    (Number(range.start().clone()), Number(range.end().clone()))
}

/// Any number as a `Fraction` or an infinity.
#[pyfunction]
pub fn number(value: Number) -> Number {
    value
}
