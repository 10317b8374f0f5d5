//! Finds the entries of a dense matrix that break the potentials of a solve on some of them.
//!
//! Floats clear nearly every entry, with a margin for their errors. The caller judges the rest.

use std::ops::Range;

use super::floats::{ERROR, FloatMatrix, LARGEST, TINY};
use super::minima::{Chunk, LANES, Minima, places};
use crate::base::simd::vectorized;
use crate::base::threads;

/// The rows that one thread scans at a time.
const BAND: usize = 64;
/// From this many sums on, threads pay.
const SUMS_FOR_THREADS: usize = 1 << 23;

/// Entry (i, j) is clear if `factor·constant + t·slope + heads[j] ≥ tails[i]` in floats.
pub(crate) struct Test {
    factor: f64,
    t: f64,
    heads: Vec<f64>,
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

impl FloatMatrix {
    /// The test for a claim, with the potentials of the heads and of the tails. `None` if a number
    /// is too large.
    pub fn test(
        &self,
        claim: &Claim,
        heads: impl Iterator<Item = Rough> + Clone,
        tails: impl Iterator<Item = Rough> + Clone,
    ) -> Option<Test> {
        let fits = |rough: Rough| rough.size < LARGEST;
        if !fits(Rough::of(claim.t))
            || !fits(claim.lambda)
            || !heads.clone().chain(tails.clone()).all(fits)
        {
            return None;
        }
        let mut heads: Vec<f64> = heads.map(Rough::low).collect();
        heads.resize(self.stride, 0.0);
        let tails = tails.map(|x| self.bound(claim, x)).collect();
        Some(Test { factor: claim.factor, t: claim.t, heads, tails })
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
        let test = |&t: &f64| {
            let (heads, tails) = (vec![0.0; self.stride], vec![f64::INFINITY; self.size]);
            Test { factor: 1.0, t, heads, tails }
        };
        let tests: Vec<Test> = times.iter().map(test).collect();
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
        let is_large = self.constants.len() * tests.len() >= SUMS_FOR_THREADS;
        let bands = (0..self.size).step_by(BAND).map(|first| first..self.size.min(first + BAND));
        let found = threads::map(is_large, bands.collect(), |rows| {
            let patience = rows.len() * self.size / 8;
            let mut scan = Scan { breaks: &breaks, quota, patience, found: Vec::new() };
            scan.rows(self, rows, tests)?;
            Some(scan.found)
        });
        Some(found.into_iter().collect::<Option<Vec<_>>>()?.concat())
    }

    /// Fills `costs` with the left side of a test.
    #[inline(always)]
    fn weigh(&self, i: usize, test: &Test, costs: &mut [Chunk]) -> Minima {
        let (constants, heads) =
            (self.row(i).as_chunks::<LANES>().0, test.heads.as_chunks::<LANES>().0);
        let chunks = costs.iter_mut().zip(constants.iter().zip(heads));
        let (factor, t, mut minima) = (test.factor, test.t, Minima::NONE);
        if self.slopes.is_empty() {
            for (costs, (constants, heads)) in chunks {
                let (constants, heads) = (*constants, *heads);
                for lane in 0..LANES {
                    costs[lane] = factor * constants[lane] + heads[lane];
                    minima.lower(lane, costs[lane]);
                }
            }
            return minima;
        }
        let slopes = self.slopes[i * self.stride..].as_chunks::<LANES>().0;
        for ((costs, (constants, heads)), slopes) in chunks.zip(slopes) {
            let (constants, heads, slopes) = (*constants, *heads, *slopes);
            for lane in 0..LANES {
                costs[lane] = factor * constants[lane] + t * slopes[lane] + heads[lane];
                minima.lower(lane, costs[lane]);
            }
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
}

struct Scan<'a> {
    breaks: &'a (dyn Fn(Found) -> bool + Sync),
    quota: usize,
    /// How many more entries `breaks` may turn down.
    patience: usize,
    found: Vec<Found>,
}

impl Scan<'_> {
    fn rows(&mut self, matrix: &FloatMatrix, rows: Range<usize>, tests: &[Test]) -> Option<()> {
        let mut costs = vec![[0.0; LANES]; matrix.stride / LANES];
        vectorized!({
            for row in rows {
                for (number, test) in tests.iter().enumerate() {
                    let (minima, bound) = (matrix.weigh(row, test, &mut costs), test.tails[row]);
                    if minima.least() < bound {
                        let place = Found { test: number, row, column: 0 };
                        self.pick(place, costs.as_flattened(), minima, bound)?;
                    }
                }
            }
            Some(())
        })
    }

    /// Tries the best entry of the best lanes and, if none of those breaks the claim, all others.
    #[inline(never)]
    fn pick(&mut self, place: Found, costs: &[f64], minima: Minima, bound: f64) -> Option<()> {
        let (before, mut untried) = (self.found.len(), minima);
        for _ in 0..self.quota {
            let least = untried.least();
            if least >= bound {
                break;
            }
            let lane = untried.lane_of(least)?;
            let column = places(lane, costs.len()).find(|&j| costs[j] == least)?;
            self.judge(Found { column, ..place })?;
            untried.0[lane] = f64::INFINITY;
        }
        for lane in (0..LANES).filter(|&lane| minima.0[lane] < bound) {
            for column in places(lane, costs.len()) {
                if self.found.len() > before {
                    return Some(());
                }
                if costs[column] < bound {
                    self.judge(Found { column, ..place })?;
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
