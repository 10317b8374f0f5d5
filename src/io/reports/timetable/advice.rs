//! The sections that say what to change, and what to watch.

use std::cmp::Reverse;
use std::fmt;

use super::report::Report;
use super::words::{activity_heading, event_heading};
use crate::base::Rational;
use crate::io::reports::rows::add_rows;
use crate::model::{Allowances, GivenUp, Impact, Relief};
use crate::render::{Block, Cells, Document, Style, Table};

/// The rows that a page or a brief report keeps of a ranking.
const RANKED: usize = 12;
/// The rows that a page has of it after a click.
const UNFOLDED: usize = 200;

fn add_ranking(
    document: &mut Document<'_>,
    heading: &[&str],
    rows: impl ExactSizeIterator<Item = Cells> + Clone,
) -> fmt::Result {
    let (count, is_html) = (rows.len(), document.style == Style::Html);
    let shown = if is_html { RANKED } else { document.most(RANKED) };
    if count > 0 {
        document.table(Table::new(heading, rows.clone().take(shown)))?;
    }
    if is_html && count > shown {
        let title = format!("Rows {} to {} of {count}", shown + 1, count.min(UNFOLDED));
        return document.add(Block::Folded {
            title,
            table: Table::new(heading, rows.take(UNFOLDED).skip(shown)),
        });
    }
    document.say_rest(count, shown, "rows")
}

