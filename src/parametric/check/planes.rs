//! Proves answers in several parameters: cycles attain the planes, the corners are all there, and at
//! each corner no cycle is better. A cycle's ratio is linear, so none is better between them.

use std::collections::BTreeSet;

use super::corners::{self, Side};
use super::failure::Failure;
use super::value::{check_potentials, check_ranks, ratio};
use crate::base::{Extended, Rational, Result};
use crate::graph::{Multiparametric, ParametricGraph};
use crate::parametric::certificate::Certificate;
use crate::parametric::several::{FeasibleRegion, Region, Regions};
use crate::piecewise::{Interval, Line, PiecewiseLinear, Plane};
use crate::scalar::Semiring;

/// Proves that `claim` is the eigenvalue of `input` on its box, and that its regions have exactly
/// these corners.
///
/// It asks the solver for potentials at each corner, and trusts none of them. That takes a solve
/// and a pass over the arcs for each corner.
///
/// # Errors
/// The first [`Failure`].
pub fn regions<S: Semiring>(input: &Multiparametric<S>, claim: &Regions<S>) -> Result<(), Failure> {
    let regions = claim.regions();
    check_cycles(input, claim.parameters(), regions)?;
    // One more axis holds the eigenvalue. Without a cycle that is taken as 0.
    let axis = claim.parameters().len();
    let mut sides = sides_of_box(&claim.domain.ends, axis + 1);
    let (first, sign) = (sides.len(), if S::IS_MAX { 1 } else { -1 });
    let mut points = BTreeSet::new();
    for region in regions {
        let mut side = no_better::<S>(region.plane(), &Rational::ZERO);
        side.slopes.push((-sign).into());
        sides.push(side);
        for corner in region.corners() {
            let value = region.plane().at(corner).finite().cloned().unwrap_or_default();
            points.insert([&corner[..], &[value]].concat());
        }
    }
    let points = Vec::from_iter(points);
    let wrong = |place: usize| Failure::Corner { point: points[place][..axis].into() };
    let sides_of = corners::prove(&sides, &points, Some(axis)).map_err(wrong)?;
    for (place, point) in points.iter().enumerate() {
        let corner = &point[..axis];
        for region in sides_of[place].iter().filter_map(|side| side.checked_sub(first)) {
            if !regions[region].corners().iter().any(|own| own == corner) {
                return Err(wrong(place));
            }
        }
        let has_cycle = regions[0].plane().constant().finite().is_some();
        check_point(input, corner, if has_cycle { Some(&point[axis]) } else { None })?;
    }
    Ok(())
}

/// Proves that the eigenvalue of `input` keeps within the bound exactly on the hull of the
/// claim's corners. It works as [`regions`] does.
///
/// # Errors
/// The first [`Failure`].
pub fn feasible_region<S: Semiring>(
    input: &Multiparametric<S>,
    claim: &FeasibleRegion<S>,
) -> Result<(), Failure> {
    let limits = claim.limits();
    check_cycles(input, claim.parameters(), limits)?;
    if !claim.corners().is_empty() {
        check_corners(claim, limits, claim.corners())?;
        return claim
            .corners()
            .iter()
            .try_for_each(|corner| check_point(input, corner, Some(claim.bound())));
    }
    // Some limit must cut off all that those before it have left.
    let mut left = claim.corners_under(&[]).map_err(Failure::of_input)?;
    for (place, limit) in limits.iter().enumerate() {
        let side = no_better::<S>(limit.plane(), claim.bound());
        if left.iter().all(|corner| side.excess(corner) > 0) {
            return check_corners(claim, &limits[..place], &left);
        }
        left = claim.corners_under(&limits[..=place]).map_err(Failure::of_input)?;
    }
    Err(Failure::Corner { point: left.pop().unwrap_or_default() })
}

/// Checks that these are the corners of what the `limits` leave of the box.
fn check_corners<S: Semiring>(
    claim: &FeasibleRegion<S>,
    limits: &[Region],
    points: &[Vec<Rational>],
) -> Result<(), Failure> {
    let mut sides = sides_of_box(&claim.domain.ends, claim.parameters().len());
    sides.extend(limits.iter().map(|limit| no_better::<S>(limit.plane(), claim.bound())));
    match corners::prove(&sides, points, None) {
        Ok(_) if !points.is_empty() => Ok(()),
        Ok(_) => Err(Failure::Corner { point: Vec::new() }),
        Err(place) => Err(Failure::Corner { point: points[place].clone() }),
    }
}

fn sides_of_box(ends: &[[Rational; 2]], dimension: usize) -> Vec<Side> {
    let mut sides = Vec::new();
    for (axis, [from, to]) in ends.iter().enumerate() {
        for (end, sign) in [(from, -1), (to, 1)] {
            let mut slopes = vec![Rational::ZERO; dimension];
            slopes[axis] = sign.into();
            sides.push(Side { constant: end * -sign, slopes });
        }
    }
    sides
}

/// Where the plane is no better than `level`.
fn no_better<S: Semiring>(plane: &Plane, level: &Rational) -> Side {
    let sign = if S::IS_MAX { 1 } else { -1 };
    let constant = plane.constant().finite().cloned().unwrap_or_default();
    Side {
        constant: (constant - level) * sign,
        slopes: plane.slopes().iter().map(|slope| slope * sign).collect(),
    }
}

/// Checks that each region's cycle lies in the graph, and has its plane as its ratio.
fn check_cycles<S: Semiring>(
    input: &Multiparametric<S>,
    parameters: &[String],
    regions: &[Region],
) -> Result<(), Failure> {
    if parameters != input.parameters() {
        return Err(Failure::Input { reason: "it has other parameters".into() });
    }
    // The first round has no direction, so that the constants are tested even without a parameter.
    for round in 0..=parameters.len() {
        let direction: Vec<Rational> =
            (1..=parameters.len()).map(|own| i64::from(own == round).into()).collect();
        let graph =
            input.along(vec![0; parameters.len()], &direction).map_err(Failure::of_input)?;
        for (region, Region { plane, cycle, .. }) in regions.iter().enumerate() {
            let Some(constant) = plane.constant().finite() else { continue };
            let slope = if round == 0 { Rational::ZERO } else { plane.slopes()[round - 1].clone() };
            if ratio(&graph, cycle) != Some(Line::exact(constant.clone(), slope)) {
                return Err(Failure::Plane { region });
            }
        }
    }
    Ok(())
}

/// Checks that at this point no cycle is better than `level`, or has transit if there is no level.
fn check_point<S: Semiring>(
    input: &Multiparametric<S>,
    point: &[Rational],
    level: Option<&Rational>,
) -> Result<(), Failure> {
    let graph = ParametricGraph::from(input.eval(point).map_err(Failure::of_input)?);
    let line = Line::from(level.map_or(S::ZERO, |level| level.clone().into()));
    let function = PiecewiseLinear::start(Interval::point(&Rational::ZERO), line.clone());
    let certificate = Certificate::find(&graph, &function);
    let time = Extended::from(0);
    let mut proof = check_potentials(&graph, &line, &time, &certificate.potentials()[&time]);
    if level.is_none() {
        proof = proof.and(check_ranks(&graph, certificate.ranks(), &time));
    }
    proof.map_err(|_| Failure::Better { point: point.into() })
}
