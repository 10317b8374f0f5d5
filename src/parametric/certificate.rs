//! The potentials that prove an eigenvalue.

use std::collections::BTreeMap;

use super::eigenvalue::ParametricEigenvalue;
use crate::base::{Extended, Rational, Result};
use crate::graph::{ParametricGraph, Scaled};
use crate::scalar::Semiring;
use crate::solver::shortest_paths::potentials;
use crate::solver::{Layout, Probe};

/// Evidence that no cycle is better than a claimed eigenvalue, for [`check`](crate::check).
///
/// It holds *potentials*, one number for each vertex, at each end of each piece, and at 0 if one
/// piece covers every t. On each arc, `reduced + x[to] − x[from]` must be no better than 0:
///
/// - at a finite t, `reduced` is `weight + slope·t − λ(t)·transit`;
/// - at ±∞ it is `±(slope − λ′·transit)`, where λ′ is the slope of the outermost piece.
///
/// If the eigenvalue is the tropical zero, λ counts as 0 in both, and *ranks* show that no cycle
/// has transit: `rank[to] ≥ rank[from] + transit` on each arc.
///
/// [`Parametric::certificate`](crate::Parametric::certificate) finds one. The checker trusts none.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Certificate {
    potentials: BTreeMap<Extended, Vec<Rational>>,
    ranks: Vec<Rational>,
}

impl Certificate {
    /// A certificate from elsewhere. `ranks` may be empty unless the eigenvalue is infinite.
    pub fn new(
        potentials: impl IntoIterator<Item = (Extended, Vec<Rational>)>,
        ranks: Vec<Rational>,
    ) -> Self {
        Self { potentials: potentials.into_iter().collect(), ranks }
    }

    /// The potentials, by rising t.
    pub fn potentials(&self) -> &BTreeMap<Extended, Vec<Rational>> {
        &self.potentials
    }

    /// The ranks.
    pub fn ranks(&self) -> &[Rational] {
        &self.ranks
    }

    pub(super) fn find<S: Semiring>(
        graph: &ParametricGraph<S>,
        eigenvalue: &ParametricEigenvalue<S>,
    ) -> Result<Self> {
        let Scaled { problem, units, .. } = Scaled::new::<S>(graph.table());
        let layout = Layout::new(&problem);
        // Where none exist, zeros stand in, and the checker names an arc that breaks them.
        let solve = |probe: &Probe, out: &dyn Fn(&Rational) -> Rational| {
            let found = potentials::find(&layout, probe).map(|found| found.values());
            found
                .unwrap_or_else(|_| vec![Rational::ZERO; problem.vertices])
                .iter()
                .map(out)
                .collect()
        };
        let function = eigenvalue.function();
        let (lines, domain) = (function.lines(), function.domain());
        let mut times: Vec<Extended> = vec![domain.start().clone(), domain.end().clone()];
        times.extend(function.breakpoints().iter().cloned().map(Extended::from));
        if times.iter().all(|t| t.finite().is_none()) {
            times.push(0.into());
        }
        let unit_time = units.time_in(&Rational::ONE);
        let mut certificate = Self::default();
        for time in times {
            let found = if let Some(t) = time.finite() {
                let lambda = function.eval(t)?.finite().cloned().unwrap_or_default();
                solve(&Probe::at(units.time_in(t), &units.ratio_in(&lambda)), &|x| {
                    units.cost_out(x)
                })
            } else {
                let (sign, outermost) =
                    if time == Extended::NegInf { (-1, 0) } else { (1, lines.len() - 1) };
                let slope = units.ratio_in(lines[outermost].slope()) / &unit_time;
                solve(&Probe::towards(sign, &slope), &|x| units.cost_out(x) * &unit_time)
            };
            certificate.potentials.insert(time, found);
        }
        if lines[0].parts().is_none() {
            certificate.ranks = solve(&Probe::against_transit(), &|x| x / units.transit());
        }
        Ok(certificate)
    }
}
