//! Floats with a bound on their error, and the records of the paths that they stand for.
//!
//! Where no machine integers hold the numbers, each label is such an estimate. Nearly every
//! comparison is clear from the estimates. For the rest, the exact sums are worked out from the
//! recorded path. A float that comes near to overflow makes its error infinite or NaN, and every test
//! is written so that it is then not clear.

use super::column::Column;
use super::int::Machine;
use super::sums::Sums;
use crate::base::Rational;

/// Bounds the relative error of an arc's estimate together with that of a few operations on it.
pub(crate) const ROUNDING: f64 = 16.0 * f64::EPSILON;
/// Bounds what underflow takes from one number, and is itself far from underflow.
pub(crate) const UNDERFLOW: f64 = 1e-307;

/// The [`ROUNDING`] of a value. It is infinite if a sum of a few such values could overflow.
#[inline(always)]
pub(crate) fn rounding(value: f64) -> f64 {
    const FEW: f64 = 8.0;
    (value.abs() * FEW) * (ROUNDING / FEW)
}

/// The number lies within `error` of `value`. The bound has room for the rounding of one more sum.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Estimate {
    pub value: f64,
    pub error: f64,
}

impl Estimate {
    /// For a float that [`Column::estimates`] or [`Rational::estimate`] gave.
    #[inline]
    pub fn of(value: f64) -> Self {
        // A tiny number may have lost all its digits. A 0 is exact, and an error of 0 keeps products
        // clear of subnormal floats, which are slow.
        let size = value.abs();
        Self { value, error: rounding(value) + if size < UNDERFLOW { size } else { UNDERFLOW } }
    }

    pub fn of_integer(integer: impl Machine) -> Self {
        let value = integer.estimate();
        if value.abs() < 1e15 { Self { value, error: 0.0 } } else { Self::of(value) }
    }

    /// For the result of an operation whose operands brought `error` with them.
    #[inline(always)]
    pub fn computed(value: f64, error: f64) -> Self {
        Self { value, error: error + rounding(value) }
    }

    /// The estimate of a longer path.
    #[inline]
    pub fn plus(self, other: Self) -> Self {
        Self::computed(self.value + other.value, self.error + other.error)
    }

    /// `self + head − tail`, which the room in their errors covers.
    #[inline]
    pub fn between(self, head: Self, tail: Self) -> Self {
        let error = self.error + head.error + tail.error;
        Self { value: self.value + head.value - tail.value, error }
    }

    #[inline]
    pub fn times(self, other: Self) -> Self {
        let error = self.error * (other.value.abs() + other.error) + self.value.abs() * other.error;
        Self::computed(self.value * other.value, error + UNDERFLOW)
    }

    #[inline]
    pub fn low(self) -> f64 {
        self.value - self.error
    }

    #[inline]
    pub fn high(self) -> f64 {
        self.value + self.error
    }
}

/// Of the exact sums along a path, about this much is kept. All could take quadratic memory.
const KEPT_BITS_FOR_AN_ARC: u64 = 2_048;

/// A path, as its place among the [`Records`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Path(u32);

impl Path {
    pub const EMPTY: Self = Self(0);
}

/// Paths that share their ends: each is one arc followed by an earlier path.
#[derive(Clone, Debug, Default)]
pub(crate) struct Records {
    /// The first arc and the rest of the path with the number one higher.
    steps: Vec<(u32, Path)>,
    /// By path, the sums that have been asked for, and those on the way unless they are long.
    exact: Vec<Option<Box<Sums<Rational>>>>,
}

impl Records {
    pub fn len(&self) -> usize {
        self.steps.len()
    }

    #[inline]
    pub fn extend(&mut self, arc: u32, rest: Path) -> Path {
        self.steps.push((arc, rest));
        Path(u32::try_from(self.steps.len()).expect("memory runs out long before"))
    }

