//! Cuts a range of t into parts of about equal work, at points that depend on the input alone.

use crate::base::{Extended, Rational};
use crate::piecewise::Interval;
use crate::scalar::ToRational;
use crate::solver::input::{Layout, sample};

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
    if count == 1 {
        return vec![Part::whole(range)];
    }
    cut_at_quantiles(range, &times, count).unwrap_or_else(|| vec![Part::whole(range)])
}

/// `None` if the times lie too close together for this many parts.
fn cut_at_quantiles(range: &Interval, times: &[f64], count: usize) -> Option<Vec<Part>> {
    let mut parts = Vec::new();
    let mut from = range.start().clone();
    // The starts take the odd quantiles, and the cuts between them the even ones.
    let mut points = Vec::new();
    for k in 0..count {
        let start = simple_quantile(times, 2 * k + 1, 2 * count)?;
        points.push(start.clone());
        let mut to = range.end().clone();
        if k + 1 < count {
            let cut = simple_quantile(times, 2 * k + 2, 2 * count)?;
            points.push(cut.clone());
            to = cut.into();
        }
        parts.push(Part { from, start, to: to.clone() });
        from = to;
    }
    let are_apart = points.is_sorted_by(|a, b| a < b) && points.iter().all(|t| range.contains(t));
    if are_apart { Some(parts) } else { None }
}

/// Where in the range the ratios of some pairs of arcs cross, in rising order. A pivot is such a
/// crossing of two paths, so pivots are spread in much the same way.
fn crossings(layout: &Layout<'_>, range: &Interval) -> Vec<f64> {
    let (columns, arcs) = (layout.problem.columns(), layout.problem.arcs());
    let (low, high) = (range.start().to_f64(), range.end().to_f64());
    let ratio = |arc: usize| {
        let sums = columns.map(|all| all.estimate(arc as u32));
        let transit = if sums.transit > 0.0 { sums.transit } else { 1.0 };
        sums.map(|sum| sum / transit)
    };
    let mut times = Vec::new();
    for arc in sample::spread(SAMPLE, arcs) {
        let (first, second) = (ratio(arc), ratio(sample::pick(arc, 0..arcs)));
        let t = (second.constant - first.constant) / (first.slope - second.slope);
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

    #[test]
    fn cuts_lie_at_the_quantiles_unless_two_coincide() {
        let times = Vec::from_iter((0..800).map(f64::from));
        for (k, part) in (0..).zip(cut_at_quantiles(&Interval::ALL, &times, 4).unwrap()) {
            assert!((part.start.to_f64() - f64::from(100 + 200 * k)).abs() <= 13.0);
            assert!(k == 0 || (part.from.to_f64() - f64::from(200 * k)).abs() <= 13.0);
        }
        let crowded = Vec::from_iter(times.iter().map(|time| time.max(250.0)));
        assert!(cut_at_quantiles(&Interval::ALL, &crowded, 4).is_none());
    }
}
