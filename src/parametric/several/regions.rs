//! The eigenvalue over a box, as regions on which it is linear.

use std::marker::PhantomData;

use super::domain::Domain;
use crate::base::{Cycle, Error, Rational, Result};
use crate::piecewise::{Interval, Plane};
use crate::scalar::{Semiring, ToRational, Tropical};

/// A convex part of the box, and a cycle whose ratio is the eigenvalue on all of it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Region {
    pub(crate) plane: Plane,
    pub(crate) cycle: Cycle,
    pub(crate) corners: Vec<Vec<Rational>>,
}

impl Region {
    /// The cycle's ratio; the tropical zero if there is no cycle.
    pub fn plane(&self) -> &Plane {
        &self.plane
    }

    /// The critical cycle; empty if there is none.
    pub fn cycle(&self) -> &Cycle {
        &self.cycle
    }

    /// Each corner has a number for each parameter. They start with the least. If two parameters
    /// vary they go counter-clockwise, and otherwise they rise.
    pub fn corners(&self) -> &[Vec<Rational>] {
        &self.corners
    }
}

/// The eigenvalue of a [`Multiparametric`](crate::Multiparametric) over a box.
///
/// It is the best of the regions' planes: convex in max-plus, and concave in min-plus. The regions
/// cover the box, and meet only on their borders. A cycle that is critical on a border alone has none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Regions<S> {
    pub(crate) domain: Domain,
    pub(crate) regions: Vec<Region>,
    semiring: PhantomData<S>,
}

impl<S: Semiring> Regions<S> {
    /// The names of the parameters.
    pub fn parameters(&self) -> &[String] {
        &self.domain.parameters
    }

    /// The range of each parameter.
    pub fn ranges(&self) -> &[Interval] {
        &self.domain.ranges
    }

    /// The regions, in the order of their corners.
    pub fn regions(&self) -> &[Region] {
        &self.regions
    }

    /// The first region that has this point. Takes time linear in the regions.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`](crate::Error::ShapeMismatch) unless there is a number for each
    /// parameter; [`Error::Invalid`](crate::Error::Invalid) outside the box.
    pub fn region_at(&self, point: impl IntoIterator<Item = impl ToRational>) -> Result<&Region> {
        let point = self.domain.require(point)?;
        let as_cost = |region: &&Region| {
            if S::IS_MAX { -region.plane.at(&point) } else { region.plane.at(&point) }
        };
        self.regions.iter().min_by_key(as_cost).ok_or_else(|| Error::invalid("there is no region"))
    }

    /// The eigenvalue at a point.
    ///
    /// # Errors
    /// As for [`region_at`](Self::region_at).
    pub fn eval(
        &self,
        point: impl IntoIterator<Item = impl ToRational>,
    ) -> Result<Tropical<Rational, S>> {
        let point = self.domain.require(point)?;
        Ok(Tropical::from_extended(&self.region_at(&point)?.plane.at(&point)))
    }

    /// There must be at least one region.
    pub(crate) fn new(domain: Domain, regions: Vec<Region>) -> Self {
        Self { domain, regions, semiring: PhantomData }
    }
}
