//! A periodic schedule.

use super::expansion::Expansion;
use super::network::{Actor, Dataflow};
use crate::base::{Rational, Result, limits};
use crate::graph::{BestCycle, Live, RatioMethod, Scaled};
use crate::model::gantt::{Gantt, MOST_BARS};
use crate::scalar::Max;

/// One firing of the first iteration.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Firing {
    /// The actor's position.
    pub actor: usize,
    /// The number of this firing among the actor's, from 0.
    pub number: usize,
    /// When it starts.
    pub start: Rational,
    /// When it ends.
    pub end: Rational,
}

/// The answer of [`Dataflow::schedule`]. Each iteration runs one period after the one before.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Schedule {
    period: Rational,
    pub(crate) actors: Vec<Actor>,
    starts: Vec<Vec<Rational>>,
}

impl Schedule {
    /// The shortest period that any schedule can have.
    pub fn period(&self) -> &Rational {
        &self.period
    }

    /// For each actor, the start of each of its firings in the first iteration. The earliest is 0.
    pub fn starts(&self) -> &[Vec<Rational>] {
        &self.starts
    }

    /// The firings of the first iteration, actor by actor.
    pub fn firings(&self) -> impl Iterator<Item = Firing> + Clone {
        (0..self.actors.len()).flat_map(|actor| self.firings_of(actor))
    }

    /// A chart of the first iterations.
    ///
    /// # Errors
    /// [`TooLarge`](crate::Error::TooLarge) above 10⁷ firings.
    pub fn gantt(&self, iterations: usize) -> Result<Gantt> {
        let bars =
            self.starts.iter().map(Vec::len).sum::<usize>().max(1) as u128 * iterations as u128;
        limits::require_exactly(
            "the number of firings to draw",
            bars,
            MOST_BARS,
            "draw fewer iterations",
        )?;
        let mut chart = Gantt::new(format!(
            "Periodic schedule with the period {}; colours tell iterations apart",
            self.period
        ));
        for (place, actor) in self.actors.iter().enumerate() {
            let row = chart.add_row(&actor.name);
            for iteration in 0..iterations {
                let shift = &self.period * Rational::from(iteration);
                for Firing { start, end, .. } in self.firings_of(place) {
                    chart.add_bar(row, start + &shift, end + &shift, iteration)?;
                }
            }
        }
        Ok(chart)
    }

    fn firings_of(&self, actor: usize) -> impl Iterator<Item = Firing> + Clone {
        self.starts[actor].iter().enumerate().map(move |(number, start)| {
            let end = start + self.actors[actor].time_of(number as u64);
            Firing { actor, number, start: start.clone(), end }
        })
    }
}

impl Dataflow {
    /// A schedule at the highest throughput, from the eigenvector: each firing that depends on the
    /// bottleneck starts as soon as that lets it. Any others start as early as the period allows.
    ///
    /// # Errors
    /// Those of [`throughput`](Self::throughput). Here the limits count all firings of an iteration.
    pub fn schedule(&self) -> Result<Schedule> {
        let (expansion, mut table) = Expansion::of_iteration(self)?;
        expansion.arcs_in_order(&table)?;
        // The spare vertex stands for the time 0, which every firing waits for.
        let origin = expansion.spare();
        for &first in &expansion.firsts[..self.actors.len()] {
            table.add((first, origin), 0, 0, 0)?;
        }
        let scaled = Scaled::new::<Max>(&table);
        let live = scaled.live()?;
        let best = best_cycle(&live)?;
        let mut starts = vec![Rational::ZERO; table.vertices()];
        for (firing, start) in live.distances_to(origin as u32, &best.ratio) {
            starts[firing as usize] = start;
        }
        // The eigenvector is put just late enough for the firings that it does not cover.
        let eigenvector = live.distances_to(best.cycle.vertices()[0] as u32, &best.ratio);
        let shift = eigenvector
            .iter()
            .map(|(firing, start)| &starts[*firing as usize] - start)
            .max()
            .unwrap_or_default();
        for (firing, start) in eigenvector {
            starts[firing as usize] = start + &shift;
        }
        let earliest = starts[..origin].iter().min().cloned().unwrap_or_default();
        let of_actor = |ends: &[usize]| {
            starts[ends[0]..ends[1]].iter().map(|start| start - &earliest).collect()
        };
        Ok(Schedule {
            period: best.ratio,
            actors: self.actors.clone(),
            starts: expansion.firsts.windows(2).map(of_actor).collect(),
        })
    }
}

fn best_cycle(live: &Live<'_>) -> Result<BestCycle> {
    Ok(live.best_cycle(RatioMethod::Auto)?.expect("the spare vertex has a loop"))
}
