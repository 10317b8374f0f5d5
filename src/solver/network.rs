//! A problem laid out for the sweep: every arc twice, once at each end, with its numbers inline.

use super::groups::Groups;
use super::int::{Coefficient, Sums};
use super::{ARCS_FOR_THREADS, Problem};
use crate::threads;

/// An arc, seen from one of its ends.
#[derive(Clone, Debug, Default)]
pub(super) struct Link<C> {
    /// The other end.
    pub other: u32,
    pub arc: u32,
    pub numbers: Sums<C>,
}

impl<C: Coefficient> Link<C> {
    #[inline]
    pub fn sums(&self) -> Sums<C::Int> {
        self.numbers.map(C::widen)
    }
}

#[derive(Debug)]
pub(super) struct Network<C> {
    pub incoming: Groups<Link<C>>,
    pub outgoing: Groups<Link<C>>,
}

impl<C: Coefficient> Network<C> {
    pub fn new(problem: &Problem<'_>) -> Self {
        let [constants, slopes, transits] =
            [&problem.constant, &problem.slope, &problem.transit].map(C::view);
        let group = |at: &[u32], others: &[u32]| {
            let numbers = constants.iter().zip(&*slopes).zip(&*transits);
            let links =
                others.iter().zip(numbers).enumerate().map(|(arc, (&other, ((a, b), l)))| {
                    let numbers =
                        Sums { constant: a.clone(), slope: b.clone(), transit: l.clone() };
                    Link { other, arc: arc as u32, numbers }
                });
            Groups::new(problem.vertices, at, links)
        };
        let (incoming, outgoing) = threads::join(
            problem.arcs() >= 10 * ARCS_FOR_THREADS,
            || group(&problem.heads, &problem.tails),
            || group(&problem.tails, &problem.heads),
        );
        Self { incoming, outgoing }
    }

    pub fn vertices(&self) -> usize {
        self.incoming.len()
    }
}
