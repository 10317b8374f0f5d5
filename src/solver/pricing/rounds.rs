//! Solves a dense problem on a few promising arcs, and proves that the others cannot matter.
//!
//! The labels of that solve must hold on every arc left out, at each breakpoint and towards each
//! infinite end. They then prove the answer on the whole graph, since the least ratio is concave in
//! t. Most arcs pass by their [`Depth`] alone. If an arc fails, more are taken in and the part is
//! solved again.

use super::depth::{Depth, LARGEST};
use super::grid::Grid;
use crate::base::{Extended, Result};
use crate::solver::input::{Layout, Problem, sample};
use crate::solver::numbers::Sums;

/// Below this many arcs, too few can be left out to pay.
const LEAST_ARCS: usize = 1_000;
/// The first guess keeps this many arcs for each vertex, at each of a few values of t.
const GUESS_DEGREE: usize = 2;
/// More arcs make the tree a little deeper, and allowing for that saves a round.
const HEADROOM: f64 = 1.1;
const ROUNDS: usize = 4;

pub(crate) struct Pricing<'a> {
    problem: &'a Problem<'a>,
    grid: Grid<'a>,
}

impl<'a> Pricing<'a> {
    /// `None` unless the problem is dense.
    pub fn new(layout: &'a Layout<'a>) -> Option<Self> {
        let problem = &layout.problem;
        if problem.arcs() < LEAST_ARCS || !layout.is_dense() {
            return None;
        }
        Some(Self { problem, grid: Grid::new(problem)? })
    }

    /// The answer of `solve` on the returned arcs, which holds for all arcs between `ends`; or `None`
    /// if leaving arcs out does not pay. `solve` must list the depths that prove its answer, or give
    /// up with `None`.
    pub fn solve<T>(
        &self,
        ends: [&Extended; 2],
        solve: impl Fn(&Problem<'_>) -> Result<(T, Option<Vec<Depth>>)>,
    ) -> Result<Option<(T, Vec<u32>)>> {
        let mut selected = self.grid.candidates(&self.guess(ends));
        for _ in 0..ROUNDS {
            if 2 * selected.len() > self.problem.arcs() {
                break;
            }
            let (answer, depths) = solve(&self.problem.select(&selected))?;
            let Some(mut depths) = depths else { break };
            if !depths.iter().all(Depth::fits_floats) {
                break;
            }
            for test in &mut depths {
                test.depth *= HEADROOM;
            }
            let left_out = without(self.grid.candidates(&depths), &selected);
            if left_out.iter().all(|&arc| self.passes(arc, &depths)) {
                return Ok(Some((answer, selected)));
            }
            selected.extend(left_out);
            selected.sort();
        }
        Ok(None)
    }

    fn numbers(&self, arc: u32) -> Sums<f64> {
        let Problem { constant, slope, transit, .. } = self.problem;
        Sums { constant, slope, transit }.map(|column| column.estimate(arc))
    }

    fn passes(&self, arc: u32, depths: &[Depth]) -> bool {
        let (tail, head) = (self.problem.tails[arc as usize], self.problem.heads[arc as usize]);
        let numbers = self.numbers(arc);
        depths.iter().all(|test| test.allows(tail, head, &numbers))
    }

    /// Tests that keep about the cheapest arcs at a few values of t, judged from a sample.
    fn guess(&self, ends: [&Extended; 2]) -> Vec<Depth> {
        const RANK: usize = 16;
        let (vertices, arcs) = (self.problem.vertices, self.problem.arcs());
        let size = (RANK * arcs / (GUESS_DEGREE * vertices)).max(2 * RANK);
        let sample: Vec<Sums<f64>> =
            sample::spread(size, arcs).map(|arc| self.numbers(arc as u32)).collect();
        let ([low, high], unit) = (ends.map(Extended::to_f64), self.grid.unit_of_time());
        let mut times: Vec<f64> = [-1e4, -16.0, -2.0, -0.25, 0.0, 0.25, 2.0, 16.0, 1e4]
            .map(|t: f64| (t * unit).clamp(low, high).clamp(-LARGEST, LARGEST))
            .into();
        times.dedup();
        let test = |t: f64| {
            let ratio = |x: &Sums<f64>| (x.constant + x.slope * t) / x.transit.max(0.5);
            let mut ratios: Vec<f64> = sample.iter().map(ratio).collect();
            let (_, lambda, _) = ratios.select_nth_unstable_by(RANK, f64::total_cmp);
            Depth::below(t, *lambda)
        };
        times.into_iter().map(test).collect()
    }
}

/// Both lists must be in rising order.
fn without(mut arcs: Vec<u32>, unwanted: &[u32]) -> Vec<u32> {
    let mut place = 0;
    arcs.retain(|&arc| {
        while place < unwanted.len() && unwanted[place] < arc {
            place += 1;
        }
        unwanted.get(place) != Some(&arc)
    });
    arcs
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::{Rational, Watch};
    use crate::solver::numbers::{Column, Probe};
    use crate::solver::ratio::descent;
    use crate::solver::shortest_paths::parents::ROOT;
    use crate::solver::sweep::Tree;
    use crate::solver::sweep::integers::Integers;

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
            let (depth, test) =
                (-labels.min().unwrap(), Depth::of(&Layout::new(&problem), &tree, &probe));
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
    fn the_labels_allow_exactly_the_arcs_that_do_not_improve_them() {
        let (whole, t) = (dense(1, 50), Rational::from(3));
        let part = whole.select(&(0..3_600).step_by(7).collect::<Vec<_>>());
        let (probe, tree) = solve_at(&part, &t);
        let test = Depth::of(&Layout::new(&part), &tree, &probe);
        let label = |v: u32| probe.weigh(&tree.nodes[v as usize].label.map(|&sum| sum.into()));
        let mut failed = 0;
        for arc in 0..3_600 {
            let (tail, head) = (whole.tails[arc], whole.heads[arc]);
            let numbers = whole.sums(&[arc as u32]);
            let reduced = probe.weigh(&numbers) + label(head) - label(tail);
            let is_allowed = test.allows(tail, head, &numbers.map(Rational::to_f64));
            assert!(reduced == 0 || is_allowed == (reduced > 0), "{arc}");
            failed += usize::from(reduced < 0);
        }
        assert!(failed > 10);
    }

    #[test]
    fn towards_an_infinite_end_ties_are_left_out() {
        let problem = Problem { transit: Column::narrow(vec![1; 3_600], 1), ..dense(1, 50) };
        let tree = Tree::<Integers<i32>>::of(&problem, &[ROOT; 60]);
        let test =
            Depth::of(&Layout::new(&problem), &tree, &Probe::towards(-1, &Rational::from(45)));
        let steeper: Vec<u32> = (0..3_600).filter(|&arc| problem.slope.get(arc) > 45).collect();
        assert_eq!(Grid::new(&problem).unwrap().candidates(&[test]), steeper);
    }

    #[test]
    fn a_dense_problem_is_solved_on_a_part() {
        let solve = |part: &Problem<'_>| {
            let (probe, tree) = solve_at(part, &Rational::ZERO);
            Ok((-&probe.transit, Some(vec![Depth::of(&Layout::new(part), &tree, &probe)])))
        };
        let problem = dense(0, 50);
        let (lambda, part) = Pricing::new(&Layout::new(&problem))
            .unwrap()
            .solve([&0.into(); 2], solve)
            .unwrap()
            .unwrap();
        assert!(lambda == solve(&problem).unwrap().0 && part.len() < 600);
    }

