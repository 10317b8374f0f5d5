//! A bounded convex polytope, by its corners and edges, that half-spaces are cut from.
//!
//! This is the double description method. Each corner knows all the sides that it lies on, so that
//! edges are found by comparing sets, however many sides meet in a corner.

use std::collections::HashMap;

use crate::base::{Rational, Result};
use crate::piecewise::plane::dot;

/// The points with `constant + slopes·x ≤ 0`.
pub(crate) struct HalfSpace {
    pub constant: Rational,
    pub slopes: Vec<Rational>,
}

impl HalfSpace {
    pub fn excess(&self, point: &[Rational]) -> Rational {
        &self.constant + dot(&self.slopes, point)
    }
}

pub(crate) struct Corner {
    pub point: Vec<Rational>,
    /// Rising. The sides of the box come first, and then one for each cut.
    sides: Vec<usize>,
    neighbours: Vec<usize>,
}

pub(crate) struct Polytope {
    dimension: usize,
    /// By number; `None` for one that was cut off.
    corners: Vec<Option<Corner>>,
    corner_count: usize,
    cuts: usize,
}

/// The corners that lie on the side of one cut.
pub(crate) struct Face {
    pub corners: Vec<usize>,
    /// Whether it is needed: it has corners, and no other side cuts off the same and more.
    pub is_needed: bool,
}

impl Polytope {
    /// The box with these ends, of which the first is below the second. Bit k of a corner's number
    /// says which end it has on axis k.
    pub fn of_box(ends: &[[Rational; 2]]) -> Self {
        let axes = 0..ends.len();
        let corner = |number: usize| {
            let end = |axis: usize| (number >> axis) & 1;
            Some(Corner {
                point: axes.clone().map(|axis| ends[axis][end(axis)].clone()).collect(),
                sides: axes.clone().map(|axis| 2 * axis + end(axis)).collect(),
                neighbours: axes.clone().map(|axis| number ^ (1 << axis)).collect(),
            })
        };
        let corner_count = 1 << ends.len();
        Self {
            dimension: ends.len(),
            corners: (0..corner_count).map(corner).collect(),
            corner_count,
            cuts: 0,
        }
    }

    pub fn corner_count(&self) -> usize {
        self.corner_count
    }

    pub fn numbers(&self) -> Vec<usize> {
        (0..self.corners.len()).filter(|&number| self.corners[number].is_some()).collect()
    }

    /// `None` if the corner has been cut off.
    pub fn point(&self, number: usize) -> Option<&[Rational]> {
        Some(&self.corners[number].as_ref()?.point)
    }

    /// Keeps what lies in the half-space, and returns the new corners. The corner `outside` must
    /// not lie in it. `poll` is called now and then, and may end the work.
    pub fn cut(
        &mut self,
        half: &HalfSpace,
        outside: usize,
        poll: &dyn Fn() -> Result<()>,
    ) -> Result<Vec<usize>> {
        let side = 2 * self.dimension + self.cuts;
        self.cuts += 1;
        let (removed, excess) = self.beyond(half, outside);
        let (mut face, mut added) = (Vec::new(), Vec::new());
        for number in removed {
            let gone = self.corners[number].take().expect("a corner is cut off once");
            self.corner_count -= 1;
            for &kept in gone.neighbours.iter().filter(|other| excess[other] <= 0) {
                self.corner_mut(kept).neighbours.retain(|&other| other != number);
                if excess[&kept] < 0 {
                    let share = &excess[&kept] / (&excess[&kept] - &excess[&number]);
                    added.push(self.add_on_edge(kept, &gone, &share));
                } else {
                    face.push(kept);
                }
            }
        }
        face.sort_unstable();
        face.dedup();
        face.extend(&added);
        for &number in &face {
            self.corner_mut(number).sides.push(side);
        }
        self.join(&face, poll)?;
        Ok(added)
    }

    /// One for each cut, in their order.
    pub fn faces(&self) -> Vec<Face> {
        let (all, first) = (self.numbers(), 2 * self.dimension);
        let mut corners = vec![Vec::new(); self.cuts];
        for &number in &all {
            for side in self.corner(number).sides.iter().filter(|&&side| side >= first) {
                corners[side - first].push(number);
            }
        }
        // In a flat polytope two sides can have the same corners, and both be needed.
        let is_flat = !self.common_sides(&all).is_empty();
        let face = |corners: Vec<usize>| {
            let is_needed =
                !corners.is_empty() && (is_flat || self.common_sides(&corners).len() == 1);
            Face { corners, is_needed }
        };
        corners.into_iter().map(face).collect()
    }

    fn corner(&self, number: usize) -> &Corner {
        self.corners[number].as_ref().expect("edges end at corners")
    }

    fn corner_mut(&mut self, number: usize) -> &mut Corner {
        self.corners[number].as_mut().expect("edges end at corners")
    }

    /// The corners outside the half-space, which edges connect, and the excess of those and their neighbours.
    fn beyond(&self, half: &HalfSpace, outside: usize) -> (Vec<usize>, HashMap<usize, Rational>) {
        let (mut removed, mut excess, mut pending) = (Vec::new(), HashMap::new(), vec![outside]);
        while let Some(number) = pending.pop() {
            if excess.contains_key(&number) {
                continue;
            }
            let own = half.excess(&self.corner(number).point);
            if own > 0 {
                removed.push(number);
                pending.extend(&self.corner(number).neighbours);
            }
            excess.insert(number, own);
        }
        (removed, excess)
    }

    /// Adds the corner that lies this `share` of the way from `kept` to `gone`.
    fn add_on_edge(&mut self, kept: usize, gone: &Corner, share: &Rational) -> usize {
        let (number, start) = (self.corners.len(), self.corner(kept));
        let point = start
            .point
            .iter()
            .zip(&gone.point)
            .map(|(from, to)| from + (to - from) * share)
            .collect();
        let sides = shared(&start.sides, &gone.sides).collect();
        self.corners.push(Some(Corner { point, sides, neighbours: vec![kept] }));
        self.corner_mut(kept).neighbours.push(number);
        self.corner_count += 1;
        number
    }

    /// Adds the edges within a new face. Two corners have one if no third lies on all sides that they share.
    fn join(&mut self, face: &[usize], poll: &dyn Fn() -> Result<()>) -> Result<()> {
        for &first in face {
            poll()?;
            let own = &self.corner(first).sides;
            let is_near = |&other: &usize| {
                other != first
                    && shared(own, &self.corner(other).sides).count() + 1 >= self.dimension
            };
            let near: Vec<usize> = face.iter().copied().filter(is_near).collect();
            for &second in near.iter().filter(|&&second| second > first) {
                let common = self.common_sides(&[first, second]);
                let lies_between = |&third: &usize| {
                    third != second
                        && shared(&common, &self.corner(third).sides).count() == common.len()
                };
                if !near.iter().any(lies_between)
                    && !self.corner(first).neighbours.contains(&second)
                {
                    self.corner_mut(first).neighbours.push(second);
                    self.corner_mut(second).neighbours.push(first);
                }
            }
        }
        Ok(())
    }

    fn common_sides(&self, corners: &[usize]) -> Vec<usize> {
        let Some((&first, others)) = corners.split_first() else { return Vec::new() };
        let mut common = self.corner(first).sides.clone();
        for &other in others {
            common = shared(&common, &self.corner(other).sides).collect();
        }
        common
    }
}

/// Both lists rise.
fn shared<'a>(first: &'a [usize], second: &'a [usize]) -> impl Iterator<Item = usize> + 'a {
    first.iter().copied().filter(|side| second.binary_search(side).is_ok())
}
