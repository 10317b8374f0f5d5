//! The minimum cycle time, the margin and the critical circuit.

use std::fmt;

use super::circuit::{Circuit, Leg};
use super::plan::Timetable;
use crate::base::{Rational, Result, threads};
use crate::graph::Graph;
use crate::scalar::{Max, Min};
use crate::spectral::Spectral;

/// From this many legs on, the two solves of a part go side by side.
const LEGS_FOR_THREADS: usize = 20_000;

/// How the minimum cycle time compares with the period.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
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
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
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
    /// A circuit whose mean slack is the margin.
    pub margin_circuit: Circuit,
    /// The cycle time of the slowest other part that this one waits for, if that is slower.
    pub held_to: Option<Rational>,
}

/// The answer of [`Timetable::stability`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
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

    /// How much longer every activity could take, all at once, if the events were retimed within the
    /// period: the least mean slack of a circuit. `None` without a circuit.
    pub fn margin(&self) -> Option<&Rational> {
        self.parts.iter().map(|part| &part.margin).min()
    }

    /// A circuit that needs the whole cycle time.
    pub fn critical_circuit(&self) -> Option<&Circuit> {
        self.parts.first().map(|part| &part.critical_circuit)
    }

    /// A circuit that sets the margin. It often has more activities than the critical one, and more slack in all.
    pub fn margin_circuit(&self) -> Option<&Circuit> {
        self.parts.iter().min_by_key(|part| &part.margin).map(|part| &part.margin_circuit)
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
        if let (Some(cycle_time), Some(margin)) = (self.cycle_time(), self.margin()) {
            write!(f, ": cycle time {cycle_time}, margin {margin}")?;
        }
        Ok(())
    }
}

impl Timetable {
    /// The cycle time, margin and critical circuit of the network and of each of its parts. Takes
    /// two cycle-ratio solves.
    ///
    /// # Errors
    /// [`Error::Deadlock`](crate::Error::Deadlock) if events that are planned for one moment each
    /// wait for the one before.
    ///
    /// ```
    /// # #[cfg(feature = "io")] {
    /// use tropica::timetable::Verdict;
    ///
    /// let stability = tropica::timetable::read("examples/railway.csv")?.stability()?;
    /// assert_eq!(stability.verdict(), Verdict::Stable);
    /// assert_eq!(stability.to_string(), "stable: cycle time 56, margin 4/5");
    /// # }
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn stability(&self) -> Result<Stability> {
        let legs = self.legs();
        self.require_no_instant_circuit(&legs)?;
        let graph = self.graph_of(&legs)?;
        let form = graph.frobenius_form()?;
        let mut class_of = vec![0; self.events.len()];
        let mut place_in_class = vec![0; self.events.len()];
        for (class, events) in form.classes().iter().enumerate() {
            for (place, &event) in events.iter().enumerate() {
                class_of[event] = class;
                place_in_class[event] = place;
            }
        }
        // For each class: the legs inside it, and the other classes that it waits for.
        let mut inner: Vec<Vec<Leg>> = vec![Vec::new(); form.classes().len()];
        let mut feeders = vec![Vec::new(); form.classes().len()];
        for leg in legs {
            let (from, to) = (class_of[leg.from], class_of[leg.to]);
            if from == to { inner[from].push(leg) } else { feeders[to].push(from) }
        }

        let mut parts = Vec::new();
        // The cycle time of each class, or of the slowest that it waits for. Legs between classes
        // lead forwards, so each class comes after its feeders.
        let mut paces: Vec<Option<Rational>> = Vec::new();
        for (class, events) in form.classes().iter().enumerate() {
            let mut pace = feeders[class].iter().filter_map(|&feeder| paces[feeder].clone()).max();
            match self.part(events, &inner[class], &place_in_class, pace.as_ref()) {
                Ok(None) => {}
                Ok(Some(part)) => {
                    pace = pace.max(Some(part.cycle_time.clone()));
                    parts.push(part);
                }
                Err(error) => {
                    // A deadlock is found again on the whole, to name its events.
                    graph.require_live().map_err(|error| self.explain(error))?;
                    return Err(error);
                }
            }
            paces.push(pace);
        }
        parts.sort_by_key(|part| (-&part.cycle_time, part.events[0]));
        Ok(Stability { parts })
    }

    /// The figures of one class, unless it has no circuit. `places` has each event's place in it, and
    /// `fed` is the cycle time of the slowest class that it waits for.
    fn part(
        &self,
        events: &[usize],
        legs: &[Leg],
        places: &[usize],
        fed: Option<&Rational>,
    ) -> Result<Option<Part>> {
        if legs.is_empty() {
            return Ok(None);
        }
        let (mut times, mut slacks) =
            (Graph::<Max>::new(events.len())?, Graph::<Min>::new(events.len())?);
        for leg in legs {
            let (from, to) = (places[leg.from], places[leg.to]);
            times.add_arc(from, to, &leg.minimum, leg.tokens)?;
            slacks.add_arc(from, to, &leg.slack, 1)?;
        }
        let (critical, tightest) = threads::join(
            legs.len() >= LEGS_FOR_THREADS,
            || times.eigenvalue(),
            || slacks.eigenvalue(),
        );
        let (critical, tightest) = (critical?, tightest?);
        let (Some(cycle_time), Some(margin)) = (critical.value().value(), tightest.value().value())
        else {
            return Ok(None);
        };
        Ok(Some(Part {
            events: events.to_vec(),
            cycle_time: cycle_time.clone(),
            verdict: Verdict::of(cycle_time, &self.period),
            margin: margin.clone(),
            critical_circuit: Circuit::new(critical.cycle(), legs),
            margin_circuit: Circuit::new(tightest.cycle(), legs),
            held_to: fed.filter(|&pace| pace > cycle_time).cloned(),
        }))
    }
}
