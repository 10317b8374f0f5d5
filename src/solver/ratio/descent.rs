//! The least cycle ratio under one cost, by lowering λ from one negative cycle to the next.
//!
//! Each *trial* is a shortest-path search under the costs reduced by the best ratio so far. It
//! either proves that ratio or finds a better cycle, and hands what it has learnt to the next. The
//! first ratio comes from a [guess], or from the [rounded](super::rounding) problem
//! if the numbers are wide. If the trials drag on, every second one bisects as in Lawler's method,
//! which bounds their number by the bits of the input.

use super::guess;
use super::rounding::Rounding;
use crate::base::{Rational, Result, Watch};
use crate::piecewise::Interval;
use crate::solver::input::{Candidate, Layout, Problem};
use crate::solver::numbers::Probe;
use crate::solver::shortest_paths::weighted::{self, with_weights};
use crate::solver::shortest_paths::{HeadStart, Outcome, Search, Weighted};

const PLAIN_TRIALS: usize = 24;
const ROUNDINGS: usize = 4;
/// Below this many arcs, rounding costs more than it saves.
const ARCS_FOR_ROUNDING: usize = 64;

pub(crate) struct Optimum {
    pub cycle: Candidate,
    /// The shortest-path tree to the virtual root, if the last trial left it.
    pub tree: Option<Vec<u32>>,
    /// Vertices and arcs read.
    pub work: usize,
}

/// `cost` must give transits no weight. `known` is a cycle to start from. The result is `None` if
/// no cycle has transit.
pub(crate) fn solve(
    layout: &Layout<'_>,
    cost: &Probe,
    known: Option<Candidate>,
    watch: &Watch<'_>,
) -> Result<Option<Optimum>> {
    let problem = &layout.problem;
    let mut descent = Descent::new(layout, problem, cost, watch);
    descent.best = known;
    let probe = match &descent.best {
        Some(known) => cost.reduced_by(&known.ratio(cost)),
        None => cost.reduced_by(&Rational::ONE),
    };
    if problem.arcs() >= ARCS_FOR_ROUNDING && !weighted::are_narrow(problem, &probe) {
        descent.try_rounded()?;
    }
    descent.run()
}

struct Descent<'a> {
    layout: &'a Layout<'a>,
    /// The layout's arcs, perhaps with other numbers.
    problem: &'a Problem<'a>,
    cost: &'a Probe,
    watch: &'a Watch<'a>,
    best: Option<Candidate>,
    head_start: HeadStart,
    work: usize,
}

enum Trial {
    /// No cycle is negative. The tree is as in [`Optimum`].
    Proved(Option<Vec<u32>>),
    Improved,
    /// The negative cycles have no transit, which only rounding can cause.
    Stuck,
}

impl<'a> Descent<'a> {
    fn new(
        layout: &'a Layout<'a>,
        problem: &'a Problem<'a>,
        cost: &'a Probe,
        watch: &'a Watch<'a>,
    ) -> Self {
        Self { layout, problem, cost, watch, best: None, head_start: HeadStart::default(), work: 0 }
    }

    fn run(mut self) -> Result<Option<Optimum>> {
        if self.best.is_none() {
            self.find_first()?;
        }
        let mut bisection = Bisection::default();
        let mut trials = 0;
        while let Some(ratio) = self.best.as_ref().map(|best| best.ratio(self.cost)) {
            let tree = match self.trial(&self.cost.reduced_by(&ratio))? {
                Trial::Proved(tree) => tree,
                Trial::Stuck => None,
                Trial::Improved => {
                    trials += 1;
                    if trials >= PLAIN_TRIALS {
                        self.bisect(&mut bisection, &ratio)?;
                    }
                    continue;
                }
            };
            return Ok(self.best.map(|cycle| Optimum { cycle, tree, work: self.work }));
        }
        Ok(None)
    }