impl Report<'_> {
    fn pace(&self, cycle_time: &Option<Rational>) -> String {
        cycle_time.as_ref().map_or("no circuit".into(), |time| self.minutes(time))
    }

    pub(super) fn add_relief(&self, document: &mut Document<'_>) -> fmt::Result {
        let (Some(relief), Some(cycle_time)) = (&self.relief, self.stability.cycle_time()) else {
            return Ok(());
        };
        document.heading("Relief")?;
        if relief.is_empty() {
            document.sentence("The critical circuit has no transfer, turnaround or headway. Only shorter running and dwell times help.")?;
        } else {
            document.sentence("The cycle time in minutes, if one activity of the critical circuit is dropped or shortened. Beyond the useful saving, a circuit without it takes over.")?;
            if relief.iter().all(|own| own.cycle_time_without.as_ref() == Some(cycle_time)) {
                document.sentence(
                    "None of them helps alone, since another circuit needs just as long.",
                )?;
            }
        }
        let row = |own: &Relief| {
            let saving =
                own.useful_saving.as_ref().map_or("all".into(), |saving| self.minutes(saving));
            self.activity_row(
                own.activity,
                [
                    self.minutes(&own.minimum),
                    self.pace(&own.cycle_time_without),
                    saving,
                    self.minutes(&own.cycle_time_after_saving),
                ],
            )
        };
        let heading = activity_heading(&[
            "minimum",
            "cycle time without",
            "useful saving",
            "cycle time after saving",
        ]);
        add_rows(document, &heading, &relief.iter().map(row).collect::<Vec<_>>())
    }

    pub(super) fn add_given_up(&self, document: &mut Document<'_>) -> fmt::Result {
        let Some((target, steps)) = &self.given_up else { return Ok(()) };
        document.heading(format!(
            "Transfers to give up, for a cycle time of {}",
            self.duration(target)
        ))?;
        document.sentence(if steps.is_empty() {
            "None: the cycle time is within that already."
        } else {
            "Each row has the cycle time in minutes without that transfer and those above it. All are needed."
        })?;
        let row = |step: &GivenUp| self.activity_row(step.activity, [self.pace(&step.cycle_time)]);
        add_rows(
            document,
            &activity_heading(&["cycle time"]),
            &steps.iter().map(row).collect::<Vec<_>>(),
        )
    }

    pub(super) fn add_allowances(&self, document: &mut Document<'_>) -> fmt::Result {
        let Some(allowances) = &self.allowances else { return Ok(()) };
        let mut ranked: Vec<(&Rational, usize)> = allowances
            .by_activity()
            .iter()
            .zip(0..)
            .filter_map(|(own, activity)| Some((own.as_ref()?, activity)))
            .collect();
        ranked.sort();
        document.heading("Allowances")?;
        document.sentence("How many minutes the minimum of one activity can grow before the cycle time passes the period. Beyond its slack, trains must be retimed.")?;
        let unlimited =
            self.timetable.activities().iter().filter(|activity| activity.is_used()).count()
                - ranked.len();
        if unlimited > 0 {
            document.sentence(format!(
                "Activities that are on no circuit, and so have no limit: {unlimited}."
            ))?;
        }
        let row = |&(allowance, number): &(&Rational, usize)| {
            let activity = &self.timetable.activities()[number];
            self.activity_row(
                number,
                [&activity.minimum, &(&activity.planned - &activity.minimum), allowance]
                    .map(|time| self.minutes(time)),
            )
        };
        add_ranking(
            document,
            &activity_heading(&["minimum", "slack", "allowance"]),
            ranked.iter().map(row),
        )?;
        self.add_tightest(document, allowances)
    }

    fn add_tightest(&self, document: &mut Document<'_>, allowances: &Allowances) -> fmt::Result {
        let circuits = allowances.tightest_circuits();
        if circuits.is_empty() {
            return Ok(());
        }
        let mut rows = Vec::new();
        for (number, circuit) in (1_usize..).zip(circuits) {
            let sizes = [circuit.legs().len(), circuit.tokens()].map(|count| count.to_string());
            rows.push(
                [
                    &[number.to_string(), self.minutes(&circuit.slack())],
                    &sizes[..],
                    &[self.route(circuit)],
                ]
                .concat(),
            );
        }
        document.heading("Tightest circuits")?;
        document.sentence("The circuits with the fewest minutes of slack. Each takes a step that none above it takes.")?;
        add_rows(document, &["circuit", "slack", "activities", "periods", "route"], &rows)?;
        let shown = document.most(0);
        document.note_cut(circuits.len(), shown);
        for (number, circuit) in (1_usize..).zip(circuits).take(shown) {
            let table = if document.style == Style::Html {
                self.run_table(circuit)
            } else {
                self.leg_table(circuit)
            };
            document.add(Block::Folded {
                title: format!("Tight circuit {number}: {}", self.outline(circuit)),
                table,
            })?;
        }
        Ok(())
    }

    pub(super) fn add_impact(&self, document: &mut Document<'_>) -> fmt::Result {
        let Some(impact) = &self.impact else { return Ok(()) };
        let delay = self.duration(impact.delay());
        let figures = |own: &Impact| [&own.passed_on, &own.received].map(|time| self.minutes(time));
        let event_row = |&(event, own): &(usize, &Impact)| self.event_row(event, figures(own));
        let line_row =
            |(line, own): &&(String, Impact)| [std::slice::from_ref(line), &figures(own)].concat();
        let (mut events, mut lines): (Vec<_>, Vec<_>) =
            (impact.events().iter().enumerate().collect(), impact.lines().iter().collect());
        let headings =
            (event_heading(&["passed on", "received"]), ["line", "passed on", "received"]);

        events.sort_by_key(|(_, own)| Reverse(&own.passed_on));
        document.heading(format!("Events that pass on most, of a delay of {delay}"))?;
        document.sentence("Each event is delayed in turn. It passes on the sum of the minutes by which all others are then late, and receives the sum of what theirs cause at it.")?;
        add_ranking(document, &headings.0, events.iter().map(event_row))?;
        events.sort_by_key(|&(event, own)| (Reverse(&own.received), event));
        document.heading("Events that receive most")?;
        add_ranking(document, &headings.0, events.iter().map(event_row))?;
        if lines.len() < 2 {
            return Ok(());
        }
        document.heading("Lines that pass on most")?;
        document
            .sentence("The same between different lines, as the mean of each line's events.")?;
        add_ranking(document, &headings.1, lines.iter().map(line_row))?;
        lines.sort_by_key(|(_, own)| Reverse(&own.received));
        document.heading("Lines that receive most")?;
        add_ranking(document, &headings.1, lines.iter().map(line_row))
    }
}
