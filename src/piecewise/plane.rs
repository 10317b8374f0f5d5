//! One linear function of several parameters.

use crate::base::{Error, Extended, Rational, Result};
use crate::scalar::ToRational;

/// The function `constant + slopes[0]·p + slopes[1]·q + …`, or an infinity, whose slopes are 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Plane {
    constant: Extended,
    slopes: Vec<Rational>,
}

impl Plane {
    /// The value where every parameter is 0, or the infinity.
    pub fn constant(&self) -> &Extended {
        &self.constant
    }

    /// The coefficient of each parameter.
    pub fn slopes(&self) -> &[Rational] {
        &self.slopes
    }

    /// The value at a point, which has a number for each parameter.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`], or if a number is NaN, infinite or malformed text.
    pub fn eval(&self, point: impl IntoIterator<Item = impl ToRational>) -> Result<Extended> {
        Ok(self.at(&exact_point(point, self.slopes.len())?))
    }

    /// Writes it with these names for the parameters, such as `3 + 2p - q/2` or `1/2 + 3*dwell`.
    pub fn describe(&self, parameters: &[String]) -> String {
        let term = |size: &Rational, name: &str| {
            let times = if name.chars().count() == 1 { "" } else { "*" };
            let factor = if size.numer() == 1.into() {
                String::new()
            } else {
                format!("{}{times}", size.numer())
            };
            let divisor =
                if size.is_integer() { String::new() } else { format!("/{}", size.denom()) };
            format!("{factor}{name}{divisor}")
        };
        self.format(parameters, Extended::to_string, term)
    }

    /// `number` writes the constant, and `term` a positive multiple of a parameter.
    pub(crate) fn format(
        &self,
        parameters: &[String],
        number: impl Fn(&Extended) -> String,
        term: impl Fn(&Rational, &str) -> String,
    ) -> String {
        let mut text =
            if self.constant == 0.into() { String::new() } else { number(&self.constant) };
        for (slope, name) in self.slopes.iter().zip(parameters).filter(|(slope, _)| **slope != 0) {
            text += match (text.is_empty(), *slope < 0) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            text += &term(&slope.abs(), name);
        }
        if text.is_empty() { "0".into() } else { text }
    }

    pub(crate) fn new(constant: Extended, slopes: Vec<Rational>) -> Self {
        Self { constant, slopes }
    }

    pub(crate) fn at(&self, point: &[Rational]) -> Extended {
        self.constant.map(|constant| constant + dot(&self.slopes, point))
    }
}

pub(crate) fn dot(factors: &[Rational], point: &[Rational]) -> Rational {
    factors.iter().zip(point).map(|(factor, value)| factor * value).sum()
}

pub(crate) fn exact_point(
    values: impl IntoIterator<Item = impl ToRational>,
    parameters: usize,
) -> Result<Vec<Rational>> {
    let point = values.into_iter().map(|value| value.to_rational()).collect::<Result<Vec<_>>>()?;
    require_one_each(point.len(), parameters)?;
    Ok(point)
}

pub(crate) fn require_one_each(given: usize, parameters: usize) -> Result<()> {
    if given == parameters {
        return Ok(());
    }
    Err(Error::shapes(&[given], &[parameters], "give one for each parameter, in their order"))
}
