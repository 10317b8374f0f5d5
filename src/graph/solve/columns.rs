//! The numbers on a graph's arcs, scaled to integers for the solver.

use num_integer::Integer;
use num_traits::float::FloatCore;

use crate::base::Rational;
use crate::graph::numbers::Numbers;
use crate::solver::Column;

impl Numbers {
    /// The numbers times a common denominator, and that denominator; negative if `negate`. Where no
    /// machine integers would hold those, the numbers stay fractions.
    pub fn scaled(&self, negate: bool) -> (Column<'_>, Rational) {
        let sign = if negate { -1 } else { 1 };
        match self {
            Self::Small { values, sizes } => {
                let bits = bits(i128::from(*sizes)) as u64;
                let column = if negate {
                    Column::narrow(values.iter().map(|x| -x).collect::<Vec<_>>(), bits)
                } else {
                    Column::narrow(values, bits)
                };
                (column, sign.into())
            }
            Self::Floats(values) => scaled_floats(values, sign)
                .unwrap_or_else(|| (Column::floats(values, negate), sign.into())),
            Self::Exact(values) => match Denominator::of(values) {
                Some(denominator) => denominator.scale(values, sign),
                None => (Column::fractions(values, negate), sign.into()),
            },
        }
    }
}

/// `None` if the scaled numbers would be too wide.
fn scaled_floats(values: &[f64], sign: i64) -> Option<(Column<'static>, Rational)> {
    let (mut twos, mut size) = (0, 0);
    for value in values.iter().filter(|value| **value != 0.0) {
        let (mantissa, exponent, _) = value.integer_decode();
        twos = twos.max(-i32::from(exponent) - mantissa.trailing_zeros() as i32);
        size = size.max(i32::from(exponent) + bits(mantissa.into()));
        if size + twos > MOST_BITS {
            return None;
        }
    }
    let scaled = values.iter().map(|value| {
        let (mantissa, exponent, own_sign) = value.integer_decode();
        let (mantissa, shift) = (i128::from(mantissa), i32::from(exponent) + twos);
        let size = if shift >= 0 { mantissa << shift } else { mantissa >> (-shift).min(64) };
        size * i128::from(i64::from(own_sign) * sign)
    });
    Some((Column::wide(scaled, (size + twos) as u64), (i128::from(sign) << twos).into()))
}

/// Integers with more bits would leave no room for sums in `i128`.
const MOST_BITS: i32 = 110;

#[inline]
fn bits(value: i128) -> i32 {
    (i128::BITS - value.unsigned_abs().leading_zeros()) as i32
}

/// The least common denominator, as `odd · 2^twos`: floats then need shifts alone.
struct Denominator {
    odd: i64,
    twos: u32,
    /// Every number is below 2^size.
    size: i32,
}

impl Denominator {
    /// `None` if the scaled numbers would be too wide.
    fn of(values: &[Rational]) -> Option<Self> {
        let mut found = Self { odd: 1, twos: 0, size: 0 };
        for value in values {
            let (numer, denom) = value.wide()?;
            let twos = denom.trailing_zeros();
            let size = bits(numer) - bits(denom) + 1;
            let odd = i64::try_from(denom >> twos).ok()?;
            let divides = odd == 1 || found.odd % odd == 0;
            if twos > found.twos || size > found.size || !divides {
                found.odd = found.odd.checked_mul(odd / found.odd.gcd(&odd))?;
                (found.twos, found.size) = (found.twos.max(twos), found.size.max(size));
                if found.bits() > MOST_BITS {
                    return None;
                }
            }
        }
        Some(found)
    }

    /// A bound on the scaled numbers.
    fn bits(&self) -> i32 {
        self.size + self.twos as i32 + bits(i128::from(self.odd - 1))
    }

    fn scale(&self, values: &[Rational], sign: i64) -> (Column<'static>, Rational) {
        let scaled = values.iter().map(|value| {
            let (numer, denom) = value.wide().expect("the denominator was found from these");
            let twos = denom.trailing_zeros();
            let rest = if self.odd == 1 { 1 } else { self.odd / (denom >> twos) as i64 };
            (numer * i128::from(rest * sign)) << (self.twos - twos)
        });
        let scale = i128::from(self.odd * sign) << self.twos;
        (Column::wide(scaled, self.bits() as u64), scale.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Too many bits would cost time alone, and too few would overflow.
    #[test]
    fn scaled_numbers_have_about_the_bits_that_are_claimed() {
        let fractions = |texts: &[&str]| {
            Numbers::Exact(texts.iter().map(|text| text.parse().unwrap()).collect())
        };
        for (numbers, denominator) in [
            (Numbers::Floats(vec![0.5, -3.25, 1e9]), 4),
            (fractions(&["1/3", "-1000/7", "5/64"]), 1_344),
            (fractions(&["1000000/999", "1/37", "1"]), 999),
        ] {
            let (column, scale) = numbers.scaled(false);
            let widest = (0..3).map(|arc| column.get(arc).numerator_bits()).max().unwrap();
            assert!(
                scale == denominator && (widest..widest + 3).contains(&column.bits()),
                "{scale}"
            );
        }
    }
}
