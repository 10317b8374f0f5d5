//! What is left of an amount at each other vertex, if arcs of cost 0 or more use it up.

use super::repeated::Search;
use crate::base::{Groups, Rational};
use crate::solver::input::{Problem, Width};
use crate::solver::numbers::Int;

/// Sums over all other vertices, and over those outside its own group.
#[derive(Clone, Default)]
pub(crate) struct Remainders<I> {
    /// What is left there of an amount that starts here.
    pub given: I,
    pub given_outside: I,
    /// What is left here of an amount that starts there.
    pub taken: I,
    pub taken_outside: I,
}

impl<I> Remainders<I> {
    pub fn map<J>(self, change: impl Fn(I) -> J) -> Remainders<J> {
        let Self { given, given_outside, taken, taken_outside } = self;
        Remainders {
            given: change(given),
            given_outside: change(given_outside),
            taken: change(taken),
            taken_outside: change(taken_outside),
        }
    }
}

/// The amount is the constant of the last arc, which is a loop.
pub(crate) fn solve(problem: &Problem<'_>, groups: &[u32]) -> Vec<Remainders<Rational>> {
    match Width::of(0, problem.constant.bits() + u64::from(problem.vertices.ilog2()) + 3) {
        Width::I32InI64 | Width::I64 => solve_in::<i64>(problem, groups),
        Width::I128 => solve_in::<i128>(problem, groups),
        Width::Big => solve_in::<Rational>(problem, groups),
    }
}

fn solve_in<I: Int>(problem: &Problem<'_>, groups: &[u32]) -> Vec<Remainders<Rational>> {
    let cost = |arc: u32| I::from_exact(&problem.constant.get(arc));
    let steps = (0..).zip(&*problem.heads).map(|(arc, &head)| (head, cost(arc)));
    let (leaving, amount) =
        (Groups::new(problem.vertices, &problem.tails, steps), cost(problem.arcs() as u32 - 1));
    let (mut search, mut sums) =
        (Search::new(&leaving), vec![Remainders::<I>::default(); problem.vertices]);
    for start in 0..problem.vertices {
        search.run_within(start as u32, &amount);
        for other in
            search.touched.iter().map(|&other| other as usize).filter(|&other| other != start)
        {
            let Some(distance) = &search.distances[other] else { continue };
            let left = amount.clone() - distance;
            sums[start].given += &left;
            sums[other].taken += &left;
            if groups[start] != groups[other] {
                sums[start].given_outside += &left;
                sums[other].taken_outside += &left;
            }
        }
    }
    sums.into_iter().map(|own| own.map(Into::into)).collect()
}
