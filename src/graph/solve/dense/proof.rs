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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scalar::{Max, Min};

    fn broken_rows<S: Semiring>(own: f64, lambda: &str) -> Option<Vec<usize>> {
        let mut a = ndarray::Array2::from_elem((30, 30), Dense::<S>::SIGN * 9.0);
        a[[4, 7]] = own;
        let potentials = vec![Some(Rational::ZERO); 30];
        let found = Dense::<S>::of_array(a.view())?.breaking(&lambda.parse().ok()?, &potentials)?;
        Some(found.iter().map(|entry| entry.row).collect())
    }

    #[test]
    fn the_least_shortfall_breaks_the_potentials_and_a_tie_does_not() {
        assert_eq!(broken_rows::<Min>(1.0, "8/7"), Some(vec![4]));
        assert_eq!(broken_rows::<Min>(0.5, "1/2"), Some(vec![]));
        assert_eq!(broken_rows::<Max>(0.5, "1/2"), Some(vec![]));
    }
}
