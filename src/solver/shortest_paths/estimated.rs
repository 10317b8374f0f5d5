//! Weights of any size, as [estimates](crate::solver::numbers::estimate).

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;

use super::ancestry::Ancestry;
use super::weights::Weights;
use crate::base::Rational;
use crate::solver::input::Problem;
use crate::solver::numbers::{Column, Estimate, Path, Probe, Records, Sums};

pub(crate) struct Estimated<'a> {
    weights: Vec<Estimate>,
    columns: Sums<Column<'a>>,
    probe: Probe,
    records: RefCell<Records>,
}

#[derive(Clone, Copy)]
pub(crate) struct EstimatedLabel {
    weight: Estimate,
    /// `None` for a vertex that has not been reached.
    path: Option<Path>,
}

impl<'a> Estimated<'a> {
    pub fn new(problem: &'a Problem<'_>, probe: &Probe) -> Self {
        let mut weights = vec![Estimate::default(); problem.arcs()];
        let mut columns = problem.columns();
        let terms = [
            (&probe.constant, &mut columns.constant),
            (&probe.slope, &mut columns.slope),
            (&probe.transit, &mut columns.transit),
        ];
        for (factor, column) in terms {
            if *factor == 0 || column.bits() == 0 {
                // Its exact sums would only cost time.
                *column = Column::narrow(vec![0; problem.arcs()], 0);
                continue;
            }
            let factor = Estimate::of(factor.estimate());
            for (weight, &value) in weights.iter_mut().zip(&*column.estimates()) {
                *weight = weight.plus(Estimate::of(value).times(factor));
            }
        }
        Self { weights, columns, probe: probe.clone(), records: RefCell::default() }
    }

    /// The exact `weight + via − own`.
    #[cold]
    fn excess(&self, arc: u32, via: Path, own: Path) -> Rational {
        let mut records = self.records.borrow_mut();
        if records.is(own, arc, via) {
            return Rational::ZERO;
        }
        let longer = self.columns.get(arc) + records.sums(&self.columns, via);
        self.probe.weigh(&(longer - records.sums(&self.columns, own)))
    }
}

impl Weights for Estimated<'_> {
    type Weight = Estimate;
    type Label = EstimatedLabel;
    type Rank = i64;
    const ZERO: EstimatedLabel =
        EstimatedLabel { weight: Estimate { value: 0.0, error: 0.0 }, path: Some(Path::EMPTY) };
    const UNREACHED: EstimatedLabel =
        EstimatedLabel { weight: Estimate { value: f64::INFINITY, error: 0.0 }, path: None };

    #[inline]
    fn of_all(&self, arcs: Range<usize>) -> impl Iterator<Item = Estimate> {
        self.weights[arcs].iter().copied()
    }

    #[inline]
    fn of(&self, arc: u32) -> Estimate {
        self.weights[arc as usize]
    }

    #[inline]
    fn is_reached(label: EstimatedLabel) -> bool {
        label.path.is_some()
    }

    #[inline]
    fn offer(
        &self,
        arc: u32,
        weight: Estimate,
        via: EstimatedLabel,
        own: EstimatedLabel,
    ) -> (EstimatedLabel, bool) {
        let excess = weight.between(via.weight, own.weight);
        if excess.low() > 0.0 {
            return (own, false);
        }
        let Some(rest) = via.path else { return (own, false) };
        let is_better = match own.path {
            Some(path) => excess.high() < 0.0 || self.excess(arc, rest, path) < 0,
            None => true,
        };
        if !is_better {
            return (own, false);
        }
        let path = Some(self.records.borrow_mut().extend(arc, rest));
        (EstimatedLabel { weight: weight.plus(via.weight), path }, true)
    }

    fn is_tight(&self, arc: u32, via: EstimatedLabel, own: EstimatedLabel) -> bool {
        let is_slack = self.of(arc).between(via.weight, own.weight).low() > 0.0;
        match (via.path, own.path) {
            (Some(via), Some(own)) if !is_slack => self.excess(arc, via, own) == 0,
            _ => false,
        }
    }

    fn exact(&self, label: EstimatedLabel) -> Rational {
        let path = label.path.unwrap_or(Path::EMPTY);
        self.probe.weigh(self.records.borrow_mut().sums(&self.columns, path))
    }

    /// Costs and transits are added up apart, since each of their terms is short and λ is not.
    fn exact_on_tree(&self, problem: &Problem<'_>, tree: &[u32]) -> Option<Vec<Rational>> {
        let mut ancestry = Ancestry::default();
        ancestry.walk_all(tree, &problem.heads);
        let cost = self.probe.reduced_by(&Rational::ZERO);
        // Reading all numbers first lets their cache misses overlap.
        let steps: Vec<_> = ancestry.arcs.iter().map(|&arc| (arc, self.columns.get(arc))).collect();
        let mut weights = vec![Rational::ZERO; tree.len()];
        let mut transits = weights.clone();
        for (arc, numbers) in steps {
            let tail = problem.tails[arc as usize] as usize;
            let head = problem.heads[arc as usize] as usize;
            weights[tail] = &weights[head] + cost.weigh(&numbers);
            transits[tail] = &transits[head] + numbers.transit;
        }
        let mut reductions = HashMap::new();
        for (weight, transit) in weights.iter_mut().zip(&transits) {
            let reduction =
                reductions.entry(transit).or_insert_with(|| transit * &self.probe.transit);
            *weight += &*reduction;
        }
        Some(weights)
    }

    fn estimate(&self, label: EstimatedLabel) -> f64 {
        label.weight.value
    }

    fn start_near(&self, _: f64) -> EstimatedLabel {
        Self::ZERO
    }

    /// The bits of floats that are not negative sort like their values.
    fn rank(label: EstimatedLabel, potential: EstimatedLabel) -> i64 {
        (label.weight.value - potential.weight.value).max(0.0).to_bits() as i64
    }

    fn forget_labels(&self) {
        self.records.take();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::input::testing::problem;

    /// Without estimates every comparison would be exact, and only slow.
    #[test]
    fn an_arcs_estimate_is_its_weight() {
        let problem = problem([(0, 0, 7, 3, 2)].into_iter());
        let weight = Estimated::new(&problem, &Probe::at(5.into(), &4.into())).of(0);
        assert!(weight.value == 14.0 && weight.error < 1e-12);
    }
}
