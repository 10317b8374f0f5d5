//! Numbers, as strings.

use super::form::{Stored, serde_by_form};
use crate::base::{Error, Extended, Rational, Result};
use crate::scalar::{Semiring, Tropical, Weight};
use crate::syntax::number;

fn rational(text: &str) -> Result<Rational> {
    number::parse_stored(text).map_err(|reason| Error::parse(text, 0, text, reason))
}

fn extended(text: &str) -> Result<Extended> {
    text.parse().or_else(|_| rational(text).map(Extended::Finite))
}

impl Stored for Rational {
    type Form = String;

    fn to_form(&self) -> Self::Form {
        self.to_string()
    }

    fn from_form(text: Self::Form) -> Result<Self> {
        rational(&text)
    }
}
serde_by_form!([] Rational);

impl Stored for Extended {
    type Form = String;

    fn to_form(&self) -> Self::Form {
        self.to_string()
    }

    fn from_form(text: Self::Form) -> Result<Self> {
        extended(&text)
    }
}
serde_by_form!([] Extended);

impl<T: Weight, S: Semiring> Stored for Tropical<T, S> {
    type Form = String;

    // An `f32` is written as the `f64` that equals it, so that reading rounds only once.
    fn to_form(&self) -> Self::Form {
        match self.value().and_then(T::as_float) {
            Some(float) => format!("{float:?}"),
            None => self.to_string(),
        }
    }

    fn from_form(text: Self::Form) -> Result<Self> {
        match rational(&text) {
            Ok(value) => Self::from_exact(&value),
            Err(_) => text.parse(),
        }
    }
}
serde_by_form!([T: Weight, S: Semiring] Tropical<T, S>);
