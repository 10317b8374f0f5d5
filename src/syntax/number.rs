//! The one parser of numbers: integers, decimals and fractions, all exact.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::base::{Rational, Reason, Result, limits};

/// The signs that people type or paste for "minus".
pub(crate) const MINUS: [char; 3] = ['-', '−', '–'];
/// Any integer with this many digits fits an `i64`.
const SHORT: usize = 18;

/// A text without its leading sign.
pub(crate) struct Signed<'a> {
    pub is_negative: bool,
    pub rest: &'a str,
}

impl<'a> Signed<'a> {
    pub fn of(text: &'a str) -> Self {
        match text.strip_prefix(MINUS) {
            Some(rest) => Self { is_negative: true, rest: rest.trim_start() },
            None => Self {
                is_negative: false,
                rest: text.strip_prefix('+').unwrap_or(text).trim_start(),
            },
        }
    }
}

/// Reads an integer, a decimal or a fraction, with its sign.
pub(crate) fn parse(text: &str) -> Result<Rational, Reason> {
    if let Some(integer) = short_integer(text) {
        return Ok(integer.into());
    }
    let signed = Signed::of(text.trim());
    let (mut value, mut rest) = leading_decimal(signed.rest)?;
    if let Some(below) = rest.trim_start().strip_prefix('/') {
        let denominator;
        (denominator, rest) = leading_decimal(below.trim_start())?;
        if denominator == 0 {
            return Err("a denominator cannot be 0".into());
        }
        value /= denominator;
    }
    if !rest.is_empty() {
        return Err("expected one number, such as 3, -1/2 or 2.5e3".into());
    }
    Ok(if signed.is_negative { -value } else { value })
}

/// The same, where an exponent may follow a `D`, as Fortran writes it.
pub(crate) fn parse_fortran(text: &str) -> Result<Rational, Reason> {
    if text.contains(['d', 'D']) { parse(&text.replace(['d', 'D'], "e")) } else { parse(text) }
}

/// The same without a limit on the digits of an integer or a fraction, since a stored answer may be
/// longer than any input.
pub(crate) fn parse_stored(text: &str) -> Result<Rational, Reason> {
    parse(text).or_else(|reason| match text.parse::<BigRational>() {
        Ok(long) => Ok(long.into()),
        Err(_) => Err(reason),
    })
}

pub(crate) fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The value of 1 to 18 digits and nothing else.
#[inline]
pub(crate) fn short_digits(text: &str) -> Option<i64> {
    if text.is_empty() || text.len() > SHORT {
        return None;
    }
    let mut value = 0;
    for byte in text.bytes() {
        if !byte.is_ascii_digit() {
            return None;
        }
        value = value * 10 + i64::from(byte - b'0');
    }
    Some(value)
}

/// The same after an optional `-`. Most cells are such, and need nothing more.
#[inline]
pub(crate) fn short_integer(text: &str) -> Option<i64> {
    match text.strip_prefix('-') {
        Some(digits) => short_digits(digits).map(|size| -size),
        None => short_digits(text),
    }
}

/// The decimal with these digits before and after its mark, if there are 18 at most.
#[inline]
pub(crate) fn short_decimal(whole: &str, fraction: &str) -> Option<Rational> {
    if whole.len() + fraction.len() > SHORT {
        return None;
    }
    let places = fraction.len() as u32;
    let digits = short_digits(whole)? * 10_i64.pow(places) + short_digits(fraction)?;
    Some(Rational::from_decimal(digits, places))
}

/// Reads an unsigned decimal such as `12.5e-3` from the start of `text`, and returns the rest too.
pub(crate) fn leading_decimal(text: &str) -> Result<(Rational, &str), Reason> {
    let (whole, rest) = split_digits(text);
    let (fraction, rest) = match rest.strip_prefix('.') {
        Some(after_point) => split_digits(after_point),
        None => ("", rest),
    };
    if whole.is_empty() && fraction.is_empty() {
        return Err("expected a number, such as 3, -1/2 or 2.5e3".into());
    }
    if whole.len() + fraction.len() > limits::DIGITS {
        return Err(format!("a number may have at most {} digits; round it", limits::DIGITS).into());
    }
    let (exponent, rest) = leading_exponent(rest)?;
    if let Some(value) = short_decimal(whole, fraction) {
        return Ok((times_power_of_ten(value, exponent), rest));
    }
    let digits =
        if fraction.is_empty() { integer(whole) } else { integer(&[whole, fraction].concat()) };
    Ok((times_power_of_ten(digits, exponent - fraction.len() as i64), rest))
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// The value of any number of digits.
fn integer(digits: &str) -> Rational {
    match short_digits(digits) {
        Some(value) => value.into(),
        None => digits.parse::<BigInt>().expect("these are digits").into(),
    }
}

fn times_power_of_ten(value: Rational, exponent: i64) -> Rational {
    if exponent == 0 {
        return value;
    }
    let size = exponent.unsigned_abs() as u32;
    let power = match 10_i64.checked_pow(size) {
        Some(power) => Rational::from(power),
        None => BigInt::from(10).pow(size).into(),
    };
    if exponent < 0 { value / power } else { value * power }
}

/// Reads `e-3` or the like from the start of `text`, and returns the rest too. Without one, the
/// exponent is 0.
fn leading_exponent(text: &str) -> Result<(i64, &str), Reason> {
    // Mathematica writes `*^`.
    let Some(after_e) = text.strip_prefix(['e', 'E']).or(text.strip_prefix("*^")) else {
        return Ok((0, text));
    };
    let signed = Signed::of(after_e);
    let (digits, rest) = split_digits(signed.rest);
    let has_space = after_e[..after_e.len() - signed.rest.len()].contains(char::is_whitespace);
    if digits.is_empty() || has_space {
        return Ok((0, text));
    }
    match digits.parse::<i64>() {
        Ok(size) if size <= limits::EXPONENT => {
            Ok((if signed.is_negative { -size } else { size }, rest))
        }
        _ => {
            Err(format!("an exponent may be at most ±{}; change the unit", limits::EXPONENT).into())
        }
    }
}
