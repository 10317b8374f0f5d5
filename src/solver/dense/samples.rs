//! Finds the entries that would shorten a distance at some t, by tests at a few values of t.
//!
//! Between two such *samples* a distance is concave: it lies above its chord, by at most its *bulge*.
//! An entry that has its row's bulge to spare at both samples therefore shortens nothing between
//! them. Any other is tried at each corner of its row's distance, which is enough for the same reason.

use super::floats::FloatMatrix;
use super::minima::lesser;
use super::scan::{Claim, Found, Rough, Test};
use crate::solver::vector::{FloatLine, Outline};

/// Besides the ends of the pieces, about this many pivots are samples.
const SAMPLES: usize = 32;
/// This many tests are made and run at a time, which bounds their memory.
const BATCH: usize = 64;

enum Sample<'a> {
    /// With the samples before and after it, or else with itself.
    At { piece: &'a Outline, before: f64, t: f64, after: f64 },
    /// Beyond the last pivot, on the side of this sign.
    Towards { piece: &'a Outline, sign: f64 },
}

impl FloatMatrix<'_> {
    /// Up to `quota` entries of each row for each sample, and none only if the distances hold on the
    /// whole matrix. `None` if floats cannot tell.
    pub fn shortcuts(&self, pieces: &[Outline], quota: usize) -> Option<Vec<Found>> {
        let mut found = Vec::new();
        for batch in samples(pieces, SAMPLES).chunks(BATCH) {
            let tests =
                batch.iter().map(|sample| self.test_at(sample)).collect::<Option<Vec<_>>>()?;
            found.extend(
                self.scan(&tests, quota, |entry| self.may_shorten(&batch[entry.test], entry))?,
            );
        }
        Some(found)
    }

    /// For each row and sample, the entry that shortens its distance most, or comes nearest to that.
    pub fn near_shortcuts(&self, pieces: &[Outline]) -> Option<Vec<Found>> {
        let mut found = Vec::new();
        for batch in samples(pieces, SAMPLES / 2).chunks(BATCH) {
            let tests = batch.iter().map(|sample| self.test_at(sample)).collect::<Option<_>>()?;
            found.extend(self.nearest(tests, 1));
        }
        Some(found)
    }

    fn test_at(&self, sample: &Sample<'_>) -> Option<Test> {
        match *sample {
            Sample::At { piece, before, t, after } => {
                let (mut heads, mut tails) = (Vec::new(), Vec::new());
                let reach = before.abs().max(after.abs());
                for vertex in 0..self.size {
                    let head = distance(piece, vertex, t, reach);
                    let bulge = bulge(piece, vertex, before, t).max(bulge(piece, vertex, t, after));
                    heads.push(head);
                    tails.push(
                        head.plus(Rough { value: bulge, size: head.size + self.steepest * reach }),
                    );
                }
                self.test(&claim(piece, t, reach), &heads, &tails)
            }
            Sample::Towards { piece, sign } => {
                let slopes = (0..self.size).map(|vertex| {
                    let lines = piece.lines_of(vertex);
                    let outermost = if sign < 0.0 { lines.first() } else { lines.last() };
                    outermost.map_or(Rough::INFINITE, |(_, line)| Rough::of(sign * line.slope))
                });
                let lambda = Rough::of(sign * piece.lambda.slope);
                let claim = Claim { factor: 0.0, t: sign, lambda, step: 1.0 / piece.length };
                let slopes: Vec<Rough> = slopes.collect();
                self.test(&claim, &slopes, &slopes)
            }
        }
    }

    fn may_shorten(&self, sample: &Sample<'_>, entry: Found) -> bool {
        let Sample::At { piece, before, t, after } = *sample else { return true };
        let Found { row, column, constant, slope, .. } = entry;
        let shortens_at = |t: f64| {
            let cost = constant + t * slope + distance(piece, column, t, t.abs()).low();
            cost < self.bound(&claim(piece, t, t.abs()), distance(piece, row, t, t.abs()))
        };
        let corners = piece.lines_of(row).iter().skip(1).map(|&(from, _)| from);
        shortens_at(t) || corners.filter(|t| (before..=after).contains(t)).any(shortens_at)
    }
}

/// About `count` of the samples are pivots.
fn samples(pieces: &[Outline], count: usize) -> Vec<Sample<'_>> {
    let pivots: usize = pieces.iter().map(|piece| piece.pivots.len()).sum();
    let mut samples = Vec::new();
    for piece in pieces {
        add_samples(piece, pivots / count + 1, &mut samples);
    }
    samples
}

