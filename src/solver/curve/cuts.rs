//! Cuts a range of t into parts of about equal work, at points that depend on the input alone.

use crate::base::{Extended, Rational};
use crate::piecewise::Interval;
use crate::scalar::ToRational;
use crate::solver::input::{Layout, sample};
use crate::solver::numbers::Sums;

/// With fewer arcs whose order changes in the range, a second start costs more than it gains.
const ARCS_FOR_PARTS: usize = 4_000;
const SAMPLE: usize = 512;

/// Two sweeps cover it, from `start` to each end.
pub(crate) struct Part {
    pub from: Extended,
    pub start: Rational,
    pub to: Extended,
}

impl Part {
    pub fn whole(range: &Interval) -> Self {
        let has_zero = range.contains(&Rational::ZERO);
        let start = if has_zero { Rational::ZERO } else { range.inner_point() };
        Self { from: range.start().clone(), start, to: range.end().clone() }
    }
}

/// Each part costs one more solve, so there are few.
pub(crate) fn parts(layout: &Layout<'_>, range: &Interval) -> Vec<Part> {
    let arcs = layout.problem.arcs();
    let times = if arcs < ARCS_FOR_PARTS { Vec::new() } else { crossings(layout, range) };
    let count = match arcs * times.len() / SAMPLE {
        ..ARCS_FOR_PARTS => 1,
        ARCS_FOR_PARTS..1_000_000 => 2,
        1_000_000..10_000_000 => 4,
        _ => 8,
    };
    // The starts, with the cuts between them.
    let points: Vec<Rational> =
        (1..2 * count).filter_map(|k| simple_quantile(&times, k, 2 * count)).collect();
    let are_apart = points.is_sorted_by(|a, b| a < b) && points.iter().all(|t| range.contains(t));
    if count == 1 || points.len() + 1 < 2 * count || !are_apart {
        return vec![Part::whole(range)];
    }
    let cut = |place: usize| Extended::from(points[place].clone());
    let part = |k: usize| Part {
        from: if k == 0 { range.start().clone() } else { cut(2 * k - 1) },
        start: points[2 * k].clone(),
        to: if k + 1 == count { range.end().clone() } else { cut(2 * k + 1) },
    };
    (0..count).map(part).collect()
}

/// Where in the range the ratios of some pairs of arcs cross, in rising order. A pivot is such a
/// crossing of two paths, so pivots are spread much alike.
fn crossings(layout: &Layout<'_>, range: &Interval) -> Vec<f64> {
    let (columns, arcs) = (layout.problem.columns(), layout.problem.arcs());
    let (low, high) = (range.start().to_f64(), range.end().to_f64());
    let mut times = Vec::new();
    for first in sample::spread(SAMPLE, arcs) {
        let [a, b] = [first, sample::pick(first, 0..arcs)].map(|arc| {
            let Sums { constant, slope, transit } = columns.map(|all| all.estimate(arc as u32));
            let transit = if transit > 0.0 { transit } else { 1.0 };
            (constant / transit, slope / transit)
        });
        let t = (b.0 - a.0) / (a.1 - b.1);
        if low < t && t < high {
            times.push(t);
        }
    }
    times.sort_by(f64::total_cmp);
    times
}

/// A number with few digits near the time below which `k` in `count` of them lie.
fn simple_quantile(times: &[f64], k: usize, count: usize) -> Option<Rational> {
    let (middle, leeway) = (times.len() * k / count, times.len() / (16 * count));
    let low = times.get(middle - leeway)?.to_rational().ok()?;
    let high = times.get(middle + leeway)?.to_rational().ok()?;
    Some(Interval::new(low, high).ok()?.inner_point())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::input::testing::drawn;

    #[test]
    fn the_parts_cover_the_range_and_share_the_crossings() {
        let problem = drawn(3_000, 5, |rng, _, _| rng.u32(..));
        let layout = Layout::new(&problem);
        for range in [Interval::ALL, Interval::new(1, Extended::PosInf).unwrap()] {
            let [left, right] = &parts(&layout, &range)[..] else { panic!("{range}") };
            assert_eq!(
                (&left.from, &left.to, &right.to),
                (range.start(), &right.from, range.end())
            );
            let times = crossings(&layout, &range);
            let below = |t: f64| 100 * times.partition_point(|&time| time < t) / times.len();
            let shares = [left.start.to_f64(), left.to.to_f64(), right.start.to_f64()].map(below);
            assert!(shares.iter().zip([25, 50, 75]).all(|(a, b)| a.abs_diff(b) <= 3), "{shares:?}");
        }
        assert_eq!(parts(&layout, &Interval::new(0, 1).unwrap()).len(), 1);
    }
}
