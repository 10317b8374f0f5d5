//! Takes a disguise off the arcs' numbers.
//!
//! Adding p(tail) − p(head) to every arc changes no cycle, as when event times are counted from
//! another clock at each station. But it hides which arcs are cheap, and the greedy guess, the
//! virtual root and the pricing all go by that. So where a sample shows the signs, a p is estimated
//! and taken off. Any integers are right for p, and floats only have to find good ones.

use super::column::{Column, Values, with_values};
use super::int::{Coefficient, Machine, Sums};
use super::{Layout, sample};

/// Fewer arcs are solved about as fast as they are balanced.
const LEAST_ARCS: usize = 2_000;
const SAMPLE: usize = 128;
/// From this many arcs for each vertex on, even a slight disguise hides the cheapest.
const DENSE: usize = 20;
const ROUNDS: usize = 7;

/// Which arcs matter.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ends {
    /// The cheapest, as for constants.
    Least,
    /// Those at either end, as for slopes.
    Both,
}

/// The layout with other numbers and the same cycles, if it is disguised.
pub(super) fn balanced<'a>(layout: &'a Layout<'_>) -> Option<Layout<'a>> {
    // A schedule is solved by whole passes, which a disguise does not hinder.
    if layout.problem.arcs() < LEAST_ARCS || layout.is_schedule {
        return None;
    }
    let Sums { constant, slope, transit } = layout.problem.columns();
    match (unmasked(layout, &constant, Ends::Least), unmasked(layout, &slope, Ends::Both)) {
        (None, None) => None,
        (new_constant, new_slope) => Some(layout.with_columns(Sums {
            constant: new_constant.unwrap_or(constant),
            slope: new_slope.unwrap_or(slope),
            transit,
        })),
    }
}

fn unmasked(layout: &Layout<'_>, column: &Column<'_>, ends: Ends) -> Option<Column<'static>> {
    // The sums along a path must fit `i128`.
    let fits = (1..=120).contains(&(column.bits() + layout.problem.path_bits()));
    if column.bits() == 0 || !fits || !(arcs_cancel(layout, column) || rows_differ(layout, column))
    {
        return None;
    }
    with_values!(column.values(), |all| unmask(layout, all, ends), |_| None)
}

