//! The box over which the parameters range.

use std::cmp::Ordering;

use super::polytope::{HalfSpace, Polytope};
use crate::base::{Error, Rational, Result};
use crate::piecewise::plane::{exact_point, require_one_each};
use crate::piecewise::{Interval, Plane};
use crate::scalar::{Semiring, ToRational};

/// The steps of a fine grid along each axis.
const GRID: i64 = 1 << 12;

/// A parameter whose range is one number is *fixed*. The polytopes have an axis for each other one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Domain {
    pub parameters: Vec<String>,
    pub ranges: Vec<Interval>,
    /// The same ranges by their ends.
    pub ends: Vec<[Rational; 2]>,
}

impl Domain {
    pub fn new(parameters: &[String], ranges: Vec<Interval>) -> Result<Self> {
        require_one_each(ranges.len(), parameters.len())?;
        let mut ends = Vec::new();
        for (name, range) in parameters.iter().zip(&ranges) {
            let (Some(from), Some(to)) = (range.start().finite(), range.end().finite()) else {
                return Err(Error::invalid(format!(
                    "{name} ranges over {range}; give it two finite ends"
                )));
            };
            ends.push([from.clone(), to.clone()]);
        }
        Ok(Self {
            parameters: parameters.into(),
            ranges: ranges.iter().map(Interval::closed).collect(),
            ends,
        })
    }

    pub fn require(
        &self,
        point: impl IntoIterator<Item = impl ToRational>,
    ) -> Result<Vec<Rational>> {
        let point = exact_point(point, self.parameters.len())?;
        for ((name, range), value) in self.parameters.iter().zip(&self.ranges).zip(&point) {
            if !range.contains(value) {
                return Err(Error::invalid(format!(
                    "{name} = {value} lies outside {range}; solve on a box that includes it"
                )));
            }
        }
        Ok(point)
    }

    pub fn axes(&self) -> Vec<[Rational; 2]> {
        self.ends.iter().filter(|[from, to]| from != to).cloned().collect()
    }

    /// The point with these coordinates on the axes. Any further ones are left out.
    pub fn point(&self, coordinates: &[Rational]) -> Vec<Rational> {
        let (mut point, mut axis) = (Vec::new(), 0);
        for [from, to] in &self.ends {
            if from == to {
                point.push(from.clone());
            } else {
                point.push(coordinates[axis].clone());
                axis += 1;
            }
        }
        point
    }

    /// The point moved down to a fine grid over the box.
    pub fn rounded(&self, point: &[Rational]) -> Vec<Rational> {
        let round = |(value, [from, to]): (&Rational, &[Rational; 2])| {
            let step = (to - from) / GRID;
            if from == to { from.clone() } else { from + ((value - from) / &step).floor() * step }
        };
        point.iter().zip(&self.ends).map(round).collect()
    }

    /// Where a finite plane is no better than `level`, in the coordinates of the axes.
    pub fn no_better<S: Semiring>(&self, plane: &Plane, level: &Rational) -> HalfSpace {
        let sign = if S::IS_MAX { 1 } else { -1 };
        let own = plane.constant().finite().cloned().unwrap_or_default();
        let mut half = HalfSpace { constant: (own - level) * sign, slopes: Vec::new() };
        for (slope, [from, to]) in plane.slopes().iter().zip(&self.ends) {
            if from == to {
                half.constant += slope * from * sign;
            } else {
                half.slopes.push(slope * sign);
            }
        }
        half
    }

    /// The points of these corners: counter-clockwise from the least if there are two axes, and else rising.
    pub fn corners(&self, polytope: &Polytope, numbers: &[usize]) -> Vec<Vec<Rational>> {
        let axes = self.axes().len();
        let mut corners: Vec<&[Rational]> =
            numbers.iter().filter_map(|&number| polytope.point(number)).collect();
        corners.sort();
        if axes == 2
            && let Some((first, others)) = corners.split_first_mut()
        {
            others.sort_by(|a, b| turn(first, a, b));
        }
        corners.into_iter().map(|corner| self.point(corner)).collect()
    }
}

/// `Less` if the way from `origin` through `a` to `b` turns left.
fn turn(origin: &[Rational], a: &[Rational], b: &[Rational]) -> Ordering {
    let from_origin = |point: &[Rational]| (&point[0] - &origin[0], &point[1] - &origin[1]);
    let ((ax, ay), (bx, by)) = (from_origin(a), from_origin(b));
    (ay * bx).cmp(&(ax * by))
}