    /// Finds some cycle with transit, if there is one.
    fn find_first(&mut self) -> Result<()> {
        // In a schedule, the cost of an arc for its transit says nothing.
        if !self.layout.is_schedule {
            self.keep_best(guess::greedy_cycles(self.layout, self.problem, self.cost));
        }
        // A λ above every cost makes nearly all cycles negative, and the search favours good ones.
        let bits = self.problem.constant.bits().max(self.problem.slope.bits());
        if self.best.is_none() && bits < 63 {
            let high = (self.cost.constant.abs() + self.cost.slope.abs()) * (1 << bits);
            self.trial(&self.cost.reduced_by(&high))?;
        }
        if self.best.is_none() {
            self.trial(&Probe::against_transit())?;
            self.head_start = HeadStart::default();
        }
        Ok(())
    }

    fn try_rounded(&mut self) -> Result<()> {
        let mut rounding = Rounding::new(self.problem, self.cost);
        let constants = Probe::cost_at(&Rational::ZERO);
        for _ in 0..ROUNDINGS {
            let rounded = rounding.problem();
            let mut descent = Descent::new(self.layout, &rounded, &constants, self.watch);
            descent.best =
                self.best.as_ref().map(|best| Candidate::new(&rounded, best.arcs.clone()));
            let Some(Optimum { cycle, work, .. }) = descent.run()? else { break };
            self.work += work;
            let is_coarse = rounding.refine(&cycle.arcs);
            self.keep_best(vec![cycle.arcs]);
            if !is_coarse {
                break;
            }
        }
        Ok(())
    }

    fn trial(&mut self, probe: &Probe) -> Result<Trial> {
        let start = std::mem::take(&mut self.head_start);
        let cycles = with_weights!(&Weighted::new(self.problem, probe), |weights| {
            let mut search = Search::to_virtual_root(self.layout, weights, &start);
            let outcome = search.run(usize::MAX, self.watch)?;
            self.work += search.work;
            let Outcome::Negative(cycles) = outcome else {
                let tree = if start.keeps_root() { Some(search.tree) } else { None };
                return Ok(Trial::Proved(tree));
            };
            self.head_start = search.head_start();
            cycles
        });
        Ok(if self.keep_best(cycles) { Trial::Improved } else { Trial::Stuck })
    }

    /// Tells whether one of the cycles is better than the best so far.
    fn keep_best(&mut self, cycles: Vec<Vec<u32>>) -> bool {
        let mut least = self.best.as_ref().map(|best| best.ratio(self.cost));
        let mut improved = false;
        for arcs in cycles {
            let candidate = Candidate::new(self.problem, arcs);
            if candidate.sums.transit == 0 {
                continue;
            }
            let ratio = candidate.ratio(self.cost);
            if least.as_ref().is_none_or(|least| ratio < *least) {
                least = Some(ratio);
                self.best = Some(candidate);
                improved = true;
            }
        }
        improved
    }

