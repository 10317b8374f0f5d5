//! Proves that a list of points has all corners of a polyhedron, and nothing else.
//!
//! The corners and edges of a polyhedron form a connected graph. So a list of corners is whole if it
//! is not empty, and each edge that leaves one of them ends at another.

use crate::base::Rational;

/// The points with `constant + slopes·x ≤ 0`.
pub(super) struct Side {
    pub constant: Rational,
    pub slopes: Vec<Rational>,
}

impl Side {
    fn along(&self, direction: &[Rational]) -> Rational {
        self.slopes.iter().zip(direction).map(|(slope, step)| slope * step).sum()
    }

    pub fn excess(&self, point: &[Rational]) -> Rational {
        &self.constant + self.along(point)
    }
}

/// For each point, the sides that it lies on; or else the place of a point at which the proof fails.
/// An edge may go on without end only along the `open_axis`.
pub(super) fn prove(
    sides: &[Side],
    points: &[Vec<Rational>],
    open_axis: Option<usize>,
) -> Result<Vec<Vec<usize>>, usize> {
    let mut sides_of = Vec::new();
    let mut points_on = vec![Vec::new(); sides.len()];
    for (place, point) in points.iter().enumerate() {
        let excess: Vec<Rational> = sides.iter().map(|side| side.excess(point)).collect();
        let own: Vec<usize> = (0..sides.len()).filter(|&side| excess[side] == 0).collect();
        let is_outside = excess.iter().any(|excess| *excess > 0);
        if is_outside || !directions_within(sides, &own, point.len()).is_empty() {
            return Err(place);
        }
        for &side in &own {
            points_on[side].push(place);
        }
        sides_of.push(own);
    }

    let all: Vec<usize> = (0..points.len()).collect();
    for (place, point) in points.iter().enumerate() {
        let Some(count) = point.len().checked_sub(1) else { continue };
        // An edge lies on one side fewer than it takes to fix a point.
        for chosen in subsets(&sides_of[place], count) {
            let near = chosen.last().map_or(&all, |&side| &points_on[side]);
            let is_other_end = |&other: &usize| {
                points[other] != *point && chosen.iter().all(|side| sides_of[other].contains(side))
            };
            if !near.iter().any(is_other_end)
                && let [direction] = &directions_within(sides, &chosen, point.len())[..]
                && leads_inwards(sides, &sides_of[place], direction)
                && !is_along(direction, open_axis)
            {
                return Err(place);
            }
        }
    }
    Ok(sides_of)
}

/// Whether a step along the direction, forwards or backwards, crosses none of the `own` sides.
fn leads_inwards(sides: &[Side], own: &[usize], direction: &[Rational]) -> bool {
    let growth: Vec<Rational> = own.iter().map(|&side| sides[side].along(direction)).collect();
    growth.iter().all(|growth| *growth <= 0) || growth.iter().all(|growth| *growth >= 0)
}

fn is_along(direction: &[Rational], axis: Option<usize>) -> bool {
    direction.iter().enumerate().all(|(own, step)| *step == 0 || Some(own) == axis)
}

/// A basis of the directions that stay on all the `chosen` sides.
fn directions_within(sides: &[Side], chosen: &[usize], dimension: usize) -> Vec<Vec<Rational>> {
    let unit =
        |axis: usize| (0..dimension).map(|own| Rational::from(i64::from(own == axis))).collect();
    let mut basis: Vec<Vec<Rational>> = (0..dimension).map(unit).collect();
    for side in chosen.iter().map(|&side| &sides[side]) {
        let Some(place) = basis.iter().position(|direction| side.along(direction) != 0) else {
            continue;
        };
        let leaving = basis.swap_remove(place);
        for direction in &mut basis {
            let factor = side.along(direction) / side.along(&leaving);
            for (step, other) in direction.iter_mut().zip(&leaving) {
                *step -= &factor * other;
            }
        }
    }
    basis
}

/// Every way to choose `count` of the items.
fn subsets(items: &[usize], count: usize) -> Vec<Vec<usize>> {
    if count == 0 {
        return vec![Vec::new()];
    }
    let mut all = Vec::new();
    for (place, &last) in items.iter().enumerate().skip(count - 1) {
        for mut subset in subsets(&items[..place], count - 1) {
            subset.push(last);
            all.push(subset);
        }
    }
    all
}
