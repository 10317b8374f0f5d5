//! The cycle time as a function of several what-ifs at once.

use super::circuit::{Circuit, Leg};
use super::plan::Timetable;
use super::what_if::WhatIf;
use crate::base::{Error, Rational, Result};
use crate::graph::Multiparametric;
use crate::parametric::{Domain, FeasibleRegion, Region, Regions};
use crate::piecewise::plane::dot;
use crate::scalar::Max;

/// The answer of [`Timetable::sensitivity_map`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SensitivityMap {
    /// What each parameter changes, in words.
    pub(crate) changes: Vec<String>,
    pub(crate) cycle_time: Regions<Max>,
    pub(crate) bottlenecks: Vec<Circuit>,
    pub(crate) stable: FeasibleRegion<Max>,
    pub(crate) limits: Vec<Circuit>,
}

impl SensitivityMap {
    /// The minimum cycle time over the box; −∞ without a circuit. The vertices of its cycles are events.
    pub fn cycle_time(&self) -> &Regions<Max> {
        &self.cycle_time
    }

    /// A critical circuit for each region. Its legs have the unchanged times.
    pub fn bottlenecks(&self) -> &[Circuit] {
        &self.bottlenecks
    }

    /// Where the cycle time is within the period.
    pub fn stable(&self) -> &FeasibleRegion<Max> {
        &self.stable
    }

    /// The circuit of each [limit](FeasibleRegion::limits) of that region.
    pub fn limits(&self) -> &[Circuit] {
        &self.limits
    }
}

impl Timetable {
    /// The cycle time while several things change at once. Each what-if has a named parameter in
    /// place of t, and needs a range with two finite ends. Changes to one activity add up.
    ///
    /// # Errors
    /// Those of [`sensitivity`](Self::sensitivity), of [`Multiparametric::new`] and of
    /// [`RegionSolver::regions`](crate::RegionSolver::regions).
    ///
    /// ```
    /// # #[cfg(feature = "io")] {
    /// use tropica::timetable::{Selection, WhatIf};
    ///
    /// let railway = tropica::timetable::read("examples/railway.csv")?;
    /// let running = WhatIf::new().scale(Selection::of("drive")).range("0"..="0.2");
    /// let dwell = WhatIf::new().add(Selection::of("wait")).range(0..=3);
    /// let map = railway.sensitivity_map([("running", running), ("dwell", dwell)])?;
    /// assert!(map.stable().contains(["0.02", "0.5"])?);
    /// # }
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn sensitivity_map(
        &self,
        what_ifs: impl IntoIterator<Item = (impl Into<String>, WhatIf)>,
    ) -> Result<SensitivityMap> {
        let (names, what_ifs): (Vec<String>, Vec<WhatIf>) =
            what_ifs.into_iter().map(|(name, what_if)| (name.into(), what_if)).unzip();
        let ranges =
            what_ifs.iter().map(|what_if| what_if.range.clone()).collect::<Result<Vec<_>>>()?;
        let legs = self.legs();
        let graph = self.changed(&Domain::new(&names, ranges.clone())?, &what_ifs, &legs)?;
        let solver = graph.over(ranges);
        let cycle_time = solver.regions().map_err(|error| self.explain(error))?;
        let stable = solver.within(&self.period)?;
        let circuits = |regions: &[Region]| {
            regions.iter().map(|region| Circuit::new(region.cycle(), &legs)).collect()
        };
        Ok(SensitivityMap {
            changes: what_ifs
                .iter()
                .zip(&names)
                .map(|(what_if, name)| what_if.describe("time of ", name))
                .collect(),
            bottlenecks: circuits(cycle_time.regions()),
            limits: circuits(stable.limits()),
            cycle_time,
            stable,
        })
    }

    /// The graph whose arcs are `legs` with their changed minimum times.
    fn changed(
        &self,
        domain: &Domain,
        what_ifs: &[WhatIf],
        legs: &[Leg],
    ) -> Result<Multiparametric<Max>> {
        let mut graph = Multiparametric::new(&domain.parameters, self.events.len())?;
        let columns = what_ifs
            .iter()
            .map(|what_if| what_if.slopes(self, legs))
            .collect::<Result<Vec<_>>>()?;
        let lowest: Vec<Rational> = domain.ends.iter().map(|[from, _]| from.clone()).collect();
        for (number, leg) in legs.iter().enumerate() {
            let slopes: Vec<Rational> =
                columns.iter().map(|column| column[number].clone()).collect();
            // A headway that wraps around the period is below 0 from the start.
            if leg.minimum >= 0 && &leg.minimum + dot(&slopes, &lowest) < 0 {
                return Err(Error::invalid(format!(
                    "where the ranges start, {} would take a negative time; start them higher",
                    self.describe(&self.activities[leg.activity])
                )));
            }
            graph.add_arc(leg.from, leg.to, &leg.minimum, slopes, leg.tokens)?;
        }
        Ok(graph)
    }
}
