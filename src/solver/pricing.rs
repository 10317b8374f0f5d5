//! Solves a dense problem on a few promising arcs, and proves that the others cannot matter.
//!
//! With a virtual root, every label lies between −D and 0, where D is the tree's *depth*. An arc
//! whose reduced weight is at least D therefore improves no label. If that holds for every arc left
//! out, at each breakpoint and towards each infinite end, the labels prove the answer on the whole
//! graph, since the least ratio is concave in t. Arcs that fail are added, and the part is solved
//! again. Floats make the test, with margins on the side of adding an arc.

use num_traits::ToPrimitive;

use super::column::{Column, Values, with_values};
use super::int::{Coefficient, Sums};
use super::sweep::Sweep;
use super::{Probe, Problem};
use crate::error::Result;
use crate::piecewise::Interval;
use crate::scalar::Rational;

/// Below this many arcs for each vertex, or in all, too few can be left out to pay.
const LEAST_DEGREE: usize = 20;
const LEAST_ARCS: usize = 1_000;
/// The first guess keeps this many arcs for each vertex, at each of a few values of t.
const GUESS_DEGREE: usize = 2;
/// More arcs make the tree a little deeper, and allowing for that saves a round.
const HEADROOM: f64 = 1.1;
/// Past this size of the keys, a test's floats could overflow.
const MOST_BITS: u64 = 300;
const ROUNDS: usize = 4;
/// Far more than the relative error of the few float operations in a test.
const MARGIN: f64 = 1e-12;

/// An arc may matter if its weight under `probe` is less than `depth`.
#[derive(Clone, Debug)]
pub(super) struct Depth {
    probe: Sums<f64>,
    depth: f64,
    /// Whether the probe's numbers are integers, so that small weights carry no error.
    integral: bool,
}

impl Depth {
    pub fn of<C: Coefficient>(sweep: &Sweep<C>, probe: &Probe) -> Self {
        // Towards an infinite end ties are the rule, so they must be told exactly.
        let integral = probe.constant == 0;
        let scale = if integral { probe.transit.denom().into() } else { Rational::ONE };
        let mut found = Self { probe: probe.map(|x| (x * &scale).to_f64()), depth: 0.0, integral };
        for node in sweep.nodes() {
            let label = node.sums.map(|sum| sum.to_f64().unwrap_or(f64::MAX));
            found.depth = found.depth.max(found.error(&label) - found.weigh(&label));
        }
        found
    }

    fn weigh(&self, x: &Sums<f64>) -> f64 {
        self.probe.constant * x.constant
            + self.probe.slope * x.slope
            + self.probe.transit * x.transit
    }

    /// Bounds the error of weighing numbers that are no larger than `x`.
    fn error(&self, x: &Sums<f64>) -> f64 {
        let size = (self.probe.constant * x.constant).abs()
            + (self.probe.slope * x.slope).abs()
            + (self.probe.transit * x.transit).abs();
        if self.integral && size < 1e15 { 0.0 } else { size * MARGIN }
    }
}

