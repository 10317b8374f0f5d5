//! One integer for each arc, stored as narrowly as its size allows.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_traits::Zero;

use super::int::{Coefficient, Int};
use crate::scalar::Rational;

#[derive(Clone, Debug)]
pub(crate) enum Values<'a> {
    I32(Cow<'a, [i32]>),
    I64(Cow<'a, [i64]>),
    I128(Cow<'a, [i128]>),
    Big(Cow<'a, [BigInt]>),
}

/// Runs `$body` on the values, whatever their type; with `=> Values`, wraps the result alike.
macro_rules! with_values {
    ($values:expr, |$name:ident| $body:expr) => {
        match $values {
            Values::I32($name) => $body,
            Values::I64($name) => $body,
            Values::I128($name) => $body,
            Values::Big($name) => $body,
        }
    };
    ($values:expr => Values, |$name:ident| $body:expr) => {
        match $values {
            Values::I32($name) => Values::I32($body),
            Values::I64($name) => Values::I64($body),
            Values::I128($name) => Values::I128($body),
            Values::Big($name) => Values::Big($body),
        }
    };
}
pub(super) use with_values;

#[derive(Clone, Debug)]
pub(crate) struct Column<'a> {
    values: Values<'a>,
    /// Every value is below 2^bits in size.
    bits: u64,
}

impl<'a> Column<'a> {
    /// `bits` must bound the values, and be at most 31.
    pub fn narrow(values: impl Into<Cow<'a, [i32]>>, bits: u64) -> Self {
        Self { values: Values::I32(values.into()), bits }
    }

    /// `bits` must bound the values, and be at most 127.
    pub fn wide(values: impl Iterator<Item = i128>, bits: u64) -> Self {
        let values = match bits {
            ..=31 => Values::I32(values.map(|value| value as i32).collect()),
            32..=63 => Values::I64(values.map(|value| value as i64).collect()),
            _ => Values::I128(values.collect()),
        };
        Self { values, bits }
    }

    pub fn big(values: Vec<BigInt>) -> Self {
        let bits = values.iter().map(BigInt::bits).max().unwrap_or(0);
        Self { values: Values::Big(values.into()), bits }
    }

    pub fn values(&self) -> &Values<'a> {
        &self.values
    }

    pub fn bits(&self) -> u64 {
        self.bits
    }

    pub fn borrowed(&self) -> Column<'_> {
        let values = with_values!(&self.values => Values, |values| Cow::Borrowed(values));
        Column { values, bits: self.bits }
    }

    pub fn negated(&self) -> Column<'static> {
        let values = with_values!(&self.values => Values, |all| all.iter().map(|x| -x).collect());
        Column { values, bits: self.bits }
    }

    pub fn select(&self, arcs: &[u32]) -> Column<'static> {
        let values = with_values!(&self.values => Values, |values| {
            arcs.iter().map(|&arc| values[arc as usize].to_owned()).collect()
        });
        Column { values, bits: self.bits }
    }

    pub fn get(&self, arc: u32) -> Rational {
        with_values!(&self.values, |values| values[arc as usize].widen().into())
    }

    /// The arcs whose value is 0.
    pub fn zeros(&self) -> Vec<u32> {
        with_values!(&self.values, |values| {
            // The usual answer is "none", which this loop without branches finds faster.
            if !values.iter().fold(false, |any, value| any | value.is_zero()) {
                return Vec::new();
            }
            (0..).zip(&**values).filter(|(_, value)| value.is_zero()).map(|(arc, _)| arc).collect()
        })
    }

    /// The sum of the columns, each times its integer factor. `len` is their length.
    pub fn combine(len: usize, terms: &[(&Rational, &Column<'_>)]) -> Column<'static> {
        let terms: Vec<_> =
            terms.iter().filter(|(k, column)| **k != 0 && column.bits > 0).collect();
        let widest = terms.iter().map(|(factor, column)| factor.numer().bits() + column.bits).max();
        let bits = widest.map_or(0, |bits| bits + terms.len() as u64 - 1);
        fn sum<I: Int>(len: usize, terms: &[&(&Rational, &Column<'_>)]) -> Vec<I> {
            let mut sums = vec![I::zero(); len];
            for (factor, column) in terms {
                let factor = I::from_exact(factor);
                for (sum, value) in sums.iter_mut().zip(&*I::view(column)) {
                    *sum += &(value.clone() * &factor);
                }
            }
            sums
        }
        let values = match bits {
            ..=63 => Values::I64(sum(len, &terms).into()),
            64..=127 => Values::I128(sum(len, &terms).into()),
            _ => Values::Big(sum(len, &terms).into()),
        };
        Column { values, bits }
    }
}
