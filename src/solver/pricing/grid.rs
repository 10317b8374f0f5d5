//! Finds the arcs that pass any of many [`Depth`] tests, in one scan.

use super::depth::{Depth, LARGEST};
use crate::solver::input::Problem;
use crate::solver::numbers::column::with_values;
use crate::solver::numbers::{Coefficient, Column, Machine, Sums, Values};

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

    /// Calls `take` with each arc and the cell of its value, which the margin allows to be a
    /// neighbour where the value lies on an edge.
    #[inline]
    fn visit(&self, column: &Column<'_>, mut take: impl FnMut(usize, i64)) {
        with_values!(
            column.values(),
            |all| {
                for (arc, value) in all.iter().enumerate() {
                    take(arc, (value >> self.shift).widen().to_i128() as i64);
                }
            },
            |all| {
                let (scale, offset) = (1.0 / self.step, self.count as f64);
                for (arc, value) in all.estimates().iter().enumerate() {
                    let cell = (value * scale + offset) as i64 - self.count;
                    take(arc, cell.min(self.count - 1));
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
    axes: Sums<Cells>,
    /// Each arc's place in the table.
    places: Vec<u16>,
}

impl<'a> Grid<'a> {
    /// The t at which slopes count about as much as constants.
    pub fn unit_of_time(&self) -> f64 {
        self.axes.constant.limit() / self.axes.slope.limit()
    }

    /// `None` if the numbers are too large.
    pub fn new(problem: &'a Problem<'a>) -> Option<Self> {
        let (slope, transit) = (Cells::new(&problem.slope, 7)?, Cells::new(&problem.transit, 4)?);
        let mut places = vec![0_u16; problem.arcs()];
        let (rows, row_length) = (slope.count as u16, transit.count as u16);
        slope.visit(&problem.slope, |arc, cell| {
            places[arc] = (cell as u16).wrapping_add(rows) * row_length;
        });
        transit.visit(&problem.transit, |arc, cell| places[arc] += cell as u16);
        let axes = Sums { constant: Cells::new(&problem.constant, 50)?, slope, transit };
        Some(Self { constant: &problem.constant, axes, places })
    }

    /// The arcs that may matter, in rising order. The table holds the greatest constant that passes
    /// any test, so the scan costs the same for any number of tests.
    pub fn candidates(&self, depths: &[Depth]) -> Vec<u32> {
        let Sums { constant: constants, slope: slopes, transit: transits } = &self.axes;
        let largest = self.axes.map(Cells::limit);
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
        let table: Vec<i64> =
            table.iter().map(|most| (most / constants.step).floor() as i64).collect();
        let mut passing = Vec::new();
        constants.visit(self.constant, |arc, cell| {
            if cell <= table[usize::from(self.places[arc])] {
                passing.push(arc as u32);
            }
        });
        passing
    }
}
