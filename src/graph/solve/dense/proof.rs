//! Exact potentials of the part, held against the whole matrix.

use super::part::Dense;
use crate::base::Rational;
use crate::graph::solve::evidence::Evidence;
use crate::graph::solve::scaled::Scaled;
use crate::scalar::Semiring;
use crate::solver::{Claim, Found, Rough};

impl<S: Semiring> Dense<'_, S> {
    /// A few entries of each row whose `weight − lambda + x[j]` is better than `x[i]`. A potential
    /// of `None` is the tropical zero.
    pub(super) fn breaking(&self, lambda: &Rational, x: &[Option<Rational>]) -> Option<Vec<Found>> {
        let rough = |number: &Rational| Rough::of(Self::SIGN * number.estimate());
        let step = 1.0 / lambda.denominator().estimate();
        let claim = Claim { factor: 1.0, t: 0.0, lambda: rough(lambda), step };
        let estimates: Vec<Rough> =
            x.iter().map(|x| x.as_ref().map_or(Rough::INFINITE, rough)).collect();
        let test = self.floats.test(&claim, &estimates, &estimates)?;
        self.floats.scan(&[test], self.quota(), |Found { row, column, .. }| {
            let Some(head) = &x[column] else { return false };
            let Some(tail) = &x[row] else { return true };
            let (weight, _) = (self.exact)(row, column);
            let (through, needed) = (weight + head, tail + lambda);
            if S::IS_MAX { through > needed } else { through < needed }
        })
    }

    /// The entries that could close a cycle with a mean better than `lambda`. The part has none.
    pub(super) fn breaking_cycles(
        &self,
        part: &Scaled<'_>,
        lambda: &Rational,
    ) -> Option<Vec<Found>> {
        let potentials = Evidence::new(part).at(&Rational::ZERO, lambda);
        self.breaking(lambda, &potentials.into_iter().map(Some).collect::<Vec<_>>())
    }
}
