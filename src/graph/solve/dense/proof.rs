//! Exact potentials of the part, held against the whole matrix.

use super::part::Dense;
use crate::base::{Extended, Rational};
use crate::graph::solve::evidence::Evidence;
use crate::scalar::Semiring;
use crate::solver::{Claim, Found, Rough, Test};

/// Numbers x for which no `weight + slope·t − lambda + x[j]` is better than `x[i]`, on the part.
pub(super) struct Proof {
    /// Towards an infinite end, `t` is ±1 and the weight does not count.
    pub is_direction: bool,
    pub t: Rational,
    pub lambda: Rational,
    /// `None` for the tropical zero.
    pub potentials: Vec<Option<Rational>>,
}

impl Proof {
    /// At an end of a piece of the eigenvalue, which has this constant and slope.
    pub fn new(
        evidence: &Evidence<'_>,
        t: &Extended,
        (constant, slope): (&Rational, &Rational),
    ) -> Self {
        let finite = |potentials: Vec<Rational>| potentials.into_iter().map(Some).collect();
        if let Some(t) = t.finite() {
            let lambda = constant + slope * t;
            let potentials = finite(evidence.at(t, &lambda));
            return Self { is_direction: false, t: t.clone(), lambda, potentials };
        }
        let sign = if *t == Extended::NegInf { -1 } else { 1 };
        let potentials = finite(evidence.towards(sign, slope));
        Self { is_direction: true, t: sign.into(), lambda: slope * sign, potentials }
    }

    /// For a matrix without a parameter.
    pub fn constant(evidence: &Evidence<'_>, lambda: &Rational) -> Self {
        Self::new(evidence, &0.into(), (lambda, &Rational::ZERO))
    }
}

impl<S: Semiring> Dense<'_, S> {
    /// A few entries of each row that break each proof.
    pub(super) fn breaking(&self, proofs: &[Proof]) -> Option<Vec<Found>> {
        let tests = proofs.iter().map(|proof| self.test(proof)).collect::<Option<Vec<_>>>()?;
        self.floats.scan(&tests, self.quota(), |entry| self.breaks(&proofs[entry.test], entry))
    }

    fn test(&self, proof: &Proof) -> Option<Test> {
        let rough = |number: &Rational| Rough::of(Self::SIGN * number.estimate());
        let claim = Claim {
            factor: if proof.is_direction { 0.0 } else { 1.0 },
            t: proof.t.estimate(),
            lambda: rough(&proof.lambda),
            step: 1.0 / (proof.t.denominator().estimate() * proof.lambda.denominator().estimate()),
        };
        let potentials: Vec<Rough> =
            proof.potentials.iter().map(|x| x.as_ref().map_or(Rough::INFINITE, rough)).collect();
        self.floats.test(&claim, potentials.iter().copied(), potentials.iter().copied())
    }

    fn breaks(&self, proof: &Proof, Found { row, column, .. }: Found) -> bool {
        let Some(head) = &proof.potentials[column] else { return false };
        let Some(tail) = &proof.potentials[row] else { return true };
        let (weight, slope) = (self.exact)(row, column);
        let weight = if proof.is_direction { Rational::ZERO } else { weight };
        let (through, needed) = (weight + slope * &proof.t + head, tail + &proof.lambda);
        if S::IS_MAX { through > needed } else { through < needed }
    }
}
