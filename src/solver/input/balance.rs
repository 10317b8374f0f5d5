//! Takes a disguise off the arcs' numbers.
//!
//! Adding p(tail) − p(head) to every arc changes no cycle, as when event times are counted from
//! another clock at each station. But it hides which arcs are cheap, and the greedy guess, the
//! virtual root and the pricing all go by that. So where a sample shows the signs, a p is estimated
//! and taken off. Any integers are right for p, and floats only have to find good ones.

use super::layout::Layout;
use super::sample;
use crate::base::Rational;
use crate::solver::numbers::column::with_values;
use crate::solver::numbers::{Coefficient, Column, Machine, Sums, Values};

/// Fewer arcs are solved about as fast as they are balanced.
const LEAST_ARCS: usize = 2_000;
const ROUNDS: usize = 7;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    OneSolve,
    Curve,
}

/// The layout with other numbers and the same cycles, if it is disguised.
pub(crate) fn balanced<'a>(layout: &'a Layout<'_>, goal: Goal) -> Option<Layout<'a>> {
    // Whole passes see through a disguise. In a schedule, a cost says little without its transit.
    let goes_by_passes = layout.is_deep && goal == Goal::OneSolve;
    if layout.problem.arcs() < LEAST_ARCS || goes_by_passes || layout.is_schedule {
        return None;
    }
    let Sums { constant, slope, transit } = layout.problem.columns();
    let new_constant = unmasked::<1>(layout, &constant);
    match (new_constant, unmasked::<2>(layout, &slope)) {
        (None, None) => None,
        (new_constant, new_slope) => Some(layout.with_columns(Sums {
            constant: new_constant.unwrap_or(constant),
            slope: new_slope.unwrap_or(slope),
            transit,
        })),
    }
}

/// With one of `ENDS` the cheapest arcs matter, as for constants. With two the most expensive do too, as
/// for slopes.
fn unmasked<const ENDS: usize>(
    layout: &Layout<'_>,
    column: &Column<'_>,
) -> Option<Column<'static>> {
    // The values must leave room for two more like them.
    let fits = matches!(column.bits(), 1..=61 | 64..=120);
    if !fits || !is_disguised(layout, column) {
        return None;
    }
    with_values!(column.values(), |all| unmask::<_, ENDS>(layout, all), |_| None)
}

fn is_disguised(layout: &Layout<'_>, column: &Column<'_>) -> bool {
    // Where there are many arcs, even a slight disguise hides the cheapest.
    if layout.is_dense() {
        return spread_of_cheapest(layout, column, 16) > 4.0;
    }
    // A small sample clears most graphs, and a large one makes sure of the rest. Arcs also cancel
    // where long and short ones take turns, but there the cheapest are plain to see.
    arcs_cancel(layout, column, 128)
        && arcs_cancel(layout, column, 1_024)
        && spread_of_cheapest(layout, column, 256) > 0.8
}

/// Whether an arc tends to be expensive when one before it is cheap, in a sample of this size.
fn arcs_cancel(layout: &Layout<'_>, column: &Column<'_>, size: usize) -> bool {
    let mut pairs = Vec::with_capacity(size);
    for arc in sample::spread(size, layout.problem.arcs()) {
        let before = layout.spans.of(layout.problem.tails[arc]);
        if !before.is_empty() {
            pairs.push([arc, sample::pick(arc, before)].map(|arc| column.estimate(arc as u32)));
        }
    }
    let mean = pairs.as_flattened().iter().sum::<f64>() / (2 * pairs.len()) as f64;
    let (mut together, mut apart) = (0.0, 0.0);
    for [a, b] in pairs {
        together += (a + b - 2.0 * mean).abs();
        apart += (a - b).abs();
    }
    // A full disguise makes this 0.58, and none 1.
    together < 0.78 * apart
}

/// How much the cheapest arcs into different vertices differ, over how much the two cheapest into
/// one vertex do. Independent values make this about 1.
fn spread_of_cheapest(layout: &Layout<'_>, column: &Column<'_>, rows: usize) -> f64 {
    let (mut spread, mut gaps) = (0.0, 0.0);
    let mut previous: Option<f64> = None;
    for head in sample::spread(rows, layout.problem.vertices) {
        let (mut first, mut second) = (f64::INFINITY, f64::INFINITY);
        for arc in layout.spans.of(head as u32) {
            let value = column.estimate(arc as u32);
            if value < second {
                (first, second) = (value.min(first), value.max(first));
            }
        }
        if second < f64::INFINITY {
            if let Some(previous) = previous {
                spread += (first - previous).abs();
            }
            previous = Some(first);
            gaps += (second - first).max(1.0);
        }
    }
    spread / gaps
}

