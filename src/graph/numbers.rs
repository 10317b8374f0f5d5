//! One exact number for each arc, and its way to a column of integers.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::error::{Error, Result};
use crate::limits;
use crate::scalar::Rational;
use crate::solver::Column;

/// `Small` for as long as every number fits, which lets the solver borrow the list as it is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Numbers {
    /// `sizes` has every bit that is set in the size of some value.
    Small {
        values: Vec<i32>,
        sizes: u32,
    },
    Exact(Vec<Rational>),
}

impl Default for Numbers {
    fn default() -> Self {
        Self::Small { values: Vec::new(), sizes: 0 }
    }
}

impl Numbers {
    #[inline]
    pub fn push(&mut self, value: Rational) {
        match self {
            Self::Exact(values) => values.push(value),
            Self::Small { values, sizes } => match value.to_i64() {
                Some(small) if small.unsigned_abs() < 1 << 31 => {
                    *sizes |= small.unsigned_abs() as u32;
                    values.push(small as i32);
                }
                _ => *self = Self::Exact(values.iter().map(|&x| x.into()).chain([value]).collect()),
            },
        }
    }

    #[inline]
    pub fn get(&self, arc: usize) -> Rational {
        match self {
            Self::Small { values, .. } => values[arc].into(),
            Self::Exact(values) => values[arc].clone(),
        }
    }

    pub fn all_zero(&self) -> bool {
        matches!(self, Self::Small { sizes: 0, .. })
    }

    /// The numbers times a common denominator, and that denominator; negative if `negate`.
    pub fn scaled(&self, negate: bool) -> Result<(Column<'_>, Rational)> {
        let sign = if negate { -1 } else { 1 };
        match self {
            Self::Small { values, sizes } => {
                let column = Column::narrow(values, bits(u64::from(*sizes)) as u64);
                Ok((if negate { column.negated() } else { column }, sign.into()))
            }
            Self::Exact(values) => Denominator::of(values)?.scale(values, sign),
        }
    }
}

fn bits(value: u64) -> i64 {
    (u64::BITS - value.leading_zeros()).into()
}

/// The least common denominator, as `odd · 2^twos`: floats then need shifts alone.
struct Denominator {
    odd: BigInt,
    twos: u64,
    /// Every number is below 2^size.
    size: i64,
}

impl Denominator {
    fn of(values: &[Rational]) -> Result<Self> {
        let mut found = Self { odd: 1.into(), twos: 0, size: 0 };
        let mut small_odd = Some(1);
        for value in values {
            let (twos, size, new_odd) = match value.small() {
                Some((numer, denom)) => {
                    let odd = denom >> denom.trailing_zeros();
                    let known = odd == 1 || small_odd.is_some_and(|all: i64| all % odd == 0);
                    let size = bits(numer.unsigned_abs()) - bits(denom.unsigned_abs());
                    (denom.trailing_zeros().into(), size, (!known).then(|| BigInt::from(odd)))
                }
                None => {
                    let denom = value.denom();
                    let twos = denom.trailing_zeros().unwrap_or(0);
                    (twos, value.numer().bits() as i64 - denom.bits() as i64, Some(denom >> twos))
                }
            };
            (found.twos, found.size) = (found.twos.max(twos), found.size.max(size + 1));
            if let Some(odd) = new_odd {
                // One division first keeps the gcd as small as the new denominator.
                found.odd *= &odd / (&found.odd % &odd).gcd(&odd);
                small_odd = found.odd.to_i64();
                found.require_room(values.len())?;
            }
        }
        found.require_room(values.len()).map(|()| found)
    }

    /// A bound on the scaled numbers.
    fn bits(&self) -> u64 {
        self.size as u64 + self.twos + self.odd.bits() - u64::from(self.odd.bits() == 1)
    }

    fn require_room(&self, count: usize) -> Result<()> {
        if self.bits() <= 127 || self.bits().saturating_mul(count as u64) <= limits::SCALED_BITS {
            return Ok(());
        }
        Err(Error::TooLarge {
            what: "the size in bits of all weights over their common denominator",
            limit: limits::SCALED_BITS,
            remedy: "round the weights to fewer digits",
        })
    }

    fn scale(&self, values: &[Rational], sign: i32) -> Result<(Column<'static>, Rational)> {
        let scale = (&self.odd << self.twos) * sign;
        let big = |value: &Rational| value.numer() * (&scale / value.denom());
        let column = match self.odd.to_i64().filter(|_| self.bits() <= 127) {
            None => Column::big(values.iter().map(big).collect()),
            Some(odd) => {
                let scaled = values.iter().map(|value| match value.small() {
                    Some((numer, denom)) => {
                        let twos = denom.trailing_zeros();
                        let rest = if odd == 1 { 1 } else { odd / (denom >> twos) };
                        let product = i128::from(numer) * i128::from(rest * i64::from(sign));
                        product << (self.twos - u64::from(twos))
                    }
                    None => big(value).to_i128().expect("within the bound"),
                });
                Column::wide(scaled, self.bits())
            }
        };
        Ok((column, scale.into()))
    }
}
