//! Durations, events and circuits in words.

use super::report::Report;
use crate::base::Rational;
use crate::model::{Circuit, Leg};
use crate::render::Block;
use crate::render::display::decimal;
use crate::render::escape::shortened;

/// The columns that say which event a row is about.
pub(super) const EVENT: [&str; 4] = ["event", "line", "stop", "what"];

pub(super) fn count(number: usize, one: &str, many: &str) -> String {
    format!("{number} {}", if number == 1 { one } else { many })
}

/// The first few different names, in their order.
pub(super) fn some_of<'a>(names: impl Iterator<Item = &'a str>, most: usize) -> String {
    let mut seen = std::collections::HashSet::new();
    let all: Vec<&str> = names.filter(|name| !name.is_empty() && seen.insert(*name)).collect();
    let shown: Vec<String> = all.iter().take(most).map(|name| shortened(name, 24)).collect();
    let rest = all.len() - shown.len();
    shown.join(", ") + &if rest > 0 { format!(" and {rest} more") } else { String::new() }
}

/// A long name of a stop often goes on, after a comma, with a description.
fn short_name(stop: &str) -> &str {
    stop.split_once(", ").filter(|_| stop.len() > 24).map_or(stop, |(name, _)| name)
}

impl Report<'_> {
    pub(super) fn in_minutes(&self) -> bool {
        self.timetable.units_per_minute == 1
    }

    /// In minutes and decimals, for a table.
    pub(super) fn minutes(&self, duration: &Rational) -> String {
        decimal(&(duration / &self.timetable.units_per_minute))
    }

    /// Exactly, and in minutes if that reads differently.
    pub(super) fn duration(&self, duration: &Rational) -> String {
        let minutes = self.minutes(duration);
        match self.in_minutes() {
            true if duration.is_integer() => format!("{minutes} min"),
            true => format!("{minutes} min ({duration})"),
            false => format!("{minutes} min ({duration} time units)"),
        }
    }

    pub(super) fn unit(&self) -> String {
        match self.in_minutes() {
            true => "minutes".into(),
            false => format!("time units ({} to the minute)", self.timetable.units_per_minute),
        }
    }

    /// A row that starts with the columns of [`EVENT`].
    pub(super) fn event_row(
        &self,
        event: usize,
        rest: impl IntoIterator<Item = String>,
    ) -> Vec<String> {
        let event = &self.timetable.events[event];
        let stop = if self.brief { short_name(&event.stop) } else { &event.stop }.to_owned();
        [event.id.clone(), event.line.clone(), stop, event.kind.clone()]
            .into_iter()
            .chain(rest)
            .collect()
    }

    /// `lines S1, IC via Quay, Hill`, or the events' names where they have no line.
    pub(super) fn outline(&self, circuit: &Circuit, with_stops: bool) -> String {
        let events = circuit.legs().iter().map(|leg| &self.timetable.events[leg.from]);
        let lines = some_of(events.clone().map(|event| event.line.as_str()), 4);
        let stops = some_of(events.clone().map(|event| short_name(&event.stop)), 3);
        match (lines.is_empty(), lines.contains(", ")) {
            (true, _) => some_of(events.map(|event| event.id.as_str()), 3),
            (_, several) => {
                let via = if with_stops && !stops.is_empty() {
                    format!(
                        " via {}{stops}",
                        if stops.starts_with(char::is_numeric) { "stop " } else { "" }
                    )
                } else {
                    String::new()
                };
                format!("line{} {lines}{via}", if several { "s" } else { "" })
            }
        }
    }

    pub(super) fn circuit(&self, circuit: &Circuit) -> [Block; 2] {
        let planned = &self.timetable.period * Rational::from(circuit.tokens());
        let sentence = format!(
            "{} at least {}, and {} are planned for {} ({}).",
            count(circuit.legs().len(), "activity needs", "activities need"),
            self.duration(&circuit.minimum()),
            self.duration(&planned),
            if circuit.legs().len() == 1 { "it" } else { "them" },
            count(circuit.tokens(), "period", "periods"),
        );
        let row = |leg: &Leg| {
            let time = self.minutes(&self.timetable.events[leg.from].time);
            let kind = self.timetable.activities[leg.activity].kind.clone();
            self.event_row(
                leg.from,
                [time, kind, self.minutes(&leg.minimum), self.minutes(&leg.slack)],
            )
        };
        let heading = [&EVENT[..], &["at minute", "then", "minimum", "slack"]].concat();
        [
            Block::Sentence(sentence),
            Block::Circuit(heading, circuit.legs().iter().map(row).collect()),
        ]
    }
}