/// The answer of `solve` on the returned arcs, which holds for all arcs; or `None` if leaving arcs
/// out does not pay. `solve` must list the depths that prove its answer, or none to give up.
pub(super) fn solve_on_part<T>(
    problem: &Problem<'_>,
    range: &Interval,
    solve: impl Fn(&Problem<'_>, Option<&mut Vec<Depth>>) -> Result<T>,
) -> Result<Option<(T, Vec<u32>)>> {
    let ends_fit = [range.start(), range.end()].iter().all(|end| {
        end.finite().is_none_or(|t| *t == 0 || (1e-100..1e100).contains(&t.to_f64().abs()))
    });
    let arcs = problem.arcs();
    if arcs < LEAST_ARCS.max(LEAST_DEGREE * problem.vertices)
        || problem.key_bits() > MOST_BITS
        || !ends_fit
    {
        return Ok(None);
    }
    let grid = Grid::new(problem);
    let mut selected = grid.candidates(&guess(problem, range));
    for _ in 0..ROUNDS {
        if 2 * selected.len() > arcs {
            break;
        }
        let mut depths = Vec::new();
        let answer = solve(&problem.select(&selected), Some(&mut depths))?;
        if depths.is_empty() {
            break;
        }
        let mut chosen = selected.iter();
        if grid.candidates(&depths).iter().all(|arc| chosen.any(|other| other == arc)) {
            return Ok(Some((answer, selected)));
        }
        depths.iter_mut().for_each(|test| test.depth *= HEADROOM);
        selected.extend(grid.candidates(&depths));
        selected.sort();
        selected.dedup();
    }
    Ok(None)
}

/// Tests that keep about the cheapest arcs at a few values of t, judged from a sample.
fn guess(problem: &Problem<'_>, range: &Interval) -> Vec<Depth> {
    const RANK: usize = 16;
    let arcs = problem.arcs() as u64;
    let size = (RANK * problem.arcs() / (GUESS_DEGREE * problem.vertices)).max(2 * RANK) as u64;
    // Steps of the golden ratio fall in step with no row length.
    let spread = |k: u64| (((k.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) * arcs) >> 32) as u32;
    let sample: Vec<Sums<f64>> =
        (0..size).map(|k| problem.sums(&[spread(k)]).map(Rational::to_f64)).collect();
    let unit = (problem.constant.bits() as f64 - problem.slope.bits() as f64).exp2();
    let (low, high) = (range.start().to_f64(), range.end().to_f64());
    let mut times: Vec<f64> = [-1e4, -16.0, -2.0, -0.25, 0.0, 0.25, 2.0, 16.0, 1e4]
        .map(|t: f64| (t * unit).clamp(low, high))
        .into();
    times.dedup();
    let test = |t: f64| {
        let ratio = |x: &Sums<f64>| (x.constant + x.slope * t) / x.transit.max(0.5);
        let mut ratios: Vec<f64> = sample.iter().map(ratio).collect();
        let lambda = *ratios.select_nth_unstable_by(RANK, f64::total_cmp).1;
        Depth {
            probe: Sums { constant: 1.0, slope: t, transit: -lambda },
            depth: 0.0,
            integral: false,
        }
    };
    times.into_iter().map(test).collect()
}

/// The values of a column, cut into 2^`bits` cells on each side of 0.
struct Cells {
    shift: u64,
    count: i64,
}

impl Cells {
    fn new(column: &Column<'_>, bits: u64) -> Self {
        let bits = bits.min(column.bits());
        Self { shift: column.bits() - bits, count: 1 << bits }
    }

    fn step(&self) -> f64 {
        (self.shift as f64).exp2()
    }

    /// The value in a cell at which `factor` times it is least, or a bound past that.
    fn least(&self, cell: i64, factor: f64) -> f64 {
        let last = if factor < 0.0 && self.shift > 0 { cell + 1 } else { cell };
        last as f64 * self.step()
    }
}

/// The arcs, sorted into the cells of a table by their slopes and transits.
struct Grid<'a> {
    constant: &'a Column<'a>,
    axes: Sums<Cells>,
    /// Each arc's place in the table.
    places: Vec<u16>,
}

impl<'a> Grid<'a> {
    fn new(problem: &'a Problem<'a>) -> Self {
        let (slope, transit) = (Cells::new(&problem.slope, 7), Cells::new(&problem.transit, 4));
        let mut places: Vec<u16> = with_values!(problem.slope.values(), |all| {
            all.iter()
                .map(|b| ((b.top(slope.shift) + slope.count) * transit.count) as u16)
                .collect()
        });
        with_values!(problem.transit.values(), |all| {
            places
                .iter_mut()
                .zip(&**all)
                .for_each(|(place, l)| *place += l.top(transit.shift) as u16)
        });
        let axes = Sums { constant: Cells::new(&problem.constant, 50), slope, transit };
        Self { constant: &problem.constant, axes, places }
    }

