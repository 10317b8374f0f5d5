//! The Eisner–Severance method: solve where the lines of two known cycles cross. Either that is a
//! breakpoint, or a better cycle turns up. It takes about two solves for each piece, of which one
//! only proves what is known.
//!
//! What a crossing yields depends on its two cycles alone. So several are solved side by side, and
//! the answer does not depend on how many.

use std::collections::VecDeque;

use super::segments::Trail;
use crate::base::{Extended, Rational, Result, Watch, threads};
use crate::solver::input::{Candidate, Layout};
use crate::solver::numbers::Probe;
use crate::solver::ratio::descent;
use crate::solver::sweep::Direction;

struct Known {
    cycle: Candidate,
    /// Where the next cycle takes over, once that is proved.
    until: Option<Extended>,
}

enum Crossing {
    Breakpoint(Rational),
    /// A cycle that is critical at the crossing.
    Better(Candidate, Rational),
    /// The farther cycle is nowhere better.
    Parallel,
}

/// Takes the trail on to `end`. `first` must be critical where the trail has reached.
pub(crate) fn extend(
    layout: &Layout<'_>,
    trail: &mut Trail,
    first: Candidate,
    end: &Extended,
    watch: &Watch<'_>,
) -> Result<()> {
    let last = outermost(layout, &first, end, trail.direction, watch)?;
    // The nearest first. Each but the last is critical somewhere.
    let mut known = VecDeque::from([first, last].map(|cycle| Known { cycle, until: None }));
    while known.len() > 1 {
        let open = (0..known.len() - 1).filter(|&place| known[place].until.is_none());
        let open: Vec<usize> = open.take(2 * threads::count()).collect();
        let crossings = threads::map(layout.is_worth_threads(), open.clone(), |place| {
            cross(layout, &known[place].cycle, &known[place + 1].cycle, watch)
        });
        for (place, crossing) in open.into_iter().zip(crossings).rev() {
            match crossing? {
                Crossing::Breakpoint(t) => known[place].until = Some(t.into()),
                Crossing::Better(cycle, _) => known.insert(place + 1, Known { cycle, until: None }),
                Crossing::Parallel => {
                    known.remove(place + 1);
                }
            }
        }
        while let Some(Known { cycle, until: Some(t) }) = known.front() {
            watch.advance(1)?;
            trail.extend(cycle, t.clone());
            known.pop_front();
        }
    }
    trail.extend(&known[0].cycle, end.clone());
    Ok(())
}

/// The cycle that is critical towards −∞, and a t at which it is. `inner` must be critical at `t`.
pub(crate) fn leftmost(
    layout: &Layout<'_>,
    mut inner: Candidate,
    mut t: Rational,
) -> Result<(Candidate, Rational)> {
    let watch = &Watch::default();
    let outer = outermost(layout, &inner, &Extended::NegInf, Direction::Left, watch)?;
    loop {
        match cross(layout, &inner, &outer, watch)? {
            Crossing::Breakpoint(t) => return Ok((outer, t)),
            Crossing::Better(cycle, place) => (inner, t) = (cycle, place),
            Crossing::Parallel => return Ok((inner, t)),
        }
    }
}

/// A cycle that is critical at a finite `end`, or has the slope of the curve at an infinite one.
fn outermost(
    layout: &Layout<'_>,
    known: &Candidate,
    end: &Extended,
    direction: Direction,
    watch: &Watch<'_>,
) -> Result<Candidate> {
    let cost = match end.finite() {
        Some(t) => Probe::cost_at(t),
        None => Probe::towards(direction.orient(1), &Rational::ZERO),
    };
    let best = descent::solve(layout, &cost, Some(known.clone()), watch)?;
    Ok(best.expect("a cycle is known").cycle)
}

fn cross(
    layout: &Layout<'_>,
    near: &Candidate,
    far: &Candidate,
    watch: &Watch<'_>,
) -> Result<Crossing> {
    let Some(t) = near.sums.ratio().crossing(&far.sums.ratio()) else {
        return Ok(Crossing::Parallel);
    };
    let best = descent::solve(layout, &Probe::cost_at(&t), Some(near.clone()), watch)?;
    let best = best.expect("a cycle is known").cycle;
    let is_better = best.sums.ratio_at(&t) < near.sums.ratio_at(&t);
    Ok(if is_better { Crossing::Better(best, t) } else { Crossing::Breakpoint(t) })
}
