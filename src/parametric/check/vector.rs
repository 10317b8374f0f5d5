//! Proves an eigenvector: each entry equals the right side of its equation, as a function of t.

use super::failure::Failure;
use super::value::eigenvalue;
use crate::base::{Rational, Result};
use crate::graph::{GraphArc, ParametricGraph};
use crate::parametric::certificate::Certificate;
use crate::parametric::eigenpair::ParametricEigenpair;
use crate::parametric::problem::Parametric;
use crate::piecewise::{Interval, Line, PiecewiseLinear};
use crate::scalar::Semiring;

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
    let x: Vec<PiecewiseLinear> = claim.eigenvector().entries().collect();
    check_vector(input.graph(), claim.eigenvalue().function(), &x, claim.is_left())
}

pub(super) fn check_vector<S: Semiring>(
    graph: &ParametricGraph<S>,
    lambda: &PiecewiseLinear,
    x: &[PiecewiseLinear],
    is_left: bool,
) -> Result<(), Failure> {
    check_not_zero::<S>(x, lambda.domain())?;
    if x.len() != graph.vertex_count() {
        return Err(Failure::Vector { range: lambda.domain().clone() });
    }

    // A left eigenvector is a right one of the graph with every arc reversed.
    let mut leaving: Vec<Vec<GraphArc>> = vec![Vec::new(); x.len()];
    for mut arc in graph.arcs() {
        if is_left {
            std::mem::swap(&mut arc.from, &mut arc.to);
        }
        leaving[arc.from].push(arc);
    }
    for (index, arcs) in leaving.iter().enumerate() {
        // This fails only on an entry that is the wrong infinity or has another domain.
        let Ok(side) = right_side::<S>(&x[index], arcs, lambda, x) else {
            return Err(Failure::Entry { index, t: lambda.domain().inner_point() });
        };
        if side != x[index] {
            return Err(Failure::Entry { index, t: where_they_differ(&side, &x[index]) });
        }
    }
    Ok(())
}

pub(super) fn tropical_zero<S: Semiring>(domain: &Interval) -> PiecewiseLinear {
    PiecewiseLinear::start(domain.clone(), S::ZERO.into())
}

/// The better of two functions at each t.
pub(super) fn best_of<S: Semiring>(
    f: &PiecewiseLinear,
    g: &PiecewiseLinear,
) -> Result<PiecewiseLinear> {
    if S::IS_MAX { f.max(g) } else { f.min(g) }
}

/// Checks that some entry is finite at each t, unless there are no entries.
fn check_not_zero<S: Semiring>(x: &[PiecewiseLinear], domain: &Interval) -> Result<(), Failure> {
    if x.is_empty() {
        return Ok(());
    }
    let mut best = tropical_zero::<S>(domain);
    for entry in x {
        best = best_of::<S>(&best, entry).map_err(|_| Failure::Vector { range: domain.clone() })?;
    }
    for piece in best.pieces() {
        if !piece.line().is_finite() {
            return Err(Failure::Vector { range: piece.range().clone() });
        }
    }
    Ok(())
}

/// The best of `weight + slope·t − λ(t)·transit + x[to]` over the arcs that leave one vertex.
///
/// If λ is the tropical zero, the vertex's `own` entry is a term too. The equation then says that
/// no arc with transit leads to a finite entry, and that no arc without transit beats the entry.
fn right_side<S: Semiring>(
    own: &PiecewiseLinear,
    arcs: &[GraphArc],
    lambda: &PiecewiseLinear,
    x: &[PiecewiseLinear],
) -> Result<PiecewiseLinear> {
    let zero = tropical_zero::<S>(lambda.domain());
    let mut side = if *lambda == zero { own.clone() } else { zero.clone() };
    for arc in arcs {
        if x[arc.to] == zero {
            continue;
        }
        let cost = PiecewiseLinear::linear(Line::new(&arc.weight, &arc.slope)?, lambda.domain())?;
        let reduced_cost = cost.sub(&lambda.times(&arc.transit)?)?;
        side = best_of::<S>(&side, &reduced_cost.add(&x[arc.to])?)?;
    }
    Ok(side)
}

/// A t at which two unequal functions differ.
fn where_they_differ(f: &PiecewiseLinear, g: &PiecewiseLinear) -> Rational {
    for of_f in f.pieces() {
        for of_g in g.pieces() {
            let Ok(common) = of_f.range().intersect(of_g.range()) else { continue };
            // Two lines that agree at two points are the same.
            let second = common.inner_point();
            let first =
                Interval::span(common.start().clone(), second.clone().into(), true).inner_point();
            for t in [first, second] {
                if f.eval(&t) != g.eval(&t) {
                    return t;
                }
            }
        }
    }
    f.domain().inner_point()
}
