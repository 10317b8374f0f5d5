//! A nearly best assignment in floats, by shortest augmenting paths, and the entries that a best one
//! can use.
//!
//! Take any prices on the columns, and call an entry's cost less its price and less the least such
//! in its row its *slack*. Permutations differ in cost as they do in slack. So no entry of a best one has
//! more slack than the whole of the one found.

use super::floats::{ERROR, FloatMatrix, TINY};
use super::minima::{LANES, Minima, lesser, places};
use crate::base::interrupt;
use crate::base::simd::vectorized;

pub(crate) enum Assignment {
    Impossible,
    /// The column of each row, and the other entries that could be part of a better permutation.
    Found {
        columns: Vec<usize>,
        rivals: Vec<(usize, usize)>,
    },
}

struct Matching<'a> {
    matrix: Costs<'a>,
    prices: Vec<f64>,
    column_of: Vec<Option<usize>>,
    row_of: Vec<Option<usize>>,
    /// For each column, 0 if it is free and +∞ if not.
    taken: Vec<f64>,
    /// The rest belongs to one search. Once it has settled a column, that has a price of −∞ and a
    /// distance of +∞ here.
    open_prices: Vec<f64>,
    distances: Vec<f64>,
    /// The row that gave each distance.
    parents: Vec<u64>,
    settled: Vec<(usize, f64)>,
}

#[derive(Clone, Copy)]
struct Costs<'a> {
    all: &'a [f64],
    size: usize,
    stride: usize,
    are_integers: bool,
}

impl FloatMatrix<'_> {
    /// `None` if sums could overflow, or too many entries are rivals.
    pub fn assignment(&self) -> Option<Assignment> {
        if self.facts.largest_size * (self.size as f64).powi(2) > f64::MAX / 16.0 {
            return None;
        }
        let (size, stride, are_integers) = (self.size, self.stride, self.facts.are_integers);
        let costs = Costs { all: self.constants()?, size, stride, are_integers };
        let mut matching = Matching::new(costs);
        for row in 0..self.size {
            let Some((free, length)) = matching.nearest_free_column(row) else {
                return Some(Assignment::Impossible);
            };
            matching.augment(free, length);
        }
        let columns: Vec<usize> = matching.column_of.into_iter().flatten().collect();
        let rivals = costs.rivals(&columns, &matching.prices, self.len() / 2)?;
        Some(Assignment::Found { columns, rivals })
    }
}

impl<'a> Costs<'a> {
    #[inline]
    fn row(&self, row: usize) -> &'a [f64] {
        &self.all[row * self.stride..][..self.stride]
    }

    /// The least of a row's costs less their prices.
    fn least_in_row(&self, row: usize, prices: &[f64]) -> f64 {
        let chunks = self.row(row).as_chunks::<LANES>().0.iter().zip(prices.as_chunks::<LANES>().0);
        vectorized!({
            let mut minima = Minima::NONE;
            for (costs, prices) in chunks {
                for lane in 0..LANES {
                    minima.lower(lane, costs[lane] - prices[lane]);
                }
            }
            minima.least()
        })
    }

    fn rivals(
        &self,
        columns: &[usize],
        prices: &[f64],
        limit: usize,
    ) -> Option<Vec<(usize, usize)>> {
        let highest_price = prices.iter().fold(0.0, |most: f64, price| most.max(price.abs()));
        let error = |cost: f64| ERROR * (cost.abs() + highest_price) + TINY;
        let least: Vec<f64> = (0..self.size).map(|row| self.least_in_row(row, prices)).collect();
        let mut slack = 0.0;
        for (row, &column) in columns.iter().enumerate() {
            let own = self.row(row)[column] - prices[column];
            slack += own - least[row] + error(own) + error(least[row]);
        }
        // A better sum of integers would be better by 1.
        if self.are_integers && slack < 0.5 {
            return Some(Vec::new());
        }
        let mut rivals = Vec::new();
        for (row, &own) in columns.iter().enumerate() {
            let most = least[row] + 2.0 * slack;
            for (column, (cost, price)) in self.row(row).iter().zip(prices).enumerate() {
                if cost - price <= most && column != own {
                    rivals.push((row, column));
                }
            }
            if rivals.len() > limit {
                return None;
            }
        }
        Some(rivals)
    }
}

