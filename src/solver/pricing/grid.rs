//! Finds the arcs that pass any of many [`Depth`] tests, in one scan.

use super::depth::{Depth, LARGEST, MARGIN};
use crate::base::simd::vectorized;
use crate::solver::input::Problem;
use crate::solver::numbers::column::with_values;
use crate::solver::numbers::{Coefficient, Column, Machine, Sums, Values};

/// The most cells in the table: 2⁸ for the slopes, times 2⁴ for the transits.
const PLACES: usize = 1 << 12;

/// The values of a column, cut into `count` cells on each side of 0.
struct Cells {
    /// A power of two. For integers it is 1 or more.
    step: f64,
    /// For integers, the exponent of `step`.
    shift: u32,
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
                Self { step, shift: 0, count: 1 << bits, is_exact: false }
            }
            _ => {
                let shift = column.bits().saturating_sub(bits);
                let count = 1 << (column.bits() - shift);
                Self {
                    step: (1_u128 << shift) as f64,
                    shift: shift as u32,
                    count,
                    is_exact: shift == 0,
                }
            }
        };
        (cells.limit() < LARGEST).then_some(cells)
    }

    fn limit(&self) -> f64 {
        self.count as f64 * self.step
    }

    /// Updates each arc's place from the cell of its value, which the margin allows to be a
    /// neighbour where the value lies on an edge.
    #[inline]
    fn place(&self, column: &Column<'_>, places: &mut [u16], update: impl Fn(u16, i64) -> u16) {
        let (shift, count, scale) = (self.shift, self.count, 1.0 / self.step);
        with_values!(
            column.values(),
            |all| {
                for (place, value) in places.iter_mut().zip(all.iter()) {
                    *place = update(*place, (value >> shift).widen().to_i128() as i64);
                }
            },
            |all| {
                for (place, value) in places.iter_mut().zip(all.estimates()) {
                    let cell = (value * scale + count as f64) as i64 - count;
                    *place = update(*place, cell.min(count - 1));
                }
            }
        );
    }

    /// The value in a cell at which `factor` times it is least, or a bound beyond that.
    fn least(&self, cell: i64, factor: f64) -> f64 {
        let last = if factor < 0.0 && !self.is_exact { cell + 1 } else { cell };
        last as f64 * self.step
    }
}

/// The arcs, sorted into the cells of a table by their slopes and transits.
pub(crate) struct Grid<'a> {
    constant: &'a Column<'a>,
    /// A bound on the size of the constants.
    constant_limit: f64,
    slopes: Cells,
    transits: Cells,
    /// Each arc's place in the table.
    places: Vec<u16>,
}

impl<'a> Grid<'a> {
    /// The t at which slopes count about as much as constants.
    pub fn unit_of_time(&self) -> f64 {
        self.constant_limit / self.slopes.limit()
    }

    /// `None` if the numbers are too large.
    pub fn new(problem: &'a Problem<'a>) -> Option<Self> {
        let (slopes, transits) = (Cells::new(&problem.slope, 7)?, Cells::new(&problem.transit, 4)?);
        let mut places = vec![0_u16; problem.arcs()];
        let (rows, row_length) = (slopes.count as u16, transits.count as u16);
        slopes.place(&problem.slope, &mut places, |_, cell| {
            (cell as u16).wrapping_add(rows) * row_length
        });
        transits.place(&problem.transit, &mut places, |place, cell| place + cell as u16);
        let constant_limit = Cells::new(&problem.constant, 1)?.limit();
        Some(Self { constant: &problem.constant, constant_limit, slopes, transits, places })
    }

    /// The arcs that may matter, in rising order. The table holds the greatest constant that passes
    /// any test, so the scan costs the same for any number of tests.
    pub fn candidates(&self, depths: &[Depth]) -> Vec<u32> {
        let (slopes, transits) = (&self.slopes, &self.transits);
        let largest = Sums { constant: 0.0, slope: slopes.limit(), transit: transits.limit() };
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
        // A constant's own error matters only where it is about as large as its bound.
        for most in table.iter_mut().filter(|most| most.is_finite()) {
            *most += most.abs() * MARGIN;
        }
        table.resize(PLACES, f64::NEG_INFINITY);
        with_values!(
            self.constant.values(),
            |all| self.below(all, &table, |value| value.widen().estimate()),
            |all| self.below(all.estimates(), &table, |&estimate| estimate)
        )
    }

    /// The arcs whose constant is at most their cell's.
    fn below<T>(&self, constants: &[T], table: &[f64], estimate: impl Fn(&T) -> f64) -> Vec<u32> {
        // A bit for each of this many arcs is found without a branch.
        const WORD: usize = 32;
        let mut passing = Vec::new();
        let words = constants.chunks(WORD).zip(self.places.chunks(WORD));
        vectorized!({
            let table = &table[..PLACES];
            for (first, (constants, places)) in (0_u32..).step_by(WORD).zip(words) {
                let mut bits = 0_u32;
                for (bit, (constant, &place)) in (0..).zip(constants.iter().zip(places)) {
                    bits |=
                        u32::from(estimate(constant) <= table[usize::from(place) % PLACES]) << bit;
                }
                while bits != 0 {
                    passing.push(first + bits.trailing_zeros());
                    bits &= bits - 1;
                }
            }
        });
        passing
    }
}
