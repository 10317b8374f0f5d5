//! The entries to start from.

use super::floats::{FloatMatrix, LARGEST};
use super::scan::Found;
use crate::solver::input::sample;

/// This many entries of each row are kept at each t.
const DEGREE: usize = 2;

impl FloatMatrix<'_> {
    /// Cheap entries at a few values of t between these ends.
    pub fn promising(&self, [low, high]: [f64; 2]) -> Vec<Found> {
        let mut times = vec![0.0];
        if self.steepest > 0.0 {
            // At this t, the slopes count about as much as the constants.
            let unit = self.spread() / self.steepest;
            let multiples = [-1e4, -16.0, -2.0, -0.25, 0.0, 0.25, 2.0, 16.0, 1e4];
            times = multiples.map(|t| (t * unit).clamp(low, high).clamp(-LARGEST, LARGEST)).into();
            times.dedup();
        }
        self.cheapest(&times, DEGREE)
    }

    /// The range of the middle half of the constants, judged from a sample.
    fn spread(&self) -> f64 {
        let (mut row, mut drawn) = (self.new_row(), Vec::new());
        for i in sample::spread(16, self.size) {
            self.load(i, &mut row);
            drawn.extend(sample::spread(32, self.size).map(|j| row.constants[j]));
        }
        drawn.retain(|constant| constant.is_finite());
        drawn.sort_by(f64::total_cmp);
        match (drawn.get(drawn.len() / 4), drawn.get(3 * drawn.len() / 4)) {
            (Some(low), Some(high)) if low < high => (high - low).min(LARGEST),
            _ => 1.0,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cheapest_entry_at_each_scale_of_t_is_promising() {
        const SIZE: usize = 64;
        // Tangents of a parabola, so that another is the cheapest every 1,000 along t.
        let matrix = FloatMatrix::made(SIZE, true, |_, row| {
            for j in 0..SIZE {
                let x = j as f64 - 32.0;
                (row.constants[j], row.slopes[j]) = (1e6 * x * x, -2e3 * x);
            }
        });
        let found = matrix.unwrap().promising([f64::NEG_INFINITY, f64::INFINITY]);
        for wanted in [0..1, 8..24, 28..31, 32..33, 34..37, 40..56, 63..64] {
            assert!(found.iter().any(|entry| wanted.contains(&entry.column)), "{wanted:?}");
        }
    }
}
