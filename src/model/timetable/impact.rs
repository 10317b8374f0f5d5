//! Which events and lines pass on most of a delay, and which receive most.

use std::collections::BTreeMap;

use super::plan::Timetable;
use crate::base::{Error, Rational, Result};
use crate::graph::ArcTable;
use crate::scalar::ToRational;

/// The delay that one event or line passes on, and the delay that it receives.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Impact {
    /// The sum of what its delay causes at the others.
    pub passed_on: Rational,
    /// The sum of what their delays, one at a time, cause at it.
    pub received: Rational,
}

/// The answer of [`Timetable::delay_impact`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct DelayImpact {
    delay: Rational,
    events: Vec<Impact>,
    lines: Vec<(String, Impact)>,
}

impl DelayImpact {
    /// The delay that was asked for.
    pub fn delay(&self) -> &Rational {
        &self.delay
    }

    /// One for each event, with all other events.
    pub fn events(&self) -> &[Impact] {
        &self.events
    }

    /// For each line, the mean of its events with those of other lines. Lines that pass on most come first.
    pub fn lines(&self) -> &[(String, Impact)] {
        &self.lines
    }
}

impl Timetable {
    /// Delays each event in turn. Another event is then late by the delay less its
    /// [recovery time](Self::recovery_times), and counts once, with its largest delay. An activity
    /// that is planned too short passes a delay on in full. Takes one short search an event.
    ///
    /// # Errors
    /// [`Error::Invalid`] for a negative delay, and those of [`ToRational`].
    ///
    /// ```
    /// # #[cfg(feature = "io")] {
    /// let impact = tropica::timetable::read("examples/railway.csv")?.delay_impact(3)?;
    /// assert_eq!(impact.events()[0].passed_on, 3);
    /// # }
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn delay_impact(&self, delay: impl ToRational) -> Result<DelayImpact> {
        let delay = delay.to_rational()?;
        if delay < 0 {
            return Err(Error::invalid(format!("the delay is {delay}; give 0 or more")));
        }
        let mut slacks = ArcTable::new(self.events.len())?;
        for leg in self.legs().into_iter().filter(|leg| leg.slack < delay) {
            slacks.add((leg.from, leg.to), leg.slack.max(Rational::ZERO), 0, 0)?;
        }
        let mut by_line: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
        for (number, event) in self.events.iter().enumerate() {
            by_line.entry(&event.line).or_default().push(number);
        }
        let groups: Vec<u32> =
            self.events.iter().map(|event| by_line[&*event.line][0] as u32).collect();
        let remainders = slacks.remainders(&delay, &groups)?;

        let mut lines = Vec::new();
        for (line, events) in by_line.into_iter().filter(|(line, _)| !line.is_empty()) {
            let mut mean = Impact::default();
            for &event in &events {
                mean.passed_on += &remainders[event].given_outside / Rational::from(events.len());
                mean.received += &remainders[event].taken_outside / Rational::from(events.len());
            }
            lines.push((line.to_owned(), mean));
        }
        lines.sort_by(|(_, a), (_, b)| b.passed_on.cmp(&a.passed_on));
        let events = remainders
            .into_iter()
            .map(|own| Impact { passed_on: own.given, received: own.taken })
            .collect();
        Ok(DelayImpact { delay, events, lines })
    }
}
