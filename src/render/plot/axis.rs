//! Maps exact numbers to pixels, and chooses round ticks.
//!
//! The map is exact up to its last step, so that huge, tiny and close values all plot right.

use crate::base::Rational;

#[derive(Clone, Debug)]
pub(super) struct Axis {
    pub low: Rational,
    pub high: Rational,
    /// The pixels of `low` and `high`.
    pub pixels: (f64, f64),
    /// What follows each number, such as `%`.
    pub unit: &'static str,
}

impl Axis {
    /// The pixel of its highest value.
    pub fn end(&self) -> f64 {
        self.pixels.1
    }

    pub fn new(low: Rational, high: Rational, pixels: (f64, f64)) -> Self {
        Self { low, high, pixels, unit: "" }
    }

    /// An axis around the values, with a twelfth of their spread as a margin on each side.
    pub fn around(values: &[Rational], pixels: (f64, f64)) -> Self {
        let low = values.iter().min().cloned().unwrap_or_default();
        let high = values.iter().max().cloned().unwrap_or_default();
        let margin = if low == high { Rational::ONE } else { (&high - &low) / 12 };
        Self::new(low - &margin, high + margin, pixels)
    }

    pub fn place(&self, value: &Rational) -> f64 {
        let share = ((value - &self.low) / (&self.high - &self.low)).to_f64();
        self.pixels.0 + share * (self.pixels.1 - self.pixels.0)
    }

    /// Three to eight multiples of 1, 2 or 5 times a power of ten, with their labels.
    pub fn ticks(&self) -> Vec<(f64, String)> {
        let (spread, ten) = (&self.high - &self.low, Rational::from(10));
        let (mut power, mut exponent) = (Rational::ONE, 0_i64);
        while &power * 8 > spread {
            (power, exponent) = (power / &ten, exponent - 1);
        }
        while &power * 40 < spread {
            (power, exponent) = (power * &ten, exponent + 1);
        }
        let fits = |factor: &i64| &power * (8 * factor) >= spread;
        let factor = [1, 2].into_iter().find(fits).unwrap_or(5);

        let mut ticks = Vec::new();
        let mut multiple = (&self.low / (&power * factor)).ceil() * factor;
        while &multiple * &power <= self.high {
            let value = &multiple * &power;
            let label = match exponent {
                _ if value == 0 => "0".into(),
                -5..0 => format!("{value:.places$}", places = -exponent as usize),
                0..=5 => value.to_string(),
                _ => format!("{multiple}e{exponent}"),
            };
            ticks.push((self.place(&value), with_true_minus(&label) + self.unit));
            multiple = multiple + factor;
        }
        ticks
    }
}

/// A hyphen is too short for a minus sign.
pub(crate) fn with_true_minus(label: &str) -> String {
    label.replace('-', "−")
}
