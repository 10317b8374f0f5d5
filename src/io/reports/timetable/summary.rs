//! The sections that every report has.

use super::report::Report;
use super::words::{count, some_of};
use crate::model::timetable::selection::{CHANGE, HEADWAY, SYNC, TURNAROUND, canonical};
use crate::model::{Activity, Part, Usage, Verdict, Violation};
use crate::render::Block;

impl Report<'_> {
    pub(super) fn title(&self) -> String {
        let timetable = self.timetable;
        format!(
            "{}: {}, {}, a period of {}",
            if timetable.name.is_empty() { "Timetable" } else { &timetable.name },
            count(timetable.events.len(), "event", "events"),
            count(timetable.activities.len(), "activity", "activities"),
            self.duration(&timetable.period)
        )
    }

    pub(super) fn verdict(&self) -> Vec<Block> {
        let (verdict, broken) = (self.stability.verdict(), self.timetable.violations().len());
        let realisable = match broken {
            0 => "The timetable is realisable: every activity is planned within its bounds.".into(),
            _ => format!(
                "Not realisable: {}.",
                count(broken, "activity breaks its bounds", "activities break their bounds")
            ),
        };
        let (stability, detail) = match self.stability.cycle_time().zip(self.stability.margin()) {
            None => ("No circuit, so no minimum cycle time.".into(), self.why_no_circuit()),
            Some((cycle_time, margin)) => {
                let gap = self.duration(&(&self.timetable.period - cycle_time).abs());
                let (cycle_time, margin) = (self.duration(cycle_time), self.duration(margin));
                let (word, relation, meaning) = match verdict {
                    Verdict::Stable => (
                        "Stable",
                        format!("{gap} below the period"),
                        "every activity could take that much longer, all at once",
                    ),
                    Verdict::Critical => (
                        "Critical",
                        "exactly the period".into(),
                        "a delay on the critical circuit is never made up",
                    ),
                    _ => (
                        "Unstable",
                        format!("{gap} above the period"),
                        "delays grow from period to period",
                    ),
                };
                (
                    format!("{word}: the minimum cycle time is {cycle_time}, {relation}."),
                    format!("The stability margin is {margin}: {meaning}."),
                )
            }
        };
        if broken > 0 {
            return vec![
                Block::Lead(format!("{realisable} {stability}"), false),
                Block::Sentence(detail),
            ];
        }
        let lead = Block::Lead(stability, verdict == Verdict::Stable);
        vec![lead, Block::Sentence(detail), Block::Sentence(realisable)]
    }

    /// Without turnarounds every run has loose ends, and they say nothing.
    pub(super) fn loose_ends(&self) -> Vec<Block> {
        let (ends, events) = (self.timetable.loose_ends(), &self.timetable.events);
        if ends.is_empty() || !self.timetable.activities.iter().any(|a| a.is(TURNAROUND)) {
            return Vec::new();
        }
        let names = some_of(ends.iter().map(|&event| events[event].id.as_str()), 12);
        vec![Block::Sentence(format!(
            "Check these events, which no activity leads to or none follows: {names}. A misspelt \
             name breaks a circuit, and makes the figures too good."
        ))]
    }

    fn why_no_circuit(&self) -> String {
        let activities = || self.timetable.activities.iter();
        let reason = if activities().any(|activity| activity.is_used() && activity.is(TURNAROUND)) {
            "Check that every run ends in a turnaround, and that each event's name is spelt one way."
        } else if activities().any(|activity| activity.dropped && activity.is(CHANGE)) {
            "The likely reason is that no turnarounds are in use. Add them, or keep more transfers."
        } else {
            "The likely reason is that no turnarounds are in use. Add one from the end of each run \
             to the start of that vehicle's next."
        };
        format!(
            "No chain of activities leads back to its start, so a delay cannot come round again. {reason}"
        )
    }

    pub(super) fn violations(&self) -> Vec<Block> {
        let violations = self.timetable.violations();
        if violations.is_empty() {
            return Vec::new();
        }
        let row = |Violation { activity, excess }: &Violation| {
            let activity = &self.timetable.activities[*activity];
            let Activity { mut from, mut to, planned, minimum, maximum, .. } = activity.clone();
            let mut figures = [Some(planned), Some(minimum), maximum];
            // A headway above its maximum is too short in the other order.
            if activity.is(HEADWAY) {
                let period = &self.timetable.period;
                let [planned, minimum, maximum] = figures;
                figures = [planned, minimum, None];
                if *excess > 0 {
                    (from, to, figures[1]) = (to, from, maximum);
                    figures = figures.map(|time| Some(period - time?));
                }
            }
            let fault = if *excess < 0 || activity.is(HEADWAY) { "too short" } else { "too long" };
            let [from, to] = [from, to].map(|event| self.timetable.events[event].id.clone());
            let [planned, minimum, maximum] =
                figures.map(|time| time.map(|time| self.minutes(&time)).unwrap_or_default());
            let fault = format!("{} min {fault}", self.minutes(&excess.abs()));
            vec![
                activity.id.clone(),
                activity.kind.clone(),
                from,
                to,
                planned,
                minimum,
                maximum,
                fault,
            ]
        };
        let heading =
            vec!["activity", "type", "from", "to", "planned", "minimum", "maximum", "fault"];
        let mut blocks = vec![
            Block::Heading("Broken bounds".into()),
            Block::Table(heading, violations.iter().map(row).collect()),
        ];
        let mut broken = violations.iter().map(|found| &self.timetable.activities[found.activity]);
        if broken.any(|activity| {
            activity.minimum >= self.timetable.period && activity.planned < self.timetable.period
        }) {
            let hint = "An activity that lasts longer than a period needs its real end time, such as 88 or 8:28.";
            blocks.push(Block::Sentence(hint.into()));
        }
        blocks
    }

    pub(super) fn critical_circuit(&self) -> Vec<Block> {
        let Some(circuit) = self.stability.critical_circuit() else { return Vec::new() };
        [Block::Heading("Critical circuit".into())]
            .into_iter()
            .chain(self.circuit(circuit))
            .collect()
    }

    /// Whether a whole report lists circuits that a brief one leaves out.
    pub(super) fn has_more_circuits(&self) -> bool {
        self.stability.parts().len() > 1 || self.other_bottlenecks().next().is_some()
    }

    pub(super) fn parts(&self) -> Vec<Block> {
        let parts = self.stability.parts();
        if parts.len() < 2 {
            return Vec::new();
        }
        let row = |(k, part): (usize, &Part)| {
            let lines = part.events.iter().map(|&event| self.timetable.events[event].line.as_str());
            vec![
                (k + 1).to_string(),
                part.events.len().to_string(),
                some_of(lines, 4),
                self.minutes(&part.cycle_time),
                part.verdict.to_string(),
                self.minutes(&part.margin),
                self.outline(&part.critical_circuit, true),
                part.held_to.as_ref().map(|pace| self.minutes(pace)).unwrap_or_default(),
            ]
        };
        let heading = vec![
            "part",
            "events",
            "lines",
            "cycle time",
            "verdict",
            "margin",
            "critical circuit",
            "held by another to",
        ];
        let mut blocks = vec![
            Block::Heading("Parts of the network".into()),
            Block::Sentence(format!(
                "No circuit joins these {} parts, so each has its own figures, in minutes.",
                parts.len()
            )),
            Block::Table(heading, parts.iter().enumerate().map(row).collect()),
        ];
        for (k, part) in parts.iter().enumerate().skip(1).filter(|_| !self.brief) {
            blocks.push(Block::Heading(format!("Critical circuit of part {}", k + 1)));
            blocks.extend(self.circuit(&part.critical_circuit));
        }
        blocks
    }

    pub(super) fn usage(&self) -> Vec<Block> {
        let row = |Usage { kind, used, left_out }: Usage| {
            let why = match (left_out, used) {
                (0, _) => "",
                _ if canonical(&kind) == SYNC => "design rules, which no train waits for",
                (_, 0) => "on request",
                _ => "their planned wait is too long",
            };
            vec![kind, used.to_string(), left_out.to_string(), why.into()]
        };
        let rows: Vec<Vec<String>> = self.timetable.usage().into_iter().map(row).collect();
        if rows.is_empty() {
            return Vec::new();
        }
        vec![
            Block::Heading("Activities".into()),
            Block::Table(vec!["type", "used", "left out", "why"], rows),
        ]
    }
}
