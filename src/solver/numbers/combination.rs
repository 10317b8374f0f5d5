//! A sum of multiples of columns, in integers where they are wide enough.

use super::column::Column;
use super::int::Machine;
use crate::base::Rational;

/// Wider integers would leave no room for sums in `i128`.
const MOST_BITS: u64 = 110;

pub(crate) struct Combination {
    /// The sum times `scale`.
    pub column: Column<'static>,
    /// The least positive number that makes all factors integers.
    pub scale: Rational,
}

impl Combination {
    /// There must be at least one term.
    pub fn new(mut terms: Vec<(Rational, &Column<'_>)>) -> Self {
        let (arcs, mut scale) = (terms[0].1.len(), Rational::ONE);
        terms.retain(|(factor, column)| *factor != 0 && column.bits() > 0);
        for (factor, _) in &terms {
            scale *= (factor * &scale).denominator();
        }
        for (factor, _) in &mut terms {
            *factor *= &scale;
        }
        let widest =
            terms.iter().map(|(factor, column)| factor.numerator_bits() + column.bits()).max();
        let bits = widest.unwrap_or(0) + u64::from(terms.len().next_power_of_two().ilog2());
        let column = match bits {
            ..63 => added_up::<i64>(&terms, arcs, bits),
            63..=MOST_BITS => added_up::<i128>(&terms, arcs, bits),
            _ => {
                let sum =
                    |arc: u32| terms.iter().map(|(factor, column)| factor * column.get(arc)).sum();
                Column::fractions((0..arcs as u32).map(sum).collect::<Vec<Rational>>(), false)
            }
        };
        Self { column, scale }
    }
}

fn added_up<I: Machine>(
    terms: &[(Rational, &Column<'_>)],
    arcs: usize,
    bits: u64,
) -> Column<'static> {
    let mut sums = vec![I::ZERO; arcs];
    for (factor, column) in terms {
        column.add_to(I::from_exact(factor), &mut sums);
    }
    Column::wide(sums.into_iter().map(I::to_i128), bits)
}
