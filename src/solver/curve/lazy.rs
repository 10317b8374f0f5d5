//! The pieces of the curve from left to right, each found only when it is asked for.

use std::sync::Arc;

use super::eisner_severance;
use super::walk::{Met, Walk, first_tree};
use crate::base::{Extended, Rational, Result, Watch};
use crate::piecewise::Interval;
use crate::solver::input::{Candidate, Layout};
use crate::solver::numbers::{Probe, Sums};
use crate::solver::ratio::{Optimum, descent};
use crate::solver::sweep::choice::with_arithmetic;
use crate::solver::sweep::{Arithmetic, Direction, Network};

/// A range of t and a critical cycle on it, with the problem's own numbers for arcs.
pub(crate) struct Stretch {
    pub from: Extended,
    pub to: Extended,
    pub sums: Sums<Rational>,
    pub arcs: Vec<u32>,
}

/// Finds the next cycle, if one takes over before the range ends.
type Next = Box<dyn FnMut(&Layout<'_>) -> Option<(Rational, Candidate)> + Send>;

pub(crate) struct LazyCurve {
    layout: Layout<'static>,
    /// The cycle that is critical from the given t on, until the range is covered.
    current: Option<(Extended, Candidate)>,
    end: Extended,
    next: Next,
}

impl LazyCurve {
    pub fn new(layout: &Layout<'_>, range: &Interval) -> Result<Self> {
        let (from, end) = (range.start().clone(), range.end().clone());
        let mut t = from.finite().cloned().unwrap_or_else(|| range.inner_point());
        let best = descent::solve(layout, &Probe::cost_at(&t), None, &Watch::default())?;
        let mut curve =
            Self { layout: layout.detached(), current: None, end, next: Box::new(|_| None) };
        let Some(mut best) = best else { return Ok(curve) };
        if from == Extended::NegInf {
            let cycle;
            (cycle, t) = eisner_severance::leftmost(layout, best.cycle, t)?;
            best = Optimum { cycle, tree: None, work: 0 };
        }
        curve.next = with_arithmetic!(layout.problem, |A| {
            sweep_from::<A>(layout, &t, &mut best, &curve.end)?
        });
        curve.current = Some((from, best.cycle));
        Ok(curve)
    }
}

fn sweep_from<A: Arithmetic>(
    layout: &Layout<'_>,
    t: &Rational,
    best: &mut Optimum,
    end: &Extended,
) -> Result<Next> {
    let network = Arc::new(Network::<A>::new(layout));
    let tree = first_tree(layout, &network, t, best, &Watch::default())?;
    let mut walk = Walk::new(network, tree, &best.cycle, Direction::Right, end);
    Ok(Box::new(move |layout| match walk.next(layout, usize::MAX, &Watch::default()) {
        Ok(Met::Cycle(t, cycle)) => Some((t, cycle)),
        _ => None,
    }))
}

impl Iterator for LazyCurve {
    type Item = Stretch;

    fn next(&mut self) -> Option<Stretch> {
        loop {
            let (from, cycle) = self.current.take()?;
            self.current = (self.next)(&self.layout).map(|(t, next)| (t.into(), next));
            let to = match &self.current {
                // This cycle is critical at a single t, and gets no stretch.
                Some((t, _)) if *t == from => continue,
                Some((t, _)) => t.clone(),
                None => self.end.clone(),
            };
            let arcs = self.layout.original_cycle(cycle.arcs);
            return Some(Stretch { from, to, sums: cycle.sums, arcs });
        }
    }
}