    /// Whether `path` is known to be `arc` followed by `rest`.
    pub fn is(&self, path: Path, arc: u32, rest: Path) -> bool {
        path != Path::EMPTY && self.steps[path.0 as usize - 1] == (arc, rest)
    }

    pub fn sums(&mut self, columns: &Sums<Column<'_>>, path: Path) -> &Sums<Rational> {
        self.exact.resize(self.steps.len() + 1, None);
        self.exact[0].get_or_insert_default();
        let (mut paths, mut arcs, mut known) = (Vec::new(), Vec::new(), path);
        while self.exact[known.0 as usize].is_none() {
            let (arc, rest) = self.steps[known.0 as usize - 1];
            paths.push(known);
            arcs.push(arc);
            known = rest;
        }
        while !arcs.is_empty() {
            let rest = self.known(known);
            let bits: u64 = rest.map(Rational::numerator_bits).parts().iter().sum();
            let start = arcs.len().saturating_sub(1 + (bits / KEPT_BITS_FOR_AN_ARC) as usize);
            let sums = columns.zip(rest, |column, rest| column.sum(&arcs[start..]) + rest);
            known = paths[start];
            self.exact[known.0 as usize] = Some(Box::new(sums));
            arcs.truncate(start);
        }
        self.known(path)
    }

    fn known(&self, path: Path) -> &Sums<Rational> {
        self.exact[path.0 as usize].as_ref().expect("its sums have been worked out")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scalar::ToRational;
    use crate::solver::input::testing::ten_to;

    #[test]
    fn few_of_the_long_sums_on_a_path_are_kept() {
        let weights: Vec<Rational> = (1..=20_000).map(|k| Rational::ONE / k).collect();
        let zeros = || Column::narrow(vec![0; 20_000], 0);
        let constant = Column::fractions(weights.clone(), false);
        let columns = Sums { constant, slope: zeros(), transit: zeros() };
        let (mut records, mut paths) = (Records::default(), vec![Path::EMPTY]);
        for arc in 0..20_000 {
            paths.push(records.extend(arc, paths[arc as usize]));
        }
        for length in [20_000, 19_999, 12_345, 3] {
            let expected: Rational = weights[..length].iter().cloned().sum();
            assert_eq!(records.sums(&columns, paths[length]).constant, expected);
        }
        let kept = records.exact.iter().flatten().map(|sums| sums.constant.numerator_bits());
        assert!(kept.sum::<u64>() < 20_000 * KEPT_BITS_FOR_AN_ARC);
    }

    #[test]
    fn an_error_covers_what_its_float_has_lost_and_little_more() {
        for exponent in [-330, -320, -300, 0, 300] {
            let exact = ten_to(exponent) / 3;
            let Estimate { value, error } = Estimate::of(exact.estimate());
            assert!((value.to_rational().unwrap() - exact).abs() <= error.to_rational().unwrap());
            assert!(error <= 1e-14 * value + UNDERFLOW, "{exponent}");
        }
        assert_eq!([0.0, f64::MAX / 4.0].map(|x| Estimate::of(x).error), [0.0, f64::INFINITY]);
        assert!(Estimate::of_integer(1_i64 << 40).error == 0.0);
        assert!(Estimate::of_integer((1_i64 << 53) + 1).error >= 1.0);
    }

    #[test]
    fn a_product_reaches_as_far_as_the_bounds_of_its_factors() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut draw = || Estimate { value: rng.i32(-99..99).into(), error: rng.i32(0..9).into() };
        for _ in 0..100 {
            let (a, b) = (draw(), draw());
            let product = a.times(b);
            let corners =
                [a.low() * b.low(), a.low() * b.high(), a.high() * b.low(), a.high() * b.high()];
            let reach = corners.map(|x| (x - product.value).abs()).into_iter().fold(0.0, f64::max);
            assert!((reach..reach + 1e-9).contains(&product.error), "{a:?} {b:?}");
        }
    }
}
