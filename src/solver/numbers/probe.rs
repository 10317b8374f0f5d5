//! Ways to turn an arc's three numbers into one weight.

use std::borrow::Cow;

use super::sums::Sums;
use crate::base::Rational;
use crate::piecewise::Line;

/// The weighting `constant·a + slope·b + transit·l` of an arc's numbers (a, b, l).
pub(crate) type Probe = Sums<Rational>;

impl Probe {
    /// The reduced cost `cost(t) − λ·transit`.
    pub fn at(t: Rational, lambda: &Rational) -> Self {
        Self { constant: Rational::ONE, slope: t, transit: -lambda }
    }

    /// The plain cost at `t`.
    pub fn cost_at(t: &Rational) -> Self {
        Self::at(t.clone(), &Rational::ZERO)
    }

    /// How fast the reduced cost changes as t moves in `direction`, ±1, while λ has this `slope`.
    pub fn towards(direction: i64, slope: &Rational) -> Self {
        let direction = Rational::from(direction);
        Self { constant: Rational::ZERO, transit: -(slope * &direction), slope: direction }
    }

    /// Minus the transit: exactly the cycles that have transit are negative.
    pub fn against_transit() -> Self {
        Self { transit: (-1).into(), ..Self::default() }
    }

    /// The same cost, less `lambda` for each transit.
    pub fn reduced_by(&self, lambda: &Rational) -> Self {
        Self { transit: -lambda, ..self.clone() }
    }

    pub fn weigh(&self, sums: &Sums<Rational>) -> Rational {
        let mut weight = Rational::ZERO;
        // Even a trivial step is slow on big fractions. The constant's factor is mostly 1, and
        // taking it last saves a copy.
        let terms = [
            (&self.transit, &sums.transit),
            (&self.slope, &sums.slope),
            (&self.constant, &sums.constant),
        ];
        for (factor, sum) in terms {
            if *factor == 0 || *sum == 0 {
                continue;
            }
            let term = if *factor == 1 { Cow::Borrowed(sum) } else { Cow::Owned(factor * sum) };
            weight = if weight == 0 { term.into_owned() } else { weight + &*term };
        }
        weight
    }

    /// The least positive number that makes all three factors integers.
    pub fn common_denominator(&self) -> Rational {
        let mut common = self.constant.denominator();
        for factor in [&self.slope, &self.transit] {
            common *= (factor * &common).denominator();
        }
        common
    }
}

impl Sums<Rational> {
    /// The ratio of a cycle with these sums, as a function of t.
    pub fn ratio(&self) -> Line {
        Line::exact(&self.constant / &self.transit, &self.slope / &self.transit)
    }

    pub fn ratio_at(&self, t: &Rational) -> Rational {
        (&self.constant + &self.slope * t) / &self.transit
    }
}
