//! The sections on the graph as it is.

use std::cmp::Reverse;
use std::fmt;

use super::answers::Report;
use crate::base::Rational;
use crate::io::reports::names::{counted, some_of};
use crate::io::reports::rows::add_rows;
use crate::model::dataflow::{Bottleneck, Firing, Share};
use crate::render::decimals::decimal;
use crate::render::{Block, Cells, Document};

/// The names that a brief report keeps of a list.
const NAMES: usize = 12;

impl Report<'_> {
    pub(crate) fn actor_name(&self, actor: usize) -> &str {
        self.graph.actors()[actor].name()
    }

    pub(crate) fn channel_names(&self, channels: &[usize]) -> Vec<&str> {
        channels.iter().map(|&channel| self.graph.channels()[channel].name()).collect()
    }

    /// Its first few actors and buffers.
    pub(super) fn outline(&self, bottleneck: &Bottleneck) -> String {
        let actors =
            some_of(bottleneck.shares().iter().map(|share| self.actor_name(share.actor)), 4);
        match self.channel_names(bottleneck.buffers()) {
            _ if actors.is_empty() => "none".into(),
            buffers if buffers.is_empty() => actors,
            buffers => format!("{actors}; buffer {}", some_of(buffers.into_iter(), 2)),
        }
    }

    fn listed(&self, document: &mut Document<'_>, channels: &[usize]) -> String {
        let (names, most) = (self.channel_names(channels), document.most(NAMES));
        document.note_cut(names.len(), most);
        let rest = if names.len() > most {
            format!(" and {} more", names.len() - most)
        } else {
            String::new()
        };
        names[..names.len().min(most)].join(", ") + &rest
    }

    pub(super) fn add_period(&self, document: &mut Document<'_>) -> fmt::Result {
        let (actors, channels) = (self.graph.actors().len(), self.graph.channels().len());
        let firings: u128 = self.firings.iter().map(|&count| u128::from(count)).sum();
        document.add(Block::Title(format!(
            "Dataflow graph: {}, {}; firings in an iteration: {firings}",
            counted(actors, "actor", "actors"),
            counted(channels, "channel", "channels"),
        )))?;
        let period = self.throughput.period();
        let text = if *period == 0 {
            "Period: 0. No cycle takes time, so nothing limits the throughput.".into()
        } else {
            format!(
                "Period: {}. Throughput: {} iterations in a unit of time.",
                self.digits.number(period),
                self.digits.extended(&self.throughput.value())
            )
        };
        document.add(Block::Verdict {
            text,
            is_good: self.required_period.as_ref().is_none_or(|required| period <= required),
        })?;
        if *period == 0 && actors > 0 {
            document.sentence(
                "An actor's firings overlap unless it has a channel to itself with one token.",
            )?;
        }
        if let Some(required) = &self.required_period {
            let verb = if period <= required { "is met" } else { "is missed" };
            document.sentence(format!(
                "The required period of {} {verb}.",
                self.digits.number(required)
            ))?;
        }
        if self.graph.channels().iter().all(|channel| channel.capacity().is_none()) {
            return Ok(());
        }
        let sentence = match self.throughput.limiting_buffers() {
            [] => "No larger buffer would raise the throughput.".into(),
            buffers => format!(
                "Buffers that limit the throughput: {}. Without those limits the period is {}.",
                self.listed(document, buffers),
                self.digits.number(self.throughput.relieved_period())
            ),
        };
        document.sentence(sentence)
    }

    pub(super) fn add_bottleneck(&self, document: &mut Document<'_>) -> fmt::Result {
        let (bottleneck, period) = (self.throughput.bottleneck(), self.throughput.period());
        if *period == 0 {
            return Ok(());
        }
        document.heading("Bottleneck")?;
        for (what, channels) in
            [("tokens on", bottleneck.channels()), ("room in", bottleneck.buffers())]
        {
            if !channels.is_empty() {
                let names = self.listed(document, channels);
                document.sentence(format!("It waits for {what}: {names}."))?;
            }
        }
        let mut shares: Vec<&Share> = bottleneck.shares().iter().collect();
        shares.sort_by_key(|share| Reverse(&share.time));
        let row = |share: &&Share| {
            let percent = format!("{:.1}%", &share.time * 100 / period);
            vec![
                self.actor_name(share.actor).into(),
                self.digits.number(&share.firings),
                self.digits.number(&share.time),
                percent,
            ]
        };
        add_rows(
            document,
            &["actor", "firings on it", "time", "share of the period"],
            &shares.iter().map(row).collect::<Vec<_>>(),
        )
    }

    pub(super) fn add_repetition(&self, document: &mut Document<'_>) -> fmt::Result {
        let mut rows: Vec<Cells> = Vec::new();
        for (actor, &firings) in self.graph.actors().iter().zip(&self.firings) {
            let mean = actor.times().iter().cloned().sum::<Rational>()
                / Rational::from(actor.times().len());
            rows.push(vec![
                actor.name().into(),
                firings.to_string(),
                actor.phases().to_string(),
                decimal(&(mean * Rational::from(firings))),
            ]);
        }
        if rows.is_empty() {
            return Ok(());
        }
        document.heading("One iteration")?;
        add_rows(document, &["actor", "firings", "phases", "time of all firings"], &rows)
    }

    pub(super) fn add_schedule(&self, document: &mut Document<'_>) -> fmt::Result {
        let Some(schedule) = &self.schedule else { return Ok(()) };
        document.heading("Periodic schedule")?;
        document.sentence(format!(
            "This is the first iteration. Each further one runs {} later.",
            self.digits.number(schedule.period())
        ))?;
        let mut firings: Vec<Firing> = schedule.firings().collect();
        firings.sort_by(|a, b| a.start.cmp(&b.start));
        let row = |Firing { actor, number, start, end }: Firing| {
            vec![
                self.digits.number(&start),
                self.digits.number(&end),
                self.actor_name(actor).into(),
                (number + 1).to_string(),
            ]
        };
        add_rows(
            document,
            &["start", "end", "actor", "firing"],
            &firings.into_iter().map(row).collect::<Vec<_>>(),
        )
    }
}
