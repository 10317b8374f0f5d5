//! `--parameter`: the eigenvalue over a box.

use tropica::io::RegionReport;
use tropica::prelude::*;
use tropica::{FeasibleRegion, Regions};

use super::job::Job;
use super::spectrum::HINT;
use crate::failure::Failure;
use crate::output;
use crate::progress::Bar;

struct Answer<S> {
    regions: Option<Regions<S>>,
    feasible: Option<FeasibleRegion<S>>,
}

impl<S: Semiring> Job<'_, S> {
    pub fn regions(&self, graph: &Multiparametric<S>) -> Result<(), Failure> {
        let answer = self.solve_box(graph).map_err(|error| self.named(error))?;
        let report = match (&answer.regions, &answer.feasible) {
            (Some(regions), Some(feasible)) => RegionReport::new(regions).within(feasible)?,
            (Some(regions), None) => RegionReport::new(regions),
            (None, feasible) => {
                RegionReport::of_bound(feasible.as_ref().expect("one of the two is asked for"))
            }
        };
        let mut report = report.names_of(self.input);
        if self.is_in_decimals() {
            report = report.in_decimals();
        }
        if let Some(path) = &self.arguments.plot {
            output::write_text(Some(path), &report.to_svg().unwrap_or_default())?;
        }
        if self.arguments.json {
            return output::write_json(self.arguments.output.as_deref(), &report);
        }
        self.write_tables(&report, || report.brief().to_table(), HINT)
    }

    /// A bound is far cheaper than all regions, so those are left out unless a map needs them.
    fn solve_box(&self, graph: &Multiparametric<S>) -> tropica::Result<Answer<S>> {
        let (arguments, bar) = (self.arguments, Bar::new("regions"));
        let ranges = arguments.parameter.iter().map(|parameter| &parameter.range);
        let mut solver = graph.over(ranges).on_progress(|progress| bar.show(progress));
        if let Some(limit) = arguments.max_regions {
            solver = solver.limit(limit);
        }
        let mut answer = Answer { regions: None, feasible: None };
        if let Some(bound) = &arguments.within {
            answer.feasible = Some(solver.within(bound)?);
        }
        if arguments.within.is_none() || arguments.plot.is_some() {
            answer.regions = Some(solver.regions()?);
        }
        Ok(answer)
    }
}
