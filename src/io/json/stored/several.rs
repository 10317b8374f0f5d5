//! Graphs and answers in several parameters.

use std::marker::PhantomData;

use serde::{Deserialize, Serialize};

use super::form::{Stored, form, require, serde_by_form};
use super::functions::cycle;
use crate::base::{Extended, Rational, Result};
use crate::graph::Multiparametric;
use crate::graph::several::require_names;
use crate::parametric::{Domain, FeasibleRegion, Region, Regions};
use crate::piecewise::{Interval, Plane};
use crate::scalar::Semiring;

/// Its ends, weight, slopes and transit.
type ArcForm = (usize, usize, Rational, Vec<Rational>, Rational);

form!(SeveralForm<S: Semiring> { parameters: Vec<String>, vertices: usize, arcs: Vec<ArcForm> });

impl<S: Semiring> Stored for Multiparametric<S> {
    type Form = SeveralForm<S>;

    fn to_form(&self) -> Self::Form {
        let arcs =
            self.arcs().map(|(arc, slopes)| (arc.from, arc.to, arc.weight, slopes, arc.transit));
        SeveralForm::new(self.parameters().into(), self.vertex_count(), arcs.collect())
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        let mut graph = Self::new(form.parameters, form.vertices)?;
        for (from, to, weight, slopes, transit) in form.arcs {
            graph.add_arc(from, to, weight, slopes, transit)?;
        }
        Ok(graph)
    }
}
serde_by_form!([S: Semiring] Multiparametric<S>);

#[derive(Serialize, Deserialize)]
pub(super) struct RegionForm {
    constant: Extended,
    slopes: Vec<Rational>,
    cycle: Vec<usize>,
    arcs: Vec<usize>,
    corners: Vec<Vec<Rational>>,
}

impl Stored for Region {
    type Form = RegionForm;

    fn to_form(&self) -> Self::Form {
        RegionForm {
            constant: self.plane.constant().clone(),
            slopes: self.plane.slopes().into(),
            cycle: self.cycle.vertices().into(),
            arcs: self.cycle.arcs().into(),
            corners: self.corners.clone(),
        }
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        let is_flat = form.slopes.iter().all(|slope| *slope == 0);
        let fits = if form.constant.finite().is_some() {
            // A dataflow graph without a cycle has the period 0.
            !form.cycle.is_empty() || (is_flat && form.constant == Extended::from(0))
        } else {
            form.cycle.is_empty() && is_flat
        };
        require(fits, "a finite plane has a cycle, and an infinite one has no cycle and no slope")?;
        Ok(Self {
            plane: Plane::new(form.constant, form.slopes),
            cycle: cycle(form.cycle, form.arcs)?,
            corners: form.corners,
        })
    }
}
serde_by_form!([] Region);

/// The box, if all the regions lie in it.
fn domain(parameters: &[String], ends: Vec<[Rational; 2]>, regions: &[Region]) -> Result<Domain> {
    require_names(parameters)?;
    let ranges =
        ends.into_iter().map(|[from, to]| Interval::new(from, to)).collect::<Result<_>>()?;
    let domain = Domain::new(parameters, ranges)?;
    for region in regions {
        require(
            region.plane.slopes().len() == parameters.len(),
            "a plane needs a slope for each parameter",
        )?;
        for corner in &region.corners {
            domain.require(corner)?;
        }
    }
    Ok(domain)
}

form!(RegionsForm<S: Semiring> { parameters: Vec<String>, ranges: Vec<[Rational; 2]>, regions: Vec<Region> });

impl<S: Semiring> Stored for Regions<S> {
    type Form = RegionsForm<S>;

    fn to_form(&self) -> Self::Form {
        RegionsForm::new(self.parameters().into(), self.domain.ends.clone(), self.regions().into())
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        let RegionsForm { parameters, ranges, regions, .. } = form;
        let is_acyclic = matches!(&regions[..], [only] if *only.plane.constant() == S::ZERO);
        let has_cycles =
            !regions.is_empty() && regions.iter().all(|region| !region.cycle.is_empty());
        require(
            is_acyclic || has_cycles,
            "there is one region with the tropical zero, or else some with cycles",
        )?;
        require(regions.iter().all(|region| !region.corners.is_empty()), "a region needs corners")?;
        Ok(Self::new(domain(&parameters, ranges, &regions)?, regions))
    }
}
serde_by_form!([S: Semiring] Regions<S>);

form!(FeasibleForm<S: Semiring> {
    parameters: Vec<String>,
    ranges: Vec<[Rational; 2]>,
    bound: Rational,
    corners: Vec<Vec<Rational>>,
    limits: Vec<Region>,
});

impl<S: Semiring> Stored for FeasibleRegion<S> {
    type Form = FeasibleForm<S>;

    fn to_form(&self) -> Self::Form {
        let Self { domain, bound, corners, limits, .. } = self.clone();
        FeasibleForm::new(domain.parameters, domain.ends, bound, corners, limits)
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        let FeasibleForm { parameters, ranges, bound, corners, limits, .. } = form;
        require(limits.iter().all(|limit| !limit.cycle.is_empty()), "a limit needs a cycle")?;
        let domain = domain(&parameters, ranges, &limits)?;
        for corner in &corners {
            domain.require(corner)?;
        }
        Ok(Self { domain, bound, corners, limits, semiring: PhantomData })
    }
}
serde_by_form!([S: Semiring] FeasibleRegion<S>);
