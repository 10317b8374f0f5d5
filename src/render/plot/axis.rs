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
}

impl Axis {
    /// An axis round the values, with a twelfth of their spread as air on each side.
    pub fn around(values: impl Iterator<Item = Rational>, pixels: (f64, f64)) -> Self {
        let widen = |(low, high): (Rational, Rational), x: (Rational, Rational)| {
            (low.min(x.0), high.max(x.1))
        };
        let (low, high) =
            values.map(|value| (value.clone(), value)).reduce(widen).unwrap_or_default();
        let air = if low == high { Rational::ONE } else { (&high - &low) / 12 };
        Self { low: low - &air, high: high + air, pixels }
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
        let fits = |factor: &i64| &power * Rational::from(8 * factor) >= spread;
        let factor = Rational::from([1, 2].into_iter().find(fits).unwrap_or(5));
        let first = -(-&self.low / (&power * &factor)).floor() * &factor;
        let multiples = std::iter::successors(Some(first), |multiple| Some(multiple + &factor));
        let label = |multiple: Rational| match exponent {
            _ if multiple == 0 => "0".into(),
            -5..0 => format!("{:.*}", -exponent as usize, multiple * &power),
            0..=5 => (multiple * &power).to_string(),
            _ => format!("{multiple}e{exponent}"),
        };
        let inside = multiples.take_while(|multiple| multiple * &power <= self.high);
        inside
            .map(|multiple| (self.place(&(&multiple * &power)), label(multiple).replace('-', "−")))
            .collect()
    }
}
