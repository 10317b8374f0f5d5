//! The verdict, and the circuits and activities behind it.

use std::fmt;

use super::report::Report;
use crate::io::reports::names::{counted, some_of};
use crate::io::reports::rows::add_rows;
use crate::model::timetable::kinds::{CHANGE, SYNC, TURNAROUND, canonical};
use crate::model::{Part, Usage, Verdict};
use crate::render::{Block, Cells, Document};

/// The main finding, and a sentence that explains it.
struct Finding {
    lead: String,
    detail: String,
}

impl Report<'_> {
    pub(super) fn add_title(&self, document: &mut Document<'_>) -> fmt::Result {
        let timetable = self.timetable;
        document.add(Block::Title(format!(
            "{}: {}, {}, a period of {}",
            if timetable.name().is_empty() { "Timetable" } else { timetable.name() },
            counted(timetable.events().len(), "event", "events"),
            counted(timetable.activities().len(), "activity", "activities"),
            self.duration(timetable.period())
        )))
    }

    pub(super) fn add_verdict(&self, document: &mut Document<'_>) -> fmt::Result {
        let Finding { lead, detail } = self.finding();
        if self.violations.is_empty() {
            let is_good = self.stability.verdict() == Verdict::Stable;
            document.add(Block::Verdict { text: lead, is_good })?;
            document.sentence(detail)?;
            return document.sentence(
                "The timetable is realisable: every activity is planned within its bounds.",
            );
        }
        let broken = counted(
            self.violations.len(),
            "activity breaks its bounds",
            "activities break their bounds",
        );
        let text = format!("Not realisable: {broken}. {lead}");
        document.add(Block::Verdict { text, is_good: false })?;
        document.sentence(detail)
    }

    fn finding(&self) -> Finding {
        let (Some(cycle_time), Some(margin)) =
            (self.stability.cycle_time(), self.stability.margin())
        else {
            let lead = "No circuit, so no minimum cycle time.".into();
            return Finding { lead, detail: self.why_no_circuit() };
        };
        let gap = self.duration(&(self.timetable.period() - cycle_time).abs());
        let time = format!("the minimum cycle time is {}", self.duration(cycle_time));
        let margin = format!("The stability margin is {}", self.duration(margin));
        match self.stability.verdict() {
            Verdict::Stable => Finding {
                lead: format!("Stable: {time}, {gap} below the period."),
                detail: format!(
                    "{margin}: every activity could take that much longer, all at once."
                ),
            },
            Verdict::Critical => Finding {
                lead: format!("Critical: {time}, exactly the period."),
                detail: format!("{margin}: a delay on the critical circuit is never made up."),
            },
            _ => Finding {
                lead: format!("Unstable: {time}, {gap} above the period."),
                detail: format!("{margin}: delays grow from period to period."),
            },
        }
    }

    fn why_no_circuit(&self) -> String {
        let activities = self.timetable.activities();
        let has_turnarounds = activities.iter().any(|a| a.is_used() && a.is(TURNAROUND));
        let has_dropped_transfers = activities.iter().any(|a| a.is_dropped() && a.is(CHANGE));
        let reason = if has_turnarounds {
            "Check that every run ends in a turnaround, and that each event's name is spelt one way."
        } else if has_dropped_transfers {
            "The likely reason is that no turnarounds are in use. Add them, or keep more transfers."
        } else {
            "The likely reason is that no turnarounds are in use. Add one from the end of each run \
             to the start of that vehicle's next."
        };
        format!(
            "No chain of activities leads back to its start, so a delay cannot come back. {reason}"
        )
    }

    /// Without turnarounds every run has loose ends, and they say nothing.
    pub(super) fn add_loose_ends(&self, document: &mut Document<'_>) -> fmt::Result {
        let (ends, events) = (self.timetable.loose_ends(), self.timetable.events());
        if ends.is_empty() || !self.timetable.activities().iter().any(|a| a.is(TURNAROUND)) {
            return Ok(());
        }
        let names = some_of(ends.iter().map(|&event| events[event].id.as_str()), 12);
        document.sentence(format!(
            "Check these events, which no activity leads to or none follows: {names}. A misspelt \
             name breaks a circuit, and makes the figures too good."
        ))
    }

    pub(super) fn add_critical_circuit(&self, document: &mut Document<'_>) -> fmt::Result {
        let Some(circuit) = self.stability.critical_circuit() else { return Ok(()) };
        self.add_circuit(document, "Critical circuit".into(), circuit)
    }

    pub(super) fn add_parts(&self, document: &mut Document<'_>) -> fmt::Result {
        let parts = self.stability.parts();
        if parts.len() < 2 {
            return Ok(());
        }
        document.heading("Parts of the network")?;
        document.sentence(format!(
            "No circuit joins these {} parts, so each has its own figures, in minutes.",
            parts.len()
        ))?;
        let heading = [
            "part",
            "events",
            "lines",
            "cycle time",
            "verdict",
            "margin",
            "critical circuit",
            "limited by another part to",
        ];
        let rows: Vec<Cells> =
            (1..).zip(parts).map(|(number, part)| self.part_row(number, part)).collect();
        add_rows(document, &heading, &rows)?;

        // The first part's circuit has been shown as the critical one.
        let shown = document.most(1);
        document.note_cut(parts.len(), shown);
        for (k, part) in parts.iter().enumerate().take(shown).skip(1) {
            self.add_circuit(
                document,
                format!("Critical circuit of part {}", k + 1),
                &part.critical_circuit,
            )?;
        }
        Ok(())
    }

    fn part_row(&self, number: usize, part: &Part) -> Cells {
        let lines = part.events.iter().map(|&event| self.timetable.events()[event].line.as_str());
        vec![
            number.to_string(),
            part.events.len().to_string(),
            some_of(lines, 4),
            self.minutes(&part.cycle_time),
            part.verdict.to_string(),
            self.minutes(&part.margin),
            self.route(&part.critical_circuit),
            part.held_to.as_ref().map(|pace| self.minutes(pace)).unwrap_or_default(),
        ]
    }

    pub(super) fn add_usage(&self, document: &mut Document<'_>) -> fmt::Result {
        let mut rows = Vec::new();
        for Usage { kind, used, left_out } in self.timetable.usage() {
            let why = match (used, left_out) {
                (_, 0) => "",
                _ if canonical(&kind) == SYNC => "design rules, which no train waits for",
                (0, _) => "on request",
                _ => "their planned wait is too long",
            };
            rows.push(vec![kind, used.to_string(), left_out.to_string(), why.into()]);
        }
        if rows.is_empty() {
            return Ok(());
        }
        document.heading("Activities")?;
        add_rows(document, &["type", "used", "left out", "why"], &rows)
    }
}
