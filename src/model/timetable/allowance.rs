//! How far each minimum can grow, and the circuits that allow least.

use std::collections::VecDeque;

use super::circuit::{Circuit, Leg};
use super::plan::Timetable;
use crate::base::{Error, Groups, Rational, Result};
use crate::graph::{Graph, Scaled};
use crate::scalar::Max;
use crate::spectral::Spectral;

/// The answer of [`Timetable::allowances`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Allowances {
    by_activity: Vec<Option<Rational>>,
    tightest: Vec<Circuit>,
}

impl Allowances {
    /// For each activity, how much its minimum can grow, alone, before the cycle time passes the
    /// period. `None` if it is on no circuit, or is not used.
    pub fn by_activity(&self) -> &[Option<Rational>] {
        &self.by_activity
    }

    /// The circuits with the least slack, the tightest first. Each is the tightest through a leg
    /// that is on none before it.
    pub fn tightest_circuits(&self) -> &[Circuit] {
        &self.tightest
    }
}

impl Timetable {
    /// The least slack of any circuit through each activity, and up to `circuits` of the tightest.
    /// A headway without a maximum grows in both its orders. Takes one shortest-path search an event.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the timetable is unstable; [`Error::Deadlock`].
    ///
    /// ```
    /// # #[cfg(feature = "io")] {
    /// let allowances = tropica::timetable::read("examples/railway.csv")?.allowances(2)?;
    /// assert_eq!(allowances.by_activity()[0], Some(9.into()));
    /// assert_eq!(allowances.tightest_circuits()[0].slack(), 4);
    /// # }
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn allowances(&self, circuits: usize) -> Result<Allowances> {
        let legs = self.legs();
        let graph = self.live_graph(&legs)?;
        if let Some(cycle_time) = graph.eigenvalue()?.finite().filter(|time| **time > self.period) {
            return Err(Error::invalid(format!(
                "nothing can grow: the cycle time, {cycle_time}, is above the period already; ask for the relief instead"
            )));
        }
        let slacks = graph.table.slacks::<Max>(&self.period, None)?;
        let mut on_circuits: Vec<(&Rational, usize)> = slacks
            .iter()
            .zip(0..)
            .filter_map(|(slack, leg)| Some((slack.finite()?, leg)))
            .collect();
        on_circuits.sort();

        let mut by_activity: Vec<Option<Rational>> = vec![None; self.activities.len()];
        for &(slack, leg) in &on_circuits {
            let number = legs[leg].activity;
            let (activity, is_other_order) =
                (&self.activities[number], leg > 0 && legs[leg - 1].activity == number);
            if activity.is_two_way {
                // The two orders form a circuit, on which it grows twice.
                by_activity[number]
                    .get_or_insert((&self.period / 2 - &activity.minimum).min(slack.clone()));
            } else if !is_other_order {
                by_activity[number] = Some(slack.clone());
            }
        }
        let (mut tightest, mut is_listed) = (Vec::new(), vec![false; legs.len()]);
        for &(_, leg) in &on_circuits {
            if tightest.len() < circuits && !is_listed[leg] {
                let found = self.tightest_through(&graph, &legs, leg)?;
                for &leg in &found {
                    is_listed[leg] = true;
                }
                tightest
                    .push(Circuit { legs: found.iter().map(|&leg| legs[leg].clone()).collect() });
            }
        }
        Ok(Allowances { by_activity, tightest })
    }

    /// The legs of that circuit, from `first` on.
    fn tightest_through(
        &self,
        graph: &Graph<Max>,
        legs: &[Leg],
        first: usize,
    ) -> Result<Vec<usize>> {
        let (goal, mut gains) = (legs[first].from, vec![None; self.events.len()]);
        for (event, gain) in
            Scaled::new::<Max>(&graph.table).live()?.distances_to(goal as u32, &self.period)
        {
            gains[event as usize] = Some(gain);
        }
        let is_on_a_best_way = |leg: &Leg| {
            let own = &leg.minimum - &self.period * Rational::from(leg.tokens);
            gains[leg.to].as_ref().is_some_and(|rest| gains[leg.from] == Some(own + rest))
        };
        // A search back from the goal cannot be caught in a circuit without slack.
        let entering = Groups::positions(
            self.events.len(),
            &legs.iter().map(|leg| leg.to as u32).collect::<Vec<_>>(),
        );
        let (mut onwards, mut waiting) = (vec![None; self.events.len()], VecDeque::from([goal]));
        while let Some(event) = waiting.pop_front() {
            for &number in &entering[event as u32] {
                let leg = &legs[number as usize];
                if leg.from != goal && onwards[leg.from].is_none() && is_on_a_best_way(leg) {
                    onwards[leg.from] = Some(number as usize);
                    waiting.push_back(leg.from);
                }
            }
        }
        let (mut circuit, mut event) = (vec![first], legs[first].to);
        while let Some(leg) = onwards[event] {
            circuit.push(leg);
            event = legs[leg].to;
        }
        Ok(circuit)
    }
}
