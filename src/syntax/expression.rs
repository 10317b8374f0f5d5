//! Reads an expression that is linear in t, such as `3 − 2*t`, `(1+t)/2` or `\frac{t}{2}`.

use std::str::FromStr;

use super::number::{self, MINUS};
use crate::base::{Error, Extended, Rational, Result, limits};
use crate::piecewise::Line;

/// Constant and slope.
pub(crate) type Linear = (Rational, Rational);

pub(crate) const TIMES: [char; 4] = ['*', '·', '×', '⋅'];
const EXPECTED: &str = "expected a number or an expression in t, such as 3 - 2t or 1/2";
/// Bounds the numbers that products and sums can build, so that reading stays linear.
const MOST_FACTORS: usize = 64;

pub(crate) fn linear(text: &str) -> Result<Linear, String> {
    if let Some(integer) = number::plain_integer(text) {
        return Ok((integer.into(), Rational::ZERO));
    }
    if text.trim().eq_ignore_ascii_case("nan") {
        return Err("NaN is no weight; give a number, or the tropical zero for no arc".into());
    }
    let mut parser = Parser { rest: text.trim(), depth: 0, factors: 0 };
    let value = parser.sum()?;
    if parser.rest.is_empty() { Ok(value) } else { Err(EXPECTED.into()) }
}

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
    factors: usize,
}

impl Parser<'_> {
    fn eat(&mut self, any_of: &[char]) -> bool {
        self.rest.strip_prefix(any_of).map(|rest| self.rest = rest.trim_start()).is_some()
    }

    fn eat_word(&mut self, any_of: &[&str]) -> bool {
        let rest = any_of.iter().find_map(|word| self.rest.strip_prefix(word));
        rest.map(|rest| self.rest = rest.trim_start()).is_some()
    }

    fn sum(&mut self) -> Result<Linear, String> {
        let (mut constant, mut slope) = self.product()?;
        // The sign is left for the next factor to read.
        while self.rest.starts_with('+') || self.rest.starts_with(MINUS) {
            self.eat(&['+']);
            let term = self.product()?;
            constant += &term.0;
            slope += &term.1;
        }
        Ok((constant, slope))
    }

    fn product(&mut self) -> Result<Linear, String> {
        let mut value = self.factor()?;
        loop {
            if self.eat_word(&["//", "/"]) {
                value = divide(value, self.factor()?)?;
            } else if self.eat(&TIMES)
                || self.eat_word(&["\\cdot", "\\times"])
                || self.rest.starts_with(['t', 'T', '('])
            {
                value = multiply(value, self.factor()?)?;
            } else {
                return Ok(value);
            }
        }
    }

    fn factor(&mut self) -> Result<Linear, String> {
        self.factors += 1;
        if self.factors > MOST_FACTORS {
            return Err(format!("an entry may have {MOST_FACTORS} terms at most; simplify it"));
        }
        if self.eat(&MINUS) {
            self.factor().map(|(constant, slope)| (-constant, -slope))
        } else if self.eat(&['+']) {
            self.factor()
        } else if self.eat(&['t', 'T']) {
            Ok((Rational::ZERO, Rational::ONE))
        } else if self.eat_word(&["\\frac", "\\tfrac", "\\dfrac"]) {
            divide(self.group('{', '}')?, self.group('{', '}')?)
        } else if self.rest.starts_with('(') {
            self.group('(', ')')
        } else if self.rest.starts_with(|c: char| c.is_ascii_digit() || c == '.') {
            let (value, rest) = number::decimal(self.rest)?;
            self.rest = rest.trim_start();
            Ok((value, Rational::ZERO))
        } else {
            Err(EXPECTED.into())
        }
    }

    fn group(&mut self, open: char, close: char) -> Result<Linear, String> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(format!("brackets may nest {} deep at most", limits::NESTING));
        }
        if !self.eat(&[open]) {
            return Err(format!("expected `{open}`"));
        }
        let value = self.sum()?;
        self.depth -= 1;
        if self.eat(&[close]) { Ok(value) } else { Err(format!("a `{close}` is missing")) }
    }
}

fn multiply((a, b): Linear, (c, d): Linear) -> Result<Linear, String> {
    if b != 0 && d != 0 {
        return Err("t is multiplied by t; an entry must be linear in t".into());
    }
    Ok((&a * &c, a * d + b * c))
}

fn divide((a, b): Linear, (c, d): Linear) -> Result<Linear, String> {
    if d != 0 {
        return Err("this divides by t; an entry must be linear in t".into());
    }
    if c == 0 {
        return Err("a denominator cannot be 0".into());
    }
    Ok((a / &c, b / c))
}

impl FromStr for Line {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        match linear(text) {
            Ok((constant, slope)) => Ok(Self::exact(constant, slope)),
            Err(reason) => text
                .parse::<Extended>()
                .map(Self::from)
                .map_err(|_| Error::parse(text, 0, text, reason)),
        }
    }
}
