//! Proves a parametric answer right for every t, or says where it fails.
//!
//! The checker calls no solver. It reads the arcs and does exact arithmetic:
//!
//! 1. Each piece's cycle lies in the graph and has the piece's line as its ratio. So the true
//!    eigenvalue is at least as good as the claim.
//! 2. At both ends of each piece, the potentials of the [`Certificate`] hold on every arc. Summed
//!    round any cycle they cancel, so no cycle beats the claim there; and a cycle's ratio is
//!    linear in t, so none does in between.
//! 3. Each entry of the eigenvector equals its equation's right side, as a function of t.
//!
//! ```
//! use tropica::prelude::*;
//!
//! let a: ParametricMatrix<Min> = "2+t 1; 2 3-2t".parse()?;
//! let pair = a.eigenpair()?;
//! let certificate = a.certificate(pair.eigenvalue())?;
//! tropica::check::eigenpair(&a, &pair, &certificate)?;
//!
//! let other: ParametricMatrix<Min> = "2+t 1; 1 3-2t".parse()?;
//! assert!(tropica::check::eigenpair(&other, &pair, &certificate).is_err());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use super::certificate::Certificate;
use super::eigenpair::ParametricEigenpair;
use super::eigenvalue::{CriticalPiece, ParametricEigenvalue};
use super::problem::Parametric;
use crate::base::{Extended, Rational};
use crate::graph::{GraphArc, ParametricGraph};
use crate::piecewise::{Interval, Line, PiecewiseLinear};
use crate::scalar::Semiring;

/// Where the proof of an answer fails.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// A piece's cycle is not in the graph, or its ratio is not the piece's line.
    #[error("on {range}, the cycle is not in the graph or its ratio is not the eigenvalue")]
    #[non_exhaustive]
    Cycle {
        /// The piece.
        range: Interval,
    },
    /// The certificate lacks potentials at this t, or ranks.
    #[error("the certificate lacks a number for each vertex at t = {t}")]
    #[non_exhaustive]
    Missing {
        /// The end of a piece.
        t: Extended,
    },
    /// An arc breaks the certificate, so a better cycle is not ruled out.
    #[error("at t = {t}, arc {arc} breaks the certificate, so a better cycle is not ruled out")]
    #[non_exhaustive]
    Arc {
        /// The end of a piece.
        t: Extended,
        /// The arc.
        arc: usize,
    },
    /// An entry of the eigenvector does not meet its equation.
    #[error("at t = {t}, entry {index} of the eigenvector does not meet its equation")]
    #[non_exhaustive]
    Entry {
        /// The entry.
        index: usize,
        /// A value of t at which the two sides differ.
        t: Rational,
    },
    /// The eigenvector has the wrong length, or all its entries are the tropical zero at some t.
    #[error("on {range}, the eigenvector has the wrong length or no finite entry")]
    #[non_exhaustive]
    Vector {
        /// Where that is so.
        range: Interval,
    },
}

/// Proves that `claim` is the eigenvalue of `input`, with one pass over the arcs for each piece.
///
/// # Errors
/// The first [`Failure`], from left to right.
pub fn eigenvalue<S: Semiring>(
    input: &impl Parametric<S>,
    claim: &ParametricEigenvalue<S>,
    certificate: &Certificate,
) -> Result<(), Failure> {
    let graph = input.graph();
    for (k, piece) in claim.pieces().enumerate() {
        let (from, to) = (piece.range().start(), piece.range().end());
        if piece.line().parts().is_none() {
            hold(graph, from, Some(certificate.ranks()), false, |arc| -arc.transit)?;
        } else if cycle_ratio(graph, &piece) != Some(part(piece.range(), piece.line().clone())) {
            return Err(Failure::Cycle { range: piece.range().clone() });
        }
        // An eigenvalue is continuous, so the piece before has settled this one's start.
        let middle = (from.finite().is_none() && to.finite().is_none()).then(|| Extended::from(0));
        for time in (k == 0).then_some(from).into_iter().chain(&middle).chain([to]) {
            let (one, t) = match time {
                Extended::NegInf => (Rational::ZERO, -Rational::ONE),
                Extended::Finite(t) => (Rational::ONE, t.clone()),
                Extended::PosInf => (Rational::ZERO, Rational::ONE),
            };
            let lambda = piece.line().parts().map_or(Rational::ZERO, |(a, b)| a * &one + b * &t);
            let potentials = certificate.potentials().get(time).map(Vec::as_slice);
            let reduced =
                |arc: GraphArc| arc.weight * &one + arc.slope * &t - arc.transit * &lambda;
            hold(graph, time, potentials, S::IS_MAX, reduced)?;
        }
    }
    Ok(())
}

