//! Solves a dense problem on a few promising arcs, and proves that the others cannot matter.
//!
//! With a virtual root, every label lies between −D and 0, where D is the tree's *depth*. An arc
//! whose reduced weight is at least D therefore improves no label. If that holds for every arc left
//! out, at each breakpoint and towards each infinite end, the labels prove the answer on the whole
//! graph, since the least ratio is concave in t. Arcs that fail are added, and the part is solved
//! again. Floats make the test, with margins on the side of adding an arc.

use super::arithmetic::Arithmetic;
use super::column::{Column, Values, with_values};
use super::int::Sums;
use super::tree::Tree;
use super::{Probe, Problem, sample};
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
/// Past this size of a number, a test's floats could overflow.
const LARGEST: f64 = 1e100;
const ROUNDS: usize = 4;
/// Far more than the relative error of the few float operations in a test.
const MARGIN: f64 = 1e-12;

/// An arc may matter if its weight under `probe` is less than `depth`.
#[derive(Clone, Debug)]
pub(super) struct Depth {
    probe: Sums<f64>,
    depth: f64,
    /// Whether the probe's numbers and those that it weighs are integers, so that small weights
    /// carry no error.
    integral: bool,
}

impl Depth {
    pub fn of<A: Arithmetic>(problem: &Problem<'_>, tree: &Tree<A>, probe: &Probe) -> Self {
        // Towards an infinite end ties are the rule, so they must be told exactly.
        let integral =
            probe.constant == 0 && problem.slope.is_integral() && problem.transit.is_integral();
        let scale = if integral { probe.transit.denominator() } else { Rational::ONE };
        let probe = probe.map(|factor| (factor * &scale).estimate());
        let (mut found, sizes) = (Self { probe, depth: 0.0, integral }, probe.map(|x| x.abs()));
        for node in tree.vertices() {
            let label = A::estimate(&node.label);
            let doubt = label.zip(&sizes, |sum, size| sum.error * size).parts().iter().sum::<f64>();
            let label = label.map(|sum| sum.value);
            found.depth = found.depth.max(doubt + found.error(&label) - found.weigh(&label));
        }
        found
    }

    fn fits_floats(&self) -> bool {
        self.probe.parts().iter().all(|factor| factor.abs() < LARGEST)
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
        if self.integral && size < 1e15 { 0.0 } else { size * MARGIN + LARGEST.powi(-2) }
    }
}

