//! The words for an infinity, and for the tropical zero.

use super::number::Signed;
use crate::base::{Reason, Result, Setting};
use crate::scalar::Semiring;

const ZERO_WORDS: &[&str] =
    &["", ".", "·", "⋅", "ε", "ϵ", "eps", "epsilon", "\\varepsilon", "\\epsilon", "None", "null"];
const INFINITY_WORDS: &[&str] = &[
    "inf",
    "infinity",
    "∞",
    "oo",
    "\\infty",
    "np.inf",
    "math.inf",
    "%inf",
    "\\[Infinity]",
    "numpy.inf",
    "float('inf')",
    "float(\"inf\")",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Infinity {
    Positive,
    Negative,
    /// A word for the tropical zero of whichever semiring is in use.
    Zero,
}

/// Whether `text` is one of the `words`, in any letter case.
pub(crate) fn is_one_of(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| text.eq_ignore_ascii_case(word))
}

pub(crate) fn parse(text: &str) -> Option<Infinity> {
    let text = text.trim();
    // Most cells are numbers, and are turned away at once.
    if text.ends_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    if is_one_of(text, ZERO_WORDS) {
        return Some(Infinity::Zero);
    }
    let signed = Signed::of(text);
    if !is_one_of(signed.rest, INFINITY_WORDS) {
        return None;
    }
    Some(if signed.is_negative { Infinity::Negative } else { Infinity::Positive })
}

/// Whether `text` names the tropical zero of `S`. The opposite infinity is an error.
pub(crate) fn is_tropical_zero<S: Semiring>(text: &str) -> Result<bool, Reason> {
    match parse(text) {
        Some(Infinity::Negative) if !S::IS_MAX => Err(Reason::with_setting(
            "-inf is the zero of max-plus, but this is read as min-plus; write inf, or use max-plus",
            Setting::MaxPlus,
        )),
        Some(Infinity::Positive) if S::IS_MAX => Err(Reason::with_setting(
            "inf is the zero of min-plus, but this is read as max-plus; write -inf, or use min-plus",
            Setting::MinPlus,
        )),
        found => Ok(found.is_some()),
    }
}
