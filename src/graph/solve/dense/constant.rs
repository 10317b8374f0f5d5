//! Questions about a dense matrix without a parameter.

use super::part::Dense;
use crate::base::{Error, Rational, Result};
use crate::graph::arc_table::ArcTable;
use crate::graph::components::Components;
use crate::graph::methods::RatioMethod;
use crate::graph::solve::distances::Reached;
use crate::graph::solve::ratio::BestCycle;
use crate::graph::solve::scaled::Scaled;
use crate::graph::topology::Topology;
use crate::scalar::Semiring;
use crate::solver::Assignment;

impl<S: Semiring> Dense<'_, S> {
    /// A cycle with the best mean.
    pub fn best_cycle(&mut self) -> Option<BestCycle> {
        self.start([0.0; 2])?;
        loop {
            let scaled = Scaled::new::<S>(&self.part);
            let best = scaled.live().ok()?.best_cycle(RatioMethod::Auto).ok()??;
            let missing = self.breaking_cycles(&scaled, &best.ratio)?;
            if missing.is_empty() {
                return Some(BestCycle { cycle: self.in_whole(&best.cycle), ..best });
            }
            self.take(missing)?;
        }
    }

    /// The distances to `root`, less the eigenvalue for each arc.
    pub fn distances_to(&mut self, root: u32, lambda: &Rational) -> Option<Reached> {
        loop {
            let reached = Scaled::new::<S>(&self.part).live().ok()?.distances_to(root, lambda);
            let mut potentials = vec![None; self.floats.size()];
            for (vertex, distance) in &reached {
                potentials[*vertex as usize] = Some(distance.clone());
            }
            let missing = self.breaking(lambda, &potentials)?;
            if missing.is_empty() {
                return Some(reached);
            }
            self.take(missing)?;
        }
    }

    /// Fails with `Divergent` if a cycle has a weight better than 0.
    pub fn require_convergent(mut self) -> Option<Result<()>> {
        if self.floats.has_no_negative(self.has_floats) {
            return Some(Ok(()));
        }
        self.start([0.0; 2])?;
        loop {
            let scaled = Scaled::new::<S>(&self.part);
            if let Err(Error::Divergent { cycle }) = scaled.require_convergent() {
                return Some(Err(Error::Divergent { cycle: self.in_whole(&cycle) }));
            }
            let missing = self.breaking_cycles(&scaled, &Rational::ZERO)?;
            if missing.is_empty() {
                return Some(Ok(()));
            }
            self.take(missing)?;
        }
    }

    /// A table that has a best permutation of the matrix among its arcs, if there is one.
    pub fn for_assignment(mut self) -> Option<ArcTable> {
        let Assignment::Found { columns, rivals } = self.floats.assignment()? else {
            return Some(self.part);
        };
        let mut row_of = vec![0; columns.len()];
        for (row, &column) in columns.iter().enumerate() {
            row_of[column] = row as u32;
            self.add(row, column)?;
        }
        // Another permutation differs from this one by cycles of rows that take each other's columns.
        let (tails, heads): (Vec<u32>, Vec<u32>) =
            rivals.iter().map(|&(row, column)| (row as u32, row_of[column])).unzip();
        let takes = Topology { vertices: columns.len(), tails: tails.into(), heads: heads.into() };
        let components = Components::new(&takes).of;
        for (row, column) in rivals {
            if components[row] == components[row_of[column] as usize] {
                self.add(row, column)?;
            }
        }
        Some(self.part)
    }
}
