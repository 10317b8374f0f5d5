//! Finds the few arcs that could be critical at each breakpoint, from an eigenvector in floats.
//!
//! The vector is a potential, so a critical arc is tight under it. Floats rule out the arcs that
//! clearly are not, and the rest are for exact arithmetic.

use super::path_functions::PathFunctions;
use crate::base::{Rational, Result};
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
struct RoughArc {
    number: u32,
    tail: u32,
    head: u32,
    weight: f64,
    slope: f64,
    transit: f64,
}

impl PathFunctions {
    /// Calls `visit` at each of the eigenvalue's `ends`, with those of the `arcs` that may be tight there.
    pub fn sift<S: Semiring>(
        &self,
        table: &ArcTable,
        arcs: &[u32],
        eigenvalue: &PiecewiseLinear,
        mut visit: impl FnMut(&Rational, &[u32]) -> Result<()>,
    ) -> Result<()> {
        let sign = if S::IS_MAX { -1.0 } else { 1.0 };
        let (rough, [weight, slope, transit]) = rough_arcs(table, arcs, sign);
        let (unit, _) = self.units.estimates();
        let (mut ends, mut tight) = (eigenvalue.ends().into_iter(), Vec::new());
        self.log.for_each_end(&mut |distances, size| {
            let end = ends.next().expect("the vector has the eigenvalue's pieces");
            let (t, lambda) = (end.estimate(), sign * eigenvalue.eval(&end)?.to_f64());
            let sizes = [weight, slope, transit, t.abs(), lambda.abs(), size];
            if !sizes.iter().all(|&size| size < LARGEST) {
                return visit(&end, arcs);
            }
            let of_arc = weight + t.abs() * slope + lambda.abs() * transit;
            let margin = ERROR * (unit * of_arc + 2.0 * size) + TINY;
            tight.clear();
            for arc in &rough {
                let cost = arc.weight + t * arc.slope - lambda * arc.transit;
                if unit * cost + distances[arc.head as usize] - distances[arc.tail as usize]
                    <= margin
                {
                    tight.push(arc.number);
                }
            }
            visit(&end, &tight)
        })
    }
}

/// Also gives the greatest size of a weight, a slope and a transit.
fn rough_arcs(table: &ArcTable, arcs: &[u32], sign: f64) -> (Vec<RoughArc>, [f64; 3]) {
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
    let (mut rough, mut sizes) = (Vec::with_capacity(arcs.len()), [0.0; 3]);
    for &number in arcs {
        let numbers = columns.each_ref().map(|column| column[number as usize]);
        for (size, number) in sizes.iter_mut().zip(numbers) {
            // NaN stands for a number beyond the floats.
            *size = if number.is_nan() { f64::INFINITY } else { number.abs().max(*size) };
        }
        let [weight, slope, transit] = numbers;
        rough.push(RoughArc {
            number,
            tail: table.tail(number),
            head: table.head(number),
            weight,
            slope,
            transit,
        });
    }
    (rough, sizes)
}
