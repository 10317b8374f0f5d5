//! Weights in machine integers: a sum of columns, each times a factor.

use std::borrow::Cow;
use std::ops::Range;

use num_traits::Zero;

use super::weights::Weights;
use crate::base::Rational;
use crate::solver::numbers::{Coefficient, Machine};

pub(crate) struct Linear<'a, C: Coefficient, const N: usize> {
    pub columns: [Cow<'a, [C]>; N],
    pub factors: [C::Int; N],
    /// What the probe was multiplied by.
    pub scale: Rational,
    /// No search starts from a lower label.
    pub least_start: f64,
}

impl<C: Coefficient<Int: Machine>, const N: usize> Weights for Linear<'_, C, N> {
    type Weight = C::Int;
    type Label = C::Int;
    type Rank = C::Int;
    const ZERO: C::Int = Machine::ZERO;
    const UNREACHED: C::Int = Machine::HUGE;

    #[inline]
    fn of_all(&self, arcs: Range<usize>) -> impl Iterator<Item = C::Int> {
        let (factors, count) = (self.factors, arcs.len());
        let columns: [&[C]; N] = std::array::from_fn(|k| &self.columns[k][arcs.start..][..count]);
        (0..count).map(move |place| {
            let mut weight = C::Int::zero();
            for k in 0..N {
                weight += &(columns[k][place].widen() * factors[k]);
            }
            weight
        })
    }

    #[inline]
    fn of(&self, arc: u32) -> C::Int {
        let mut weight = C::Int::zero();
        for (column, &factor) in self.columns.iter().zip(&self.factors) {
            weight += &(column[arc as usize].widen() * factor);
        }
        weight
    }

    #[inline]
    fn is_reached(label: C::Int) -> bool {
        label != Self::UNREACHED
    }

    #[inline]
    fn offer(&self, _: u32, weight: C::Int, via: C::Int, own: C::Int) -> (C::Int, bool) {
        let label = weight + via;
        (label, label < own)
    }

    #[inline]
    fn is_tight(&self, arc: u32, via: C::Int, own: C::Int) -> bool {
        self.of(arc) + via == own
    }

    #[inline]
    fn exact(&self, label: C::Int) -> Rational {
        if self.scale == 1 { label.into() } else { label.into() / &self.scale }
    }

    fn estimate(&self, label: C::Int) -> f64 {
        label.estimate() / self.scale.estimate()
    }

    fn start_near(&self, value: f64) -> C::Int {
        Machine::truncated((value * self.scale.estimate()).clamp(self.least_start, 0.0))
    }

    #[inline]
    fn rank(label: C::Int, potential: C::Int) -> C::Int {
        label - potential
    }
}