/// The answer of `solve` on the returned arcs, which holds for all arcs; or `None` if leaving arcs
/// out does not pay. `solve` must list the depths that prove its answer, or give up with `None`.
pub(super) fn solve_on_part<T>(
    problem: &Problem<'_>,
    range: &Interval,
    solve: impl Fn(&Problem<'_>) -> Result<(T, Option<Vec<Depth>>)>,
) -> Result<Option<(T, Vec<u32>)>> {
    let arcs = problem.arcs();
    if arcs < LEAST_ARCS.max(LEAST_DEGREE * problem.vertices) {
        return Ok(None);
    }
    let Some(grid) = Grid::new(problem) else { return Ok(None) };
    let mut selected = grid.candidates(&guess(problem, &grid.axes, range));
    for _ in 0..ROUNDS {
        if 2 * selected.len() > arcs {
            break;
        }
        let (answer, Some(mut depths)) = solve(&problem.select(&selected))? else { break };
        if !depths.iter().all(Depth::fits_floats) {
            break;
        }
        let mut chosen = selected.iter();
        if grid.candidates(&depths).iter().all(|arc| chosen.any(|other| other == arc)) {
            return Ok(Some((answer, selected)));
        }
        for test in &mut depths {
            test.depth *= HEADROOM;
        }
        selected.extend(grid.candidates(&depths));
        selected.sort();
        selected.dedup();
    }
    Ok(None)
}

/// Tests that keep about the cheapest arcs at a few values of t, judged from a sample.
fn guess(problem: &Problem<'_>, axes: &Sums<Cells>, range: &Interval) -> Vec<Depth> {
    const RANK: usize = 16;
    let size = (RANK * problem.arcs() / (GUESS_DEGREE * problem.vertices)).max(2 * RANK);
    let columns = problem.columns();
    let numbers = |arc: usize| columns.map(|column| column.estimate(arc as u32));
    let sample: Vec<Sums<f64>> = sample::spread(size, problem.arcs()).map(numbers).collect();
    let unit = axes.constant.limit() / axes.slope.limit();
    let (low, high) = (range.start().to_f64(), range.end().to_f64());
    let mut times: Vec<f64> = [-1e4, -16.0, -2.0, -0.25, 0.0, 0.25, 2.0, 16.0, 1e4]
        .map(|t: f64| (t * unit).clamp(low, high).clamp(-LARGEST, LARGEST))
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

/// The values of a column, cut into `count` cells on each side of 0.
struct Cells {
    /// A power of two. For integers it is 1 or more.
    step: f64,
    count: i64,
    /// Whether each cell holds one value only.
    is_exact: bool,
}

impl Cells {
    /// At most 2^`bits` cells, unless the values are too large.
    fn new(column: &Column<'_>, bits: u64) -> Option<Self> {
        let cells = match column.values() {
            Values::Fractions(all) => {
                let largest = all.estimates().iter().fold(1.0 / LARGEST, |x, y| y.abs().max(x));
                let step = (largest.log2().floor() + 1.0 - bits as f64).exp2();
                Self { step, count: 1 << bits, is_exact: false }
            }
            _ => {
                let shift = column.bits().saturating_sub(bits);
                let count = 1 << (column.bits() - shift);
                Self { step: (shift as f64).exp2(), count, is_exact: shift == 0 }
            }
        };
        (cells.limit() < LARGEST).then_some(cells)
    }

    fn limit(&self) -> f64 {
        self.count as f64 * self.step
    }

    /// Calls `take` with each arc and the cell of its value, which the margin allows to be a
    /// neighbour where the value lies on an edge.
    #[inline]
    fn for_each(&self, column: &Column<'_>, mut take: impl FnMut(usize, i64)) {
        let shift = self.step.log2() as u32;
        with_values!(
            column.values(),
            |all| {
                for (arc, value) in all.iter().enumerate() {
                    take(arc, (i128::from(value >> shift)) as i64);
                }
            },
            |all| {
                let (scale, offset) = (1.0 / self.step, self.count as f64);
                for (arc, value) in all.estimates().iter().enumerate() {
                    let cell = (value * scale + offset) as i64 - self.count;
                    take(arc, cell.min(self.count - 1));
                }
            }
        );
    }

    /// The value in a cell at which `factor` times it is least, or a bound past that.
    fn least(&self, cell: i64, factor: f64) -> f64 {
        let last = if factor < 0.0 && !self.is_exact { cell + 1 } else { cell };
        last as f64 * self.step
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
    fn new(problem: &'a Problem<'a>) -> Option<Self> {
        let (slope, transit) = (Cells::new(&problem.slope, 7)?, Cells::new(&problem.transit, 4)?);
        let mut places = vec![0_u16; problem.arcs()];
        let (rows, row_length) = (slope.count as u16, transit.count as u16);
        slope.for_each(&problem.slope, |arc, cell| {
            places[arc] = (cell as u16).wrapping_add(rows) * row_length;
        });
        transit.for_each(&problem.transit, |arc, cell| places[arc] += cell as u16);
        let axes = Sums { constant: Cells::new(&problem.constant, 50)?, slope, transit };
        Some(Self { constant: &problem.constant, axes, places })
    }

    /// The arcs that may matter, in rising order. The table holds the greatest constant that passes
    /// any test, so the scan costs the same for any number of tests.
    fn candidates(&self, depths: &[Depth]) -> Vec<u32> {
        let Sums { constant: constants, slope: slopes, transit: transits } = &self.axes;
        let largest = self.axes.map(Cells::limit);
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
            table.iter().map(|most| (most / constants.step).floor() as i64).collect();
        let mut passing = Vec::new();
        constants.for_each(self.constant, |arc, cell| {
            if cell <= table[usize::from(self.places[arc])] {
                passing.push(arc as u32);
            }
        });
        passing
    }
}

#[cfg(test)]
mod tests {
    use super::super::arithmetic::Integers;
    use super::super::{Layout, ROOT, Watch, descent};
    use super::*;

    /// The reduced cost at `t`, and the shortest paths under it.
    fn solve_at(problem: &Problem<'_>, t: &Rational) -> (Probe, Tree<Integers<i32>>) {
        let layout = Layout::new(problem);
        let best = descent::solve(&layout, &Probe::cost_at(t), None, &Watch::default());
        let best = best.unwrap().unwrap();
        let probe = Probe::at(t.clone(), &best.cycle.sums.ratio_at(t));
        (probe, Tree::of(&layout.problem, &best.tree.unwrap()))
    }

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
            let (probe, tree) = solve_at(&problem, &t);
            let weigh = |x: Sums<Rational>| x.constant + x.slope * &t + x.transit * &probe.transit;
            let labels = tree.vertices().iter().map(|node| weigh(node.label.map(|&x| x.into())));
            let (depth, test) = (-labels.min().unwrap(), Depth::of(&problem, &tree, &probe));
            assert!((0.0..1e-4).contains(&(test.depth - depth.to_f64())), "{seed}");

            let found = Grid::new(&problem).unwrap().candidates(&[test]);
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
        let tree = Tree::<Integers<i32>>::of(&problem, &[ROOT; 60]);
        let test = Depth::of(&problem, &tree, &Probe::towards(-1, &Rational::from(45)));
        let steeper: Vec<u32> = (0..3_600).filter(|&arc| problem.slope.get(arc) > 45).collect();
        assert_eq!(Grid::new(&problem).unwrap().candidates(&[test]), steeper);
    }

    #[test]
    fn a_dense_problem_is_solved_on_a_part() {
        let solve = |part: &Problem<'_>| {
            let (probe, tree) = solve_at(part, &Rational::ZERO);
            Ok((-&probe.transit, Some(vec![Depth::of(part, &tree, &probe)])))
        };
        let problem = dense(0, 50);
        let (lambda, part) =
            solve_on_part(&problem, &Interval::new(0, 0).unwrap(), solve).unwrap().unwrap();
        assert!(lambda == solve(&problem).unwrap().0 && part.len() < 600);
    }
}
