//! The sections that answer a further question.

use super::report::Report;
use super::words::{EVENT, count};
use crate::base::Rational;
use crate::model::{Circuit, CompressedTime, Outcome, Sensitivity};
use crate::render::Block;
use crate::render::display::{self, decimal, with_decimal};

impl Report<'_> {
    pub(super) fn what_if(&self) -> Vec<Block> {
        let Some(answer) = &self.sensitivity else { return Vec::new() };
        let mut blocks = vec![Block::Heading(format!("What if: {}", answer.question))];
        if self.stability.cycle_time().is_none() {
            blocks.push(Block::Sentence("Without a circuit, no t gives a cycle time.".into()));
            return blocks;
        }
        let row = |(k, (piece, circuit)): (usize, (_, Circuit))| {
            [vec![(k + 1).to_string()], display::cells(&piece), vec![self.outline(&circuit, true)]]
                .concat()
        };
        let pieces = answer.cycle_time().pieces().zip(answer.each_bottleneck());
        let heading = vec!["piece", "t from", "to", "cycle time", "in decimals", "bottleneck"];
        blocks.push(Block::Sentence(self.limit(answer)));
        blocks.extend(self.to_svg().map(Block::Figure));
        blocks.push(Block::Table(heading, pieces.enumerate().map(row).collect()));
        blocks
    }

    pub(super) fn bottlenecks(&self) -> Vec<Block> {
        let mut blocks = Vec::new();
        if self.brief {
            return blocks;
        }
        for (k, circuit) in self.other_bottlenecks() {
            blocks.push(Block::Heading(format!(
                "Bottleneck of piece {}, with the times of t = 0",
                k + 1
            )));
            blocks.extend(self.circuit(&circuit));
        }
        blocks
    }

    /// The bottlenecks that are not the critical circuit, with the numbers of their pieces.
    pub(super) fn other_bottlenecks(&self) -> impl Iterator<Item = (usize, Circuit)> {
        let all = self.sensitivity.iter().flat_map(Sensitivity::each_bottleneck).enumerate();
        all.filter(|(_, circuit)| self.stability.critical_circuit().is_some_and(|c| c != circuit))
    }

    fn limit(&self, answer: &Sensitivity) -> String {
        let range = answer.cycle_time().domain();
        let unit = if self.in_minutes() {
            String::new()
        } else {
            format!(" Times here are in {}.", self.unit())
        };
        let verdict = match answer.stable_until() {
            within if range.start() == range.end() => {
                let time = answer.cycle_time().maximum();
                let side = if within.is_some() { "within" } else { "above" };
                format!(
                    "at t = {} is {}, {side} the period",
                    with_decimal(time.t()),
                    with_decimal(time.value())
                )
            }
            None => format!("is above the period for every t in {range}"),
            Some(_) if answer.stable_throughout() => {
                format!("stays within the period for every t in {range}")
            }
            Some(t) => {
                let exact = with_decimal(t);
                let meaning = t.finite().and_then(|t| self.meaning(answer, t)).unwrap_or_default();
                format!("stays within the period up to t = {exact}{meaning}")
            }
        };
        format!("The cycle time {verdict}.{unit}")
    }

    /// What t amounts to, if it has one meaning.
    fn meaning(&self, answer: &Sensitivity, t: &Rational) -> Option<String> {
        let size = match (answer.question.scaled.is_empty(), answer.question.added.is_empty()) {
            (false, true) => format!("{}%", decimal(&(t.abs() * 100))),
            (true, false) => format!("{} min", self.minutes(&t.abs())),
            _ => return None,
        };
        Some(format!(
            ", where each of these activities takes {size} {}",
            if *t < 0 { "less" } else { "more" }
        ))
    }

    pub(super) fn compressed_times(&self) -> Vec<Block> {
        let Some(times) = &self.compressed else { return Vec::new() };
        let row = |(event, time): (usize, &CompressedTime)| {
            let planned = self.minutes(&self.timetable.events[event].time);
            let mark = if time.is_driven { "" } else { "not driven" };
            self.event_row(event, [planned, self.minutes(&time.time_in_cycle), mark.into()])
        };
        let mut sentence = String::from(
            "The minute of each event when the network runs at its minimum cycle time.",
        );
        if times.iter().any(|time| !time.is_driven) {
            sentence += " An event that is not driven waits for no critical circuit: its time is feasible, but one of many.";
        }
        vec![
            Block::Heading("Compressed timetable".into()),
            Block::Sentence(sentence),
            Block::Table(
                [&EVENT[..], &["planned", "compressed", "note"]].concat(),
                times.iter().enumerate().map(row).collect(),
            ),
        ]
    }

    pub(super) fn times_in_t(&self) -> Vec<Block> {
        let Some(times) = &self.event_times else { return Vec::new() };
        let mut rows = Vec::new();
        for (event, time) in times.entries().enumerate() {
            rows.extend(time.pieces().map(|piece| self.event_row(event, display::cells(&piece))));
        }
        vec![
            Block::Heading("Event times as t changes".into()),
            Block::Sentence(format!(
                "At the minimum cycle time of each t, in {}, counted from an event on the bottleneck.",
                self.unit()
            )),
            Block::Table([&EVENT[..], &["t from", "to", "time", "in decimals"]].concat(), rows),
        ]
    }

    pub(super) fn recovery(&self) -> Vec<Block> {
        let Some((event, times)) = &self.recovery else { return Vec::new() };
        let known = times.iter().enumerate().filter_map(|(k, time)| Some((time.as_ref()?, k)));
        let mut reached: Vec<(&Rational, usize)> = known.collect();
        reached.sort();
        let mut sentence = String::from(
            "A delay of this event reaches another only if it is above the minutes listed.",
        );
        if reached.len() < times.len() {
            let rest = count(times.len() - reached.len(), "event is", "events are");
            sentence += &format!(" {rest} never reached.");
        }
        let rows: Vec<_> =
            reached.iter().map(|&(time, k)| self.event_row(k, [self.minutes(time)])).collect();
        let table = (!rows.is_empty())
            .then(|| Block::Table([&EVENT[..], &["recovery time"]].concat(), rows));
        [Block::Heading(format!("Recovery times from {event}")), Block::Sentence(sentence)]
            .into_iter()
            .chain(table)
            .collect()
    }

    pub(super) fn spread(&self) -> Vec<Block> {
        let Some(spread) = &self.spread else { return Vec::new() };
        let outcome = match spread.outcome() {
            Outcome::GoneFrom(period) => format!("They die out: from period {period} on, every event is on time."),
            Outcome::LastTo(period) => format!("They die out in the end, but last at least to period {period}."),
            Outcome::Never if self.timetable.legs().iter().any(|leg| leg.slack < 0) => {
                "They never die out: activities that are planned too short make new ones in every period.".into()
            }
            Outcome::Never => "They never die out: they reach a circuit without slack.".into(),
        };
        let row = |(period, late): (usize, &Vec<(usize, Rational)>)| {
            let total: Rational = late.iter().map(|(_, delay)| delay.clone()).sum();
            let worst = late.iter().rev().max_by_key(|(_, delay)| delay);
            let (event, delay) = worst
                .map(|(event, delay)| (self.event_row(*event, []), self.minutes(delay)))
                .unzip();
            let figures = vec![
                period.to_string(),
                late.len().to_string(),
                self.minutes(&total),
                delay.unwrap_or_default(),
            ];
            [figures, event.unwrap_or(vec![String::new(); EVENT.len()])].concat()
        };
        let heading = [&["period", "late events", "minutes in all", "most"], &EVENT[..]].concat();
        let rows: Vec<_> = spread.periods().iter().enumerate().map(row).collect();
        let table = (!rows.is_empty()).then_some(Block::Table(heading, rows));
        let sentence = Block::Sentence(format!("The delays start in period 0. {outcome}"));
        [Block::Heading("Spread of delays".into()), sentence].into_iter().chain(table).collect()
    }
}
