//! Finds the entries of a dense matrix that break the potentials of a solve on some of them.
//!
//! Floats clear nearly every entry, with a margin for their errors. The caller judges the rest.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f64x8};

use super::floats::{ERROR, FloatMatrix, LARGEST, Row, TINY};
use super::minima::{LANES, Minima, places};
use crate::base::{Aligned, threads};

/// The rows that one thread scans at a time.
const BAND: usize = 64;
/// From this many sums on, threads pay.
const SUMS_FOR_THREADS: usize = 1 << 23;

/// Entry (i, j) is clear if `factor·constant + t·slope + heads[j] ≥ tails[i]` in floats.
pub(crate) struct Test {
    factor: f64,
    t: f64,
    heads: Aligned<f64>,
    tails: Vec<f64>,
}

/// A number that is not known exactly.
#[derive(Clone, Copy)]
pub(crate) struct Rough {
    pub value: f64,
    /// The size of the terms that `value` was summed from.
    pub size: f64,
}

impl Rough {
    pub const INFINITE: Self = Self { value: f64::INFINITY, size: 0.0 };

    pub fn of(value: f64) -> Self {
        Self { value, size: value.abs() }
    }

    pub(super) fn plus(self, other: Self) -> Self {
        Self { value: self.value + other.value, size: self.size + other.size }
    }

    pub(super) fn low(self) -> f64 {
        self.value - ERROR * self.size
    }

    /// This has the margin for underflow too.
    pub(super) fn high(self) -> f64 {
        self.value + ERROR * self.size + TINY
    }
}

/// That `factor·constant + t·slope − lambda + x[j] ≥ x[i]` on each entry (i, j), for potentials x.
pub(crate) struct Claim {
    /// 1, or 0 towards an infinite end.
    pub factor: f64,
    pub t: f64,
    pub lambda: Rough,
    /// If the matrix has integers, both sides are multiples of this.
    pub step: f64,
}

impl FloatMatrix<'_> {
    /// The test for a claim, with the potentials of the heads and of the tails. `None` if a number
    /// is too large.
    pub fn test(&self, claim: &Claim, heads: &[Rough], tails: &[Rough]) -> Option<Test> {
        let others = [Rough::of(claim.t), claim.lambda];
        if !heads.iter().chain(tails).chain(&others).all(|rough| rough.size < LARGEST) {
            return None;
        }
        let mut lows = Aligned::new(0.0, self.stride);
        for (low, head) in lows.iter_mut().zip(heads) {
            *low = head.low();
        }
        let tails = tails.iter().map(|&x| self.bound(claim, x)).collect();
        Some(Test { factor: claim.factor, t: claim.t, heads: lows, tails })
    }

    /// What the cost of a row's entries must reach. Where that falls short of a tie by less than a
    /// step, it is a tie. A constant's own error counts only where it is as small as the other terms.
    pub(super) fn bound(&self, claim: &Claim, tail: Rough) -> f64 {
        let of_slopes = Rough { value: 0.0, size: self.steepest * claim.t.abs() };
        let tolerance = if self.facts.are_integers { claim.step / 2.0 } else { 0.0 };
        tail.plus(claim.lambda).plus(of_slopes).high() - tolerance
    }

    /// Up to `quota` cheap entries of each row at each of these values of t.
    pub fn cheapest(&self, times: &[f64], quota: usize) -> Vec<Found> {
        let test = |&t: &f64| Test {
            factor: 1.0,
            t,
            heads: Aligned::new(0.0, self.stride),
            tails: vec![0.0; self.size],
        };
        self.nearest(times.iter().map(test).collect(), quota)
    }

    /// For each test and row, up to `quota` entries that fail it or come nearest to that.
    pub(super) fn nearest(&self, mut tests: Vec<Test>, quota: usize) -> Vec<Found> {
        for test in &mut tests {
            test.tails.fill(f64::INFINITY);
        }
        self.scan(&tests, quota, |_| true).unwrap_or_default()
    }

    /// For each test and row, up to `quota` of the entries that are not clear and that `breaks`
    /// confirms, the worst among them. `None` if it turns down too many.
    pub fn scan(
        &self,
        tests: &[Test],
        quota: usize,
        breaks: impl Fn(Found) -> bool + Sync,
    ) -> Option<Vec<Found>> {
        let is_large = self.size * self.size * tests.len() >= SUMS_FOR_THREADS;
        let bands = (0..self.size).step_by(BAND).map(|first| first..self.size.min(first + BAND));
        let found = threads::map(is_large, bands.collect(), |rows| {
            let patience = rows.len() * self.size / 8;
            let mut scan = Scan { breaks: &breaks, quota, patience, found: Vec::new() };
            scan.rows(self, rows, tests)?;
            Some(scan.found)
        });
        Some(found.into_iter().collect::<Option<Vec<_>>>()?.concat())
    }
}

