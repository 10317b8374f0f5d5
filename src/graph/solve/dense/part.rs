//! A dense matrix, and the part of it that is solved exactly.

use std::marker::PhantomData;
use std::ops::Range;

use ndarray::{ArrayView2, Axis};

use crate::base::copy::copy_rows;
use crate::base::{Cycle, Rational, Spans, limits};
use crate::graph::arc_table::ArcTable;
use crate::scalar::{Arithmetic, Element, Kind, Semiring, ToRational};
use crate::solver::{FloatMatrix, Found, Row};

/// With fewer entries in a row, too few can be left out to pay: for one t, and for a range.
const LEAST_DEGREE: usize = 24;
const LEAST_DEGREE_WITH_SLOPES: usize = 80;
/// A graph with fewer than one in this many of a matrix's entries is faster as a list.
const SPARSEST: usize = 8;
const MOST_ROUNDS: usize = 32;

/// The exact constant and slope of an entry.
type Exact<'a> = dyn Fn(usize, usize) -> (Rational, Rational) + Sync + 'a;

pub(crate) struct Dense<'a, S> {
    /// In min-plus, with the entries of the part hidden.
    pub(super) floats: FloatMatrix<'a>,
    pub(super) exact: Box<Exact<'a>>,
    /// Whether each float is its entry's exact value.
    pub(super) has_floats: bool,
    pub(super) part: ArcTable,
    rounds: usize,
    semiring: PhantomData<S>,
}

impl<'a, S: Semiring> Dense<'a, S> {
    /// What turns a number of this semiring into a cost.
    pub(super) const SIGN: f64 = if S::IS_MAX { -1.0 } else { 1.0 };

    /// `None` unless the array is large, square, valid and mostly finite.
    pub fn of_array<E: Element<S>>(array: ArrayView2<'a, E>) -> Option<Self> {
        let size = array.nrows();
        if size < LEAST_DEGREE
            || array.ncols() != size
            || limits::require_dense(size, size).is_err()
        {
            return None;
        }
        let mut floats = FloatMatrix::stored(size, |rows, floats, stride| {
            copy_rows(array.slice_axis(Axis(0), rows.into()), floats, stride, E::cost_estimate);
        })?;
        let is_whole =
            |entry: &E| entry.weight().is_none_or(|weight| weight.as_integer().is_some());
        if E::Weight::KIND == Kind::Fraction && !array.iter().all(is_whole) {
            floats.doubt_integers();
        }
        let exact = move |i: usize, j: usize| {
            let weight = array[[i, j]].weight().and_then(|weight| weight.to_rational().ok());
            (weight.unwrap_or_default(), Rational::ZERO)
        };
        Self::new(floats, Box::new(exact), !E::Weight::KIND.is_exact(), LEAST_DEGREE)
    }

    /// `None` unless the arcs are the entries of a dense matrix, row by row.
    pub fn of_table(table: &'a ArcTable) -> Option<Self> {
        let size = table.vertices;
        let is_dense =
            size > 0 && table.len() >= size * LEAST_DEGREE_WITH_SLOPES.max(size / SPARSEST);
        if !is_dense || limits::require_dense(size, size).is_err() || !table.is_matrix() {
            return None;
        }
        let rows = Spans::of_sorted(size, &table.tails);
        let own = rows.clone();
        let make = move |i: usize, row: &mut Row| Self::make_row(table, own.of(i as u32), row);
        let mut floats = FloatMatrix::made(size, table.is_parametric(), make)?;
        if table.weights.has_fractions() || table.slopes.has_fractions() {
            floats.doubt_integers();
        }
        let exact = move |i: usize, j: usize| {
            let arcs = rows.of(i as u32);
            let before = || table.heads[arcs.clone()].partition_point(|&head| (head as usize) < j);
            let arc = arcs.start + if arcs.len() == size { j } else { before() };
            (table.weights.get(arc), table.slopes.get(arc))
        };
        Self::new(floats, Box::new(exact), false, LEAST_DEGREE_WITH_SLOPES)
    }

    fn make_row(table: &ArcTable, arcs: Range<usize>, row: &mut Row) {
        let heads = &table.heads[arcs.clone()];
        let columns = [
            (&table.weights, &mut *row.constants, f64::INFINITY),
            (&table.slopes, &mut *row.slopes, 0.0),
        ];
        for (numbers, floats, missing) in columns {
            if floats.is_empty() {
                continue;
            }
            if heads.len() == table.vertices {
                numbers.estimate(arcs.start, Self::SIGN, &mut floats[..heads.len()]);
                continue;
            }
            let mut packed = vec![0.0; heads.len()];
            numbers.estimate(arcs.start, Self::SIGN, &mut packed);
            floats.fill(missing);
            for (&head, float) in heads.iter().zip(packed) {
                floats[head as usize] = float;
            }
        }
    }

    fn new(
        floats: FloatMatrix<'a>,
        exact: Box<Exact<'a>>,
        has_floats: bool,
        least_degree: usize,
    ) -> Option<Self> {
        if floats.len() < least_degree * floats.size() {
            return None;
        }
        let part = ArcTable::new(floats.size()).ok()?;
        Some(Self { floats, exact, has_floats, part, rounds: 0, semiring: PhantomData })
    }

    pub fn size(&self) -> usize {
        self.floats.size()
    }

    /// Adds the entries that are cheap somewhere between these values of t.
    pub(super) fn start(&mut self, ends: [f64; 2]) -> Option<()> {
        self.take(self.floats.promising(ends))
    }

    /// Adds entries to the part, unless that has grown too large or too often.
    pub(super) fn take(&mut self, entries: Vec<Found>) -> Option<()> {
        self.rounds += 1;
        for Found { row, column, .. } in entries {
            self.add(row, column)?;
        }
        let pays = self.rounds <= MOST_ROUNDS && 2 * self.part.len() <= self.floats.len();
        if pays { Some(()) } else { None }
    }

    pub(super) fn add(&mut self, row: usize, column: usize) -> Option<()> {
        if self.floats.hide(row, column) {
            let (weight, slope) = (self.exact)(row, column);
            self.part.add((row, column), weight, slope, 1).ok()?;
        }
        Some(())
    }

    /// How many entries of a row a test may add. A matrix that takes many rounds gets more.
    pub(super) fn quota(&self) -> usize {
        2 << (self.rounds / 8).min(3)
    }

    /// A cycle of the part, with the whole matrix's numbers for its arcs.
    pub(super) fn in_whole(&self, cycle: &Cycle) -> Cycle {
        Cycle::from_steps(cycle.arcs().iter().map(|&arc| {
            let (row, column) =
                (self.part.tail(arc as u32) as usize, self.part.head(arc as u32) as usize);
            (row, self.floats.number_of(row, column))
        }))
    }
}
