//! The verdict, and the circuits and activities behind it.

use std::fmt;

use super::report::Report;
use crate::base::Rational;
use crate::io::reports::names::{counted, some_of};
use crate::io::reports::rows::add_rows;
use crate::model::timetable::kinds::{CHANGE, SYNC, TURNAROUND, canonical};
use crate::model::{Circuit, Part, Usage, Verdict};
use crate::render::{Block, Cells, Document, Style};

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
        let Finding { mut lead, detail } = self.finding();
        let caveats = self.caveats();
        if !self.violations.is_empty() {
            let broken = counted(
                self.violations.len(),
                "activity breaks its bounds",
                "activities break their bounds",
            );
            lead = format!("Not realisable: {broken}. {lead}");
        }
        let is_good = self.stability.verdict() == Verdict::Stable
            && self.violations.is_empty()
            && caveats.is_empty();
        for caveat in caveats {
            lead = format!("{lead} {caveat}");
        }
        document.add(Block::Verdict { text: lead, is_good })?;
        document.sentence(detail)?;
        if self.violations.is_empty() {
            document.sentence(
                "The timetable is realisable: every activity is planned within its bounds.",
            )?;
        }
        Ok(())
    }

    /// Why the cycle time may say less than it seems to.
    pub(crate) fn caveats(&self) -> Vec<&'static str> {
        let (Some(circuit), mut caveats) = (self.stability.critical_circuit(), Vec::new()) else {
            return Vec::new();
        };
        let is_in_use = |kind: &str| {
            self.timetable
                .activities()
                .iter()
                .any(|activity| activity.is_used() && activity.is(kind))
        };
        if !is_in_use(TURNAROUND) {
            caveats.push("No turnarounds are in use, so this leaves out that a vehicle must be back for its next run.");
        }
        if self.is_headways_alone(circuit) {
            caveats.push("The critical circuit is headways alone, so this is only the track time that trains need at one place.");
        }
        caveats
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
                    "{margin}: every activity could take that much longer, all at once, but only if the trains are retimed."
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
             name or a missing turnaround breaks a circuit, and makes the figures too good."
        ))
    }

    pub(super) fn add_critical_circuit(&self, document: &mut Document<'_>) -> fmt::Result {
        let Some(circuit) = self.stability.critical_circuit() else { return Ok(()) };
        self.add_circuit(document, "Critical circuit".into(), circuit)?;
        if self.margin_circuit().is_none() {
            document.sentence("This circuit sets the margin too.")?;
        }
        Ok(())
    }

    /// `None` if the critical circuit has that mean slack too.
    fn margin_circuit(&self) -> Option<&Circuit> {
        let (critical, margin) = (self.stability.critical_circuit()?, self.stability.margin()?);
        self.stability
            .margin_circuit()
            .filter(|_| critical.slack() != margin * Rational::from(critical.legs().len()))
    }

    pub(super) fn add_margin_circuit(&self, document: &mut Document<'_>) -> fmt::Result {
        let Some(circuit) = self.margin_circuit() else { return Ok(()) };
        self.add_circuit(document, "Circuit that sets the margin".into(), circuit)
    }

    /// In plain text, notes go elsewhere unless the activities were made up by the reader.
    pub(super) fn add_assumptions(&self, document: &mut Document<'_>) -> fmt::Result {
        let (assumptions, notes) = (self.timetable.assumptions(), self.timetable.notes());
        if assumptions.is_empty() && (notes.is_empty() || !document.shows_figures()) {
            return Ok(());
        }
        document.heading("Assumptions")?;
        for assumption in assumptions {
            document.sentence(assumption)?;
        }
        for note in notes {
            document.sentence(format!("Note: {note}."))?;
        }
        Ok(())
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
        let is_whole = document.style == Style::Sheets;
        let is_shown =
            |&(number, part): &(usize, &Part)| is_whole || number == 1 || !self.is_trivial(part);
        let (listed, trivial): (Vec<_>, Vec<_>) = (1..).zip(parts).partition(is_shown);
        let rows: Vec<Cells> =
            listed.iter().map(|&(number, part)| self.part_row(number, part)).collect();
        add_rows(document, &heading, &rows)?;
        if let Some((_, slowest)) = trivial.first() {
            let count = counted(trivial.len(), "more part is", "more parts are");
            document.sentence(format!(
                "{count} stable, with a cycle time of {} at most.",
                self.duration(&slowest.cycle_time)
            ))?;
        }

        // The first part's circuit has been shown as the critical one.
        let shown = document.most(1);
        document.note_cut(listed.len(), shown);
        for (number, part) in listed.into_iter().take(shown).skip(1) {
            self.add_circuit(
                document,
                format!("Critical circuit of part {number}"),
                &part.critical_circuit,
            )?;
        }
        Ok(())
    }

    /// Whether it is stable by far, or only a few trains that keep their distance.
    fn is_trivial(&self, part: &Part) -> bool {
        let is_far_below = &part.cycle_time * 2 <= *self.timetable.period();
        part.verdict == Verdict::Stable
            && (is_far_below || self.is_headways_alone(&part.critical_circuit))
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
