//! Finds the few arcs that could be critical at each breakpoint, from an eigenvector in floats.
//!
//! The vector is a potential, so a critical arc is tight under it. Floats rule out the arcs that
//! clearly are not. Every vertex has a tight path to the root, so a tight cycle passes the root or
//! a *fork*, which is a vertex with two tight arcs. What those lead to is left for exact arithmetic.

use super::path_functions::PathFunctions;
use crate::base::{Groups, Rational, Result};
use crate::graph::arc_table::ArcTable;
use crate::graph::numbers::Numbers;
use crate::piecewise::PiecewiseLinear;
use crate::scalar::Semiring;

/// More than the relative error of an estimate and of a few operations on it.
const ERROR: f64 = 1.0 / (1_u64 << 46) as f64;
/// Up to this size of all numbers, nothing overflows, and less than `TINY` is lost by underflow.
const LARGEST: f64 = 1e80;
const TINY: f64 = 1e-100;

/// An arc with estimates of its numbers, as a cost of min-plus.
#[derive(Clone, Default)]
struct RoughArc {
    number: u32,
    head: u32,
    weight: f64,
    slope: f64,
    transit: f64,
}

/// The arcs that may be critical at one t.
pub(crate) struct Suspects {
    /// In no order.
    pub arcs: Vec<u32>,
    /// Whether all their cycles are known to pass the root of the piece that holds this t.
    pub all_pass_the_root: bool,
}

impl PathFunctions {
    /// Calls `visit` at each of the eigenvalue's ends. The `arcs` are those of the roots' class.
    pub fn sift<S: Semiring>(
        &self,
        table: &ArcTable,
        arcs: &[u32],
        eigenvalue: &PiecewiseLinear,
        mut visit: impl FnMut(&Rational, Suspects) -> Result<()>,
    ) -> Result<()> {
        let sign = if S::IS_MAX { -1.0 } else { 1.0 };
        let (leaving, [weight, slope, transit]) = rough_arcs(table, arcs, sign);
        let ((unit, _), roots) = (self.units.estimates(), self.roots());
        let mut ends = eigenvalue.ends().into_iter();
        self.log.for_each_end(&mut |distances, size| {
            let end = ends.next().expect("the vector has the eigenvalue's pieces");
            let (t, lambda) = (end.estimate(), sign * eigenvalue.eval(&end)?.to_f64());
            let sizes = [weight, slope, transit, t.abs(), lambda.abs(), size];
            if !sizes.iter().all(|&size| size < LARGEST) {
                return visit(&end, Suspects { arcs: arcs.into(), all_pass_the_root: false });
            }
            let of_arc = weight + t.abs() * slope + lambda.abs() * transit;
            let margin = ERROR * (unit * of_arc + 2.0 * size) + TINY;
            let may_be_tight = |tail: u32, arc: &RoughArc| {
                let cost = unit * (arc.weight + t * arc.slope - lambda * arc.transit);
                cost + distances[arc.head as usize] - distances[tail as usize] <= margin
            };
            visit(&end, suspects(&leaving, roots[eigenvalue.index_at(&end)], may_be_tight))
        })
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Unseen,
    OnPath,
    Done,
}

/// A depth-first search from the root and from each fork.
fn suspects(
    leaving: &Groups<RoughArc>,
    root: u32,
    may_be_tight: impl Fn(u32, &RoughArc) -> bool,
) -> Suspects {
    let mut starts = vec![root];
    for (vertex, arcs) in (0..).zip(leaving.iter()) {
        if arcs.iter().filter(|arc| may_be_tight(vertex, arc)).count() > 1 {
            starts.push(vertex);
        }
    }
    let mut found = Suspects { arcs: Vec::new(), all_pass_the_root: true };
    let (mut marks, mut path) = (vec![Mark::Unseen; leaving.len()], Vec::new());
    for start in starts {
        if marks[start as usize] == Mark::Unseen {
            marks[start as usize] = Mark::OnPath;
            path.push((start, leaving[start].iter()));
        }
        while let Some((vertex, rest)) = path.last_mut() {
            let Some(arc) = rest.find(|arc| may_be_tight(*vertex, arc)) else {
                marks[*vertex as usize] = Mark::Done;
                path.pop();
                continue;
            };
            found.arcs.push(arc.number);
            match marks[arc.head as usize] {
                Mark::Unseen => {
                    marks[arc.head as usize] = Mark::OnPath;
                    path.push((arc.head, leaving[arc.head].iter()));
                }
                Mark::OnPath if arc.head != root => found.all_pass_the_root = false,
                _ => {}
            }
        }
    }
    found
}

/// The arcs by their tails, and the greatest size of a weight, a slope and a transit.
fn rough_arcs(table: &ArcTable, arcs: &[u32], sign: f64) -> (Groups<RoughArc>, [f64; 3]) {
    let estimates = |numbers: &Numbers, sign: f64| {
        let mut floats = vec![0.0; table.len()];
        numbers.estimate(0, sign, &mut floats);
        floats
    };
    let columns = [
        estimates(&table.weights, sign),
        estimates(&table.slopes, sign),
        estimates(&table.transits, 1.0),
    ];
    let largest = |column: &Vec<f64>| {
        // NaN stands for a number beyond the floats.
        let size = |number: f64| if number.is_nan() { f64::INFINITY } else { number.abs() };
        arcs.iter().map(|&arc| size(column[arc as usize])).fold(0.0, f64::max)
    };
    let rough = |&number: &u32| {
        let [weight, slope, transit] = columns.each_ref().map(|column| column[number as usize]);
        RoughArc { number, head: table.head(number), weight, slope, transit }
    };
    let tails: Vec<u32> = arcs.iter().map(|&arc| table.tail(arc)).collect();
    (Groups::new(table.vertices(), &tails, arcs.iter().map(rough)), columns.each_ref().map(largest))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::{Options, ParametricMethod, Scaled, Side};
    use crate::piecewise::Interval;
    use crate::scalar::Min;

    /// Too wide a margin would cost time alone.
    #[test]
    fn the_suspects_are_few_and_have_the_critical_cycle() {
        const N: usize = 300;
        let (mut rng, mut table) = (fastrand::Rng::with_seed(1), ArcTable::new(N).unwrap());
        for arc in 0..4 * N {
            let head = if arc % 4 == 0 { (arc / 4 + 1) % N } else { rng.usize(..N) };
            table.add((arc / 4, head), rng.f64(), rng.f64() - 0.5, 1).unwrap();
        }
        let options =
            Options { range: Interval::ALL, method: ParametricMethod::Auto, callback: None };
        let (curve, paths) =
            Scaled::new::<Min>(&table).curve_and_vector::<Min>(&options, Side::Right).unwrap();
        let (paths, arcs) = (paths.unwrap(), Vec::from_iter(0..table.len() as u32));
        let mut settled = 0;
        let visit = |t: &Rational, suspects: Suspects| {
            let cycle = curve.cycles[curve.function.index_at(t)].get();
            assert!(cycle.arcs().iter().all(|&arc| suspects.arcs.contains(&(arc as u32))));
            assert!(suspects.arcs.len() < N / 3, "{t}");
            settled += usize::from(suspects.all_pass_the_root);
            Ok(())
        };
        paths.sift::<Min>(&table, &arcs, &curve.function, visit).unwrap();
        assert!(settled > 0);

        // The margin rests on this size.
        let checked = paths.log.for_each_end(&mut |distances, size| {
            assert!(distances.iter().all(|distance| distance.abs() <= size) && size.is_finite());
            Ok(())
        });
        assert_eq!(checked, Ok(()));
    }
}
