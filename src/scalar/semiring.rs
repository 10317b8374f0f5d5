//! The choice between min-plus and max-plus, made in the type.

use std::fmt::Debug;
use std::hash::Hash;

use crate::base::{Extended, Sealed};

/// [`Min`] or [`Max`]: which of two numbers the tropical sum ⊕ keeps. This trait is sealed.
///
/// The docs call the number that ⊕ keeps the *better* one.
pub trait Semiring: Sealed + Copy + Debug + Default + Eq + Hash + Send + Sync + 'static {
    /// Whether ⊕ is the maximum.
    const IS_MAX: bool;
    /// `"min"` or `"max"`.
    const NAME: &'static str;
    /// The tropical zero ε as a number: +∞ for min-plus, −∞ for max-plus.
    const ZERO: Extended;
    /// The other semiring.
    type Dual: Semiring<Dual = Self>;
}

/// The min-plus semiring: ⊕ is the minimum, and the tropical zero is +∞.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Min;

/// The max-plus semiring: ⊕ is the maximum, and the tropical zero is −∞.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Max;

impl Sealed for Min {}
impl Semiring for Min {
    const IS_MAX: bool = false;
    const NAME: &'static str = "min";
    const ZERO: Extended = Extended::PosInf;
    type Dual = Max;
}

impl Sealed for Max {}
impl Semiring for Max {
    const IS_MAX: bool = true;
    const NAME: &'static str = "max";
    const ZERO: Extended = Extended::NegInf;
    type Dual = Min;
}
