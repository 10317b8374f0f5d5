//! The potentials that prove an eigenvalue.

use std::collections::BTreeMap;

use crate::base::{Extended, Rational};
use crate::graph::{Evidence, ParametricGraph, Scaled};
use crate::piecewise::{Interval, Line, PiecewiseLinear};
use crate::scalar::Semiring;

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
        function: &PiecewiseLinear,
    ) -> Self {
        let scaled = Scaled::new::<S>(graph.table());
        let evidence = Evidence::new(&scaled);
        let mut certificate = Self::default();
        let mut add = |time: &Extended, line: &Line| {
            let potentials = match time {
                Extended::NegInf => evidence.towards(-1, line.slope()),
                Extended::Finite(t) => {
                    evidence.at(t, &line.at(t).finite().cloned().unwrap_or_default())
                }
                Extended::PosInf => evidence.towards(1, line.slope()),
            };
            certificate.potentials.insert(time.clone(), potentials);
        };
        for (k, piece) in function.pieces().enumerate() {
            let range = piece.range();
            if k == 0 && range.start() != range.end() {
                add(range.start(), piece.line());
            }
            if *range == Interval::ALL {
                add(&0.into(), piece.line());
            }
            add(range.end(), piece.line());
        }
        if !function.is_finite() {
            certificate.ranks = evidence.ranks();
        }
        certificate
    }
}
