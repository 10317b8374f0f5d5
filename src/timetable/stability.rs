//! The minimum cycle time, the margin and the critical circuit.

use std::fmt;

use super::{Circuit, Leg, Timetable};
use crate::error::Result;
use crate::graph::Graph;
use crate::scalar::{Max, Min, Rational};
use crate::spectral::Spectral;

/// How the minimum cycle time compares with the period.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// It is below the period: every circuit has slack.
    Stable,
    /// It equals the period: a delay on the critical circuit stays.
    Critical,
    /// It is above the period: delays grow from period to period.
    Unstable,
    /// No chain of activities returns to its start, so there is no cycle time.
    NoCircuit,
}

impl Verdict {
    fn of(cycle_time: &Rational, period: &Rational) -> Self {
        match cycle_time.cmp(period) {
            std::cmp::Ordering::Less => Self::Stable,
            std::cmp::Ordering::Equal => Self::Critical,
            std::cmp::Ordering::Greater => Self::Unstable,
        }
    }
}

/// Prints `stable`, `critical`, `unstable` or `no circuit`.
impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Stable => "stable",
            Self::Critical => "critical",
            Self::Unstable => "unstable",
            Self::NoCircuit => "no circuit",
        })
    }
}

/// Events that all wait for each other, with the figures that they would have on their own.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Part {
    /// The events, as rising positions in [`Timetable::events`].
    pub events: Vec<usize>,
    /// The shortest period at which they could run.
    pub cycle_time: Rational,
    /// How that compares with the period.
    pub verdict: Verdict,
    /// The least mean slack of their circuits.
    pub margin: Rational,
    /// A circuit that needs the whole cycle time.
    pub critical_circuit: Circuit,
    /// The cycle time of the slowest other part that this one waits for, if that is slower.
    pub held_to: Option<Rational>,
}

/// The answer of [`Timetable::stability`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stability {
    /// The slowest first.
    parts: Vec<Part>,
}

impl Stability {
    /// How the cycle time compares with the period.
    pub fn verdict(&self) -> Verdict {
        self.parts.first().map_or(Verdict::NoCircuit, |part| part.verdict)
    }

    /// The shortest period at which all events could run in their planned order: the greatest
    /// ratio of a circuit's minimum time to its tokens. `None` without a circuit.
    pub fn cycle_time(&self) -> Option<&Rational> {
        self.parts.first().map(|part| &part.cycle_time)
    }

    /// How much longer every activity could take, all at once, within the period: the least mean
    /// slack of a circuit. `None` without a circuit.
    pub fn margin(&self) -> Option<&Rational> {
        self.parts.iter().map(|part| &part.margin).min()
    }

    /// A circuit that needs the whole cycle time.
    pub fn critical_circuit(&self) -> Option<&Circuit> {
        self.parts.first().map(|part| &part.critical_circuit)
    }

    /// The parts of the network that have a circuit, the slowest first.
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }
}

/// Prints the verdict and the two figures, in the timetable's unit.
impl fmt::Display for Stability {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.verdict().fmt(f)?;
        let mut figures = self.cycle_time().into_iter().zip(self.margin());
        figures.try_for_each(|(time, margin)| write!(f, ": cycle time {time}, margin {margin}"))
    }
}

impl Timetable {
    /// The cycle time, margin and critical circuit of the network and of each of its parts. Takes
    /// four cycle-ratio solves.
    ///
    /// # Errors
    /// [`Error::Deadlock`](crate::Error::Deadlock) if events that are planned for one moment each
    /// wait for the one before.
    ///
    /// ```
    /// use tropica::timetable::Verdict;
    ///
    /// let stability = tropica::timetable::read("examples/railway.csv")?.stability()?;
    /// assert_eq!(stability.verdict(), Verdict::Stable);
    /// assert_eq!(stability.to_string(), "stable: cycle time 56, margin 4/5");
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn stability(&self) -> Result<Stability> {
        let legs = self.legs();
        let graph = self.graph(&legs)?;
        let paces = graph.transposed().cycle_time_vector().or_else(|_| {
            // The same deadlock, in the order of the activities.
            graph.cycle_time_vector().map_err(|error| self.explain(error))
        })?;
        let form = graph.frobenius_form()?;
        // Each event's class, and its place in that.
        let mut homes = vec![(0, 0); self.events.len()];
        for (class, events) in form.classes().iter().enumerate() {
            events.iter().enumerate().for_each(|(place, &event)| homes[event] = (class, place));
        }
        let mut inner: Vec<Vec<Leg>> = vec![Vec::new(); form.classes().len()];
        for leg in legs.into_iter().filter(|leg| homes[leg.from].0 == homes[leg.to].0) {
            inner[homes[leg.from].0].push(leg);
        }

        let mut parts = Vec::new();
        for (events, legs) in form.classes().iter().zip(&inner).filter(|(_, l)| !l.is_empty()) {
            let arcs = legs.iter().map(|leg| (homes[leg.from].1, homes[leg.to].1, leg));
            let times = arcs.clone().map(|(from, to, leg)| (from, to, &leg.minimum, leg.tokens));
            let slacks = arcs.map(|(from, to, leg)| (from, to, &leg.slack, 1));
            let critical = Graph::<Max>::from_arcs(events.len(), times)?.eigenvalue()?;
            let tightest = Graph::<Min>::from_arcs(events.len(), slacks)?.eigenvalue()?;
            if let Some((cycle_time, margin)) =
                critical.value().value().zip(tightest.value().value())
            {
                parts.push(Part {
                    events: events.clone(),
                    cycle_time: cycle_time.clone(),
                    verdict: Verdict::of(cycle_time, &self.period),
                    margin: margin.clone(),
                    critical_circuit: Circuit::new(critical.cycle(), legs),
                    held_to: paces[events[0]].value().filter(|&pace| pace > cycle_time).cloned(),
                });
            }
        }
        parts.sort_by_key(|part| (-&part.cycle_time, part.events[0]));
        Ok(Stability { parts })
    }
}
