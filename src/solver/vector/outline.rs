//! The distances on one piece of the eigenvalue, in floats.

use std::ops::Range;

/// `constant + slope·t`, each within a relative 2⁻⁴⁹ if floats reach that far.
#[derive(Clone, Copy)]
pub(crate) struct FloatLine {
    pub constant: f64,
    pub slope: f64,
}

impl FloatLine {
    #[inline]
    pub fn at(&self, t: f64) -> f64 {
        self.constant + self.slope * t
    }
}

/// The root is fixed and λ is linear on a piece, so each distance is the least of its lines.
pub(crate) struct Outline {
    pub ends: [f64; 2],
    pub lambda: FloatLine,
    /// The t of each pivot, from left to right.
    pub pivots: Vec<f64>,
    /// The number of arcs on the critical cycle.
    pub length: f64,
    /// In a problem of integers, this bounds the denominators of the ends and the pivots.
    pub denominator: f64,
    /// Each line with the t at which it takes over, vertex after vertex.
    pub lines: Vec<(f64, FloatLine)>,
    /// Where each vertex's lines lie; nowhere if it has no path.
    pub spans: Vec<Range<u32>>,
}

impl Outline {
    pub fn lines_of(&self, vertex: usize) -> &[(f64, FloatLine)] {
        let span = &self.spans[vertex];
        &self.lines[span.start as usize..span.end as usize]
    }

    /// Changes the units: every cost is divided by `cost`, and every t by `time`.
    pub fn rescale(&mut self, cost: f64, time: f64) {
        let scaled = |line: FloatLine| FloatLine {
            constant: line.constant / cost,
            slope: line.slope * (time / cost),
        };
        self.lambda = scaled(self.lambda);
        for t in self.ends.iter_mut().chain(&mut self.pivots) {
            *t /= time;
        }
        for (from, line) in &mut self.lines {
            (*from, *line) = (*from / time, scaled(*line));
        }
    }
}
