//! Reads an expression that is linear in t, such as `3 − 2*t`, `(1+t)/2` or `\frac{t}{2}`.

use super::number::{self, MINUS};
use crate::base::{Rational, Reason, Result, limits};

/// The expression `constant + slope·t`.
pub(crate) struct Linear {
    pub constant: Rational,
    pub slope: Rational,
}

impl From<Rational> for Linear {
    fn from(constant: Rational) -> Self {
        Self { constant, slope: Rational::ZERO }
    }
}

pub(crate) const TIMES: [char; 4] = ['*', '·', '×', '⋅'];
const EXPECTED: &str = "expected a number or an expression in t, such as 3 - 2t or 1/2";
/// Bounds the numbers that products and sums can build, so that reading stays linear.
const MOST_FACTORS: usize = 64;

pub(crate) fn parse(text: &str) -> Result<Linear, Reason> {
    if let Some(integer) = number::short_integer(text) {
        return Ok(Rational::from(integer).into());
    }
    if text.trim().eq_ignore_ascii_case("nan") {
        return Err("NaN is not a weight; give a number, or the tropical zero for no arc".into());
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
    /// Steps past one of these characters, and tells whether there was one.
    fn eat(&mut self, any_of: &[char]) -> bool {
        let Some(rest) = self.rest.strip_prefix(any_of) else { return false };
        self.rest = rest.trim_start();
        true
    }

    fn eat_word(&mut self, any_of: &[&str]) -> bool {
        for word in any_of {
            if let Some(rest) = self.rest.strip_prefix(word) {
                self.rest = rest.trim_start();
                return true;
            }
        }
        false
    }

    fn sum(&mut self) -> Result<Linear, Reason> {
        let mut sum = self.product()?;
        // A minus is left for the next factor to read.
        while self.eat(&['+']) || self.rest.starts_with(MINUS) {
            let term = self.product()?;
            sum.constant += term.constant;
            sum.slope += term.slope;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Linear, Reason> {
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

    fn factor(&mut self) -> Result<Linear, Reason> {
        self.factors += 1;
        if self.factors > MOST_FACTORS {
            return Err(
                format!("an entry may have at most {MOST_FACTORS} terms; simplify it").into()
            );
        }
        if self.eat(&MINUS) {
            let Linear { constant, slope } = self.factor()?;
            Ok(Linear { constant: -constant, slope: -slope })
        } else if self.eat(&['+']) {
            self.factor()
        } else if self.eat(&['t', 'T']) {
            Ok(Linear { constant: Rational::ZERO, slope: Rational::ONE })
        } else if self.eat_word(&["\\frac", "\\tfrac", "\\dfrac"]) {
            divide(self.group('{', '}')?, self.group('{', '}')?)
        } else if self.rest.starts_with('(') {
            self.group('(', ')')
        } else if self.rest.starts_with(|c: char| c.is_ascii_digit() || c == '.') {
            let (value, rest) = number::leading_decimal(self.rest)?;
            self.rest = rest.trim_start();
            Ok(value.into())
        } else {
            Err(EXPECTED.into())
        }
    }

    fn group(&mut self, open: char, close: char) -> Result<Linear, Reason> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(format!("brackets may nest at most {} deep", limits::NESTING).into());
        }
        if !self.eat(&[open]) {
            return Err(format!("expected `{open}`").into());
        }
        let value = self.sum()?;
        self.depth -= 1;
        if self.eat(&[close]) { Ok(value) } else { Err(format!("a `{close}` is missing").into()) }
    }
}

fn multiply(a: Linear, b: Linear) -> Result<Linear, Reason> {
    if a.slope != 0 && b.slope != 0 {
        return Err("t is multiplied by t; an entry must be linear in t".into());
    }
    let constant = &a.constant * &b.constant;
    Ok(Linear { constant, slope: a.constant * b.slope + a.slope * b.constant })
}

fn divide(dividend: Linear, divisor: Linear) -> Result<Linear, Reason> {
    if divisor.slope != 0 {
        return Err("this divides by t; an entry must be linear in t".into());
    }
    if divisor.constant == 0 {
        return Err("a denominator cannot be 0".into());
    }
    let constant = dividend.constant / &divisor.constant;
    Ok(Linear { constant, slope: dividend.slope / divisor.constant })
}
