//! Recovery times, and the spread of given delays.

use ndarray::Array1;

use super::circuit::Leg;
use super::plan::Timetable;
use super::propagation::Propagation;
use super::runs::{LateTrain, Runs};
use crate::base::{Error, Rational, Result};
use crate::matrix::{SparseMatrix, TropicalMatrix};
use crate::scalar::{Min, MinPlus, ToRational};
use crate::spectral::Spectral;

/// The most legs that a delay is followed along: a second or two.
const MOST_STEPS: usize = 20_000_000;

/// What becomes of delays in the end. Periods count from 0, in which the delays start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Outcome {
    /// From this period on, every event is on time.
    GoneFrom(usize),
    /// They never die out: they reach a circuit without slack, or an activity is planned shorter
    /// than its minimum and makes new ones.
    Never,
    /// They die out, but last at least to this period. They were followed along 2·10⁷ legs.
    LastTo(usize),
}

impl Outcome {
    /// The first period from which every event is on time, if that is known.
    pub fn gone_from(self) -> Option<usize> {
        if let Self::GoneFrom(period) = self { Some(period) } else { None }
    }
}

/// The answer of [`Timetable::delay_spread`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct DelaySpread {
    periods: Vec<Vec<(usize, Rational)>>,
    outcome: Outcome,
    trains: Vec<LateTrain>,
}

impl DelaySpread {
    /// For each period from 0, the late events as rising positions in [`Timetable::events`], each
    /// with its delay. The list ends when the delays do, or after as many periods as were asked for.
    pub fn periods(&self) -> &[Vec<(usize, Rational)>] {
        &self.periods
    }

    /// The trains that are late in those periods, in the order in which they first are.
    pub fn trains(&self) -> &[LateTrain] {
        &self.trains
    }

    /// Whether and when the delays die out.
    pub fn outcome(&self) -> Outcome {
        self.outcome
    }
}

impl Timetable {
    /// For each event, the largest delay of `event` that does not reach it: the least total slack
    /// on a chain of legs between them. `None` where there is no chain. The entry of `event` itself
    /// is the least slack of a circuit through it. Takes one shortest-path solve.
    ///
    /// # Errors
    /// [`Error::UnknownName`]; [`Error::Invalid`] if the event leads to an unstable circuit.
    ///
    /// ```
    /// # #[cfg(feature = "io")] {
    /// let railway = tropica::timetable::read("examples/railway.csv")?;
    /// assert_eq!(railway.recovery_times("IC dep Ashby")?[1], Some(1.into()));
    /// # }
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn recovery_times(&self, event: &str) -> Result<Vec<Option<Rational>>> {
        let (event, legs) = (self.event_number(event)?, self.legs());
        let first =
            legs.iter().filter(|leg| leg.from == event).map(|leg| (leg.to, leg.slack.clone()));
        self.least_slacks(&legs, first)
    }

    /// How the delays `(event, delay)` in period 0 spread, listed for `periods` periods at most.
    /// Takes time in proportion to the legs that leave late events.
    ///
    /// # Errors
    /// [`Error::UnknownName`]; [`Error::Invalid`] for a negative delay; [`Error::Deadlock`]; those
    /// of [`ToRational`].
    ///
    /// ```
    /// # #[cfg(feature = "io")] {
    /// use tropica::timetable::Outcome;
    ///
    /// let railway = tropica::timetable::read("examples/railway.csv")?;
    /// let spread = railway.delay_spread([("IC dep Ashby", 10)], 24)?;
    /// assert_eq!(spread.periods()[0][0], (0, 10.into()));
    /// assert_eq!(spread.outcome(), Outcome::GoneFrom(spread.periods().len()));
    /// # }
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn delay_spread(
        &self,
        delays: impl IntoIterator<Item = (impl AsRef<str>, impl ToRational)>,
        periods: usize,
    ) -> Result<DelaySpread> {
        let mut initial = Vec::new();
        for (id, delay) in delays {
            let (id, delay) = (id.as_ref(), delay.to_rational()?);
            if delay < 0 {
                return Err(Error::invalid(format!(
                    "the delay of `{id}` is {delay}; give 0 or more"
                )));
            }
            initial.push((self.event_number(id)?, delay));
        }
        let legs = self.legs();
        self.graph_of(&legs)?.require_live().map_err(|error| self.explain(error))?;
        let endless = legs.iter().any(|leg| leg.slack < 0) || self.is_trapped(&legs, &initial)?;

        let mut run = Propagation::new(&self.events, &legs, initial);
        let (mut listed, mut period) = (Vec::new(), 0);
        let outcome = loop {
            if endless && (period >= periods || run.steps() > MOST_STEPS) {
                break Outcome::Never;
            } else if !endless && run.is_over() {
                break Outcome::GoneFrom(period);
            } else if run.steps() > MOST_STEPS {
                break Outcome::LastTo(period);
            }
            let late = run.settle(period);
            if period < periods {
                listed.push(late);
            }
            period += 1;
        };
        let trains = Runs::new(self, &legs).late_trains(
            self,
            &listed,
            outcome == Outcome::GoneFrom(listed.len()),
        );
        Ok(DelaySpread { periods: listed, outcome, trains })
    }

    /// The least of a start value plus the slacks on a chain of legs from there.
    fn least_slacks(
        &self,
        legs: &[Leg],
        starts: impl Iterator<Item = (usize, Rational)>,
    ) -> Result<Vec<Option<Rational>>> {
        let n = self.events.len();
        let slacks = legs.iter().map(|leg| (leg.to, leg.from, leg.slack.clone()));
        let mut known = Array1::<MinPlus<Rational>>::default(n);
        for (event, value) in starts {
            known[event] += MinPlus::new(value);
        }
        match SparseMatrix::<_, Min>::from_triplets((n, n), slacks)?.star_solve(&known) {
            Err(Error::Divergent { cycle }) => Err(Error::invalid(format!(
                "nothing recovers: the circuit through `{}` needs more time than is planned, so \
                 delays grow on it; correct the activities that are too short",
                self.events[cycle.vertices()[0]].id
            ))),
            least => Ok(least?.iter().map(|slack| slack.value().cloned()).collect()),
        }
    }

    /// Whether some of a delay reaches a circuit without slack. No slack may be negative.
    fn is_trapped(&self, legs: &[Leg], initial: &[(usize, Rational)]) -> Result<bool> {
        // With a delay as a negative slack, an event is late where the least slack is below 0.
        let slacks =
            self.least_slacks(legs, initial.iter().map(|(event, delay)| (*event, -delay)))?;
        let is_late = |event: usize| slacks[event].as_ref().is_some_and(|slack| *slack < 0);
        let is_tight = |leg: &&Leg| leg.slack == 0 && is_late(leg.from);
        let tight: Vec<Leg> = legs.iter().filter(is_tight).cloned().collect();
        Ok(!self.graph_of(&tight)?.eigenvalue()?.cycle().is_empty())
    }
}
