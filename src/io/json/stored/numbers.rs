//! Numbers, as strings.

use super::form::stored_as;
use crate::base::{Error, Extended, Rational, Result};
use crate::scalar::{Semiring, Tropical, Weight};
use crate::syntax::number;

fn rational(text: &str) -> Result<Rational> {
    number::parse_stored(text).map_err(|reason| Error::parse(text, 0, text, reason))
}

fn extended(text: &str) -> Result<Extended> {
    text.parse().or_else(|_| rational(text).map(Extended::Finite))
}

stored_as!([] Rational, String, |number| number.to_string(), |text| rational(&text));
stored_as!([] Extended, String, |number| number.to_string(), |text| extended(&text));

stored_as!(
    [T: Weight, S: Semiring] Tropical<T, S>, String,
    // An `f32` is written as the `f64` that equals it, so that reading rounds only once.
    |scalar| scalar.value().and_then(T::as_float).map_or_else(|| scalar.to_string(), |x| format!("{x:?}")),
    |text| rational(&text).map_or_else(|_| text.parse(), |value| Self::from_exact(&value))
);
