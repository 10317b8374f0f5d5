//! One number for each arc, stored as narrowly as its size allows.

use std::borrow::Cow;

use super::fractions::Fractions;
use super::int::{Coefficient, Machine};
use super::sums::Sums;
use crate::base::Rational;

#[derive(Clone, Debug)]
pub(crate) enum Values<'a> {
    I32(Cow<'a, [i32]>),
    I64(Cow<'a, [i64]>),
    I128(Cow<'a, [i128]>),
    Fractions(Fractions<'a>),
}

/// Runs the first body on integers of any type, or the second on fractions. With `=> Values`, the
/// result is wrapped like the input.
macro_rules! with_values {
    ($values:expr, |$integers:ident| $body:expr, |$fractions:pat_param| $other:expr) => {
        match $values {
            Values::I32($integers) => $body,
            Values::I64($integers) => $body,
            Values::I128($integers) => $body,
            Values::Fractions($fractions) => $other,
        }
    };
    ($values:expr => Values, |$integers:ident| $body:expr, |$fractions:ident| $other:expr) => {
        match $values {
            Values::I32($integers) => Values::I32($body),
            Values::I64($integers) => Values::I64($body),
            Values::I128($integers) => Values::I128($body),
            Values::Fractions($fractions) => Values::Fractions($other),
        }
    };
}
pub(crate) use with_values;

/// The `bits` of a column of fractions: more than any machine integer has.
const TOO_WIDE: u64 = 1 << 20;

/// Integers below 2^this add up exactly in floats, along any path.
pub(crate) const SMALL_BITS: u64 = 27;

#[derive(Clone, Debug)]
pub(crate) struct Column<'a> {
    values: Values<'a>,
    /// Every integer is below 2^bits in size.
    bits: u64,
}

impl<'a> Column<'a> {
    /// `bits` must bound the values, and be at most 31.
    pub fn narrow(values: impl Into<Cow<'a, [i32]>>, bits: u64) -> Self {
        Self { values: Values::I32(values.into()), bits }
    }

    /// `bits` must bound the values, and be at most 126.
    pub fn wide(values: impl Iterator<Item = i128>, bits: u64) -> Self {
        let values = match bits {
            ..=31 => Values::I32(values.map(|value| value as i32).collect()),
            32..=63 => Values::I64(values.map(|value| value as i64).collect()),
            _ => Values::I128(values.collect()),
        };
        Self { values, bits }
    }

    pub fn fractions(values: impl Into<Cow<'a, [Rational]>>, negated: bool) -> Self {
        Self { values: Values::Fractions(Fractions::new(values.into(), negated)), bits: TOO_WIDE }
    }

    pub fn floats(values: &'a [f64], negated: bool) -> Self {
        Self { values: Values::Fractions(Fractions::of_floats(values, negated)), bits: TOO_WIDE }
    }

    pub fn values(&self) -> &Values<'a> {
        &self.values
    }

    pub fn bits(&self) -> u64 {
        self.bits
    }

    pub fn len(&self) -> usize {
        with_values!(&self.values, |all| all.len(), |all| all.estimates().len())
    }

    pub fn borrowed(&self) -> Column<'_> {
        let values =
            with_values!(&self.values => Values, |all| Cow::Borrowed(all), |all| all.borrowed());
        Column { values, bits: self.bits }
    }

    /// A copy that borrows nothing.
    pub fn detached(&self) -> Column<'static> {
        let values =
            with_values!(&self.values => Values, |all| all.to_vec().into(), |all| all.detached());
        Column { values, bits: self.bits }
    }

    /// No arc may be listed twice.
    pub fn select(&self, arcs: &[u32]) -> Column<'_> {
        if let (0, Values::I32(zeros)) = (self.bits, &self.values) {
            return Column::narrow(&zeros[..arcs.len()], 0);
        }
        let values = with_values!(
            &self.values => Values,
            |all| arcs.iter().map(|&arc| all[arc as usize]).collect(),
            |all| all.select(arcs)
        );
        Column { values, bits: self.bits }
    }

    /// The same, where only these `places` of `arcs` have values other than 0.
    pub fn select_sparse(&self, arcs: &[u32], places: &[u32]) -> Column<'_> {
        let Values::I32(all) = &self.values else { return self.select(arcs) };
        let mut values = vec![0; arcs.len()];
        for &place in places {
            values[place as usize] = all[arcs[place as usize] as usize];
        }
        Column::narrow(values, self.bits)
    }

    pub fn get(&self, arc: u32) -> Rational {
        with_values!(&self.values, |all| all[arc as usize].into(), |all| all.get(arc))
    }

    /// The column in a type that the caller has found to hold all its values.
    pub(crate) fn view<C: Coefficient>(&self) -> Cow<'_, [C]> {
        match &self.values {
            Values::I32(all) => C::from_i32(all),
            Values::I64(all) => C::from_i64(all),
            Values::I128(all) => C::from_i128(all),
            Values::Fractions(all) => {
                (0..self.len() as u32).map(|arc| C::from_integer(&all.get(arc))).collect()
            }
        }
    }

    pub fn sum(&self, arcs: &[u32]) -> Rational {
        if self.bits == 0 {
            return Rational::ZERO;
        }
        match &self.values {
            Values::I32(all) => {
                arcs.iter().map(|&arc| i64::from(all[arc as usize])).sum::<i64>().into()
            }
            Values::I64(all) => {
                arcs.iter().map(|&arc| i128::from(all[arc as usize])).sum::<i128>().into()
            }
            Values::I128(all) if self.bits + 32 <= 126 => {
                arcs.iter().map(|&arc| all[arc as usize]).sum::<i128>().into()
            }
            _ if arcs.len() == 1 => self.get(arcs[0]),
            // Denominators pile up, so sums of like length are the cheapest to add.
            _ if arcs.len() > 64 => {
                let (first, second) = arcs.split_at(arcs.len() / 2);
                self.sum(first) + self.sum(second)
            }
            _ => arcs.iter().map(|&arc| self.get(arc)).sum(),
        }
    }

    pub fn is_integral(&self) -> bool {
        !matches!(self.values, Values::Fractions(_))
    }

    /// See [`estimates`](Self::estimates).
    #[inline]
    pub fn estimate(&self, arc: u32) -> f64 {
        let arc = arc as usize;
        with_values!(&self.values, |all| all[arc].widen().estimate(), |all| all.estimates()[arc])
    }

    /// A float for each value, within a relative 2⁻⁵¹ if floats reach that far.
    pub fn estimates(&self) -> Cow<'_, [f64]> {
        with_values!(
            &self.values,
            |all| all.iter().map(|value| value.widen().estimate()).collect(),
            |all| all.estimates().into()
        )
    }

    /// Whether the arc's value is an integer below 2^[`SMALL_BITS`].
    #[inline]
    pub(crate) fn is_small(&self, arc: u32) -> bool {
        with_values!(
            &self.values,
            |all| all[arc as usize].unsigned_abs() < 1 << SMALL_BITS,
            |all| all.integer_size(arc).is_some_and(|size| size < 1 << SMALL_BITS)
        )
    }

    #[inline]
    pub fn is_zero(&self, arc: u32) -> bool {
        with_values!(&self.values, |all| all[arc as usize] == 0, |all| all.integer_size(arc)
            == Some(0))
    }

    pub fn count_zeros(&self) -> usize {
        with_values!(
            &self.values,
            |all| all.iter().map(|&value| u32::from(value == 0)).sum::<u32>() as usize,
            |_| self.zeros().len()
        )
    }

    /// The arcs whose value is 0.
    pub fn zeros(&self) -> Vec<u32> {
        (0..self.len() as u32).filter(|&arc| self.is_zero(arc)).collect()
    }

    /// Adds `factor` times each value to `sums`, which the caller has found wide enough.
    pub(crate) fn add_to<I: Machine>(&self, factor: I, sums: &mut [I]) {
        with_values!(
            &self.values,
            |all| {
                for (sum, value) in sums.iter_mut().zip(&**all) {
                    *sum += &(I::narrowed(value.widen().to_i128()) * factor);
                }
            },
            |_| unreachable!("fractions fit no machine integer")
        )
    }
}

/// The constants, slopes and transits of all arcs.
impl Sums<Column<'_>> {
    pub fn get(&self, arc: u32) -> Sums<Rational> {
        self.map(|column| column.get(arc))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sum_may_be_wider_than_its_terms() {
        for bits in [31, 63, 94, 95, 126] {
            let largest = (1_i128 << bits) - 1;
            let column = Column::wide([largest].into_iter(), bits);
            assert_eq!(column.sum(&[0; 100]), Rational::from(largest) * 100);
        }
    }
}
