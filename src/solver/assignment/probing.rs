//! The best assignment for every t by the Eisner–Severance method: one solve at each point where two
//! known assignments cost the same. That takes about two solves a piece, with numbers of any size.

use super::augment;
use super::history::{History, Stage};
use crate::base::{Extended, Rational, Result, Watch};
use crate::piecewise::{Interval, Line};
use crate::solver::input::Problem;
use crate::solver::input::integers::{in_integers, in_integers_at};
use crate::solver::numbers::Sums;

struct Known {
    arcs: Vec<u32>,
    sums: Sums<Rational>,
}

/// `None` if the arcs allow no assignment.
pub(crate) fn solve(
    problem: &Problem<'_>,
    range: &Interval,
    watch: &Watch<'_>,
) -> Result<Option<History>> {
    let integers = in_integers(problem)?;
    let best_at = |t: &Rational| -> Result<Option<Known>> {
        watch.advance(1)?;
        let arcs = augment::solve(&in_integers_at(&integers, t)?)?;
        Ok(arcs.map(|arcs| Known { sums: problem.sums(&arcs), arcs }))
    };
    // Sums of integer slopes differ by 1 or more, so no two assignments cross beyond this.
    let largest = (0..problem.arcs() as u32).map(|arc| integers.constant.get(arc).abs()).max();
    let far = largest.unwrap_or_default() * Rational::from(2 * problem.vertices) + 1;
    let inner = range.inner_point();
    let low = range.start().finite().cloned().unwrap_or((-&far).min(inner.clone()));
    let high = range.end().finite().cloned().unwrap_or(far.max(inner));
    let (Some(mut left), Some(last)) = (best_at(&low)?, best_at(&high)?) else { return Ok(None) };

    let mut history = History::default();
    history.push(Stage {
        from: range.start().clone(),
        sums: left.sums.clone(),
        arcs: left.arcs.clone(),
    });
    let mut waiting = vec![last];
    while let Some(right) = waiting.pop() {
        let (cost, other) = (cost_line(&left), cost_line(&right));
        let Some(t) = cost.crossing(&other) else { continue };
        if let Some(between) =
            best_at(&t)?.filter(|between| cost_line(between).at(&t) < cost.at(&t))
        {
            waiting.extend([right, between]);
        } else if Extended::from(t.clone()) < *range.end() {
            let changed = right.arcs.iter().zip(&left.arcs).filter(|(new, old)| new != old);
            let arcs = changed.map(|(&new, _)| new).collect();
            history.push(Stage { from: t.into(), sums: right.sums.clone(), arcs });
            left = right;
        }
    }
    Ok(Some(history))
}

fn cost_line(known: &Known) -> Line {
    Line::exact(known.sums.constant.clone(), known.sums.slope.clone())
}
