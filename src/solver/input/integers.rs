//! Plain integers of any size, for the methods that have no use for estimates: Karp's, and the
//! assignment.

use num_bigint::BigInt;
use num_traits::One;

use super::problem::Problem;
use crate::base::number::big;
use crate::base::{Error, Rational, Result, limits};
use crate::solver::numbers::{Column, Int, Sums};

/// Evaluates `$body` with `$C` set to the narrowest `Coefficient` for a problem
/// that [`in_integers`] gave.
macro_rules! with_integers {
    ($problem:expr, |$C:ident| $body:expr) => {
        $crate::solver::input::problem::with_width!($problem.width(), $C, $body,
            I32InI64 i32, I64 i64, I128 i128, Big num_bigint::BigInt)
    };
}
pub(crate) use with_integers;

/// The problem with all costs multiplied by one number that makes them integers, and transits of 1.
pub(crate) fn in_integers<'a>(problem: &'a Problem<'_>) -> Result<Problem<'a>> {
    let transit = Column::narrow(vec![1; problem.arcs()], 1);
    let costs = [&problem.constant, &problem.slope];
    if costs.iter().all(|column| column.is_integral()) {
        return Ok(problem.with_columns(Sums { transit, ..problem.columns() }));
    }
    let values = costs.map(|column| (0..column.len() as u32).map(|arc| column.get(arc)).collect());
    let [constant, slope] = over_common_denominator(values)?;
    Ok(problem.with_columns(Sums { constant, slope, transit }))
}

/// The same for the costs at `t`, which become the constants.
pub(crate) fn in_integers_at<'a>(problem: &'a Problem<'_>, t: &Rational) -> Result<Problem<'a>> {
    if *t == 0 {
        return in_integers(problem);
    }
    let mut constant = problem.costs_at(t).column;
    if !constant.is_integral() {
        [constant] = over_common_denominator([(0..problem.arcs() as u32)
            .map(|arc| constant.get(arc))
            .collect()])?;
    }
    let filled = |value: i32| Column::narrow(vec![value; problem.arcs()], 1);
    Ok(problem.with_columns(Sums { constant, slope: filled(0), transit: filled(1) }))
}

fn over_common_denominator<const N: usize>(
    columns: [Vec<Rational>; N],
) -> Result<[Column<'static>; N]> {
    let mut common = BigInt::one();
    for value in columns.iter().flatten().filter(|value| !value.is_integer()) {
        let denom = value.denom();
        common *= &denom / big::gcd(&common, &denom);
        if common.bits().saturating_mul(columns[0].len() as u64) > limits::SCALED_BITS {
            return Err(Error::TooLarge {
                size: None,
                what: "the size in bits of all weights over their common denominator",
                limit: limits::SCALED_BITS,
                remedy: "round the weights to fewer digits",
            });
        }
    }
    let common = Rational::from(common);
    Ok(columns.map(|values| {
        let integers: Vec<Rational> = values.into_iter().map(|value| value * &common).collect();
        let bits = integers.iter().map(Rational::numerator_bits).max().unwrap_or(0);
        if bits > 126 {
            return Column::fractions(integers, false);
        }
        Column::wide(integers.iter().map(Int::from_exact), bits)
    }))
}