    /// One trial well below the best ratio, which has just fallen from `before`.
    fn bisect(&mut self, bisection: &mut Bisection, before: &Rational) -> Result<()> {
        let Some(best) = &self.best else { return Ok(()) };
        let ceiling = best.ratio(self.cost);
        let gap = match &bisection.floor {
            Some(floor) => &ceiling - floor,
            None => {
                bisection.reach = (&bisection.reach * 2).max((before - &ceiling) * 8);
                bisection.reach.clone()
            }
        };
        let lambda = Interval::new(&ceiling - &gap * 2 / 3, &ceiling - gap / 3)?.inner_point();
        if let Trial::Proved(_) = self.trial(&self.cost.reduced_by(&lambda))? {
            bisection.floor = Some(lambda);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Bisection {
    /// No ratio lies below this.
    floor: Option<Rational>,
    /// How far down to look until there is a floor. It doubles each time.
    reach: Rational,
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::input::testing::{drawn, problem};
    use crate::solver::numbers::Column;

    /// The cycle's arcs, and how many readings of the graph it took.
    fn solved(problem: &Problem<'_>) -> (Vec<u32>, usize) {
        let (layout, cost) = (Layout::new(problem), Probe::cost_at(&Rational::ZERO));
        let best = solve(&layout, &cost, None, &Watch::default()).unwrap().unwrap();
        let mut cycle = layout.original_cycle(best.cycle.arcs);
        cycle.sort_unstable();
        (cycle, best.work.div_ceil(layout.size()))
    }

    #[test]
    fn bisection_alone_closes_in_on_the_least_ratio() {
        let problem = problem((1..=20_000).map(|k| (0, 0, k * k, 0, k)));
        let (layout, cost) = (Layout::new(&problem), Probe::cost_at(&Rational::ZERO));
        let watch = Watch::default();
        let mut descent = Descent::new(&layout, &problem, &cost, &watch);
        descent.best = Some(Candidate::new(&problem, vec![19_999]));
        let (mut bisection, before) = (Bisection::default(), Rational::from(20_001));
        for _ in 0..60 {
            descent.bisect(&mut bisection, &before).unwrap();
        }
        assert_eq!(descent.best.unwrap().arcs, [0]);
        assert!(
            bisection.floor.is_some_and(|floor| floor <= 1 && (Rational::ONE - floor) * 1_000 < 1)
        );
    }

    /// A bad guess costs time alone, so no answer would show it.
    #[test]
    fn a_cycle_of_cheapest_arcs_takes_one_trial() {
        for low in [-100, -1, 50] {
            let cheap = [(0, 0, low + 2), (1, 2, low), (2, 1, low + 2), (3, 3, low + 3)];
            let arcs = (0..16).map(|k| (k % 4, k / 4, low + 40 - k as i32)).chain(cheap);
            let (cycle, readings) = solved(&problem(arcs.map(|(u, v, a)| (u, v, a, 0, 1))));
            assert!(cycle == [17, 18] && readings <= 2, "{cycle:?} {readings}");
        }
    }

    #[test]
    fn the_rounded_problem_has_the_best_cycle() {
        let mut problem = drawn(500, 4, |rng, _, _| rng.u32(..));
        // One far negative cost makes the first rounding too coarse.
        problem.heads.to_mut()[0] = 500;
        problem.vertices += 1;
        let wide = (0..2_000).map(|arc| {
            if arc == 0 { -1 << 120 } else { (problem.constant.estimate(arc) as i128) << 80 }
        });
        let problem = Problem { constant: Column::wide(wide, 121), ..problem.borrowed() };
        let (layout, cost) = (Layout::new(&problem), Probe::cost_at(&Rational::ZERO));
        let watch = Watch::default();
        let mut descent = Descent::new(&layout, &layout.problem, &cost, &watch);
        descent.try_rounded().unwrap();
        let found = descent.best.as_ref().unwrap().ratio(&cost);
        assert_eq!(descent.run().unwrap().unwrap().cycle.ratio(&cost), found);
    }

    /// The limits lie about a quarter above what it takes.
    #[test]
    fn no_shape_takes_many_readings() {
        const N: u32 = 6_000;
        let shapes = [
            (drawn(N, 3, |rng, _, _| rng.u32(..)), 11),
            (drawn(N, 3, |_, v, k| v + k + 1), 8),
            (drawn(N, 3, |rng, v, _| v + rng.u32(1..40)), 10),
            (drawn(N, 3, |_, v, k| if k == 0 { v / 6 * 6 + (v + 1) % 6 } else { v + 5 + k }), 5),
            (drawn(N, 2, |_, v, k| v + N - 1 + 2 * k), 3),
            (drawn(N, 2, |_, v, k| if k == 0 { v / 75 * 75 + (v + 1) % 75 } else { v + 75 }), 7),
        ];
        let readings = shapes.map(|(problem, limit)| (solved(&problem).1, limit));
        assert!(readings.iter().all(|(readings, limit)| readings <= limit), "{readings:?}");
    }
}
