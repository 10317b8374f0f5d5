//! The numbers that a certificate is made of.

use super::scaled::Scaled;
use super::units::Units;
use crate::base::Rational;
use crate::solver::shortest_paths::potentials;
use crate::solver::{Layout, Probe};

/// Finds potentials. Where none exist it gives zeros, and the checker names an arc that breaks them.
pub(crate) struct Evidence<'a> {
    layout: Layout<'a>,
    units: &'a Units,
}

impl<'a> Evidence<'a> {
    pub fn new(scaled: &'a Scaled<'_>) -> Self {
        Self { layout: Layout::new(&scaled.problem), units: &scaled.units }
    }

    /// Potentials for `weight + slope·t − lambda·transit`.
    pub fn at(&self, t: &Rational, lambda: &Rational) -> Vec<Rational> {
        let probe = Probe::at(self.units.time_in(t), &self.units.ratio_in(lambda));
        self.solve(&probe).into_iter().map(|x| self.units.cost_out(x)).collect()
    }

    /// Potentials for `sign·(slope − lambda_slope·transit)`, where `sign` is ±1.
    pub fn towards(&self, sign: i64, lambda_slope: &Rational) -> Vec<Rational> {
        let unit_time = self.units.time_in(&Rational::ONE);
        let probe = Probe::towards(sign, &(self.units.ratio_in(lambda_slope) / &unit_time));
        self.solve(&probe).into_iter().map(|x| self.units.cost_out(x) * &unit_time).collect()
    }

    /// Numbers that rise along each arc by at least its transit.
    pub fn ranks(&self) -> Vec<Rational> {
        self.solve(&Probe::against_transit())
            .into_iter()
            .map(|x| x / self.units.transit())
            .collect()
    }

    fn solve(&self, probe: &Probe) -> Vec<Rational> {
        match potentials::find(&self.layout, probe) {
            Ok(found) => found.values(),
            Err(_) => vec![Rational::ZERO; self.layout.numbering.original_count()],
        }
    }
}
