//! Durations, events and circuits in words.

use super::report::Report;
use crate::base::Rational;
use crate::io::reports::names::{LONGEST_NAME, some_of};
use crate::model::{Circuit, Event};
use crate::render::decimals::decimal;
use crate::render::{Cells, Digits};

/// The heading of a table whose rows come from [`Report::event_row`].
pub(super) fn event_heading<'a>(rest: &[&'a str]) -> Vec<&'a str> {
    [&["event", "line", "stop", "what"], rest].concat()
}

/// The same for [`Report::activity_row`].
pub(super) fn activity_heading<'a>(rest: &[&'a str]) -> Vec<&'a str> {
    [&["activity", "type", "from", "to"], rest].concat()
}

/// A long name of a stop often goes on, after a comma, with a description.
pub(super) fn short_name(stop: &str) -> &str {
    match stop.split_once(", ") {
        Some((name, _)) if stop.len() > LONGEST_NAME => name,
        _ => stop,
    }
}

impl Report<'_> {
    pub(super) fn is_in_minutes(&self) -> bool {
        *self.timetable.units_per_minute() == 1
    }

    /// In minutes and decimals, for a table.
    pub(super) fn minutes(&self, duration: &Rational) -> String {
        decimal(&(duration / self.timetable.units_per_minute()))
    }

    /// With its unit, which is seconds for less than a minute. Those are rounded down, so that a
    /// limit is never overstated.
    pub(super) fn rounded_duration(&self, duration: &Rational) -> String {
        let seconds = duration * 60 / self.timetable.units_per_minute();
        if seconds == 0 || seconds.abs() >= 60 {
            format!("{} min", self.minutes(duration))
        } else if seconds.abs() >= 1 {
            format!("{} s", decimal(&((seconds * 10).floor() / 10)))
        } else {
            format!("{} s", decimal(&seconds))
        }
    }

    /// The same, and also exactly where that helps.
    pub(super) fn duration(&self, duration: &Rational) -> String {
        let rounded = self.rounded_duration(duration);
        if !self.is_in_minutes() {
            format!("{rounded} ({} time units)", self.digits.plain(duration))
        } else if duration.is_integer() || duration.abs() < 1 || self.digits == Digits::Decimals {
            rounded
        } else {
            format!("{rounded} ({duration})")
        }
    }

    pub(super) fn unit(&self) -> String {
        if self.is_in_minutes() {
            return "minutes".into();
        }
        format!("time units ({} to the minute)", self.timetable.units_per_minute())
    }

    /// The cells that say which event a row is about, and then the `rest`.
    pub(super) fn event_row(&self, event: usize, rest: impl IntoIterator<Item = String>) -> Cells {
        let event = &self.timetable.events()[event];
        let stop = if self.brief { short_name(&event.stop) } else { &event.stop };
        let mut row = vec![event.id.clone(), event.line.clone(), stop.into(), event.kind.clone()];
        row.extend(rest);
        row
    }

    /// Its id, and its line and stop if that is a mere number.
    pub(super) fn event_name(&self, event: usize) -> String {
        let Event { id, line, stop, .. } = &self.timetable.events()[event];
        if id.parse::<u64>().is_err() || line.is_empty() {
            return id.clone();
        }
        format!("{id} (line {line} at {})", short_name(stop))
    }

    /// The cells that say which activity a row is about, and then the `rest`.
    pub(super) fn activity_row(
        &self,
        activity: usize,
        rest: impl IntoIterator<Item = String>,
    ) -> Cells {
        let activity = &self.timetable.activities()[activity];
        let mut row = vec![
            activity.id.clone(),
            activity.kind.clone(),
            self.event_name(activity.from),
            self.event_name(activity.to),
        ];
        row.extend(rest);
        row
    }

    fn events_of<'c>(&'c self, circuit: &'c Circuit) -> impl Iterator<Item = &'c Event> {
        circuit.legs().iter().map(|leg| &self.timetable.events()[leg.from])
    }

    /// `lines S1, IC`, unless the circuit's events have no lines.
    fn lines_of(&self, circuit: &Circuit) -> Option<String> {
        let lines = some_of(self.events_of(circuit).map(|event| event.line.as_str()), 4);
        let word = if lines.contains(", ") { "lines" } else { "line" };
        if lines.is_empty() { None } else { Some(format!("{word} {lines}")) }
    }

    /// The circuit's lines or, without any, its first events.
    pub(super) fn outline(&self, circuit: &Circuit) -> String {
        let events = || some_of(self.events_of(circuit).map(|event| event.id.as_str()), 3);
        self.lines_of(circuit).unwrap_or_else(events)
    }

    /// `lines S1, IC via Quay, Hill`, as far as the events have lines and stops.
    pub(super) fn route(&self, circuit: &Circuit) -> String {
        let stops = some_of(self.events_of(circuit).map(|event| short_name(&event.stop)), 3);
        match self.lines_of(circuit) {
            Some(lines) if stops.starts_with(char::is_numeric) => {
                format!("{lines} via stop {stops}")
            }
            Some(lines) if !stops.is_empty() => format!("{lines} via {stops}"),
            _ => self.outline(circuit),
        }
    }
}
