//! The compressed timetable, recovery times and the spread of delays.

use std::fmt;

use super::report::Report;
use super::words::event_heading;
use crate::base::Rational;
use crate::io::reports::names::counted;
use crate::io::reports::rows::add_rows;
use crate::model::{LateTrain, Outcome};
use crate::render::{Cells, Document};

impl Report<'_> {
    pub(super) fn add_compressed(&self, document: &mut Document<'_>) -> fmt::Result {
        let Some(times) = &self.compressed else { return Ok(()) };
        let mut rows = Vec::new();
        for (event, time) in times.iter().enumerate() {
            let planned = self.minutes(&self.timetable.events()[event].time);
            let note = if time.is_driven { "" } else { "not driven" };
            rows.push(
                self.event_row(event, [planned, self.minutes(&time.time_in_cycle), note.into()]),
            );
        }
        let mut sentence = String::from(
            "The minute of each event when the network runs at its minimum cycle time.",
        );
        if times.iter().any(|time| !time.is_driven) {
            sentence += " An event that is not driven waits for no critical circuit: its time is \
                         feasible, but one of many.";
        }
        document.heading("Compressed timetable")?;
        document.sentence(sentence)?;
        add_rows(document, &event_heading(&["planned", "compressed", "note"]), &rows)
    }

    pub(super) fn add_recovery(&self, document: &mut Document<'_>) -> fmt::Result {
        let Some((start, times)) = &self.recovery else { return Ok(()) };
        let mut reached = Vec::new();
        for (event, time) in times.iter().enumerate() {
            if let Some(time) = time {
                reached.push((time, event));
            }
        }
        reached.sort();
        let mut sentence = String::from(
            "A delay of this event reaches another only if it is above the minutes listed.",
        );
        if reached.len() < times.len() {
            let rest = counted(times.len() - reached.len(), "event is", "events are");
            sentence += &format!(" {rest} never reached.");
        }
        document.heading(format!("Recovery times, from {start}"))?;
        document.sentence(sentence)?;
        if reached.is_empty() {
            return Ok(());
        }
        let row = |(time, event)| self.event_row(event, [self.minutes(time)]);
        let rows: Vec<Cells> = reached.into_iter().map(row).collect();
        add_rows(document, &event_heading(&["recovery time"]), &rows)
    }

    pub(super) fn add_spread(&self, document: &mut Document<'_>) -> fmt::Result {
        let Some(spread) = &self.spread else { return Ok(()) };
        document.heading("Spread of delays")?;
        document.sentence(format!(
            "The delays start in period 0. {}",
            self.outcome(spread.outcome())
        ))?;
        if spread.periods().is_empty() {
            return Ok(());
        }
        let mut heading = vec!["period", "late events", "total minutes", "largest delay"];
        heading.extend(event_heading(&[]));
        let mut rows = Vec::new();
        for (period, late) in spread.periods().iter().enumerate() {
            let total: Rational = late.iter().map(|(_, delay)| delay).sum();
            let mut row = vec![period.to_string(), late.len().to_string(), self.minutes(&total)];
            // Backwards, so that the first of equal delays wins.
            if let Some((event, delay)) = late.iter().rev().max_by_key(|(_, delay)| delay) {
                row.push(self.minutes(delay));
                row.extend(self.event_row(*event, []));
            }
            row.resize(heading.len(), String::new());
            rows.push(row);
        }
        add_rows(document, &heading, &rows)?;
        self.add_late_trains(document, spread.trains())
    }

    fn add_late_trains(&self, document: &mut Document<'_>, trains: &[LateTrain]) -> fmt::Result {
        let row = |train: &LateTrain| {
            let at_its_end = train.final_delay.as_ref().map(|delay| self.minutes(delay));
            let [start, late_from] =
                [train.start, train.late_from].map(|event| self.event_name(event));
            vec![
                start,
                train.period.to_string(),
                late_from,
                self.minutes(&train.largest_delay),
                at_its_end.unwrap_or_default(),
            ]
        };
        document.heading("Late trains")?;
        document
            .sentence("Each train goes by the first event of its run. Delays are in minutes.")?;
        add_rows(
            document,
            &["train", "of period", "late from", "largest delay", "delay at its end"],
            &trains.iter().map(row).collect::<Vec<_>>(),
        )
    }

    fn outcome(&self, outcome: Outcome) -> String {
        match outcome {
            Outcome::GoneFrom(period) => format!("They die out: from period {period} on, every event is on time."),
            Outcome::LastTo(period) => format!("They die out in the end, but last at least to period {period}."),
            Outcome::Never if self.timetable.legs().iter().any(|leg| leg.slack < 0) => {
                "They never die out: activities that are planned too short make new ones in every period.".into()
            }
            Outcome::Never => "They never die out: they reach a circuit without slack.".into(),
        }
    }
}
