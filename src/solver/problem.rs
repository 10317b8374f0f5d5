//! The solver's input, and the choice of integer width.

use std::borrow::Cow;

use num_integer::Integer;

use super::column::Column;
use super::groups::Groups;
use super::int::Sums;
use crate::piecewise::Line;
use crate::scalar::Rational;

/// Arcs with integer costs `constant + slope·t` and integer transits of 0 or more.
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
pub(super) enum Width {
    I32InI64,
    I64,
    I128,
    Big,
}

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

/// Evaluates `$body` with the type `$C` set to the [`Coefficient`](super::int::Coefficient) of a
/// [`Width`].
macro_rules! with_width {
    ($width:expr, |$C:ident| $body:expr) => {
        with_width!(@match $width, $C, $body,
            I32InI64 i32, I64 i64, I128 i128, Big num_bigint::BigInt)
    };
    (@match $width:expr, $C:ident, $body:expr, $($variant:ident $type:ty),*) => {
        match $width {$(
            $crate::solver::problem::Width::$variant => {
                type $C = $type;
                $body
            }
        )*}
    };
}
pub(super) use with_width;

/// The weighting `constant·a + slope·b + transit·l` of an arc's numbers (a, b, l).
pub(crate) type Probe = Sums<Rational>;

impl Probe {
    /// The reduced cost `cost(t) − λ·transit`.
    pub fn at(t: Rational, lambda: &Rational) -> Self {
        Self { constant: Rational::ONE, slope: t, transit: -lambda }
    }

    /// How fast the reduced cost changes as t moves in `direction`, ±1, while λ has this `slope`.
    pub fn towards(direction: i64, slope: &Rational) -> Self {
        let direction = Rational::from(direction);
        Self { constant: Rational::ZERO, transit: -(slope * &direction), slope: direction }
    }

    /// Minus the transit: exactly the cycles that have transit are negative.
    pub fn against_transit() -> Self {
        Self { transit: (-1).into(), ..Self::default() }
    }
}

impl Sums<Rational> {
    /// The ratio of a cycle with these sums, as a function of t.
    pub fn ratio(&self) -> Line {
        Line::exact(&self.constant / &self.transit, &self.slope / &self.transit)
    }

    pub fn ratio_at(&self, t: &Rational) -> Rational {
        (&self.constant + &self.slope * t) / &self.transit
    }
}

impl Problem<'_> {
    pub fn arcs(&self) -> usize {
        self.tails.len()
    }

    /// A simple path or cycle has fewer than 2^this arcs.
    pub(super) fn path_bits(&self) -> u64 {
        (usize::BITS - self.vertices.min(self.arcs()).leading_zeros()).into()
    }

    /// A bound, in bits, on every number that a sweep forms.
    ///
    /// With n arcs on a path, costs below W and transits below L, an arc and two paths differ by
    /// less than 2nW in cost and 2nL in transit, while a cycle sums to less than nW and nL. Both
    /// parts of a key are differences of two products of those, so they stay below 4n²WL.
    pub(super) fn key_bits(&self) -> u64 {
        let cost = self.constant.bits().max(self.slope.bits());
        2 + 2 * self.path_bits() + cost.max(1) + self.transit.bits().max(1)
    }

    pub(super) fn width(&self) -> Width {
        let stored = self.constant.bits().max(self.slope.bits()).max(self.transit.bits());
        Width::of(stored, self.key_bits())
    }

    /// A t beyond every breakpoint, as is its negative: a key's denominator is at least 1.
    pub(super) fn far(&self) -> Rational {
        (num_bigint::BigInt::from(1) << self.key_bits()).into()
    }

    /// The problem with only these arcs, numbered in this order.
    pub fn select(&self, arcs: &[u32]) -> Problem<'static> {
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

    /// All arcs, sorted by head.
    pub(super) fn by_head(&self) -> Vec<u32> {
        Groups::positions(self.vertices, &self.heads).into_items()
    }

    /// Turns every arc round.
    pub fn transpose(&mut self) {
        std::mem::swap(&mut self.tails, &mut self.heads);
    }

    /// The arcs for which `keep(tail, head)` holds.
    pub fn arcs_where(&self, keep: impl Fn(usize, usize) -> bool) -> Vec<u32> {
        let ends = self.tails.iter().zip(&*self.heads);
        let kept = (0..).zip(ends).filter(|(_, (u, v))| keep(**u as usize, **v as usize));
        kept.map(|(arc, _)| arc).collect()
    }

    /// A problem whose optimal cycles and trees at 0 are this one's at `t`.
    pub(super) fn moved_to(&self, t: &Rational) -> Problem<'_> {
        let constant = if *t == 0 {
            self.constant.borrowed()
        } else {
            self.weights(&Probe::at(t.clone(), &Rational::ZERO)).0
        };
        Problem {
            vertices: self.vertices,
            tails: Cow::Borrowed(&self.tails),
            heads: Cow::Borrowed(&self.heads),
            constant,
            slope: self.slope.borrowed(),
            transit: self.transit.borrowed(),
        }
    }

    /// Each arc's weight under `probe`, times the returned number, which makes them integers.
    pub(super) fn weights(&self, probe: &Probe) -> (Column<'static>, Rational) {
        let scale = probe.constant.denom().lcm(&probe.slope.denom()).lcm(&probe.transit.denom());
        let scale = Rational::from(scale);
        let Sums { constant, slope, transit } = probe.map(|factor| factor * &scale);
        let terms = [(&constant, &self.constant), (&slope, &self.slope), (&transit, &self.transit)];
        (Column::combine(self.arcs(), &terms), scale)
    }

    pub fn sums(&self, arcs: &[u32]) -> Sums<Rational> {
        let sum = |column: &Column<'_>| arcs.iter().map(|&arc| column.get(arc)).sum();
        Sums { constant: sum(&self.constant), slope: sum(&self.slope), transit: sum(&self.transit) }
    }
}

/// Turns the arc numbers of `problem.select(selected)` back into those of `problem`.
pub(crate) fn restore(arcs: &mut [u32], selected: &[u32]) {
    arcs.iter_mut().for_each(|arc| *arc = selected[*arc as usize]);
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ring(vertices: u32, cost_bits: u64) -> Problem<'static> {
        let column = |bits: u64| Column::big(vec![(num_bigint::BigInt::from(1) << bits) - 1; 7]);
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
