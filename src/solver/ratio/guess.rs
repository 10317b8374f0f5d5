//! A good cycle at little cost: the best among those that the cheapest arcs form.

use std::hint::select_unpredictable;

use crate::solver::input::{Layout, Problem};
use crate::solver::numbers::Probe;
use crate::solver::shortest_paths::Ancestry;
use crate::solver::shortest_paths::parents::ROOT;

/// The cycles that form when each vertex keeps the entering arc of least cost for its transit.
/// `problem` has the layout's arcs, perhaps with their numbers rounded.
pub(crate) fn greedy_cycles(
    layout: &Layout<'_>,
    problem: &Problem<'_>,
    cost: &Probe,
) -> Vec<Vec<u32>> {
    let narrow = |bits: u64| bits <= 31;
    let kept = if problem.columns().parts().iter().all(|column| narrow(column.bits())) {
        let [constants, slopes, transits] = [&problem.constant, &problem.slope, &problem.transit]
            .map(|column| column.view::<i32>());
        cheapest(layout, [&constants, &slopes, &transits], cost, |value| value as f32)
    } else {
        let [constants, slopes, transits] =
            [&problem.constant, &problem.slope, &problem.transit].map(|column| column.estimates());
        cheapest(layout, [&constants, &slopes, &transits], cost, |value| value as f32)
    };
    let mut cycles = Ancestry::default().walk_all(&kept, &problem.tails);
    for cycle in &mut cycles {
        cycle.reverse();
    }
    cycles
}

fn cheapest<T: Copy>(
    layout: &Layout<'_>,
    [constants, slopes, transits]: [&[T]; 3],
    cost: &Probe,
    float: impl Fn(T) -> f32,
) -> Vec<u32> {
    let (a, b) = (cost.constant.estimate() as f32, cost.slope.estimate() as f32);
    let mut kept = Vec::with_capacity(layout.problem.vertices);
    for head in 0..layout.problem.vertices as u32 {
        let arcs = layout.spans.of(head);
        let (constants, transits) = (&constants[arcs.clone()], &transits[arcs.clone()]);
        let slopes = &slopes[arcs.clone()];
        let (mut least, mut best) = (f32::INFINITY, ROOT);
        for place in 0..constants.len() {
            // Slopes that do not count are not read.
            let rise = if b == 0.0 { 0.0 } else { b * float(slopes[place]) };
            let ratio = (a * float(constants[place]) + rise) / float(transits[place]);
            best = select_unpredictable(ratio < least, (arcs.start + place) as u32, best);
            least = if ratio < least { ratio } else { least };
        }
        kept.push(best);
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Rational;
    use crate::solver::input::testing::problem;

    #[test]
    fn of_several_loops_the_best_at_t_is_kept() {
        let mut rng = fastrand::Rng::with_seed(1);
        for t in (-20..20).map(Rational::from) {
            let problem =
                problem((0..9).map(|_| (0, 0, rng.i32(-99..99), rng.i32(-9..9), rng.i32(1..9))));
            let cycles = greedy_cycles(&Layout::new(&problem), &problem, &Probe::cost_at(&t));
            let ratio = |arc: u32| problem.sums(&[arc]).ratio_at(&t);
            assert_eq!(Some(ratio(cycles[0][0])), (0..9).map(ratio).min());
        }
    }
}
