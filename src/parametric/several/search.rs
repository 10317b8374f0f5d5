//! Cuts a polytope with the cycles found at its corners, until no corner has a better one.

use std::collections::HashMap;
use std::marker::PhantomData;

use super::domain::Domain;
use super::feasible::FeasibleRegion;
use super::polytope::Polytope;
use super::regions::{Region, Regions};
use crate::base::progress::report;
use crate::base::{Callback, Cycle, Progress, Rational, Result, limits};
use crate::graph::{Multiparametric, Points};
use crate::piecewise::Plane;
use crate::scalar::Semiring;

/// Each takes a few hundred bytes and a solve.
const MOST_CORNERS: usize = 1_000_000;

/// A critical cycle with its ratio.
type Critical = (Plane, Cycle);

pub(super) struct Search<'a, S> {
    graph: &'a Multiparametric<S>,
    points: Points<'a, S>,
    domain: Domain,
    callback: Option<&'a Callback<'a>>,
    most_cycles: usize,
    /// What was found at the corners of the box, by their coordinates. It is empty without a cycle.
    at_box: HashMap<Vec<Rational>, Critical>,
    /// One for each cut.
    cuts: Vec<Critical>,
}

impl<'a, S: Semiring> Search<'a, S> {
    /// A cycle's weight is linear, so the corners of the box show any deadlock in it.
    pub fn new(
        graph: &'a Multiparametric<S>,
        domain: Domain,
        callback: Option<&'a Callback<'a>>,
        most_cycles: usize,
    ) -> Result<Self> {
        let (points, mut at_box) = (Points::new(graph), HashMap::new());
        let the_box = Polytope::of_box(&domain.axes());
        for (done, number) in the_box.numbers().into_iter().enumerate() {
            report(
                callback,
                Progress::Regions { cycles: 0, waiting: the_box.corner_count() - done },
            )?;
            let corner = the_box.point(number).unwrap_or_default();
            if let Some(cycle) = points.best_cycle(&domain.point(corner), true)? {
                at_box.insert(corner.to_vec(), (graph.ratio_of(&cycle), cycle));
            }
        }
        Ok(Self { graph, points, domain, callback, most_cycles, at_box, cuts: Vec::new() })
    }

    /// The polytope has one more axis, for how good a value is. It holds the values up to a lid that no cycle beats.
    pub fn regions(mut self) -> Result<Regions<S>> {
        let mut axes = self.domain.axes();
        let Some([floor, lid]) = self.heights() else {
            let the_box = Polytope::of_box(&axes);
            let plane = Plane::new(S::ZERO, vec![Rational::ZERO; self.domain.parameters.len()]);
            let corners = self.domain.corners(&the_box, &the_box.numbers());
            return Ok(Regions::new(
                self.domain,
                vec![Region { plane, cycle: Cycle::default(), corners }],
            ));
        };
        axes.push([floor, lid]);
        let mut polytope = Polytope::of_box(&axes);
        // The lower half of the numbers are the corners of the floor.
        let waiting = (0..polytope.corner_count() / 2).collect();
        self.refine(&mut polytope, waiting, None)?;
        let regions = self.faces(&polytope);
        Ok(Regions::new(self.domain, regions))
    }

    pub fn within(mut self, bound: Rational) -> Result<FeasibleRegion<S>> {
        let mut polytope = Polytope::of_box(&self.domain.axes());
        if !self.at_box.is_empty() {
            let waiting = polytope.numbers();
            self.refine(&mut polytope, waiting, Some(&bound))?;
        }
        let corners = self.domain.corners(&polytope, &polytope.numbers());
        let limits = self.faces(&polytope);
        Ok(FeasibleRegion { domain: self.domain, bound, corners, limits, semiring: PhantomData })
    }

    /// A height below all of the eigenvalue and one above it; `None` without a cycle.
    fn heights(&self) -> Option<[Rational; 2]> {
        let mut heights = Vec::new();
        for (plane, _) in self.at_box.values() {
            let half = self.domain.no_better::<S>(plane, &Rational::ZERO);
            heights.extend(self.at_box.keys().map(|corner| half.excess(corner)));
        }
        Some([heights.iter().min()? - 1, heights.iter().max()? + 1])
    }

    /// Cuts off each corner at which a cycle beats the `bound`, or without one the corner's height.
    fn refine(
        &mut self,
        polytope: &mut Polytope,
        mut waiting: Vec<usize>,
        bound: Option<&Rational>,
    ) -> Result<()> {
        let axes = self.domain.axes().len();
        while let Some(number) = waiting.pop() {
            let Some(corner) = polytope.point(number) else { continue };
            let progress = Progress::Regions { cycles: self.cuts.len(), waiting: waiting.len() };
            report(self.callback, progress)?;
            let level = match bound {
                Some(bound) => bound.clone(),
                None if S::IS_MAX => corner[axes].clone(),
                None => -&corner[axes],
            };
            let Some((plane, cycle)) = self.better_at(&corner[..axes], &level)? else { continue };
            let mut half = self.domain.no_better::<S>(&plane, &bound.cloned().unwrap_or_default());
            if bound.is_none() {
                half.slopes.push((-1).into());
            }
            self.cuts.push((plane, cycle));
            let remedy = "narrow the box, fix a parameter, ask only where a bound is kept, or raise the limit";
            limits::require("the number of regions", self.cuts.len(), self.most_cycles, remedy)?;
            waiting.extend(polytope.cut(&half, number, &|| report(self.callback, progress))?);
            let remedy = "narrow the box, or fix a parameter";
            limits::require(
                "the number of corners",
                polytope.corner_count(),
                MOST_CORNERS,
                remedy,
            )?;
        }
        Ok(())
    }

    /// A cycle that is critical somewhere and beats the `level` at these coordinates, if any cycle does.
    fn better_at(
        &mut self,
        coordinates: &[Rational],
        level: &Rational,
    ) -> Result<Option<Critical>> {
        let beats = |(plane, _): &Critical| {
            self.domain.no_better::<S>(plane, level).excess(coordinates) > 0
        };
        if let Some(known) = self.at_box.get(coordinates) {
            return Ok(Some(known.clone()).filter(beats));
        }
        let point = self.domain.point(coordinates);
        if !self.points.beats(&point, level) {
            return Ok(None);
        }
        // A corner has long numbers. A point nearby is solved faster, and mostly has the same cycle.
        match self.solve_at(&self.domain.rounded(&point))?.filter(beats) {
            Some(found) => Ok(Some(found)),
            None => self.solve_at(&point),
        }
    }

    fn solve_at(&self, point: &[Rational]) -> Result<Option<Critical>> {
        Ok(self.points.best_cycle(point, false)?.map(|cycle| (self.graph.ratio_of(&cycle), cycle)))
    }

    /// The cuts that are needed, with their corners. If nothing is left, they are all in their order.
    fn faces(&mut self, polytope: &Polytope) -> Vec<Region> {
        let mut regions = Vec::new();
        for ((plane, cycle), face) in self.cuts.drain(..).zip(polytope.faces()) {
            if face.is_needed || polytope.corner_count() == 0 {
                regions.push(Region {
                    plane,
                    cycle,
                    corners: self.domain.corners(polytope, &face.corners),
                });
            }
        }
        regions.sort_by(|a, b| a.corners.cmp(&b.corners));
        regions
    }
}