impl<'a> Matching<'a> {
    /// The first prices give each column an entry that is the cheapest of its row.
    fn new(matrix: Costs<'a>) -> Self {
        let (size, zeros) = (matrix.size, vec![0.0; matrix.stride]);
        let mut prices = vec![f64::INFINITY; matrix.stride];
        for row in 0..size {
            let least = matrix.least_in_row(row, &zeros);
            vectorized!(for (price, cost) in prices.iter_mut().zip(matrix.row(row)) {
                *price = lesser(*price, cost - least);
            });
        }
        for price in prices.iter_mut().filter(|price| price.is_infinite()) {
            *price = 0.0;
        }
        Self {
            matrix,
            column_of: vec![None; size],
            row_of: vec![None; size],
            open_prices: prices.clone(),
            prices,
            distances: zeros.clone(),
            taken: zeros,
            parents: vec![0; matrix.stride],
            settled: Vec::new(),
        }
    }

    /// Dijkstra's search along alternating paths. Returns the column and its distance.
    fn nearest_free_column(&mut self, start: usize) -> Option<(usize, f64)> {
        self.distances.fill(f64::INFINITY);
        let (mut row, mut offset) = (start, 0.0);
        vectorized!(loop {
            let (all, free) = self.relax(row, offset);
            let distance = all.least();
            if distance == f64::INFINITY {
                return None;
            }
            // Among ties a free column goes first, which ends the search.
            if free.least() == distance {
                let is_nearest = |&j: &usize| self.distances[j] + self.taken[j] == distance;
                let column = places(free.lane_of(distance)?, self.matrix.size).find(is_nearest)?;
                return Some((column, distance));
            }
            let is_nearest = |&j: &usize| self.distances[j] == distance;
            let column = places(all.lane_of(distance)?, self.matrix.size).find(is_nearest)?;
            self.settled.push((column, distance));
            (self.open_prices[column], self.distances[column]) = (f64::NEG_INFINITY, f64::INFINITY);
            row = self.row_of[column]?;
            offset = distance - (self.matrix.row(row)[column] - self.prices[column]);
        })
    }

    /// Returns the least distances of all open columns, and of the free ones.
    #[inline(always)]
    fn relax(&mut self, row: usize, offset: f64) -> (Minima, Minima) {
        let costs = self.matrix.row(row).as_chunks::<LANES>().0;
        let count = costs.len();
        let prices = &self.open_prices.as_chunks::<LANES>().0[..count];
        let taken = &self.taken.as_chunks::<LANES>().0[..count];
        let distances = &mut self.distances.as_chunks_mut::<LANES>().0[..count];
        let parents = &mut self.parents.as_chunks_mut::<LANES>().0[..count];
        let (mut all, mut free) = (Minima::NONE, Minima::NONE);
        for k in 0..count {
            let (mut distance, mut parent) = (distances[k], parents[k]);
            for lane in 0..LANES {
                let through = costs[k][lane] - prices[k][lane] + offset;
                parent[lane] = if through < distance[lane] { row as u64 } else { parent[lane] };
                distance[lane] = lesser(distance[lane], through);
                all.lower(lane, distance[lane]);
                free.lower(lane, distance[lane] + taken[k][lane]);
            }
            (distances[k], parents[k]) = (distance, parent);
        }
        (all, free)
    }

    /// Ends a search that reached a `free` column by a path of this length.
    fn augment(&mut self, free: usize, length: f64) {
        for (column, distance) in self.settled.drain(..) {
            self.prices[column] += distance - length;
            self.open_prices[column] = self.prices[column];
        }
        self.taken[free] = f64::INFINITY;
        interrupt::check();
        let mut next = Some(free);
        while let Some(column) = next {
            let row = self.parents[column] as usize;
            self.row_of[column] = Some(row);
            next = self.column_of[row].replace(column);
        }
    }
}
