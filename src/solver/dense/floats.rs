//! A square matrix of costs `constant + slope·t`, with a float for each number.

use super::minima::{LANES, lesser};
use crate::base::copy::copy_rows;
use crate::base::simd::vectorized;

/// More than the relative error of an estimate and of a few operations on it.
pub(super) const ERROR: f64 = 1.0 / (1_u64 << 46) as f64;
/// Up to this size of the numbers in a test, none of its products overflows.
pub(super) const LARGEST: f64 = 1e100;
/// More than such a product loses by underflow.
pub(super) const TINY: f64 = 1e-200;

/// The constant of a missing entry is +∞, and that of a hidden one is NaN.
pub(crate) struct FloatMatrix {
    pub(super) size: usize,
    /// From one row to the next. Rows are padded with missing entries.
    pub(super) stride: usize,
    pub(super) constants: Vec<f64>,
    /// Empty if all are 0.
    pub(super) slopes: Vec<f64>,
    /// For each row, the entries above it; and then all entries.
    first_entries: Vec<usize>,
    pub(super) facts: Facts,
    /// The greatest size of a slope.
    pub(super) steepest: f64,
}

/// What holds for the finite ones among some floats.
#[derive(Clone, Copy)]
pub(super) struct Facts {
    count: usize,
    /// Whether the others are all +∞.
    are_valid: bool,
    pub are_integers: bool,
    pub least: f64,
    pub largest_size: f64,
}

impl Facts {
    const EMPTY: Self = Self {
        count: 0,
        are_valid: true,
        are_integers: true,
        least: f64::INFINITY,
        largest_size: 0.0,
    };

    /// Adds a whole number of chunks.
    fn add(&mut self, floats: &[f64]) {
        // The sum with this has no bits for a fraction.
        const ROUNDER: f64 = (1_u64 << 52) as f64;
        let (mut least, mut largest) = ([self.least; LANES], [self.largest_size; LANES]);
        let (mut count, mut flaws) = (0, 0_u64);
        vectorized!({
            for chunk in floats.as_chunks::<LANES>().0 {
                for lane in 0..LANES {
                    let size = if chunk[lane] == f64::INFINITY { 0.0 } else { chunk[lane].abs() };
                    least[lane] = lesser(least[lane], chunk[lane]);
                    largest[lane] = if size > largest[lane] { size } else { largest[lane] };
                }
            }
            for &float in floats {
                count += usize::from(float != f64::INFINITY);
                flaws |= u64::from(float.is_nan()) << 1;
                flaws |= u64::from(float.abs() + ROUNDER - ROUNDER != float.abs());
            }
        });
        self.count += count;
        self.least = least.into_iter().fold(f64::INFINITY, lesser);
        self.largest_size = largest.into_iter().fold(0.0, f64::max);
        self.are_valid &= flaws & 2 == 0 && self.least > f64::NEG_INFINITY;
        self.are_integers &= flaws == 0;
    }
}

/// Some rows of a new matrix, each `stride` after the one before.
pub(crate) struct Band<'a> {
    pub rows: std::ops::Range<usize>,
    pub stride: usize,
    /// These start as missing entries.
    pub constants: &'a mut [f64],
    pub slopes: &'a mut [f64],
}

impl FloatMatrix {
    /// `fill` gives each number within a relative 2⁻⁵¹. `None` if one is NaN or −∞, or a slope is huge.
    pub fn new(size: usize, has_slopes: bool, mut fill: impl FnMut(Band<'_>)) -> Option<Self> {
        // A band is made, filled and surveyed while it is in the cache.
        const BAND: usize = 16;
        let stride = size.next_multiple_of(LANES);
        let mut constants = Vec::with_capacity(size * stride);
        let mut slopes = Vec::with_capacity(if has_slopes { size * stride } else { 0 });
        let (mut facts, mut of_slopes, mut first_entries) = (Facts::EMPTY, Facts::EMPTY, vec![0]);
        for first in (0..size).step_by(BAND) {
            let rows = first..size.min(first + BAND);
            constants.resize(rows.end * stride, f64::INFINITY);
            let known_slopes = slopes.len();
            if has_slopes {
                slopes.resize(rows.end * stride, 0.0);
            }
            let (constants, slopes) =
                (&mut constants[first * stride..], &mut slopes[known_slopes..]);
            fill(Band { rows, stride, constants, slopes });
            of_slopes.add(slopes);
            for row in constants.chunks(stride) {
                facts.add(row);
                first_entries.push(facts.count);
            }
        }
        facts.are_integers &= of_slopes.are_integers;
        let steepest = of_slopes.largest_size;
        if !facts.are_valid || !of_slopes.are_valid || steepest > LARGEST {
            return None;
        }
        Some(Self { size, stride, constants, slopes, first_entries, facts, steepest })
    }

    /// Says that some numbers are fractions, even if their estimates are integers.
    pub fn doubt_integers(&mut self) {
        self.facts.are_integers = false;
    }

    pub fn size(&self) -> usize {
        self.size
    }

    /// The number of entries, hidden ones too.
    pub fn len(&self) -> usize {
        self.facts.count
    }

    /// Whether every constant is sure to be above 0, or an integer that is not below.
    pub fn has_no_negative(&self, are_exact: bool) -> bool {
        self.facts.least > 0.0
            || (self.facts.least == 0.0 && (are_exact || self.facts.are_integers))
    }

    pub(super) fn row(&self, i: usize) -> &[f64] {
        &self.constants[i * self.stride..][..self.stride]
    }

    /// Keeps an entry out of later scans. Tells whether it was still in them.
    pub fn hide(&mut self, i: usize, j: usize) -> bool {
        !std::mem::replace(&mut self.constants[i * self.stride + j], f64::NAN).is_nan()
    }

    /// The place of an entry among all, row by row.
    pub fn number_of(&self, i: usize, j: usize) -> usize {
        let is_full = self.first_entries[i + 1] - self.first_entries[i] == self.size;
        let before = || self.row(i)[..j].iter().filter(|&&float| float != f64::INFINITY).count();
        self.first_entries[i] + if is_full { j } else { before() }
    }

    /// The transpose, whose entries have no numbers.
    pub fn transposed(&self) -> Self {
        let turn = |floats: &[f64]| {
            let mut turned = floats.to_vec();
            if let Ok(rows) = ndarray::ArrayView2::from_shape((self.size, self.stride), floats) {
                let square = rows.slice_move(ndarray::s![.., ..self.size]);
                copy_rows(square.reversed_axes(), &mut turned, self.stride, |&float| float);
            }
            turned
        };
        let (constants, slopes) = (turn(&self.constants), turn(&self.slopes));
        Self { constants, slopes, first_entries: Vec::new(), ..*self }
    }
}
