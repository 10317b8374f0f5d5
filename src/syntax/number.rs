//! Numbers and infinities in text.

use std::str::FromStr;

use num_bigint::BigInt;

use crate::base::{Error, Rational, Result, limits};
use crate::scalar::Semiring;

/// The signs that people type or paste for "minus".
pub(crate) const MINUS: [char; 3] = ['-', '−', '–'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Infinity {
    Positive,
    Negative,
    /// A word for the tropical zero of whichever semiring is in use.
    Zero,
}

/// Splits off a leading sign, and says whether it is a minus.
fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(MINUS) {
        Some(rest) => (true, rest.trim_start()),
        None => (false, text.strip_prefix('+').unwrap_or(text).trim_start()),
    }
}

pub(crate) fn infinity(text: &str) -> Option<Infinity> {
    let text = text.trim();
    if text.ends_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let is_any = |text: &str, words: &[&str]| words.iter().any(|w| text.eq_ignore_ascii_case(w));
    if is_any(text, &["", ".", "·", "⋅", "ε", "ϵ", "eps", "epsilon", "\\varepsilon", "\\epsilon"])
    {
        return Some(Infinity::Zero);
    }
    let (negative, word) = split_sign(text);
    is_any(word, &["inf", "infinity", "∞", "oo", "\\infty", "np.inf", "math.inf", "%inf"])
        .then_some(if negative { Infinity::Negative } else { Infinity::Positive })
}

/// Whether `text` names the tropical zero of `S`. The opposite infinity is an error.
pub(crate) fn is_tropical_zero<S: Semiring>(text: &str) -> Result<bool, String> {
    match (infinity(text), S::IS_MAX) {
        (Some(Infinity::Negative), false) => Err("-inf is the zero of max-plus, and this is \
            read as min-plus; use max-plus (--max), or write inf"
            .into()),
        (Some(Infinity::Positive), true) => Err("inf is the zero of min-plus, and this is \
            read as max-plus; use min-plus (leave out --max), or write -inf"
            .into()),
        (found, _) => Ok(found.is_some()),
    }
}

/// An integer of at most 18 digits and nothing else: the usual cell, read without detours.
#[inline]
pub(crate) fn plain_integer(text: &str) -> Option<i64> {
    let (sign, digits) = match text.as_bytes() {
        [b'-', digits @ ..] => (-1, digits),
        digits => (1, digits),
    };
    if !(1..=18).contains(&digits.len()) {
        return None;
    }
    let push = |n: i64, c: &u8| c.is_ascii_digit().then(|| n * 10 + i64::from(c - b'0'));
    digits.iter().try_fold(0, push).map(|n| sign * n)
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// Reads an unsigned decimal such as `12.5e-3` from the start of `text`, and returns the rest.
pub(crate) fn decimal(text: &str) -> Result<(Rational, &str), String> {
    let (whole, rest) = split_digits(text);
    let (fraction, rest) = rest.strip_prefix('.').map_or(("", rest), split_digits);
    let count = whole.len() + fraction.len();
    if count == 0 {
        return Err("expected a number, such as 3, -1/2 or 2.5e3".into());
    }
    if count > limits::DIGITS {
        return Err(format!("a number may have {} digits at most; round it", limits::DIGITS));
    }
    let (exponent, rest) = exponent(rest)?;
    let shift = exponent - fraction.len() as i64;
    let digits = whole.bytes().chain(fraction.bytes()).map(|c| c - b'0');
    let (mantissa, power) = if count <= 18 && shift.abs() <= 18 {
        let mantissa = digits.fold(0, |n: i64, digit| n * 10 + i64::from(digit));
        (Rational::from(mantissa), Rational::from(10_i64.pow(shift.unsigned_abs() as u32)))
    } else {
        let mantissa = digits.fold(BigInt::ZERO, |n, digit| n * 10_u8 + digit);
        (mantissa.into(), BigInt::from(10).pow(shift.unsigned_abs() as u32).into())
    };
    Ok((if shift < 0 { mantissa / power } else { mantissa * power }, rest))
}

fn exponent(text: &str) -> Result<(i64, &str), String> {
    let (negative, unsigned) = text.strip_prefix(['e', 'E']).map_or((false, ""), split_sign);
    let (digits, rest) = split_digits(unsigned);
    if digits.is_empty() {
        return Ok((0, text));
    }
    match digits.parse::<u64>() {
        Ok(size) if size <= limits::EXPONENT => {
            Ok((if negative { -(size as i64) } else { size as i64 }, rest))
        }
        _ => Err(format!("an exponent may be ±{} at most; change the unit", limits::EXPONENT)),
    }
}

/// Reads an integer, a decimal or a fraction, with its sign.
pub(crate) fn number(text: &str) -> Result<Rational, String> {
    if let Some(integer) = plain_integer(text) {
        return Ok(integer.into());
    }
    let (negative, unsigned) = split_sign(text.trim());
    let (mut value, mut rest) = decimal(unsigned)?;
    if let Some(below) = rest.trim_start().strip_prefix('/') {
        let denom;
        (denom, rest) = decimal(below.trim_start())?;
        if denom == 0 {
            return Err("a denominator cannot be 0".into());
        }
        value /= denom;
    }
    if !rest.is_empty() {
        return Err("expected one number, such as 3, -1/2 or 2.5e3".into());
    }
    Ok(if negative { -value } else { value })
}

/// Reads an integer, a fraction or a decimal. Decimals are exact: `0.1` is 1/10.
impl FromStr for Rational {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        number(text).map_err(|reason| Error::parse(text, 0, text, reason))
    }
}
