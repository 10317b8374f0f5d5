//! A square matrix of costs `constant + slope·t`, with a float for each number.

use std::ops::Range;

use ndarray::{ArrayView2, s};

use super::facts::Facts;
use super::minima::LANES;
use crate::base::Aligned;
use crate::base::copy::copy_rows;

/// More than the relative error of an estimate and of a few operations on it.
pub(super) const ERROR: f64 = 1.0 / (1_u64 << 46) as f64;
/// Up to this size of the numbers in a test, none of its products overflows.
pub(super) const LARGEST: f64 = 1e100;
/// More than such a product loses by underflow.
pub(super) const TINY: f64 = 1e-200;

/// The constant of a missing entry is +∞, and that of a hidden one is NaN.
pub(crate) struct FloatMatrix<'a> {
    pub(super) size: usize,
    /// The length of a row, which is padded with missing entries.
    pub(super) stride: usize,
    has_slopes: bool,
    source: Source<'a>,
    /// The columns of each row's hidden entries.
    hidden: Vec<Vec<u32>>,
    /// For each row, the entries above it; and then all entries.
    first_entries: Vec<usize>,
    pub(super) facts: Facts,
    /// The greatest size of a slope.
    pub(super) steepest: f64,
}

enum Source<'a> {
    Stored { constants: Vec<f64>, slopes: Vec<f64> },
    Made(Box<MakeRow<'a>>),
}

/// Writes the whole of a row, but for its padding.
type MakeRow<'a> = dyn Fn(usize, &mut Row) + Sync + 'a;

pub(crate) struct Row {
    pub constants: Aligned<f64>,
    /// Empty in a matrix without slopes.
    pub slopes: Aligned<f64>,
}

/// Each number must be given within a relative 2⁻⁵¹. There is no matrix if one is NaN or −∞, or a
/// slope is huge.
impl<'a> FloatMatrix<'a> {
    /// A matrix without slopes. `fill` writes some rows, which are this far apart.
    pub fn stored(size: usize, fill: impl Fn(Range<usize>, &mut [f64], usize)) -> Option<Self> {
        // A band is made, filled and surveyed while it is in the cache.
        const BAND: usize = 16;
        let mut matrix =
            Self::empty(size, false, Source::Stored { constants: Vec::new(), slopes: Vec::new() });
        let (stride, mut constants) = (matrix.stride, Vec::with_capacity(size * matrix.stride));
        for first in (0..size).step_by(BAND) {
            let rows = first..size.min(first + BAND);
            constants.resize(rows.end * stride, f64::INFINITY);
            fill(rows, &mut constants[first * stride..], stride);
            for row in constants[first * stride..].chunks(stride) {
                matrix.survey(row)?;
            }
        }
        Some(Self { source: Source::Stored { constants, slopes: Vec::new() }, ..matrix })
    }

    /// A matrix whose rows are made again for each scan, from numbers that take less memory.
    pub fn made(
        size: usize,
        has_slopes: bool,
        make: impl Fn(usize, &mut Row) + Sync + 'a,
    ) -> Option<Self> {
        let mut matrix = Self::empty(size, has_slopes, Source::Made(Box::new(make)));
        let (mut row, mut slopes) = (matrix.new_row(), Facts::EMPTY);
        for i in 0..size {
            matrix.load(i, &mut row);
            matrix.survey(&row.constants)?;
            slopes = slopes.with(&row.slopes);
        }
        matrix.facts.are_integers &= slopes.are_integers;
        matrix.steepest = slopes.largest_size;
        if slopes.are_finite && matrix.steepest < LARGEST { Some(matrix) } else { None }
    }

    fn empty(size: usize, has_slopes: bool, source: Source<'a>) -> Self {
        Self {
            size,
            stride: size.next_multiple_of(LANES),
            has_slopes,
            source,
            hidden: vec![Vec::new(); size],
            first_entries: vec![0],
            facts: Facts::EMPTY,
            steepest: 0.0,
        }
    }

    fn survey(&mut self, row: &[f64]) -> Option<()> {
        self.facts = self.facts.with(row);
        self.first_entries.push(self.facts.count);
        if self.facts.are_finite { Some(()) } else { None }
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

    /// Whether no constant is below 0. Unless the floats `are_exact`, a 0 could stand for less.
    pub fn has_no_negative(&self, are_exact: bool) -> bool {
        self.facts.least > 0.0
            || (self.facts.least == 0.0 && (are_exact || self.facts.are_integers))
    }

    pub(super) fn new_row(&self) -> Row {
        let slopes = Aligned::new(0.0, if self.has_slopes { self.stride } else { 0 });
        Row { constants: Aligned::new(f64::INFINITY, self.stride), slopes }
    }

    pub(super) fn load(&self, i: usize, row: &mut Row) {
        match &self.source {
            Source::Stored { constants, slopes } => {
                for (all, own) in [(constants, &mut *row.constants), (slopes, &mut *row.slopes)] {
                    own.copy_from_slice(&all[i * own.len()..][..own.len()]);
                }
            }
            Source::Made(make) => make(i, row),
        }
        for &column in &self.hidden[i] {
            row.constants[column as usize] = f64::NAN;
        }
    }

    /// All constants, hidden or not, if they are stored.
    pub(super) fn constants(&self) -> Option<&[f64]> {
        if let Source::Stored { constants, .. } = &self.source { Some(constants) } else { None }
    }

    /// Keeps an entry out of later scans. Tells whether it was still in them.
    pub fn hide(&mut self, i: usize, j: usize) -> bool {
        let Err(place) = self.hidden[i].binary_search(&(j as u32)) else { return false };
        self.hidden[i].insert(place, j as u32);
        true
    }

    /// The place of an entry among all, row by row.
    pub fn number_of(&self, i: usize, j: usize) -> usize {
        let first = self.first_entries[i];
        if self.first_entries[i + 1] - first == self.size {
            return first + j;
        }
        let mut row = self.new_row();
        self.load(i, &mut row);
        first + row.constants[..j].iter().filter(|&&float| float != f64::INFINITY).count()
    }

    /// The transpose, whose entries have no numbers.
    pub fn transposed(&self) -> FloatMatrix<'static> {
        let (mut row, mut constants, mut slopes) = (self.new_row(), Vec::new(), Vec::new());
        for i in 0..self.size {
            self.load(i, &mut row);
            constants.extend_from_slice(&row.constants);
            slopes.extend_from_slice(&row.slopes);
        }
        let turned = |floats: Vec<f64>| {
            let mut turned = floats.clone();
            if let Ok(rows) = ArrayView2::from_shape((self.size, self.stride), &floats) {
                copy_rows(
                    rows.slice(s![.., ..self.size]).t(),
                    &mut turned,
                    self.stride,
                    |&float| float,
                );
            }
            turned
        };
        let source = Source::Stored { constants: turned(constants), slopes: turned(slopes) };
        let empty = FloatMatrix::empty(self.size, self.has_slopes, source);
        FloatMatrix { facts: self.facts, steepest: self.steepest, ..empty }
    }
}
