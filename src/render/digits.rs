//! Whether an answer is written in fractions or in decimals.

use super::decimals::decimal;
use crate::base::{Extended, Rational};
use crate::piecewise::{Interval, Line};

/// Fewer than a float has, so that the error of 0.1 + 0.2 does not show.
const SIGNIFICANT: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Digits {
    Exact,
    /// For answers to floats, whose fractions are too long to read.
    Decimals,
}

impl Digits {
    pub fn for_input<'a>(mut numbers: impl Iterator<Item = &'a Rational>) -> Self {
        if numbers.any(Rational::is_from_a_float) { Self::Decimals } else { Self::Exact }
    }

    pub fn plain(self, value: &Rational) -> String {
        let nearest = value.to_f64();
        if self == Self::Exact || value.to_i64().is_some() || !nearest.is_normal() {
            return value.to_string();
        }
        let rounded: f64 = format!("{nearest:.*e}", SIGNIFICANT - 1).parse().unwrap_or(nearest);
        format!("{rounded:?}").trim_end_matches(".0").into()
    }

    pub fn plain_extended(self, value: &Extended) -> String {
        value.finite().map_or_else(|| value.to_string(), |value| self.plain(value))
    }

    /// A fraction gets a short decimal beside it.
    pub fn number(self, value: &Rational) -> String {
        if self == Self::Decimals || value.is_integer() {
            self.plain(value)
        } else {
            format!("{value} ({})", decimal(value))
        }
    }

    pub fn extended(self, value: &Extended) -> String {
        value.finite().map_or_else(|| value.to_string(), |value| self.number(value))
    }

    pub fn range(self, range: &Interval) -> String {
        let opening = if range.start().finite().is_some() { '[' } else { '(' };
        let closing = if range.includes_end() { ']' } else { ')' };
        format!(
            "{opening}{}, {}{closing}",
            self.plain_extended(range.start()),
            self.plain_extended(range.end())
        )
    }

    pub fn line(self, line: &Line) -> String {
        match self {
            Self::Exact => line.to_string(),
            Self::Decimals => line
                .format(|constant| self.plain_extended(constant), |slope| self.plain(slope) + "t"),
        }
    }
}