fn unmask<C, const ENDS: usize>(layout: &Layout<'_>, values: &[C]) -> Option<Column<'static>>
where
    C: Coefficient<Int: Machine>,
{
    let mut p = along_a_tree(layout, values);
    for _ in 0..ROUNDS {
        even_out::<C, ENDS>(layout, values, &mut p);
    }
    if !p.iter().all(|p| p.abs() < C::Int::HUGE.estimate() / 4.0) {
        return None;
    }
    let p: Vec<C::Int> = p.into_iter().map(|p| Machine::truncated(p.round())).collect();
    let problem = &layout.problem;
    let arcs = values.iter().zip(problem.tails.iter().zip(&*problem.heads));
    let plain: Vec<C::Int> = arcs
        .map(|(value, (&tail, &head))| value.widen() - p[tail as usize] + p[head as usize])
        .collect();
    let largest = plain.iter().map(|&value| value.max(-value)).max()?;
    let bits = Into::<Rational>::into(largest).numerator_bits();
    Some(Column::wide(plain.into_iter().map(Machine::to_i128), bits))
}

/// The value and the transit of an arc, or their sums on a path.
#[derive(Clone, Copy, Default)]
struct Step {
    value: f64,
    transit: f64,
}

impl Step {
    fn plus(self, other: Self) -> Self {
        Self { value: self.value + other.value, transit: self.transit + other.transit }
    }

    fn minus(self, other: Self) -> Self {
        Self { value: self.value - other.value, transit: self.transit - other.transit }
    }
}

/// A p that gives each arc of a breadth-first tree the usual value for its transit. That is off by
/// a few usual values, however large the disguise.
fn along_a_tree<C: Coefficient<Int: Machine>>(layout: &Layout<'_>, values: &[C]) -> Vec<f64> {
    let step = |arc: usize| Step {
        value: values[arc].widen().estimate(),
        transit: layout.problem.transit.estimate(arc as u32),
    };
    let sums = tree_sums(layout, step);
    let usual = usual_ratio(layout, &sums, step);
    sums.into_iter().map(|sum| sum.value - usual * sum.transit).collect()
}

/// The sums on each vertex's path in a breadth-first tree.
fn tree_sums(layout: &Layout<'_>, step: impl Fn(usize) -> Step) -> Vec<Step> {
    let problem = &layout.problem;
    let tail_of = |arc: usize| problem.tails[arc] as usize;
    let mut sums = vec![Step::default(); problem.vertices];
    let mut seen = vec![false; problem.vertices];
    let (mut order, mut done) = (Vec::with_capacity(problem.vertices), 0);
    for start in 0..problem.vertices {
        if seen[start] {
            continue;
        }
        // A new start joins an earlier tree, if an arc comes from one.
        if let Some(arc) = layout.spans.of(start as u32).find(|&arc| seen[tail_of(arc)]) {
            sums[start] = sums[tail_of(arc)].minus(step(arc));
        }
        seen[start] = true;
        order.push(start);
        while done < order.len() && order.len() < problem.vertices {
            let head = order[done];
            done += 1;
            for arc in layout.spans.of(head as u32) {
                let tail = tail_of(arc);
                if !seen[tail] {
                    seen[tail] = true;
                    sums[tail] = sums[head].plus(step(arc));
                    order.push(tail);
                }
            }
        }
    }
    sums
}

/// Each other arc closes a loop with the tree, and no disguise changes a loop's sums. This fits
/// their values to their transits by least squares.
fn usual_ratio(layout: &Layout<'_>, sums: &[Step], step: impl Fn(usize) -> Step) -> f64 {
    let problem = &layout.problem;
    // On a deep layout few loops go all the way around, so a sample would miss them.
    let stride = if layout.is_deep { 1 } else { problem.arcs() / 1_000 + 1 };
    let (mut products, mut squares) = (0.0, 0.0);
    for arc in (0..problem.arcs()).step_by(stride) {
        let (tail, head) = (sums[problem.tails[arc] as usize], sums[problem.heads[arc] as usize]);
        let around = step(arc).plus(head).minus(tail);
        products += around.value * around.transit;
        squares += around.transit * around.transit;
    }
    if squares > 0.0 { products / squares } else { 0.0 }
}

/// Moves each p so that the arcs that matter are about as cheap into its vertex as out of it.
fn even_out<C: Coefficient<Int: Machine>, const ENDS: usize>(
    layout: &Layout<'_>,
    values: &[C],
    p: &mut [f64],
) {
    const SIGNS: [f64; 2] = [1.0, -1.0];
    let lower = |least: &mut [f64; ENDS], value: f64| {
        for (least, sign) in least.iter_mut().zip(SIGNS) {
            *least = if sign * value < *least { sign * value } else { *least };
        }
    };
    // For each vertex and sign, the least of its arcs' values with that sign.
    let mut entering = Vec::with_capacity(p.len());
    let leaving = &mut vec![[f64::INFINITY; ENDS]; p.len()][..p.len()];
    for (head, &own) in p.iter().enumerate() {
        let arcs = layout.spans.of(head as u32);
        let mut least = [f64::INFINITY; ENDS];
        for (value, &tail) in values[arcs.clone()].iter().zip(&layout.problem.tails[arcs]) {
            let value = value.widen().estimate() - p[tail as usize] + own;
            lower(&mut least, value);
            lower(&mut leaving[tail as usize], value);
        }
        entering.push(least);
    }
    for ((p, into), out) in p.iter_mut().zip(entering).zip(leaving) {
        let excess: f64 = (0..ENDS).map(|end| SIGNS[end] * (out[end] - into[end])).sum();
        if excess.is_finite() {
            *p += excess / (2 * ENDS) as f64;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::input::testing::{drawn, problem};

    #[test]
    fn a_disguise_comes_off_and_plain_numbers_stay() {
        for (vertices, degree) in [(2_000, 5), (100, 100)] {
            let plain = drawn(vertices, degree, |rng, _, _| rng.u32(..));
            assert!(balanced(&Layout::new(&plain), Goal::Curve).is_none());

            let p = |vertex: u32| (vertex.wrapping_mul(0x9E37_79B9) >> 8) as i32;
            let disguised = problem((0..vertices * degree).map(|arc| {
                let (tail, head) = (plain.tails[arc as usize], plain.heads[arc as usize]);
                let [a, b, _] = plain.columns().map(|all| all.estimate(arc) as i32).parts();
                (tail, head, a + p(tail) - p(head), b + p(tail) / 64 - p(head) / 64, 1)
            }));
            let layout = Layout::new(&disguised);
            let found = balanced(&layout, Goal::Curve).unwrap().problem;
            assert!(found.constant.bits() <= 15 && found.slope.bits() <= 9);
        }
    }
}