impl Test {
    /// The left side for the eight entries from `first` on.
    #[inline(always)]
    fn costs<V: Simd>(&self, simd: V, row: [&[f64]; 3], first: usize) -> f64x8<V> {
        let [constants, slopes, heads] = row;
        let head = f64x8::from_slice(simd, &heads[first..first + 8]);
        let costs =
            f64x8::from_slice(simd, &constants[first..first + 8]).mul_add(self.factor, head);
        if slopes.is_empty() {
            costs
        } else {
            f64x8::from_slice(simd, &slopes[first..first + 8]).mul_add(self.t, costs)
        }
    }

    /// The least left sides of a row. `keep` gets each vector of them, with its first column.
    #[inline(always)]
    fn minima<V: Simd>(&self, simd: V, row: &Row, mut keep: impl FnMut(usize, f64x8<V>)) -> Minima {
        let len = row.constants.len();
        let slopes = if row.slopes.is_empty() { &[] } else { &row.slopes[..len] };
        let numbers = [&row.constants[..], slopes, &self.heads[..len]];
        let mut least = [f64x8::splat(simd, f64::INFINITY); LANES / 8];
        for chunk in 0..len / LANES {
            for (half, least) in least.iter_mut().enumerate() {
                let first = chunk * LANES + half * 8;
                let costs = self.costs(simd, numbers, first);
                *least = costs.simd_lt(*least).select(costs, *least);
                keep(first, costs);
            }
        }
        let mut minima = Minima::NONE;
        for (lanes, least) in minima.0.chunks_exact_mut(8).zip(least) {
            least.store_slice(lanes);
        }
        minima
    }
}

/// An entry that a test has not cleared.
#[derive(Clone, Copy)]
pub(crate) struct Found {
    pub test: usize,
    pub row: usize,
    pub column: usize,
    pub(super) constant: f64,
    pub(super) slope: f64,
}

struct Scan<'a> {
    breaks: &'a (dyn Fn(Found) -> bool + Sync),
    quota: usize,
    /// How many more entries `breaks` may turn down.
    patience: usize,
    found: Vec<Found>,
}

impl Scan<'_> {
    fn rows(&mut self, matrix: &FloatMatrix<'_>, rows: Range<usize>, tests: &[Test]) -> Option<()> {
        let (mut row, mut costs) = (matrix.new_row(), Aligned::new(0.0, matrix.stride));
        dispatch!(Level::new(), simd => {
            for i in rows {
                matrix.load(i, &mut row);
                for (number, test) in tests.iter().enumerate() {
                    // Most rows are clear, and need no costs kept.
                    let bound = test.tails[i];
                    if bound == f64::INFINITY || test.minima(simd, &row, |_, _| {}).least() < bound {
                        let costs = &mut *costs;
                        let minima = test.minima(simd, &row, #[inline(always)] |first, vector| {
                            vector.store_slice(&mut costs[first..first + 8]);
                        });
                        self.pick((number, i, &row), costs, minima, bound)?;
                    }
                }
            }
            Some(())
        })
    }

    /// Tries the best entry of the best lanes and, if none of those breaks the claim, all others.
    #[inline(always)]
    fn pick(
        &mut self,
        (test, i, row): (usize, usize, &Row),
        costs: &[f64],
        minima: Minima,
        bound: f64,
    ) -> Option<()> {
        let entry = |column: usize| {
            let slope = row.slopes.get(column).copied().unwrap_or_default();
            Found { test, row: i, column, constant: row.constants[column], slope }
        };
        let (before, mut untried) = (self.found.len(), minima);
        for _ in 0..self.quota {
            let least = untried.least();
            if least >= bound {
                break;
            }
            let lane = untried.lane_of(least)?;
            self.judge(entry(places(lane, costs.len()).find(|&j| costs[j] == least)?))?;
            untried.0[lane] = f64::INFINITY;
        }
        for lane in (0..LANES).filter(|&lane| minima.0[lane] < bound) {
            for column in places(lane, costs.len()) {
                if self.found.len() > before {
                    return Some(());
                }
                if costs[column] < bound {
                    self.judge(entry(column))?;
                }
            }
        }
        Some(())
    }

    fn judge(&mut self, entry: Found) -> Option<()> {
        if (self.breaks)(entry) {
            self.found.push(entry);
        } else {
            self.patience = self.patience.checked_sub(1)?;
        }
        Some(())
    }
}
