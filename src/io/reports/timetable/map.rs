//! The section that answers several what-ifs at once.

use std::fmt;

use super::report::Report;
use crate::base::Rational;
use crate::io::reports::regions::{CORNERS, box_in_words};
use crate::io::reports::rows::add_rows;
use crate::model::SensitivityMap;
use crate::render::decimals::decimal;
use crate::render::planes::{corner_list, extent_in_words, plane_cells};
use crate::render::{Block, Document, Map};

impl Report<'_> {
    pub(super) fn map_svg(&self, answer: &SensitivityMap) -> Option<String> {
        let named = answer.cycle_time().parameters().iter().zip(&answer.changes);
        let axis_names: Vec<String> =
            named.map(|(name, change)| format!("{name}, in {change}")).collect();
        let map = Map {
            title: format!(
                "Minimum cycle time in {}, with the bottleneck of each region",
                self.unit()
            ),
            domain: &answer.cycle_time().domain,
            regions: answer.cycle_time().regions(),
            labels: answer.bottlenecks().iter().map(|circuit| self.outline(circuit)).collect(),
            axis_names: &axis_names,
            outline: Some((
                answer.stable().corners(),
                "The cycle time is within the period".into(),
            )),
        };
        map.to_svg()
    }

    pub(super) fn add_map(&self, document: &mut Document<'_>) -> fmt::Result {
        let Some(answer) = &self.map else { return Ok(()) };
        document.heading(format!("What if: {}", answer.changes.join("; ")))?;
        if self.stability.cycle_time().is_none() {
            return document.sentence("Without a circuit, no change gives a cycle time.");
        }
        let (stable, most) = (answer.stable(), document.most(CORNERS));
        let (parameters, the_box) = (stable.parameters(), box_in_words(&stable.domain));
        document.note_cut(stable.corners().len(), most);
        document.sentence(match stable.corners() {
            _ if stable.limits().is_empty() => {
                format!("The cycle time stays within the period for all {the_box}.")
            }
            [] => format!("The cycle time is above the period for all {the_box}."),
            corners => format!(
                "For {the_box}, the cycle time stays within the period {}.",
                extent_in_words(parameters, corners, most, self.digits)
            ),
        })?;
        if parameters.len() > 1
            && !stable.corners().iter().flatten().all(Rational::is_integer)
            && !stable.limits().is_empty()
        {
            document.sentence(format!(
                "That is about {}.",
                corner_list(stable.corners(), most, decimal)
            ))?;
        }
        if !self.is_in_minutes() {
            document.sentence(format!("Times here are in {}.", self.unit()))?;
        }
        if document.shows_figures()
            && let Some(svg) = self.map_svg(answer)
        {
            document.add(Block::Figure(svg))?;
        }
        let mut rows = Vec::new();
        for (region, circuit) in answer.cycle_time().regions().iter().zip(answer.bottlenecks()) {
            let [exact, rounded] = plane_cells(region.plane(), parameters, self.digits);
            document.note_cut(region.corners().len(), most);
            let corners = corner_list(region.corners(), most, decimal);
            rows.push(vec![
                (rows.len() + 1).to_string(),
                exact,
                rounded,
                self.route(circuit),
                corners,
            ]);
        }
        add_rows(document, &["region", "cycle time", "in decimals", "bottleneck", "corners"], &rows)
    }
}
