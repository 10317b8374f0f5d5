//! The numbers on a graph's arcs, scaled to integers for the solver.

use num_integer::Integer;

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
            Self::Exact(values) => match Denominator::of(values) {
                Some(denominator) => denominator.scale(values, sign),
                None => (Column::fractions(values, negate), sign.into()),
            },
        }
    }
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
