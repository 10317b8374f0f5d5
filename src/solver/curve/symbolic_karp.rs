//! Karp's formula with t as a symbol: section 5 of the paper.
//!
//! F(k, v) becomes a tropical polynomial in t. The paper keeps all its O(kW) terms; only those on
//! the lower hull ever attain the minimum, so only they are kept here.

use super::segments::Curve;
use crate::base::{Extended, Groups, Rational, Result, Watch};
use crate::piecewise::{Interval, Line, PiecewiseLinear};
use crate::solver::input::Problem;
use crate::solver::input::integers::{in_integers, with_integers};
use crate::solver::numbers::{Coefficient, Int};
use crate::solver::ratio::karp;

const MOST_VERTICES: usize = 1_000;

#[derive(Clone, Default)]
struct Term<I> {
    constant: I,
    slope: I,
}

/// The terms, in the order in which they are least as t rises.
type Polynomial<I> = Vec<Term<I>>;

pub(crate) fn solve(problem: &Problem<'_>, range: &Interval, watch: &Watch<'_>) -> Result<Curve> {
    karp::require_mean(problem, MOST_VERTICES)?;
    let integers = &in_integers(problem)?;
    let mean = with_integers!(integers, |C| least_mean::<C>(integers, range, watch))?;
    // The formula names no cycle, so each piece gets one from the plain method.
    let mut curve = Curve::default();
    for piece in mean.pieces() {
        watch.advance(1)?;
        let Some(cycle) = karp::minimum(problem, &piece.range().inner_point())? else { break };
        let (from, to) = (piece.range().start().clone(), piece.range().end().clone());
        curve.append(Curve::of_one(cycle, from, to));
    }
    Ok(curve)
}

/// Entry `[k][v]` is F(k, v), for k up to n.
fn best_walks<C: Coefficient>(
    problem: &Problem<'_>,
    watch: &Watch<'_>,
) -> Result<Vec<Vec<Polynomial<C::Int>>>> {
    let n = problem.vertices;
    let (constants, slopes) = (problem.constant.view::<C>(), problem.slope.view::<C>());
    let outgoing = Groups::positions(n, &problem.tails);
    let empty_walk: Polynomial<C::Int> = vec![Term::default()];
    let mut walks = vec![vec![empty_walk; n]];
    for k in 0..n {
        watch.advance(0)?;
        let mut longer = Vec::with_capacity(n);
        for arcs in outgoing.iter() {
            let mut terms = Vec::new();
            for &arc in arcs {
                let arc = arc as usize;
                for rest in &walks[k][problem.heads[arc] as usize] {
                    let constant = constants[arc].widen() + &rest.constant;
                    terms.push(Term { constant, slope: slopes[arc].widen() + &rest.slope });
                }
            }
            longer.push(lower_hull(terms));
        }
        walks.push(longer);
    }
    Ok(walks)
}

fn least_mean<C: Coefficient>(
    problem: &Problem<'_>,
    range: &Interval,
    watch: &Watch<'_>,
) -> Result<PiecewiseLinear> {
    let n = problem.vertices;
    let walks = best_walks::<C>(problem, watch)?;
    let mut least = PiecewiseLinear::start(range.clone(), Extended::PosInf.into());
    for v in (0..n).filter(|&v| !walks[n][v].is_empty()) {
        watch.advance(0)?;
        let full = function(&walks[n][v]).restrict(range)?;
        let mut greatest = PiecewiseLinear::start(range.clone(), Extended::NegInf.into());
        for (k, shorter) in walks[..n].iter().enumerate() {
            let difference = full.sub(&function(&shorter[v]))?;
            greatest = greatest.max(&difference.times(Rational::ONE / Rational::from(n - k))?)?;
        }
        least = least.min(&greatest)?;
    }
    Ok(least)
}

/// The t at which two terms are equal, as `gap / rate`.
struct Crossing<I> {
    gap: I,
    rate: I,
}

/// `after` must have the lower slope.
fn crossing<I: Int>(before: &Term<I>, after: &Term<I>) -> Crossing<I> {
    let gap = after.constant.clone() - &before.constant;
    Crossing { gap, rate: before.slope.clone() - &after.slope }
}

fn lower_hull<I: Int>(mut terms: Polynomial<I>) -> Polynomial<I> {
    terms.sort_by(|a, b| b.slope.cmp(&a.slope).then_with(|| a.constant.cmp(&b.constant)));
    terms.dedup_by(|later, kept| later.slope == kept.slope);
    let mut hull: Polynomial<I> = Vec::new();
    for term in terms {
        // The middle term is needed only if it takes over from the first before the new one does.
        while let [.., first, middle] = &hull[..] {
            let (old, new) = (crossing(first, middle), crossing(first, &term));
            if I::compare_products(&old.gap, &new.rate, &new.gap, &old.rate).is_lt() {
                break;
            }
            hull.pop();
        }
        hull.push(term);
    }
    hull
}

fn function<I: Int>(hull: &Polynomial<I>) -> PiecewiseLinear {
    let line =
        |term: &Term<I>| Line::exact(term.constant.clone().into(), term.slope.clone().into());
    let mut function = PiecewiseLinear::start(Interval::ALL, line(&hull[0]));
    for (before, after) in hull.iter().zip(&hull[1..]) {
        let Crossing { gap, rate } = crossing(before, after);
        function.continue_with(I::fraction(&gap, &rate), line(after));
    }
    function
}
