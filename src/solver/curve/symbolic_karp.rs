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

/// The (slope, constant) of each term, in the order in which they are least as t rises.
type Polynomial<I> = Vec<(I, I)>;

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

fn least_mean<C: Coefficient>(
    problem: &Problem<'_>,
    range: &Interval,
    watch: &Watch<'_>,
) -> Result<PiecewiseLinear> {
    let n = problem.vertices;
    let (constants, slopes) = (problem.constant.view::<C>(), problem.slope.view::<C>());
    let outgoing = Groups::positions(n, &problem.tails);
    let mut walks: Vec<Vec<Polynomial<C::Int>>> = vec![vec![vec![Default::default()]; n]];
    for k in 0..n {
        watch.advance(0)?;
        let extend = |arcs: &[u32]| {
            let mut terms = Vec::new();
            for arc in arcs.iter().map(|&arc| arc as usize) {
                let rest = walks[k][problem.heads[arc] as usize].iter();
                terms.extend(
                    rest.map(|(b, a)| (slopes[arc].widen() + b, constants[arc].widen() + a)),
                );
            }
            lower_hull(terms)
        };
        let longer = outgoing.iter().map(extend).collect();
        walks.push(longer);
    }
    let mut least = PiecewiseLinear::start(range.clone(), Extended::PosInf.into());
    for v in (0..n).filter(|&v| !walks[n][v].is_empty()) {
        watch.advance(0)?;
        let full = function(&walks[n][v]).restrict(range)?;
        let mut greatest = PiecewiseLinear::start(range.clone(), Extended::NegInf.into());
        for (k, shorter) in walks[..n].iter().enumerate() {
            let mean =
                full.sub(&function(&shorter[v]))?.times(Rational::ONE / Rational::from(n - k))?;
            greatest = greatest.max(&mean)?;
        }
        least = least.min(&greatest)?;
    }
    Ok(least)
}

fn lower_hull<I: Int>(mut terms: Polynomial<I>) -> Polynomial<I> {
    terms.sort_by(|a, b| b.0.cmp(&a.0).then_with(|| a.1.cmp(&b.1)));
    terms.dedup_by(|later, kept| later.0 == kept.0);
    let mut hull: Polynomial<I> = Vec::new();
    for term in terms {
        // The middle term is needed only if it takes over from the first before the new one does.
        while let [.., first, middle] = &hull[..] {
            let rise = |term: &(I, I)| term.1.clone() - &first.1;
            let drop = |term: &(I, I)| first.0.clone() - &term.0;
            if I::compare_products(&rise(middle), &drop(&term), &rise(&term), &drop(middle)).is_lt()
            {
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
        |(slope, constant): &(I, I)| Line::exact(constant.clone().into(), slope.clone().into());
    let mut function = PiecewiseLinear::start(Interval::ALL, line(&hull[0]));
    for (before, after) in hull.iter().zip(&hull[1..]) {
        let t = I::fraction(&(after.1.clone() - &before.1), &(before.0.clone() - &after.0));
        function.continue_with(t, line(after));
    }
    function
}
