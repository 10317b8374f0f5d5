//! Slow and obvious answers, in `BigRational`, that use nothing of the library.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

pub type Q = num_rational::BigRational;

/// It costs `a + b·t`.
#[derive(Clone, Debug)]
pub struct Arc {
    pub from: usize,
    pub to: usize,
    pub a: Q,
    pub b: Q,
    pub transit: Q,
}

/// Every simple cycle, as arc numbers from its least vertex.
pub fn cycles(arcs: &[Arc]) -> Vec<Vec<usize>> {
    fn extend(arcs: &[Arc], path: &mut Vec<usize>, found: &mut Vec<Vec<usize>>) {
        let (start, end) = (arcs[path[0]].from, arcs[path[path.len() - 1]].to);
        if end == start {
            found.push(path.clone());
        } else if end > start && path.iter().all(|&k| arcs[k].from != end) {
            for next in (0..arcs.len()).filter(|&k| arcs[k].from == end) {
                path.push(next);
                extend(arcs, path, found);
                path.pop();
            }
        }
    }
    let mut found = Vec::new();
    (0..arcs.len()).for_each(|first| extend(arcs, &mut vec![first], &mut found));
    found
}

pub fn weight(arcs: &[Arc], cycle: &[usize], t: &Q) -> Q {
    cycle.iter().map(|&k| &arcs[k].a + &arcs[k].b * t).sum()
}

pub fn ratio(arcs: &[Arc], cycle: &[usize], t: &Q) -> Option<Q> {
    let transit: Q = cycle.iter().map(|&k| &arcs[k].transit).sum();
    (!transit.is_zero()).then(|| weight(arcs, cycle, t) / transit)
}

pub fn best(max: bool, values: impl IntoIterator<Item = Q>) -> Option<Q> {
    if max { values.into_iter().max() } else { values.into_iter().min() }
}

pub fn best_ratio(max: bool, arcs: &[Arc], cycles: &[Vec<usize>], t: &Q) -> Option<Q> {
    best(max, cycles.iter().filter_map(|cycle| ratio(arcs, cycle, t)))
}

pub fn improves(max: bool, weight: &Q) -> bool {
    if max { weight.is_positive() } else { weight.is_negative() }
}

pub fn deadlocks(max: bool, arcs: &[Arc], cycle: &[usize], t: &Q) -> bool {
    ratio(arcs, cycle, t).is_none() && improves(max, &weight(arcs, cycle, t))
}

/// Best walk weights to `sink` under `cost − λ·transit`; `None` if they do not settle.
pub fn distances(
    max: bool,
    n: usize,
    arcs: &[Arc],
    t: &Q,
    lambda: &Q,
    sink: usize,
) -> Option<Vec<Option<Q>>> {
    let mut x = vec![None; n];
    x[sink] = Some(Q::zero());
    for _ in 0..=n {
        let before = x.clone();
        for arc in arcs {
            let via = before[arc.to]
                .as_ref()
                .map(|rest| &arc.a + &arc.b * t - lambda * &arc.transit + rest);
            x[arc.from] = best(max, x[arc.from].take().into_iter().chain(via));
        }
        if x == before {
            return Some(x);
        }
    }
    None
}

/// Whether some cycle is better than `lambda` at `t`: whether the best walks go on improving.
pub fn beats(max: bool, n: usize, arcs: &[Arc], t: &Q, lambda: &Q) -> bool {
    let costs: Vec<Q> =
        arcs.iter().map(|arc| &arc.a + &arc.b * t - lambda * &arc.transit).collect();
    // Over one denominator, since fractions are slow to add.
    let common = costs.iter().fold(BigInt::from(1), |common, cost| {
        if common.is_multiple_of(cost.denom()) { common } else { common.lcm(cost.denom()) }
    });
    let costs: Vec<BigInt> =
        costs.iter().map(|cost| cost.numer() * (&common / cost.denom())).collect();
    let mut x = vec![BigInt::zero(); n];
    for _ in 0..=n {
        let mut changed = false;
        for (arc, cost) in arcs.iter().zip(&costs) {
            let via = cost + &x[arc.to];
            if if max { via > x[arc.from] } else { via < x[arc.from] } {
                (x[arc.from], changed) = (via, true);
            }
        }
        if !changed {
            return false;
        }
    }
    true
}

/// `reach[u][v]`: whether a walk, perhaps empty, leads from u to v.
pub fn reach(n: usize, arcs: &[Arc]) -> Vec<Vec<bool>> {
    let mut reach: Vec<Vec<bool>> = (0..n).map(|u| (0..n).map(|v| u == v).collect()).collect();
    for _ in 0..n {
        for (row, arc) in (0..n).flat_map(|u| arcs.iter().map(move |arc| (u, arc))) {
            reach[row][arc.to] |= reach[row][arc.from];
        }
    }
    reach
}

/// Whether each of these arcs starts where the one before ends.
pub fn is_cycle(arcs: &[Arc], cycle: &[usize]) -> bool {
    let next = cycle.iter().cycle().skip(1);
    !cycle.is_empty() && cycle.iter().zip(next).all(|(&a, &b)| arcs[a].to == arcs[b].from)
}

/// A matrix, with `None` for the tropical zero.
pub type Table = ndarray::Array2<Option<Q>>;

pub fn identity(n: usize) -> Table {
    Table::from_shape_fn((n, n), |(i, j)| (i == j).then(Q::zero))
}

pub fn product(max: bool, a: &Table, b: &Table) -> Table {
    Table::from_shape_fn((a.nrows(), b.ncols()), |(i, j)| {
        best(max, (0..a.ncols()).filter_map(|k| Some(a[[i, k]].as_ref()? + b[[k, j]].as_ref()?)))
    })
}
