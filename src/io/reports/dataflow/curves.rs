//! The sections and plots on other execution times.

use std::fmt;

use super::answers::Report;
use crate::base::{Extended, Rational};
use crate::io::reports::names::some_of;
use crate::io::reports::regions::{CORNERS, box_in_words};
use crate::io::reports::rows::add_rows;
use crate::model::dataflow::{Sensitivity, SensitivityMap};
use crate::render::decimals::decimal;
use crate::render::functions::piece_cells;
use crate::render::planes::{corner_list, extent_in_words, plane_cells};
use crate::render::{Document, Figure, Level, Map};

impl Report<'_> {
    /// A plot of the [`sensitivity`](Self::sensitivity), or else the [map](Self::sensitivity_map) of
    /// two actors; `None` without either.
    pub fn to_svg(&self) -> Option<String> {
        let Some(answer) = &self.sensitivity else { return self.map_svg(self.map.as_ref()?) };
        let level = |period: &Rational| Level {
            name: format!("required, {}", decimal(period)),
            value: period.clone(),
        };
        let times = || answer.actors().iter().flat_map(|&actor| self.graph.actors()[actor].times());
        let figure = Figure {
            unit: "",
            present: times()
                .min()
                .zip(times().max())
                .map(|(least, most)| [least.clone(), most.clone()]),
            title: format!(
                "Period, with its bottleneck, if each firing of {} takes t",
                self.varied(answer.actors())
            ),
            curve: answer.period(),
            labels: answer
                .bottlenecks()
                .iter()
                .map(|bottleneck| self.outline(bottleneck))
                .collect(),
            level: self.required_period.as_ref().map(level),
            lower_title: String::new(),
            entries: Vec::new(),
        };
        Some(figure.to_svg())
    }

    fn map_svg(&self, answer: &SensitivityMap) -> Option<String> {
        let named = answer.period().parameters().iter().zip(answer.actors());
        let axis_name = |(parameter, &actor): (&String, &usize)| match self.actor_name(actor) {
            name if name == parameter => format!("time of {name}"),
            name => format!("{parameter}, the time of {name}"),
        };
        let map = Map {
            title: "Period, with the bottleneck of each region".into(),
            domain: &answer.period().domain,
            regions: answer.period().regions(),
            labels: answer
                .bottlenecks()
                .iter()
                .map(|bottleneck| self.outline(bottleneck))
                .collect(),
            axis_names: &named.map(axis_name).collect::<Vec<_>>(),
            outline: answer.within().map(|within| {
                (within.corners(), format!("The period is at most {}", decimal(within.bound())))
            }),
        };
        map.to_svg()
    }

    fn varied(&self, actors: &[usize]) -> String {
        some_of(actors.iter().map(|&actor| self.actor_name(actor)), 4)
    }

    /// `None` without a required period.
    pub(crate) fn slowest(&self, answer: &Sensitivity) -> Option<Option<Extended>> {
        answer.slowest_within(self.required_period.as_ref()?).ok()
    }

    pub(super) fn add_sensitivity(&self, document: &mut Document<'_>) -> fmt::Result {
        let Some(answer) = &self.sensitivity else { return Ok(()) };
        let (actors, range) = (self.varied(answer.actors()), answer.period().domain());
        document.heading(format!("If each firing of {actors} takes t"))?;
        match self.slowest(answer) {
            None => {}
            Some(None) => {
                document.sentence(format!("No t in {range} meets the required period."))?
            }
            Some(Some(Extended::Finite(t))) if range.end().finite() != Some(&t) => {
                document.sentence(format!(
                    "To meet the required period, a firing may take up to {}.",
                    self.digits.number(&t)
                ))?;
            }
            Some(Some(_)) => {
                document.sentence(format!("Every t in {range} meets the required period."))?
            }
        }
        let mut rows = Vec::new();
        for (piece, bottleneck) in answer.period().pieces().zip(answer.bottlenecks()) {
            let mut row = piece_cells(Vec::new(), &piece, self.digits);
            row.push(self.outline(bottleneck));
            rows.push(row);
        }
        add_rows(document, &["t from", "to", "period", "in decimals", "bottleneck"], &rows)
    }

    pub(super) fn add_map(&self, document: &mut Document<'_>) -> fmt::Result {
        let Some(answer) = &self.map else { return Ok(()) };
        let (parameters, most) = (answer.period().parameters(), document.most(CORNERS));
        document.heading(format!("If the times of {} vary apart", self.varied(answer.actors())))?;
        document.sentence(format!("The times are {}.", box_in_words(&answer.period().domain)))?;
        for (parameter, &actor) in parameters.iter().zip(answer.actors()) {
            if parameter != self.actor_name(actor) {
                document
                    .sentence(format!("{parameter} is the time of {}.", self.actor_name(actor)))?;
            }
        }
        if let Some(within) = answer.within() {
            document.note_cut(within.corners().len(), most);
            document.sentence(match within.corners() {
                _ if within.limits().is_empty() => "All of those meet the required period.".into(),
                [] => "None of those meets the required period.".into(),
                corners => format!(
                    "Within those ranges, the required period is met {}.",
                    extent_in_words(parameters, corners, most, self.digits)
                ),
            })?;
        }
        let mut rows = Vec::new();
        for (region, bottleneck) in answer.period().regions().iter().zip(answer.bottlenecks()) {
            let [exact, rounded] = plane_cells(region.plane(), parameters, self.digits);
            document.note_cut(region.corners().len(), most);
            rows.push(vec![
                (rows.len() + 1).to_string(),
                exact,
                rounded,
                self.outline(bottleneck),
                corner_list(region.corners(), most, decimal),
            ]);
        }
        add_rows(document, &["region", "period", "in decimals", "bottleneck", "corners"], &rows)
    }
}
