//! Proves an eigenvalue: cycles attain it, and potentials show that no cycle is better.

use super::failure::Failure;
use crate::base::{Cycle, Extended, Rational, Result};
use crate::graph::ParametricGraph;
use crate::parametric::certificate::Certificate;
use crate::parametric::eigenvalue::{CriticalPiece, ParametricEigenvalue};
use crate::parametric::problem::Parametric;
use crate::piecewise::{Interval, Line, PiecewiseLinear};
use crate::scalar::Semiring;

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
    for piece in claim.pieces() {
        if piece.line().is_finite() {
            check_cycle(graph, &piece)?;
        } else {
            check_ranks(graph, certificate.ranks(), piece.range().start())?;
        }
        for time in times_to_check(piece.range(), claim.function().domain()) {
            let Some(potentials) = certificate.potentials().get(&time) else {
                return Err(Failure::Missing { t: time });
            };
            check_potentials(graph, piece.line(), &time, potentials)?;
        }
    }
    Ok(())
}

/// The ends of a piece, from left to right.
fn times_to_check(piece: &Interval, domain: &Interval) -> Vec<Extended> {
    let mut times = Vec::new();
    // An eigenvalue is continuous, so any other start has been checked as the end of a piece.
    if piece.start() == domain.start() {
        times.push(piece.start().clone());
    }
    // Infinite ends test slopes alone, so one finite t is needed too.
    if *piece == Interval::ALL {
        times.push(Extended::from(0));
    }
    times.push(piece.end().clone());
    times
}

/// Checks that the piece's cycle is a closed walk of the graph whose ratio is the piece's line.
fn check_cycle<S: Semiring>(
    graph: &ParametricGraph<S>,
    piece: &CriticalPiece,
) -> Result<(), Failure> {
    let range = piece.range();
    // They are compared as functions, since on a single point the slopes do not matter.
    let on_range = |line: Line| PiecewiseLinear::start(range.clone(), line);
    match ratio(graph, piece.cycle()) {
        Some(ratio) if on_range(ratio.clone()) == on_range(piece.line().clone()) => Ok(()),
        _ => Err(Failure::Cycle { range: range.clone() }),
    }
}

/// `None` unless the cycle is a closed walk of the graph, and has transit.
pub(super) fn ratio<S: Semiring>(graph: &ParametricGraph<S>, cycle: &Cycle) -> Option<Line> {
    let vertices = cycle.vertices();
    let [mut weight, mut slope, mut transit] = [Rational::ZERO; 3];
    for (step, &number) in cycle.arcs().iter().enumerate() {
        let arc = graph.arc(number)?;
        if arc.from != vertices[step] || arc.to != vertices[(step + 1) % vertices.len()] {
            return None;
        }
        weight += arc.weight;
        slope += arc.slope;
        transit += arc.transit;
    }
    if transit == 0 { None } else { Some(Line::exact(weight / &transit, slope / &transit)) }
}

/// Checks that the ranks rise along each arc by at least its transit. No cycle has transit then.
pub(super) fn check_ranks<S: Semiring>(
    graph: &ParametricGraph<S>,
    ranks: &[Rational],
    time: &Extended,
) -> Result<(), Failure> {
    if ranks.len() != graph.vertex_count() {
        return Err(Failure::Missing { t: time.clone() });
    }
    for (number, arc) in graph.arcs().enumerate() {
        if ranks[arc.to] < &ranks[arc.from] + &arc.transit {
            return Err(Failure::Arc { t: time.clone(), arc: number });
        }
    }
    Ok(())
}

/// Checks that no arc leads to anything better than the potential of the vertex that it leaves.
pub(super) fn check_potentials<S: Semiring>(
    graph: &ParametricGraph<S>,
    line: &Line,
    time: &Extended,
    potentials: &[Rational],
) -> Result<(), Failure> {
    if potentials.len() != graph.vertex_count() {
        return Err(Failure::Missing { t: time.clone() });
    }
    let lambda = match line.parts() {
        Some((constant, slope)) => measure(constant, slope, time),
        // The ranks have shown that no cycle has transit, so any finite λ tests for a deadlock.
        None => Rational::ZERO,
    };
    for (number, arc) in graph.arcs().enumerate() {
        let reduced_cost = measure(&arc.weight, &arc.slope, time) - &lambda * &arc.transit;
        let (own, via_arc) = (&potentials[arc.from], reduced_cost + &potentials[arc.to]);
        let is_better = if S::IS_MAX { via_arc > *own } else { via_arc < *own };
        if is_better {
            return Err(Failure::Arc { t: time.clone(), arc: number });
        }
    }
    Ok(())
}

/// The value of `constant + slope·t` at a finite time, and its growth towards an infinite one.
fn measure(constant: &Rational, slope: &Rational, time: &Extended) -> Rational {
    match time {
        Extended::NegInf => -slope,
        Extended::Finite(t) => constant + slope * t,
        Extended::PosInf => slope.clone(),
    }
}
