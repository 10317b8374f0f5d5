//! The solver's input, and the choice of integer width.

use std::borrow::Cow;

use crate::base::Rational;
use crate::solver::numbers::{Column, Combination, Sums};

/// Arcs with costs `constant + slope·t` and transits of 0 or more: integers, where machine integers
/// hold them.
#[derive(Clone, Debug)]
pub(crate) struct Problem<'a> {
    pub vertices: usize,
    pub tails: Cow<'a, [u32]>,
    pub heads: Cow<'a, [u32]>,
    pub constant: Column<'a>,
    pub slope: Column<'a>,
    pub transit: Column<'a>,
}

/// Which integers are wide enough: the type of an arc's numbers, and that of sums.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Width {
    I32InI64,
    I64,
    I128,
    /// No machine integers are.
    Big,
}

/// Evaluates `$body` with `$T` set to the type that is listed for a [`Width`].
macro_rules! with_width {
    ($width:expr, $T:ident, $body:expr, $($variant:ident $type:ty),*) => {
        match $width {$(
            $crate::solver::input::problem::Width::$variant => {
                type $T = $type;
                $body
            }
        )*}
    };
}
pub(crate) use with_width;

impl Width {
    /// For stored numbers below 2^`stored` and intermediate results below 2^`formed`.
    pub fn of(stored: u64, formed: u64) -> Self {
        match formed {
            ..=63 if stored <= 31 => Self::I32InI64,
            ..=63 => Self::I64,
            // One bit is spare, for the fast conversion to floats.
            64..=126 => Self::I128,
            _ => Self::Big,
        }
    }
}

impl Problem<'_> {
    pub fn arcs(&self) -> usize {
        self.tails.len()
    }

    /// A simple path or cycle has fewer than 2^this arcs.
    pub(crate) fn path_bits(&self) -> u64 {
        (usize::BITS - self.vertices.min(self.arcs()).leading_zeros()).into()
    }

    /// A bound, in bits, on every number that a sweep forms.
    ///
    /// With n arcs on a path, costs below W and transits below L, an arc and two paths differ by
    /// less than 2nW in cost and 2nL in transit, while a cycle sums to less than nW and nL. Both
    /// parts of a key are differences of two products of those, so they stay below 4n²WL.
    pub(crate) fn key_bits(&self) -> u64 {
        let cost = self.constant.bits().max(self.slope.bits());
        2 + 2 * self.path_bits() + cost.max(1) + self.transit.bits().max(1)
    }

    pub(crate) fn width(&self) -> Width {
        let stored = self.constant.bits().max(self.slope.bits()).max(self.transit.bits());
        Width::of(stored, self.key_bits())
    }

    /// The sweep has no use for `i128` with wide transits.
    pub(crate) fn sweep_width(&self) -> Width {
        match self.width() {
            Width::I128 if self.transit.bits() > 31 => Width::Big,
            width => width,
        }
    }

    pub fn columns(&self) -> Sums<Column<'_>> {
        let (constant, slope) = (self.constant.borrowed(), self.slope.borrowed());
        Sums { constant, slope, transit: self.transit.borrowed() }
    }

    /// Each arc's cost at `t`.
    pub fn costs_at(&self, t: &Rational) -> Combination {
        Combination::new(vec![(Rational::ONE, &self.constant), (t.clone(), &self.slope)])
    }

    /// The same arcs with other numbers.
    pub fn with_columns<'b>(&'b self, columns: Sums<Column<'b>>) -> Problem<'b> {
        let Sums { constant, slope, transit } = columns;
        let (tails, heads) = (Cow::Borrowed(&*self.tails), Cow::Borrowed(&*self.heads));
        Problem { vertices: self.vertices, tails, heads, constant, slope, transit }
    }

    pub fn borrowed(&self) -> Problem<'_> {
        self.with_columns(self.columns())
    }

    /// The problem with only these arcs, numbered in this order.
    pub fn select(&self, arcs: &[u32]) -> Problem<'_> {
        let ends = |ends: &[u32]| arcs.iter().map(|&arc| ends[arc as usize]).collect();
        Problem {
            vertices: self.vertices,
            tails: ends(&self.tails),
            heads: ends(&self.heads),
            constant: self.constant.select(arcs),
            slope: self.slope.select(arcs),
            transit: self.transit.select(arcs),
        }
    }

    /// Reverses every arc.
    pub fn transpose(&mut self) {
        std::mem::swap(&mut self.tails, &mut self.heads);
    }

    pub fn sums(&self, arcs: &[u32]) -> Sums<Rational> {
        self.columns().map(|column| column.sum(arcs))
    }
}

/// Turns the arc numbers of `problem.select(selected)` back into those of `problem`.
pub(crate) fn restore(arcs: &mut [u32], selected: &[u32]) {
    for arc in arcs {
        *arc = selected[*arc as usize];
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ring(vertices: u32, cost_bits: u64) -> Problem<'static> {
        let column = |bits: u64| Column::wide([(1 << bits) - 1; 7].into_iter(), bits);
        Problem {
            vertices: vertices as usize,
            tails: (0..7).map(|k| k % vertices).collect(),
            heads: (1..8).map(|k| k % vertices).collect(),
            constant: column(cost_bits),
            slope: column(0),
            transit: column(1),
        }
    }

    #[test]
    fn the_width_changes_at_the_documented_bound() {
        // Seven vertices take 3 bits, twice; the transit takes 1, and the factor 4 takes 2.
        let widths = [31, 32, 54, 55, 117, 118].map(|bits| ring(7, bits).width());
        use Width::*;
        assert_eq!(widths, [I32InI64, I64, I64, I128, I128, Big]);
        assert_eq!([56, 57].map(|bits| ring(3, bits).width()), [I64, I128]);
    }
}
