//! The characteristic polynomial of a dense matrix.

use super::part::Dense;
use crate::base::Watch;
use crate::graph::solve::scaled::Scaled;
use crate::piecewise::PiecewiseLinear;
use crate::scalar::Semiring;
use crate::solver::assignment::swaps;

/// The entries to start from, for each row. A random matrix seldom needs more.
const DEGREE: usize = 14;
const MOST_ROUNDS: usize = 3;

impl<S: Semiring> Dense<'_, S> {
    /// The determinant of A ⊕ t ⊗ I, on a range that has all its breakpoints.
    pub fn characteristic(mut self) -> Option<PiecewiseLinear> {
        let mut missing = self.floats.cheapest_overall(DEGREE);
        for _ in 0..MOST_ROUNDS {
            if 2 * (self.part.len() + missing.len()) > self.floats.len() {
                break;
            }
            for (row, column) in missing {
                self.add(row, column)?;
            }
            let (range, table) = (
                self.part.range_of_weights::<S>(),
                self.part.clone().with_t_on_the_diagonal().ok()?,
            );
            let scaled = Scaled::new::<S>(&table);
            if !swaps::can_solve(&scaled.problem) {
                break;
            }
            let (history, extremes) =
                swaps::solve(&scaled.problem, &scaled.units.range_in(&range), &Watch::default())
                    .ok()??;
            missing = self.floats.below(&extremes, scaled.units.estimates().0);
            if missing.is_empty() {
                return Some(scaled.assignments_out(history, &range).function);
            }
        }
        None
    }
}
