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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::arc_table::ArcTable;
    use crate::piecewise::Interval;
    use crate::scalar::Min;
    use crate::solver::assignment::Extremes;

    fn solve(table: &ArcTable, range: &Interval) -> (PiecewiseLinear, Extremes) {
        let scaled = Scaled::new::<Min>(table);
        let found = swaps::solve(&scaled.problem, range, &Watch::default());
        let (history, extremes) = found.unwrap().unwrap();
        (scaled.assignments_out(history, range).function, extremes)
    }

    /// Each absent arc is added at the least cost that the labels allow.
    #[test]
    fn arcs_beyond_the_extreme_labels_change_nothing() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let (n, start) = (rng.usize(2..8), rng.i32(-80..40));
            let range = Interval::new(start, start + rng.i32(1..80)).unwrap();
            let mut table = ArcTable::new(n).unwrap();
            for arc in 0..3 * n {
                let (tail, head) = (arc / 3, if arc % 3 == 0 { arc / 3 } else { rng.usize(..n) });
                table.add((tail, head), rng.i32(-30..30), rng.i32(-1..=1), 1).unwrap();
            }
            let (function, extremes) = solve(&table, &range);
            for (tail, head) in ndarray::indices((n, n)) {
                let cost = extremes.greatest[tail] - extremes.least[head];
                table.add((tail, head), cost.ceil(), 0, 1).unwrap();
            }
            assert_eq!(solve(&table, &range).0, function);
        }
    }

    #[test]
    fn a_part_gives_the_roots_of_the_whole() {
        let mut rng = fastrand::Rng::with_seed(1);
        let a = ndarray::Array2::from_shape_simple_fn((150, 150), || {
            f64::from(rng.i32(0..4_096)) / 64.0
        });
        let found = Dense::<Min>::of_array(a.view()).unwrap().characteristic().unwrap();

        let table = ArcTable::of_arrays::<f64, f64, Min>(a.view(), None).unwrap();
        let (whole, _) = solve(&table.with_t_on_the_diagonal().unwrap(), &Interval::ALL);
        assert_eq!(found.lines(), whole.lines());
    }
}
