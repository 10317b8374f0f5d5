//! Chooses the narrowest numbers for the arcs' weights under one [`Probe`].

use std::borrow::Cow;

use super::estimated::Estimated;
use super::linear::Linear;
use crate::base::Rational;
use crate::solver::input::Problem;
use crate::solver::numbers::{Coefficient, Column, Int, Machine, Probe, Sums, Values};

/// The weights in the narrowest numbers that cannot overflow.
#[expect(clippy::large_enum_variant, reason = "there is one at a time, on the stack")]
pub(crate) enum Weighted<'a> {
    /// Without a copy, from two or three columns of `i32`.
    TwoColumns(Linear<'a, i32, 2>),
    ThreeColumns(Linear<'a, i32, 3>),
    I64(Linear<'a, i64, 1>),
    I128(Linear<'a, i128, 1>),
    Estimated(Estimated<'a>),
}

/// Evaluates `$body` with `$weights` bound to what a [`Weighted`] holds.
macro_rules! with_weights {
    ($weighted:expr, |$weights:ident| $body:expr) => {
        match $weighted {
            $crate::solver::shortest_paths::weighted::Weighted::TwoColumns($weights) => $body,
            $crate::solver::shortest_paths::weighted::Weighted::ThreeColumns($weights) => $body,
            $crate::solver::shortest_paths::weighted::Weighted::I64($weights) => $body,
            $crate::solver::shortest_paths::weighted::Weighted::I128($weights) => $body,
            $crate::solver::shortest_paths::weighted::Weighted::Estimated($weights) => $body,
        }
    };
}
pub(crate) use with_weights;

/// A label is a sum of fewer than 2^this times n weights: 3n from its start and a simple path, 6n
/// from the work between two checks for cycles, and 5n from the last pass.
const LAPS_BITS: u64 = 4;
/// The bits of a label that leave room below [`Machine::HUGE`].
const I64_BITS: u64 = 61;
const I128_BITS: u64 = 124;

/// A probe times the number that makes its factors integers.
struct Integral {
    factors: Probe,
    scale: Rational,
    /// Every path weighs less than 2^this.
    path_bits: u64,
}

impl Integral {
    fn new(problem: &Problem<'_>, probe: &Probe) -> Self {
        let scale = probe.common_denominator();
        let columns = problem.columns();
        let factor = |factor: &Rational, column: &Column<'_>| match column.bits() {
            0 => Rational::ZERO,
            _ => factor * &scale,
        };
        let factors = probe.zip(&columns, factor);
        let bits = |factor: &Rational, column: &Column<'_>| match factor.numerator_bits() {
            0 => 0,
            factor_bits => factor_bits + column.bits(),
        };
        let widest = factors.zip(&columns, bits).parts().into_iter().max().unwrap_or(0);
        Self { factors, scale, path_bits: widest + 2 + problem.path_bits() }
    }

    fn label_bits(&self) -> u64 {
        self.path_bits + LAPS_BITS
    }

    fn linear<'a, C: Coefficient<Int: Machine>, const N: usize>(
        &self,
        terms: [(Cow<'a, [C]>, &Rational); N],
    ) -> Linear<'a, C, N> {
        Linear {
            factors: terms.each_ref().map(|(_, factor)| Int::from_exact(factor)),
            columns: terms.map(|(column, _)| column),
            scale: self.scale.clone(),
            least_start: -(self.path_bits as f64).exp2(),
        }
    }

    fn added_up<I: Machine + Coefficient<Int = I>>(
        &self,
        problem: &Problem<'_>,
    ) -> Linear<'static, I, 1> {
        let mut weights = vec![I::zero(); problem.arcs()];
        for (factor, column) in
            self.factors.zip(&problem.columns(), |factor, column| (factor, column)).parts()
        {
            if *factor != 0 {
                column.add_to(I::from_exact(factor), &mut weights);
            }
        }
        self.linear([(weights.into(), &Rational::ONE)])
    }
}

/// Whether a search under `probe` runs in `i64`.
pub(crate) fn are_narrow(problem: &Problem<'_>, probe: &Probe) -> bool {
    Integral::new(problem, probe).label_bits() <= I64_BITS
}

impl<'a> Weighted<'a> {
    pub fn new(problem: &'a Problem<'_>, probe: &Probe) -> Self {
        let integral = Integral::new(problem, probe);
        if integral.label_bits() > I128_BITS {
            return Self::Estimated(Estimated::new(problem, probe));
        } else if integral.label_bits() > I64_BITS {
            return Self::I128(integral.added_up(problem));
        }
        let Sums { constant: a, slope: b, transit: l } = &integral.factors;
        let narrow = |column: &'a Column<'_>| match column.values() {
            Values::I32(values) => Some(Cow::Borrowed(&**values)),
            _ => None,
        };
        match (narrow(&problem.constant), narrow(&problem.slope), narrow(&problem.transit)) {
            (Some(constants), _, Some(transits)) if *b == 0 => {
                Self::TwoColumns(integral.linear([(constants, a), (transits, l)]))
            }
            (_, Some(slopes), Some(transits)) if *a == 0 => {
                Self::TwoColumns(integral.linear([(slopes, b), (transits, l)]))
            }
            (Some(constants), Some(slopes), Some(transits)) => {
                Self::ThreeColumns(integral.linear([(constants, a), (slopes, b), (transits, l)]))
            }
            _ => Self::I64(integral.added_up(problem)),
        }
    }
}
