//! Event times at the minimum cycle time λ.
//!
//! A leg asks for `x[to] ≥ x[from] + minimum − λ·tokens`. The eigenvector v meets that, but is −∞
//! on events that no critical circuit drives. The earliest times z from a common start meet it too,
//! and are finite. So does max(v, z + c); with c the least of v − z, it is v wherever v is finite.

use ndarray::Array1;

use super::circuit::Leg;
use super::plan::Timetable;
use super::stability::Stability;
use crate::base::{Error, Rational, Result};
use crate::graph::Graph;
use crate::matrix::{SparseMatrix, TropicalArray, TropicalMatrix};
use crate::scalar::{Max, MaxPlus};
use crate::spectral::{Spectral, critical};

/// When one event happens in the timetable that runs at the minimum cycle time.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct CompressedTime {
    /// Its time in the cycle that takes the place of period 0. It may lie outside that cycle.
    pub time: Rational,
    /// The same modulo the cycle time, as a printed timetable would have it.
    pub time_in_cycle: Rational,
    /// Whether it waits, through others, for a critical circuit. If not, its time is feasible but
    /// could as well be earlier.
    pub is_driven: bool,
}

pub(super) fn no_circuit() -> Error {
    Error::invalid(
        "the network has no circuit, so there is no cycle time to run at; add turnarounds, or \
         keep more transfers",
    )
}

impl Timetable {
    /// For each event, its time when the network runs at its minimum cycle time and every event
    /// happens as soon as those before it allow: the max-plus eigenvector. Takes a few
    /// shortest-path solves.
    ///
    /// # Errors
    /// [`Error::Invalid`] without a circuit; [`Error::Deadlock`].
    ///
    /// ```
    /// # #[cfg(feature = "io")] {
    /// let times = tropica::timetable::read("examples/railway.csv")?.compressed()?;
    /// assert!(times.iter().all(|event| event.time_in_cycle < 56));
    /// # }
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn compressed(&self) -> Result<Vec<CompressedTime>> {
        let legs = self.legs();
        let graph = self.graph_of(&legs)?;
        let critical = graph.eigenvalue().map_err(|error| self.explain(error))?;
        let cycle_time = critical.value().value().ok_or_else(no_circuit)?;
        self.compress(&legs, &graph, cycle_time)
    }

    /// The same, where the cycle time is known.
    pub(crate) fn compressed_for(&self, stability: &Stability) -> Result<Vec<CompressedTime>> {
        let legs = self.legs();
        self.compress(&legs, &self.graph_of(&legs)?, stability.cycle_time().ok_or_else(no_circuit)?)
    }

    fn compress(
        &self,
        legs: &[Leg],
        graph: &Graph<Max>,
        cycle_time: &Rational,
    ) -> Result<Vec<CompressedTime>> {
        let n = self.events.len();
        let wait =
            |leg: &Leg| (leg.to, leg.from, &leg.minimum - cycle_time * Rational::from(leg.tokens));
        let waits = SparseMatrix::<Rational, Max>::from_triplets((n, n), legs.iter().map(wait))?;
        let mut roots = Array1::default(n);
        for root in critical::roots_at(graph, cycle_time) {
            roots[root] = MaxPlus::one();
        }
        let driven = waits.star_solve(&roots)?;
        // These are finite, since each is at least its start of 0.
        let earliest = waits.star_solve(&Array1::ones(n))?.to_ordinary(Rational::ZERO);
        let leads = driven.iter().zip(&earliest).filter_map(|(v, z)| Some(v.value()? - z));
        let shift = leads.min().unwrap_or_default();

        let mut times = Vec::with_capacity(n);
        for (driven, earliest) in driven.iter().zip(&earliest) {
            let time = driven.value().cloned().unwrap_or_else(|| earliest + &shift);
            let time_in_cycle =
                if *cycle_time == 0 { Rational::ZERO } else { time.rem_euclid(cycle_time) };
            times.push(CompressedTime { time, time_in_cycle, is_driven: !driven.is_zero() });
        }
        Ok(times)
    }
}
