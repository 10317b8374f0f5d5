//! What an array can hold for a tropical entry: the scalar itself, or a bare number.

use super::semiring::Semiring;
use super::tropical::Tropical;
use super::weight::{Arithmetic, Kind, Weight};

pub(crate) trait Element<S: Semiring>: Clone + Send + Sync + 'static {
    type Weight: Weight;

    /// `None` for ε.
    fn weight(&self) -> Option<&Self::Weight>;
    #[inline]
    fn has_weight(&self) -> bool {
        self.weight().is_some()
    }
    /// `None` if this type has no such value.
    fn of(weight: Option<Self::Weight>) -> Option<Self>;
    /// The tropical one.
    fn unit() -> Self;

    #[inline]
    fn to_scalar(&self) -> Tropical<Self::Weight, S> {
        self.weight().cloned().map_or(Tropical::ZERO, Tropical::finite)
    }

    /// A float for the cost in min-plus: +∞ for ε, and NaN or −∞ where there is none.
    #[inline]
    fn cost_estimate(&self) -> f64 {
        // ε is looked at last, so that a loop of these runs in vector instructions.
        let estimate = self.weight().map_or(0.0, Arithmetic::estimate);
        let cost = if S::IS_MAX { -estimate } else { estimate };
        let is_too_large = Self::Weight::KIND == Kind::Fraction && cost == f64::INFINITY;
        let cost = if is_too_large { f64::NAN } else { cost };
        if self.has_weight() { cost } else { f64::INFINITY }
    }
}

impl<T: Weight, S: Semiring> Element<S> for Tropical<T, S> {
    type Weight = T;

    #[inline]
    fn weight(&self) -> Option<&T> {
        self.value()
    }
    #[inline]
    fn has_weight(&self) -> bool {
        self.value_count() == 1
    }
    #[inline]
    fn of(weight: Option<T>) -> Option<Self> {
        Some(weight.map_or(Self::ZERO, Self::finite))
    }
    #[inline]
    fn unit() -> Self {
        Self::one()
    }
}

/// A float's ε is the semiring's infinity, and the other types have none.
impl<T: Weight, S: Semiring> Element<S> for T {
    type Weight = T;

    #[inline]
    fn weight(&self) -> Option<&T> {
        if self.as_float() == Some(infinity::<S>()) { None } else { Some(self) }
    }
    #[inline]
    fn of(weight: Option<T>) -> Option<Self> {
        weight.or_else(|| T::infinite(infinity::<S>()))
    }
    #[inline]
    fn unit() -> Self {
        T::nought()
    }
}

const fn infinity<S: Semiring>() -> f64 {
    if S::IS_MAX { f64::NEG_INFINITY } else { f64::INFINITY }
}
