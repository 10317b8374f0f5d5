//! What would shorten the cycle time.

use super::circuit::{Circuit, Leg};
use super::kinds::{CHANGE, HEADWAY, TURNAROUND};
use super::plan::Timetable;
use crate::base::{Error, Rational, Result, limits};
use crate::graph::ParametricGraph;
use crate::parametric::Parametric;
use crate::scalar::{Max, ToRational};
use crate::spectral::Spectral;

const MOST_TRANSFERS: usize = 1_000;

/// What one transfer, turnaround or headway of the critical circuit does to the cycle time.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Relief {
    /// The activity, as a position in [`Timetable::activities`].
    pub activity: usize,
    /// Its minimum, in the order in which the circuit takes it.
    pub minimum: Rational,
    /// The cycle time without it; `None` if no circuit is left.
    pub cycle_time_without: Option<Rational>,
    /// How much of its minimum can be saved before a circuit without it takes over. `None` if all can.
    pub useful_saving: Option<Rational>,
    /// The cycle time after that saving.
    pub cycle_time_after_saving: Rational,
}

/// One step of [`Timetable::transfers_to_give_up`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct GivenUp {
    /// The transfer, as a position in [`Timetable::activities`].
    pub activity: usize,
    /// The cycle time without it and those before it; `None` if no circuit is left.
    pub cycle_time: Option<Rational>,
}

/// The cycle time, and a circuit that sets it.
struct Pace {
    cycle_time: Option<Rational>,
    circuit: Circuit,
}

impl Timetable {
    /// For each transfer, turnaround and headway of the critical circuit, in its order, what it would
    /// gain to drop or to shorten it. Takes two solves for each.
    ///
    /// # Errors
    /// [`Error::Deadlock`].
    ///
    /// ```
    /// # #[cfg(feature = "io")] {
    /// let relief = tropica::timetable::read("examples/railway.csv")?.relief()?;
    /// assert_eq!(relief[0].cycle_time_without, Some("111/2".parse()?));
    /// # }
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn relief(&self) -> Result<Vec<Relief>> {
        let (legs, stability, mut found) = (self.legs(), self.stability()?, Vec::new());
        let Some(circuit) = stability.critical_circuit() else { return Ok(found) };
        for leg in circuit.legs() {
            let can_go = [CHANGE, TURNAROUND, HEADWAY]
                .iter()
                .any(|kind| self.activities[leg.activity].is(kind));
            if can_go && found.iter().all(|own: &Relief| own.activity != leg.activity) {
                found.push(self.relief_of(leg, &legs)?);
            }
        }
        Ok(found)
    }

    /// Transfers to give up, one after another, until the cycle time is at most `target`. The search
    /// takes the transfer of a critical circuit that gains most, again and again, and then keeps those
    /// that later ones made needless. A shorter list may exist. Takes a few solves for each.
    ///
    /// # Errors
    /// [`Error::Invalid`] if giving up every transfer would not do, with the cycle time that that gives;
    /// [`Error::TooLarge`] above 1,000 transfers; [`Error::Deadlock`].
    pub fn transfers_to_give_up(&self, target: impl ToRational) -> Result<Vec<GivenUp>> {
        let (legs, target) = (self.legs(), Some(target.to_rational()?));
        self.live_graph(&legs)?;
        let is_transfer = |activity: usize| self.activities[activity].is(CHANGE);
        if let Some(least) =
            self.pace(&legs, is_transfer)?.cycle_time.filter(|least| Some(least) > target.as_ref())
        {
            return Err(Error::invalid(format!(
                "even without any transfer the cycle time is {least}, or {:.2}; name that or more",
                least.to_f64()
            )));
        }
        let (mut chosen, mut is_gone) = (Vec::new(), vec![false; self.activities.len()]);
        let mut pace = self.pace(&legs, |_| false)?;
        while pace.cycle_time > target {
            limits::require(
                "the number of transfers to give up",
                chosen.len() + 1,
                MOST_TRANSFERS,
                "name a longer cycle time, or keep only the short transfers",
            )?;
            let mut options = Vec::new();
            for leg in pace.circuit.legs().iter().filter(|leg| is_transfer(leg.activity)) {
                options.push((
                    leg.activity,
                    self.pace(&legs, |other| other == leg.activity || is_gone[other])?,
                ));
            }
            let Some((transfer, next)) =
                options.into_iter().min_by(|a, b| a.1.cycle_time.cmp(&b.1.cycle_time))
            else {
                break;
            };
            (is_gone[transfer], pace) = (true, next);
            chosen.push(transfer);
        }
        // A later step can make an earlier one needless.
        for &transfer in &chosen {
            is_gone[transfer] = false;
            is_gone[transfer] = self.pace(&legs, |other| is_gone[other])?.cycle_time > target;
        }
        chosen.retain(|&transfer| is_gone[transfer]);
        is_gone.fill(false);
        let mut steps = Vec::new();
        for activity in chosen {
            is_gone[activity] = true;
            steps.push(GivenUp {
                activity,
                cycle_time: self.pace(&legs, |other| is_gone[other])?.cycle_time,
            });
        }
        Ok(steps)
    }

    fn pace(&self, legs: &[Leg], is_gone: impl Fn(usize) -> bool) -> Result<Pace> {
        let kept: Vec<Leg> = legs.iter().filter(|leg| !is_gone(leg.activity)).cloned().collect();
        let best = self.graph_of(&kept)?.eigenvalue()?;
        Ok(Pace {
            cycle_time: best.value().value().cloned(),
            circuit: Circuit::new(best.cycle(), &kept),
        })
    }

    /// The cycle time is convex in the saving, so a flat piece can only be the last.
    fn relief_of(&self, own: &Leg, legs: &[Leg]) -> Result<Relief> {
        let is_two_way = self.activities[own.activity].is_two_way;
        let slope =
            |leg: &Leg| -i32::from(leg == own || (is_two_way && leg.activity == own.activity));
        let most = own.minimum.clone().max(Rational::ZERO);
        let arcs = legs.iter().map(|leg| (leg.from, leg.to, &leg.minimum, slope(leg), leg.tokens));
        let graph = ParametricGraph::<Max>::from_arcs(self.events.len(), arcs)?;
        let shortened = graph.solver().range(&Rational::ZERO..=&most).eigenvalue()?;
        let flat =
            shortened.function().pieces().find(|piece| most > 0 && *piece.line().slope() == 0);
        Ok(Relief {
            activity: own.activity,
            minimum: own.minimum.clone(),
            cycle_time_without: self.pace(legs, |activity| activity == own.activity)?.cycle_time,
            useful_saving: flat.and_then(|piece| piece.range().start().finite().cloned()),
            cycle_time_after_saving: shortened.eval(most)?.value().cloned().unwrap_or_default(),
        })
    }
}