    /// The arcs that may matter, in rising order. The table holds the greatest constant that passes
    /// any test, so the scan costs the same for any number of tests.
    fn candidates(&self, depths: &[Depth]) -> Vec<u32> {
        let Sums { constant: constants, slope: slopes, transit: transits } = &self.axes;
        let largest = self.axes.map(|cells| cells.count as f64 * cells.step());
        let mut table = vec![f64::NEG_INFINITY; (2 * slopes.count * transits.count) as usize];
        for test in depths {
            let depth = test.depth + test.error(&largest);
            for (row, slope) in table.chunks_mut(transits.count as usize).zip(-slopes.count..) {
                let slope = slopes.least(slope, test.probe.slope);
                for (most, transit) in row.iter_mut().zip(0..) {
                    let transit = transits.least(transit, test.probe.transit);
                    let room = depth - test.weigh(&Sums { constant: 0.0, slope, transit });
                    // Towards an infinite end this is ±∞, or NaN for a tie, which `max` ignores.
                    *most = most.max(room / test.probe.constant);
                }
            }
        }
        let table: Vec<i64> =
            table.iter().map(|most| (most / constants.step()).floor() as i64).collect();
        with_values!(self.constant.values(), |all| {
            let arcs = (0..).zip(all.iter().zip(&self.places));
            let passing = arcs
                .filter(|(_, (a, place))| a.top(constants.shift) <= table[usize::from(**place)]);
            passing.map(|(arc, _)| arc).collect()
        })
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::super::network::Network;
    use super::super::{Watch, descent};
    use super::*;

    fn dense(seed: u64, slopes: i32) -> Problem<'static> {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut column = |low: i32, high: i32| {
            let values: Vec<i32> = (0..3_600).map(|_| rng.i32(low..=high)).collect();
            Column::narrow(values, u64::from(high.ilog2()) + 1)
        };
        Problem {
            vertices: 60,
            tails: (0..3_600).map(|arc| arc / 60).collect(),
            heads: (0..3_600).map(|arc| arc % 60).collect(),
            constant: column(-500, 10_000),
            slope: column(-slopes, slopes),
            transit: column(1, 1 + 20 * (seed % 3) as i32),
        }
    }

    /// A wrong test would seldom show in an answer, since the first guess is mostly enough.
    #[test]
    fn the_candidates_are_the_arcs_under_the_depth_and_few_more() {
        for seed in 0..30 {
            let (problem, t) =
                (dense(seed, [50, 2_000][seed as usize % 2]), Rational::from(seed as i64 - 15) / 4);
            let best = descent::solve(&problem.moved_to(&t), &Watch::default()).unwrap().unwrap();
            let probe = Probe::at(t.clone(), &problem.sums(&best.cycle).ratio_at(&t));
            let weigh = |x: Sums<Rational>| x.constant + x.slope * &t + x.transit * &probe.transit;
            let sweep = Sweep::new(Arc::new(Network::<i32>::new(&problem)), &best.tree, true);
            let labels = sweep.nodes().iter().map(|node| weigh(node.sums.map(|&x| x.into())));
            let (depth, test) = (-labels.min().unwrap(), Depth::of(&sweep, &probe));
            assert!((0.0..1e-4).contains(&(test.depth - depth.to_f64())), "{seed}");

            let found = Grid::new(&problem).candidates(&[test]);
            let cell = t.abs() * 16 + probe.transit.abs() * 4 + 1;
            for arc in 0..3_600 {
                let excess = weigh(problem.sums(&[arc])) - &depth;
                assert!(
                    if found.binary_search(&arc).is_ok() { excess < cell } else { excess >= 0 },
                    "{seed}"
                );
            }
        }
    }

    #[test]
    fn towards_an_infinite_end_ties_are_left_out() {
        let problem = Problem { transit: Column::narrow(vec![1; 3_600], 1), ..dense(1, 50) };
        let sweep =
            Sweep::new(Arc::new(Network::<i32>::new(&problem)), &[super::super::ROOT; 60], true);
        let test = Depth::of(&sweep, &Probe::towards(-1, &Rational::from(45)));
        let steeper: Vec<u32> = (0..3_600).filter(|&arc| problem.slope.get(arc) > 45).collect();
        assert_eq!(Grid::new(&problem).candidates(&[test]), steeper);
    }

    #[test]
    fn a_dense_problem_is_solved_on_a_part() {
        let solve = |part: &Problem<'_>, depths: Option<&mut Vec<Depth>>| {
            let best = descent::solve(part, &Watch::default())?.unwrap();
            let lambda = part.sums(&best.cycle).ratio_at(&Rational::ZERO);
            let sweep = Sweep::new(Arc::new(Network::<i32>::new(part)), &best.tree, true);
            depths
                .into_iter()
                .for_each(|all| all.push(Depth::of(&sweep, &Probe::at(Rational::ZERO, &lambda))));
            Ok(lambda)
        };
        let problem = dense(0, 50);
        let (lambda, part) =
            solve_on_part(&problem, &Interval::new(0, 0).unwrap(), solve).unwrap().unwrap();
        assert!(Ok(lambda) == solve(&problem, None) && part.len() < 600);
    }
}