    #[test]
    fn without_labels_only_arcs_beyond_the_depth_are_allowed() {
        let problem = dense(1, 50);
        let (probe, tree) = solve_at(&problem, &Rational::ONE);
        let mut test = Depth::of(&Layout::new(&problem), &tree, &probe);
        test.drop_labels();
        for arc in 0..3_600 {
            let numbers = problem.sums(&[arc as u32]);
            let is_allowed =
                test.allows(problem.tails[arc], problem.heads[arc], &numbers.map(Rational::to_f64));
            assert_eq!(is_allowed, probe.weigh(&numbers).to_f64() > test.depth, "{arc}");
        }
    }

    /// Floats see a tie here.
    #[test]
    fn an_arc_that_improves_a_label_by_a_hair_is_not_allowed() {
        let problem = dense(1, 50);
        let (probe, tree) = solve_at(&problem, &(Rational::ONE / 3));
        let test = Depth::of(&Layout::new(&problem), &tree, &probe);
        let label = |v: u32| probe.weigh(&tree.nodes[v as usize].label.map(|&sum| sum.into()));
        for (tail, head) in (0..3_600).map(|arc| (arc / 60, arc % 60)) {
            let mut numbers =
                Sums { constant: Rational::ZERO, slope: 3_000_000.into(), transit: Rational::ONE };
            numbers.constant =
                label(tail) - label(head) - probe.weigh(&numbers) - Rational::ONE / i64::MAX;
            assert!(!test.allows(tail, head, &numbers.map(Rational::to_f64)));
        }
    }

    #[test]
    fn fractions_are_sorted_into_their_cells_too() {
        let whole = dense(1, 50);
        let parts = |column: &Column<'_>, denominator: i64| {
            Column::fractions(
                Vec::from_iter((0..3_600).map(|arc| column.get(arc) / denominator)),
                false,
            )
        };
        let (slope, transit) = (parts(&whole.slope, 1_000), parts(&whole.transit, 7));
        let problem = Problem { slope, transit, ..whole.borrowed() };
        for t in [-20_000.0, 30_000.0] {
            let test = Depth::below(t, 400.0);
            let weight = |arc: u32| test.weigh(&problem.sums(&[arc]).map(Rational::to_f64));
            let found = Grid::new(&problem).unwrap().candidates(std::slice::from_ref(&test));
            for arc in 0..3_600 {
                let is_found = found.binary_search(&arc).is_ok();
                assert!(if is_found { weight(arc) < 120.0 } else { weight(arc) >= 0.0 }, "{arc}");
            }
        }
    }
}