/// Whether an arc tends to be dear when one before it is cheap.
fn arcs_cancel(layout: &Layout<'_>, column: &Column<'_>) -> bool {
    let mut pairs = Vec::with_capacity(SAMPLE);
    for arc in sample::spread(SAMPLE, layout.problem.arcs()) {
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

/// Whether, in a dense graph, the cheapest arcs into different vertices differ by much more than
/// the two cheapest into one do.
fn rows_differ(layout: &Layout<'_>, column: &Column<'_>) -> bool {
    const ROWS: usize = 16;
    let problem = &layout.problem;
    if problem.arcs() < DENSE * problem.vertices {
        return false;
    }
    let (mut spread, mut gaps, mut previous) = (0.0, 0.0, None);
    for head in sample::spread(ROWS, problem.vertices) {
        let (mut first, mut second) = (f64::INFINITY, f64::INFINITY);
        for arc in layout.spans.of(head as u32) {
            let value = column.estimate(arc as u32);
            if value < second {
                (first, second) = (value.min(first), value.max(first));
            }
        }
        if second < f64::INFINITY {
            spread += (first - previous.replace(first).unwrap_or(first)).abs();
            gaps += (second - first).max(1.0);
        }
    }
    spread > 4.0 * gaps
}

fn unmask<C>(layout: &Layout<'_>, values: &[C], ends: Ends) -> Option<Column<'static>>
where
    C: Coefficient<Int: Machine> + Copy + Into<i128>,
{
    let mut p = along_a_tree(layout, values);
    for _ in 0..ROUNDS {
        even_out(layout, values, ends, &mut p);
    }
    if !p.iter().all(|p| p.abs() < 2_f64.powi(120)) {
        return None;
    }
    let p: Vec<i128> = p.into_iter().map(|p| p.round() as i128).collect();
    let problem = &layout.problem;
    let arcs = values.iter().zip(problem.tails.iter().zip(&*problem.heads));
    let plain =
        arcs.map(|(&value, (&tail, &head))| value.into() - p[tail as usize] + p[head as usize]);
    let sizes = plain.clone().fold(0, |sizes, value| sizes | value.unsigned_abs());
    Some(Column::wide(plain, (u128::BITS - sizes.leading_zeros()).into()))
}

/// A p that gives each arc of a breadth-first tree the usual value for its transit. That is off by
/// a few usual values, however large the disguise.
fn along_a_tree<C: Coefficient<Int: Machine>>(layout: &Layout<'_>, values: &[C]) -> Vec<f64> {
    let problem = &layout.problem;
    let numbers =
        |arc: usize| (values[arc].widen().estimate(), problem.transit.estimate(arc as u32));
    // The sums of values and transits on each vertex's path to its start.
    let mut sums = vec![(0.0, 0.0); problem.vertices];
    let mut seen = vec![false; problem.vertices];
    let (mut order, mut done) = (Vec::with_capacity(problem.vertices), 0);
    for start in 0..problem.vertices {
        if std::mem::replace(&mut seen[start], true) {
            continue;
        }
        let is_known = |arc: &usize| {
            let tail = problem.tails[*arc] as usize;
            tail != start && seen[tail]
        };
        if let Some(arc) = layout.spans.of(start as u32).find(is_known) {
            let (known, (value, transit)) = (sums[problem.tails[arc] as usize], numbers(arc));
            sums[start] = (known.0 - value, known.1 - transit);
        }
        order.push(start);
        while done < order.len() && order.len() < problem.vertices {
            let head = order[done];
            done += 1;
            for arc in layout.spans.of(head as u32) {
                let tail = problem.tails[arc] as usize;
                if !std::mem::replace(&mut seen[tail], true) {
                    let (value, transit) = numbers(arc);
                    sums[tail] = (sums[head].0 + value, sums[head].1 + transit);
                    order.push(tail);
                }
            }
        }
    }

    // Each other arc closes a loop with the tree, and no disguise changes a loop's sums. On a deep
    // layout few loops go all the way round, so a sample would miss them.
    let (mut products, mut squares) = (0.0, 0.0);
    let step = if layout.is_deep { 1 } else { problem.arcs() / 1_000 + 1 };
    for arc in (0..problem.arcs()).step_by(step) {
        let (tail, head) = (sums[problem.tails[arc] as usize], sums[problem.heads[arc] as usize]);
        let (value, transit) = numbers(arc);
        let (value, transit) = (value + head.0 - tail.0, transit + head.1 - tail.1);
        (products, squares) = (products + value * transit, squares + transit * transit);
    }
    let usual = if squares > 0.0 { products / squares } else { 0.0 };
    sums.into_iter().map(|(value, transit)| value - usual * transit).collect()
}

/// Moves each p so that the arcs that matter are about as cheap into its vertex as out of it.
fn even_out<C: Coefficient<Int: Machine>>(
    layout: &Layout<'_>,
    values: &[C],
    ends: Ends,
    p: &mut [f64],
) {
    let lesser = |a: f64, b: f64| if a < b { a } else { b };
    // The least value, and the least of the negated values.
    let mut entering = vec![[f64::INFINITY; 2]; p.len()];
    let mut leaving = entering.clone();
    for (head, into) in entering.iter_mut().enumerate() {
        let arcs = layout.spans.of(head as u32);
        let (own, mut least) = (p[head], *into);
        for (value, &tail) in values[arcs.clone()].iter().zip(&layout.problem.tails[arcs]) {
            let value = value.widen().estimate() - p[tail as usize] + own;
            let out = &mut leaving[tail as usize];
            least = [lesser(value, least[0]), lesser(-value, least[1])];
            *out = [lesser(value, out[0]), lesser(-value, out[1])];
        }
        *into = least;
    }
    for ((p, into), out) in p.iter_mut().zip(entering).zip(leaving) {
        let excess = match ends {
            Ends::Least => out[0] - into[0],
            Ends::Both => (out[0] - into[0] - (out[1] - into[1])) / 2.0,
        };
        if excess.is_finite() {
            *p += excess / 2.0;
        }
    }
}
