//! A circuit as a table: leg by leg, or folded by train run.

use std::fmt;

use super::report::Report;
use super::words::{event_heading, short_name};
use crate::base::Rational;
use crate::io::reports::names::counted;
use crate::model::timetable::kinds::HEADWAY;
use crate::model::{Circuit, Leg};
use crate::render::{Block, Cells, Document, Style, Table};

/// A brief report folds a circuit of more legs.
const UNFOLDED_LEGS: usize = 12;

impl Report<'_> {
    pub(super) fn is_ride(&self, leg: &Leg) -> bool {
        self.timetable.activities()[leg.activity].is_ride()
    }

    pub(super) fn is_headways_alone(&self, circuit: &Circuit) -> bool {
        circuit.legs().iter().all(|leg| self.timetable.activities()[leg.activity].is(HEADWAY))
    }

    /// The legs from the start of a train's part on. Each group is one train's drives and dwells, or one other leg.
    pub(super) fn by_run(&self, circuit: &Circuit) -> Vec<Vec<Leg>> {
        let mut legs = circuit.legs().to_vec();
        let start = legs.iter().rposition(|leg| !self.is_ride(leg)).map_or(0, |last| last + 1);
        legs.rotate_left(start);
        legs.chunk_by(|a, b| self.is_ride(a) && self.is_ride(b)).map(Vec::from).collect()
    }

    /// A circuit means little unless it is whole, so it is never cut.
    pub(super) fn add_circuit(
        &self,
        document: &mut Document<'_>,
        heading: String,
        circuit: &Circuit,
    ) -> fmt::Result {
        document.heading(heading)?;
        document.sentence(self.needs(circuit))?;
        let (legs, runs) = (circuit.legs().len(), self.by_run(circuit));
        let is_html = document.style == Style::Html;
        if runs.len() == legs || (!is_html && legs <= document.most(UNFOLDED_LEGS)) {
            return document.table(self.leg_table(circuit));
        }
        document.table(self.run_table(circuit))?;
        if is_html {
            document.add(Block::Folded {
                title: format!("All {legs} activities"),
                table: self.leg_table(circuit),
            })
        } else {
            document.mark_cut();
            Ok(())
        }
    }

    fn needs(&self, circuit: &Circuit) -> String {
        let planned = self.timetable.period() * Rational::from(circuit.tokens());
        format!(
            "{} at least {}, and {} are planned for {} ({}).",
            counted(circuit.legs().len(), "activity needs", "activities need"),
            self.duration(&circuit.minimum()),
            self.duration(&planned),
            if circuit.legs().len() == 1 { "it" } else { "them" },
            counted(circuit.tokens(), "period", "periods"),
        )
    }

    pub(super) fn leg_table<'c>(&'c self, circuit: &'c Circuit) -> Table<'c> {
        let row = |leg: &Leg| {
            let time = self.minutes(&self.timetable.events()[leg.from].time);
            let kind = self.timetable.activities()[leg.activity].kind.clone();
            self.event_row(
                leg.from,
                [time, kind, self.minutes(&leg.minimum), self.minutes(&leg.slack)],
            )
        };
        Table::new(
            &event_heading(&["at minute", "next activity", "minimum", "slack"]),
            circuit.legs().iter().map(row),
        )
    }

    pub(super) fn run_table(&self, circuit: &Circuit) -> Table<'_> {
        let rows: Vec<Cells> = self.by_run(circuit).iter().map(|legs| self.run_row(legs)).collect();
        Table::new(
            &["line", "from", "at minute", "next activity", "minimum", "slack"],
            rows.into_iter(),
        )
    }

    fn run_row(&self, legs: &[Leg]) -> Cells {
        let events = self.timetable.events();
        let (first, last) = (&events[legs[0].from], &events[legs[legs.len() - 1].to]);
        let [from, to] = [first, last]
            .map(|event| if event.stop.is_empty() { &event.id } else { short_name(&event.stop) });
        let kind = &self.timetable.activities()[legs[0].activity].kind;
        let next = if self.is_ride(&legs[0]) && (legs.len() > 1 || from != to) {
            format!("run to {to}")
        } else if last.line.is_empty() || last.line == first.line {
            kind.clone()
        } else {
            format!("{kind} to line {}", last.line)
        };
        let part = Circuit { legs: legs.into() };
        vec![
            first.line.clone(),
            from.into(),
            self.minutes(&first.time),
            next,
            self.minutes(&part.minimum()),
            self.minutes(&part.slack()),
        ]
    }
}
