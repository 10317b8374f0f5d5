//! The part of a box in which the eigenvalue keeps within a bound.

use std::marker::PhantomData;

use super::domain::Domain;
use super::polytope::Polytope;
use super::regions::Region;
use crate::base::{Extended, Rational, Result};
use crate::piecewise::Interval;
use crate::scalar::{Semiring, ToRational};

/// Where the eigenvalue of a [`Multiparametric`](crate::Multiparametric) is at most a bound in
/// max-plus, or at least that in min-plus. It is convex, and may be flat, a point or empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FeasibleRegion<S> {
    pub(crate) domain: Domain,
    pub(crate) bound: Rational,
    pub(crate) corners: Vec<Vec<Rational>>,
    pub(crate) limits: Vec<Region>,
    pub(crate) semiring: PhantomData<S>,
}

impl<S: Semiring> FeasibleRegion<S> {
    /// The names of the parameters.
    pub fn parameters(&self) -> &[String] {
        &self.domain.parameters
    }

    /// The range of each parameter.
    pub fn ranges(&self) -> &[Interval] {
        &self.domain.ranges
    }

    /// The bound.
    pub fn bound(&self) -> &Rational {
        &self.bound
    }

    /// Its corners, ordered as those of a [`Region`]; none if the bound is kept nowhere.
    pub fn corners(&self) -> &[Vec<Rational>] {
        &self.corners
    }

    /// The cycles that cut it from the box, each with the corners at which its ratio is the bound.
    /// If it is empty, they are cycles that together break the bound everywhere.
    pub fn limits(&self) -> &[Region] {
        &self.limits
    }

    /// Whether the bound is kept at this point.
    ///
    /// # Errors
    /// As for [`Regions::region_at`](crate::Regions::region_at).
    pub fn contains(&self, point: impl IntoIterator<Item = impl ToRational>) -> Result<bool> {
        let (point, bound) = (self.domain.require(point)?, Extended::from(self.bound.clone()));
        let keeps = |limit: &Region| {
            if S::IS_MAX {
                limit.plane.at(&point) <= bound
            } else {
                limit.plane.at(&point) >= bound
            }
        };
        Ok(self.limits.iter().all(keeps))
    }

    /// The corners that are left once the box is cut with these limits.
    pub(crate) fn corners_under(&self, limits: &[Region]) -> Result<Vec<Vec<Rational>>> {
        let mut polytope = Polytope::of_box(&self.domain.axes());
        for limit in limits {
            let half = self.domain.no_better::<S>(&limit.plane, &self.bound);
            let is_outside = |&number: &usize| {
                polytope.point(number).is_some_and(|point| half.excess(point) > 0)
            };
            if let Some(outside) = polytope.numbers().into_iter().find(is_outside) {
                polytope.cut(&half, outside, &|| Ok(()))?;
            }
        }
        Ok(self.domain.corners(&polytope, &polytope.numbers()))
    }
}
