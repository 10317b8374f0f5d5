//! The Eisner–Severance method: solve where the lines of two known critical cycles cross. Either
//! that is a breakpoint, or a better cycle turns up. It takes about two solves for each piece.

use super::curve::{Segment, append};
use super::{Problem, Watch, ratio};
use crate::error::Result;
use crate::piecewise::Interval;
use crate::scalar::Rational;

pub(crate) fn solve(
    problem: &Problem<'_>,
    range: &Interval,
    watch: &Watch<'_>,
) -> Result<Vec<Segment>> {
    let critical = |t: &Rational| -> Result<Option<Segment>> {
        let cycle = ratio::minimum(problem, t, watch)?;
        Ok(cycle.map(|arcs| Segment::new(problem, range, arcs)))
    };
    let far = problem.far() + range.inner_point().abs();
    let low = range.start().finite().cloned().unwrap_or_else(|| -&far);
    let high = range.end().finite().cloned().unwrap_or(far);
    let Some(mut left) = critical(&low)? else { return Ok(Vec::new()) };
    if low == high {
        return Ok(vec![left]);
    }
    // Cycles that are critical somewhere right of `left`, the nearest last.
    let mut pending: Vec<Segment> = critical(&high)?.into_iter().collect();
    let mut segments = Vec::new();
    while let Some(right) = pending.pop() {
        let Some(t) = left.sums.ratio().crossing(&right.sums.ratio()) else { continue };
        match critical(&t)?.filter(|best| best.sums.ratio_at(&t) < left.sums.ratio_at(&t)) {
            Some(better) => pending.extend([right, better]),
            None => {
                watch.advance(1)?;
                append(&mut segments, Segment { to: t.clone().into(), ..left });
                left = Segment { from: t.into(), ..right };
            }
        }
    }
    append(&mut segments, left);
    Ok(segments)
}
