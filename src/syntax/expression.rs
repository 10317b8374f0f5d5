//! Reads an expression that is linear in t, such as `3 − 2*t`, `(1+t)/2` or `\frac{t}{2}`, or
//! else in named parameters.

use super::number::{self, MINUS};
use crate::base::{Error, Rational, Reason, Result, limits};
use crate::graph::several::is_in_a_name;

/// The expression `constant + slope·t`.
#[derive(Clone)]
pub(crate) struct Linear {
    pub constant: Rational,
    pub slope: Rational,
    /// With named parameters there is no t. These are their slopes, but for any 0 at the end.
    pub named: Vec<Rational>,
}

impl Linear {
    fn is_constant(&self) -> bool {
        self.slope == 0 && self.named.iter().all(|slope| *slope == 0)
    }

    fn times(mut self, factor: &Rational) -> Self {
        for number in [&mut self.constant, &mut self.slope].into_iter().chain(&mut self.named) {
            *number *= factor;
        }
        self
    }

    /// Adds to the slope of the named parameter at this place.
    pub fn add_named(&mut self, place: usize, slope: Rational) {
        if self.named.len() <= place {
            self.named.resize(place + 1, Rational::ZERO);
        }
        self.named[place] += slope;
    }
}

impl From<Rational> for Linear {
    fn from(constant: Rational) -> Self {
        Self { constant, slope: Rational::ZERO, named: Vec::new() }
    }
}

pub(crate) const TIMES: [char; 4] = ['*', '·', '×', '⋅'];
const EXPECTED: &str = "expected a number or an expression in t, such as 3 - 2t or 1/2";
/// Bounds the numbers that products and sums can build, so that reading stays linear.
const MOST_FACTORS: usize = 64;

pub(crate) fn parse(text: &str) -> Result<Linear, Reason> {
    parse_in(&[], text)
}

/// Without `parameters`, the one parameter is t.
pub(crate) fn parse_in(parameters: &[String], text: &str) -> Result<Linear, Reason> {
    if let Some(integer) = number::short_integer(text) {
        return Ok(Rational::from(integer).into());
    }
    if text.trim().eq_ignore_ascii_case("nan") {
        return Err("NaN is not a weight; give a number, or the tropical zero for no arc".into());
    }
    let mut parser = Parser { parameters, rest: text.trim(), depth: 0, factors: 0 };
    let value = parser.sum()?;
    if parser.rest.is_empty() { Ok(value) } else { Err(parser.expected()) }
}

struct Parser<'a> {
    parameters: &'a [String],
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
            for (place, slope) in term.named.into_iter().enumerate() {
                sum.add_named(place, slope);
            }
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Linear, Reason> {
        let mut value = self.factor()?;
        loop {
            if self.eat_word(&["//", "/"]) {
                let divisor = self.factor()?;
                value = self.divide(value, divisor)?;
            } else if self.eat(&TIMES)
                || self.eat_word(&["\\cdot", "\\times"])
                || self.rest.starts_with('(')
                || self.is_at_parameter()
            {
                let factor = self.factor()?;
                value = self.multiply(value, factor)?;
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
            Ok(self.factor()?.times(&Rational::from(-1)))
        } else if self.eat(&['+']) {
            self.factor()
        } else if self.is_at_parameter() {
            self.parameter()
        } else if self.eat_word(&["\\frac", "\\tfrac", "\\dfrac"]) {
            let (dividend, divisor) = (self.group('{', '}')?, self.group('{', '}')?);
            self.divide(dividend, divisor)
        } else if self.rest.starts_with('(') {
            self.group('(', ')')
        } else if self.rest.starts_with(|c: char| c.is_ascii_digit() || c == '.') {
            let (value, rest) = number::leading_decimal(self.rest)?;
            self.rest = rest.trim_start();
            Ok(value.into())
        } else {
            Err(self.expected())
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

    fn is_at_parameter(&self) -> bool {
        if self.parameters.is_empty() {
            self.rest.starts_with(['t', 'T'])
        } else {
            self.rest.starts_with(char::is_alphabetic)
        }
    }

    fn parameter(&mut self) -> Result<Linear, Reason> {
        let mut value = Linear::from(Rational::ZERO);
        if self.parameters.is_empty() {
            self.eat(&['t', 'T']);
            return Ok(Linear { slope: Rational::ONE, ..value });
        }
        let (name, rest) =
            self.rest.split_at(self.rest.find(|c| !is_in_a_name(c)).unwrap_or(self.rest.len()));
        let Some(place) = self.parameters.iter().position(|own| own == name) else {
            return Err(Error::unknown(
                "parameter",
                name,
                self.parameters.iter().map(String::as_str),
            )
            .into());
        };
        self.rest = rest.trim_start();
        value.add_named(place, Rational::ONE);
        Ok(value)
    }

    fn multiply(&self, a: Linear, b: Linear) -> Result<Linear, Reason> {
        match (a.is_constant(), b.is_constant()) {
            (true, _) => Ok(b.times(&a.constant)),
            (_, true) => Ok(a.times(&b.constant)),
            _ if self.parameters.is_empty() => {
                Err("t is multiplied by t; an entry must be linear in t".into())
            }
            _ => Err("two parameters are multiplied; an entry must be linear in them".into()),
        }
    }

    fn divide(&self, dividend: Linear, divisor: Linear) -> Result<Linear, Reason> {
        if !divisor.is_constant() {
            let name = if self.parameters.is_empty() { "t" } else { "a parameter" };
            return Err(format!("this divides by {name}; an entry must be linear in {name}").into());
        }
        if divisor.constant == 0 {
            return Err("a denominator cannot be 0".into());
        }
        Ok(dividend.times(&(Rational::ONE / divisor.constant)))
    }

    fn expected(&self) -> Reason {
        match self.parameters {
            [] => EXPECTED.into(),
            [first, ..] => {
                format!("expected a number or a linear expression, such as 3 - 2*{first} or 1/2")
                    .into()
            }
        }
    }
}
