//! The sections that answer a what-if.

use std::fmt;

use super::report::Report;
use super::words::event_heading;
use crate::base::{Extended, Rational};
use crate::io::reports::rows::add_rows;
use crate::model::{Circuit, Sensitivity, WhatIf};
use crate::piecewise::{Interval, Line, PiecewiseLinear};
use crate::render::decimals::decimal;
use crate::render::document::PHONE_WIDTH;
use crate::render::escape::shortened;
use crate::render::functions::piece_cells;
use crate::render::{Block, Document, Figure, Level};

const LONGEST_TITLE: usize = 100;

impl Report<'_> {
    /// A plot of the cycle time in minutes against t, with the period and the bottlenecks. A t that
    /// only scales times is shown in percent. Without a
    /// [`sensitivity`](Self::sensitivity) it is the [map](Self::sensitivity_map) of two parameters, or else `None`.
    pub fn to_svg(&self) -> Option<String> {
        let Some(answer) = &self.sensitivity else { return self.map_svg(self.map.as_ref()?) };
        self.draw_what_if(answer, |figure| figure.to_svg())
    }

    fn draw_what_if<T>(
        &self,
        answer: &Sensitivity,
        draw: impl FnOnce(Figure<'_>) -> T,
    ) -> Option<T> {
        let minute = Rational::ONE / self.timetable.units_per_minute();
        let period = self.timetable.period() * &minute;
        let title =
            format!("Minimum cycle time in minutes, with its bottleneck: {}", answer.question);
        let (factor, unit) = if answer.question.only_scales() { (100, "%") } else { (1, "") };
        let figure = Figure {
            unit,
            present: None,
            title: shortened(&title, LONGEST_TITLE),
            curve: &stretched(&framed(answer), factor)?.times(minute).ok()?,
            labels: answer.each_bottleneck().map(|circuit| self.outline(&circuit)).collect(),
            level: Some(Level { name: format!("period, {} min", decimal(&period)), value: period }),
            lower_title: String::new(),
            entries: Vec::new(),
        };
        Some(draw(figure))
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
        let draw = |figure: Figure<'_>| Block::Figures {
            wide: figure.to_svg(),
            narrow: Figure { title: "Minimum cycle time in minutes".into(), ..figure }
                .to_svg_across(PHONE_WIDTH),
        };
        if document.shows_figures()
            && let Some(figures) = self.draw_what_if(answer, draw)
        {
            document.add(figures)?;
        }
        let mut rows = Vec::new();
        for (piece, circuit) in answer.cycle_time().pieces().zip(answer.each_bottleneck()) {
            let mut row = piece_cells(vec![(rows.len() + 1).to_string()], &piece, self.digits);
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
            let (t, time) = (
                self.digits.extended(range.start()),
                self.digits.extended(answer.cycle_time().maximum().value()),
            );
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
            return format!("t = {}", self.digits.extended(&t.clone().into()));
        };
        let sign = if *t < 0 { '-' } else { '+' };
        format!("{sign}{size} on each of these activities (t = {})", self.digits.plain(t))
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
                rows.push(piece_cells(self.event_row(event, []), &piece, self.digits));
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

/// An open range is cut so that the crossing of the period stands in its middle.
fn framed(answer: &Sensitivity) -> PiecewiseLinear {
    let (curve, range) = (answer.cycle_time(), answer.cycle_time().domain());
    match (range.start().finite(), answer.stable_until().and_then(Extended::finite)) {
        (Some(start), Some(crossing)) if range.end().finite().is_none() && crossing > start => {
            curve.restrict(start.clone()..=crossing * 2 - start).unwrap_or_else(|_| curve.clone())
        }
        _ => curve.clone(),
    }
}

/// The same curve over `factor` times t.
fn stretched(curve: &PiecewiseLinear, factor: i64) -> Option<PiecewiseLinear> {
    let end = |end: &Extended| end.finite().map_or(end.clone(), |t| (t * factor).into());
    let line = |line: &Line| {
        line.parts()
            .map_or(line.clone(), |(constant, slope)| Line::exact(constant.clone(), slope / factor))
    };
    let range = Interval::new(end(curve.domain().start()), end(curve.domain().end())).ok()?;
    PiecewiseLinear::new(
        range,
        curve.breakpoints().iter().map(|t| t * factor),
        curve.lines().iter().map(line),
    )
    .ok()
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
