//! The sections that answer a what-if.

use std::fmt;

use super::report::Report;
use super::words::event_heading;
use crate::base::{Extended, Rational};
use crate::io::reports::rows::add_rows;
use crate::model::{Circuit, Sensitivity, WhatIf};
use crate::render::decimals::{decimal, with_decimal};
use crate::render::escape::shortened;
use crate::render::functions::piece_cells;
use crate::render::{Block, Document, Figure, Level};

const LONGEST_TITLE: usize = 100;

impl Report<'_> {
    /// A plot of the cycle time in minutes against t, with the period and the bottlenecks. Without
    /// a [`sensitivity`](Self::sensitivity) it is the [map](Self::sensitivity_map) of two parameters, or else `None`.
    pub fn to_svg(&self) -> Option<String> {
        let Some(answer) = &self.sensitivity else { return self.map_svg(self.map.as_ref()?) };
        let minute = Rational::ONE / self.timetable.units_per_minute();
        let period = self.timetable.period() * &minute;
        let title =
            format!("Minimum cycle time in minutes, with its bottleneck: {}", answer.question);
        let figure = Figure {
            present: None,
            title: shortened(&title, LONGEST_TITLE),
            curve: &answer.cycle_time().times(minute).ok()?,
            labels: answer.each_bottleneck().map(|circuit| self.outline(&circuit)).collect(),
            level: Some(Level { name: format!("period, {} min", decimal(&period)), value: period }),
            lower_title: String::new(),
            entries: Vec::new(),
        };
        Some(figure.to_svg())
    }

    pub(super) fn add_what_if(&self, document: &mut Document<'_>) -> fmt::Result {
        let Some(answer) = &self.sensitivity else { return Ok(()) };
        document.heading(format!("What if: {}", answer.question))?;
        if self.stability.cycle_time().is_none() {
            return document.sentence("Without a circuit, no t gives a cycle time.");
        }
        let mut sentence = format!("The cycle time {}.", self.limit(answer));
        if !self.is_in_minutes() {
            sentence += &format!(" Times here are in {}.", self.unit());
        }
        document.sentence(sentence)?;
        if document.shows_figures()
            && let Some(svg) = self.to_svg()
        {
            document.add(Block::Figure(svg))?;
        }
        let mut rows = Vec::new();
        for (piece, circuit) in answer.cycle_time().pieces().zip(answer.each_bottleneck()) {
            let mut row = piece_cells(vec![(rows.len() + 1).to_string()], &piece);
            row.push(self.route(&circuit));
            rows.push(row);
        }
        add_rows(
            document,
            &["piece", "t from", "to", "cycle time", "in decimals", "bottleneck"],
            &rows,
        )
    }

    /// Finishes the sentence "The cycle time …".
    fn limit(&self, answer: &Sensitivity) -> String {
        let range = answer.cycle_time().domain();
        if range.start() == range.end() {
            let (t, time) =
                (with_decimal(range.start()), with_decimal(answer.cycle_time().maximum().value()));
            let side = if answer.stable_until().is_some() { "within" } else { "above" };
            return format!("at t = {t} is {time}, {side} the period");
        }
        match answer.stable_until() {
            None => format!("is above the period for every t in {range}"),
            Some(Extended::Finite(t)) if !answer.stable_throughout() => {
                format!("stays within the period up to {}", self.change_at(&answer.question, t))
            }
            Some(_) => format!("stays within the period for every t in {range}"),
        }
    }

    /// What t amounts to, if it has one meaning.
    fn change_at(&self, question: &WhatIf, t: &Rational) -> String {
        let size = if question.only_scales() {
            percentage(t)
        } else if question.only_adds() {
            self.rounded_duration(t).trim_start_matches('-').to_owned()
        } else {
            return format!("t = {}", with_decimal(&t.clone().into()));
        };
        let sign = if *t < 0 { '-' } else { '+' };
        format!("{sign}{size} on each of these activities (t = {t})")
    }

    /// The bottlenecks that are not the critical circuit.
    pub(super) fn add_bottlenecks(&self, document: &mut Document<'_>) -> fmt::Result {
        if let Some(answer) = &self.sensitivity {
            self.add_circuits(document, answer.each_bottleneck(), "piece", "the times of t = 0")?;
        }
        if let Some(answer) = &self.map {
            self.add_circuits(
                document,
                answer.bottlenecks().iter().cloned(),
                "region",
                "unchanged times",
            )?;
        }
        Ok(())
    }

    fn add_circuits(
        &self,
        document: &mut Document<'_>,
        circuits: impl Iterator<Item = Circuit>,
        owner: &str,
        times: &str,
    ) -> fmt::Result {
        let Some(critical) = self.stability.critical_circuit() else { return Ok(()) };
        for (number, circuit) in (1..).zip(circuits) {
            if circuit == *critical {
                continue;
            }
            if self.brief {
                document.mark_cut();
                break;
            }
            self.add_circuit(
                document,
                format!("Bottleneck of {owner} {number}, with {times}"),
                &circuit,
            )?;
        }
        Ok(())
    }

    pub(super) fn add_event_times(&self, document: &mut Document<'_>) -> fmt::Result {
        let Some(times) = &self.event_times else { return Ok(()) };
        let mut rows = Vec::new();
        for (event, time) in times.entries().enumerate() {
            for piece in time.pieces() {
                rows.push(piece_cells(self.event_row(event, []), &piece));
            }
        }
        document.heading("Event times as t changes")?;
        document.sentence(format!(
            "At the minimum cycle time of each t, in {}, counted from an event on the bottleneck.",
            self.unit()
        ))?;
        add_rows(document, &event_heading(&["t from", "to", "time", "in decimals"]), &rows)
    }
}

/// Without its sign, and with two decimals unless those would show a small share as 0.
fn percentage(share: &Rational) -> String {
    let hundredths = share * 10_000;
    if hundredths.abs() < 1 {
        return format!("{}%", decimal(&(share.abs() * 100)));
    }
    // Rounded down, so that the timetable still holds at the figure shown.
    format!("{}%", decimal(&(hundredths.floor().abs() / 100)))
}