/// Samples the ends of a piece, its first and last pivot, and every `stride`-th between.
fn add_samples<'a>(piece: &'a Outline, stride: usize, samples: &mut Vec<Sample<'a>>) {
    let mut times: Vec<f64> = piece.pivots.iter().copied().skip(stride).step_by(stride).collect();
    let outermost = [
        piece.pivots.iter().copied().reduce(f64::min),
        piece.pivots.iter().copied().reduce(f64::max),
    ];
    for (side, sign) in [-1.0, 1.0].into_iter().enumerate() {
        if piece.ends[side].is_finite() {
            times.push(piece.ends[side]);
        } else {
            times.extend(outermost[side]);
            samples.push(Sample::Towards { piece, sign });
        }
    }
    if times.is_empty() {
        times.push(0.0);
    }
    times.sort_by(f64::total_cmp);
    times.dedup();
    for (k, &t) in times.iter().enumerate() {
        let (before, after) = (times[k.saturating_sub(1)], *times.get(k + 1).unwrap_or(&t));
        samples.push(Sample::At { piece, before, t, after });
    }
}

/// The errors are those of any t up to `reach` in size.
fn claim(piece: &Outline, t: f64, reach: f64) -> Claim {
    let size = piece.lambda.constant.abs() + piece.lambda.slope.abs() * reach;
    let step = 1.0 / (piece.length * piece.denominator);
    Claim { factor: 1.0, t, lambda: Rough { value: piece.lambda.at(t), size }, step }
}

fn distance(piece: &Outline, vertex: usize, t: f64, reach: f64) -> Rough {
    let mut distance = Rough::INFINITE;
    for (_, line) in piece.lines_of(vertex) {
        distance.value = lesser(distance.value, line.at(t));
        distance.size = distance.size.max(line.constant.abs() + line.slope.abs() * reach);
    }
    distance
}

/// How far a distance rises above its chord.
fn bulge(piece: &Outline, vertex: usize, from: f64, to: f64) -> f64 {
    let lines = piece.lines_of(vertex);
    let mut corners = lines.iter().skip(1).filter(|(t, _)| from < *t && *t < to).peekable();
    if corners.peek().is_none() {
        return 0.0;
    }
    let [start, end] = [from, to].map(|t| distance(piece, vertex, t, 0.0).value);
    let above_chord = |&(t, line): &(f64, FloatLine)| {
        line.at(t) - start - (end - start) * ((t - from) / (to - from))
    };
    corners.map(above_chord).fold(0.0, f64::max)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether the entry (0, 1) seems to shorten the distance of vertex 0, which has these lines.
    /// That of vertex 1 is 0, and so is λ.
    fn shortens(lines: &[(f64, FloatLine)], constant: f64, slope: f64) -> bool {
        const SIZE: usize = 64;
        let matrix = FloatMatrix::made(SIZE, true, |i, row| {
            (row.constants[1], row.slopes[1]) =
                if i == 0 { (constant, slope) } else { (f64::INFINITY, 0.0) };
        });
        let (zero, count) = (FloatLine { constant: 0.0, slope: 0.0 }, lines.len() as u32);
        let mut spans = vec![0..count, count..count + 1];
        spans.resize(SIZE, 0..0);
        let piece = Outline {
            ends: [f64::NEG_INFINITY, f64::INFINITY],
            lambda: zero,
            pivots: lines[1..].iter().map(|&(t, _)| t).collect(),
            length: 8.0,
            denominator: 8.0,
            lines: [lines, &[(f64::NEG_INFINITY, zero)]].concat(),
            spans,
        };
        !matrix.unwrap().shortcuts(&[piece], 1).unwrap().is_empty()
    }

    #[test]
    fn a_shortcut_is_found_at_any_one_corner_and_far_out() {
        // Tangents of −t², with far more corners than there are samples.
        let tangent = |k: f64| (k - 0.5, FloatLine { constant: k * k, slope: -2.0 * k });
        let lines: Vec<_> = (-100..=100).map(|k| tangent(k.into())).collect();
        for k in (-100..100).map(f64::from) {
            let (corner, slope) = (k * k + k + 0.5, -2.0 * k - 1.0);
            assert!(shortens(&lines, corner - 0.5, slope), "{k}");
            assert!(!shortens(&lines, corner + 0.5, slope), "{k}");
        }
        for sign in [-1.0, 1.0] {
            assert!(shortens(&lines, 1e9, sign * 201.0) && !shortens(&lines, 1e4, sign * 200.0));
        }
        let flat = [(f64::NEG_INFINITY, FloatLine { constant: 5.0 + 1.0 / 64.0, slope: 0.0 })];
        assert!(shortens(&flat, 5.0, 0.0) && !shortens(&flat, 6.0, 0.0));
    }
}
