//! The entries that lie below a bound for their row and column.

use super::floats::{ERROR, FloatMatrix, TINY};
use crate::solver::assignment::Extremes;
use crate::solver::input::sample;

/// The entries that are drawn to judge the whole by, for each row of the matrix.
const DRAWN: usize = 16;

impl FloatMatrix<'_> {
    /// About `degree` entries for each row on average: the cheapest of the whole matrix.
    pub fn cheapest_overall(&self, degree: usize) -> Vec<(usize, usize)> {
        let (mut row, mut drawn) = (self.new_row(), Vec::new());
        for i in sample::spread(DRAWN, self.size) {
            self.load(i, &mut row);
            drawn.extend(row.constants.iter().filter(|constant| constant.is_finite()));
        }
        let place = (degree * DRAWN.min(self.size)).min(drawn.len().saturating_sub(1));
        let bound = if drawn.is_empty() {
            self.facts.least
        } else {
            *drawn.select_nth_unstable_by(place, f64::total_cmp).1
        };
        self.at_most(&vec![bound; self.size], &vec![0.0; self.size])
    }

    /// The entries that may cost less than their row's greatest label less their column's least.
    /// A cost of 1 is `unit` to the labels.
    pub fn below(&self, extremes: &Extremes, unit: f64) -> Vec<(usize, usize)> {
        let margin = 4.0 * ERROR * extremes.size / unit + TINY;
        let rows: Vec<f64> = extremes.greatest.iter().map(|label| label / unit + margin).collect();
        let columns: Vec<f64> = extremes.least.iter().map(|label| label / unit).collect();
        self.at_most(&rows, &columns)
    }

    /// The finite entries with `cost + columns[j] ≤ rows[i]`.
    fn at_most(&self, rows: &[f64], columns: &[f64]) -> Vec<(usize, usize)> {
        let (mut row, mut found) = (self.new_row(), Vec::new());
        for (i, &bound) in rows.iter().enumerate() {
            self.load(i, &mut row);
            for (j, (cost, column)) in row.constants.iter().zip(columns).enumerate() {
                if cost + column <= bound {
                    found.push((i, j));
                }
            }
        }
        found
    }
}