/// Proves the eigenvalue as [`eigenvalue`] does, and that the vector is an eigenvector at every t.
/// Takes time linear in the arcs times the pieces of an entry.
///
/// # Errors
/// The first [`Failure`].
pub fn eigenpair<S: Semiring>(
    input: &impl Parametric<S>,
    claim: &ParametricEigenpair<S>,
    certificate: &Certificate,
) -> Result<(), Failure> {
    eigenvalue(input, claim.eigenvalue(), certificate)?;
    let (graph, lambda) = (input.graph(), claim.eigenvalue().function());
    let domain = lambda.domain();
    let x: Vec<PiecewiseLinear> = claim.eigenvector().entries().collect();
    let zero = part(domain, S::ZERO.into());
    let best = |f: &PiecewiseLinear, g: &PiecewiseLinear| f.envelope(g, S::IS_MAX);

    let any =
        x.iter().try_fold(zero.clone(), |any, entry| best(&any, entry)).unwrap_or(zero.clone());
    let void = any.pieces().find(|piece| piece.line().parts().is_none() && !x.is_empty());
    if void.is_some() || x.len() != graph.vertex_count() {
        return Err(Failure::Vector { range: void.map_or(domain.clone(), |p| p.range().clone()) });
    }

    let mut leaving = vec![Vec::new(); x.len()];
    for (number, arc) in graph.arcs().enumerate() {
        let (from, to) = if claim.is_left() { (arc.to, arc.from) } else { (arc.from, arc.to) };
        leaving[from].push((number, to));
    }
    for (index, arcs) in leaving.iter().enumerate() {
        // With λ = ε no arc with transit may reach a finite entry, and no path may beat an entry.
        let mut side = if *lambda == zero { x[index].clone() } else { zero.clone() };
        for (arc, to) in arcs.iter().filter_map(|&(number, to)| Some((graph.arc(number)?, to))) {
            let cost = part(domain, Line::exact(arc.weight, arc.slope));
            let cost = lambda.times(arc.transit).and_then(|shift| cost.sub(&shift));
            if x[to] != zero {
                let term =
                    cost.and_then(|cost| cost.add(&x[to])).and_then(|term| best(&side, &term));
                side = term.map_err(|_| Failure::Entry { index, t: domain.inner_point() })?;
            }
        }
        if side != x[index] {
            return Err(Failure::Entry { index, t: difference(&side, &x[index]) });
        }
    }
    Ok(())
}

fn part(range: &Interval, line: Line) -> PiecewiseLinear {
    PiecewiseLinear::start(range.clone(), line)
}

/// The ratio of the piece's cycle, if that is a closed walk with transit.
fn cycle_ratio<S: Semiring>(
    graph: &ParametricGraph<S>,
    piece: &CriticalPiece,
) -> Option<PiecewiseLinear> {
    let vertices = piece.cycle().vertices();
    let [mut weight, mut slope, mut transit] = [Rational::ZERO; 3];
    for (k, &number) in piece.cycle().arcs().iter().enumerate() {
        let ends = (vertices[k], vertices[(k + 1) % vertices.len()]);
        let arc = graph.arc(number).filter(|arc| (arc.from, arc.to) == ends)?;
        (weight, slope, transit) = (weight + arc.weight, slope + arc.slope, transit + arc.transit);
    }
    (transit > 0).then(|| part(piece.range(), Line::exact(weight / &transit, slope / &transit)))
}

/// Checks that `reduced + x[to]` is at most `x[from]` on each arc if `at_most`, else at least.
fn hold<S: Semiring>(
    graph: &ParametricGraph<S>,
    t: &Extended,
    x: Option<&[Rational]>,
    at_most: bool,
    reduced: impl Fn(GraphArc) -> Rational,
) -> Result<(), Failure> {
    let x = x.filter(|x| x.len() == graph.vertex_count());
    let x = x.ok_or_else(|| Failure::Missing { t: t.clone() })?;
    let breaks = |arc: GraphArc| {
        let (own, via) = (&x[arc.from], &x[arc.to] + reduced(arc));
        if at_most { via > *own } else { via < *own }
    };
    graph.arcs().position(breaks).map_or(Ok(()), |arc| Err(Failure::Arc { t: t.clone(), arc }))
}

/// A t at which two unequal functions differ. Two lines that agree at two points are the same.
fn difference(f: &PiecewiseLinear, g: &PiecewiseLinear) -> Rational {
    let common =
        f.pieces().flat_map(|p| g.pieces().flat_map(move |q| p.range().intersect(q.range())));
    let points = common.flat_map(|range| {
        let middle = range.inner_point();
        [Interval::span(range.start().clone(), middle.clone().into(), true).inner_point(), middle]
    });
    points.into_iter().find(|t| f.eval(t) != g.eval(t)).unwrap_or_default()
}
