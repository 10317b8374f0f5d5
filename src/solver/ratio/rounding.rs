//! A problem of wide numbers, rounded to small integers. Its best cycle is nearly always the best
//! one, so that the exact numbers are needed for a single proof.

use crate::solver::input::Problem;
use crate::solver::numbers::{Column, Probe, Sums};

/// A cost of the size that matters gets this many bits.
const PRECISION: i32 = 20;
/// Larger costs are cut down to this many bits.
const MOST_BITS: i32 = 30;
const TRANSIT_BITS: i32 = 10;
/// A cycle whose costs keep fewer bits than this calls for a finer rounding.
const LEAST_BITS: i32 = 12;

pub(crate) struct Rounding<'a> {
    problem: &'a Problem<'a>,
    costs: Vec<f64>,
    /// The size of the costs that matter.
    size: f64,
}

impl<'a> Rounding<'a> {
    pub fn new(problem: &'a Problem<'a>, cost: &Probe) -> Self {
        let mut costs = vec![0.0; problem.arcs()];
        for (factor, column) in [(&cost.constant, &problem.constant), (&cost.slope, &problem.slope)]
        {
            if *factor != 0 {
                let factor = factor.estimate();
                for (cost, value) in costs.iter_mut().zip(&*column.estimates()) {
                    *cost += factor * value;
                }
            }
        }
        // A best cycle is made of cheap arcs: about the cheapest of each vertex, or better.
        let mut sample: Vec<f64> = costs.iter().step_by(costs.len() / 512 + 1).copied().collect();
        sample.sort_by(f64::total_cmp);
        let rank = sample.len() * problem.vertices / (2 * problem.arcs() + problem.vertices + 1);
        let cheap = sample[rank..].iter().find(|cost| **cost != 0.0).map_or(1.0, |cost| cost.abs());
        // A negative cost matters, however large it is.
        let mut size = cheap;
        for &cost in &costs {
            if -cost > size {
                size = -cost;
            }
        }
        Self { problem, costs, size }
    }

    /// Its constants are the rounded costs.
    pub fn problem(&self) -> Problem<'a> {
        let (scale, most) = (2_f64.powi(PRECISION) / self.size, 2_f64.powi(MOST_BITS) - 2.0);
        // Upwards, so that rounding makes no cycle without transit negative.
        let round = |cost: &f64| (cost * scale).clamp(-most, most) as i32 + 1;
        let constants: Vec<i32> = self.costs.iter().map(round).collect();
        self.problem.with_columns(Sums {
            constant: Column::narrow(constants, MOST_BITS as u64),
            slope: Column::narrow(vec![0; self.costs.len()], 0),
            transit: self.transits(),
        })
    }

    /// A transit is 0 exactly where it was.
    fn transits(&self) -> Column<'a> {
        let transit = &self.problem.transit;
        if transit.bits() <= TRANSIT_BITS as u64 {
            return transit.borrowed();
        }
        let estimates = transit.estimates();
        let scale = 2_f64.powi(TRANSIT_BITS) / estimates.iter().copied().fold(0.0, f64::max);
        let mut transits = vec![0; estimates.len()];
        for (arc, value) in estimates.iter().enumerate() {
            if !transit.is_zero(arc as u32) {
                transits[arc] = ((value * scale) as i32).clamp(1, 1 << TRANSIT_BITS);
            }
        }
        Column::narrow(transits, TRANSIT_BITS as u64 + 1)
    }

    /// Takes the size from a cycle whose costs were cut down or kept few bits, and tells whether
    /// they were.
    pub fn refine(&mut self, cycle: &[u32]) -> bool {
        let largest = cycle.iter().map(|&arc| self.costs[arc as usize].abs()).fold(0.0, f64::max);
        let bits = (largest / self.size).log2() + f64::from(PRECISION);
        let fits = (f64::from(LEAST_BITS)..f64::from(MOST_BITS)).contains(&bits);
        if fits || !largest.is_normal() {
            return false;
        }
        self.size = largest;
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Rational;
    use crate::solver::input::testing::problem;

    #[test]
    fn costs_and_transits_keep_their_proportions() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut arc = |k: u32| {
            (k / 8, 0, rng.i32(40..10_000), rng.i32(-9..=9), rng.i32(0..1 << 20) * (k % 2) as i32)
        };
        let problem = problem((0..4_000).map(&mut arc));
        let rounding = Rounding::new(&problem, &Probe::cost_at(&3.into()));
        // About one arc in 17 counts as cheap.
        assert!((400.0..900.0).contains(&rounding.size), "{}", rounding.size);

        let (rounded, scale) = (rounding.problem(), 2_f64.powi(PRECISION) / rounding.size);
        for arc in 0..4_000 {
            let [own, new] =
                [&problem, &rounded].map(|all| all.sums(&[arc]).map(Rational::estimate));
            assert!(
                (0.0..=1.0).contains(&(new.constant - (own.constant + 3.0 * own.slope) * scale))
            );
            assert!((new.transit - own.transit / 1_024.0).abs() < 2.0);
            assert_eq!(new.transit == 0.0, own.transit == 0.0);
        }
    }

    #[test]
    fn the_size_follows_a_negative_cost_and_then_the_best_cycle() {
        let problem =
            problem((0..).zip([-1 << 30, 1 << 29, 5, 0]).map(|(v, cost)| (v, v, cost, 0, 1)));
        let mut rounding = Rounding::new(&problem, &Probe::cost_at(&Rational::ZERO));
        assert_eq!(rounding.size, 2_f64.powi(30));
        assert!(!rounding.refine(&[1, 2]) && !rounding.refine(&[3]));
        assert!(rounding.refine(&[2, 3]) && rounding.size == 5.0);
        assert!(rounding.refine(&[1]));
    }
}
