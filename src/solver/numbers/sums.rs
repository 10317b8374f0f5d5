//! The three numbers of an arc, a path or a cycle.

use std::ops::{Add, AddAssign, Sub};

use super::int::Int;

/// The sums of the constants, slopes and transits along a path or around a cycle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sums<I> {
    pub constant: I,
    pub slope: I,
    pub transit: I,
}

impl<I> Sums<I> {
    #[inline]
    pub fn map<'a, J>(&'a self, f: impl Fn(&'a I) -> J) -> Sums<J> {
        Sums { constant: f(&self.constant), slope: f(&self.slope), transit: f(&self.transit) }
    }

    /// Combines like parts.
    #[inline]
    pub fn zip<'a, J, K>(&'a self, other: &'a Sums<J>, f: impl Fn(&'a I, &'a J) -> K) -> Sums<K> {
        Sums {
            constant: f(&self.constant, &other.constant),
            slope: f(&self.slope, &other.slope),
            transit: f(&self.transit, &other.transit),
        }
    }

    #[inline]
    pub fn parts(self) -> [I; 3] {
        [self.constant, self.slope, self.transit]
    }
}

impl<I: Int> Add<&Self> for Sums<I> {
    type Output = Self;
    #[inline]
    fn add(mut self, other: &Self) -> Self {
        self += other;
        self
    }
}

impl<I: Int> AddAssign<&Self> for Sums<I> {
    #[inline]
    fn add_assign(&mut self, other: &Self) {
        self.constant += &other.constant;
        self.slope += &other.slope;
        self.transit += &other.transit;
    }
}

impl<I: Int> Sub<&Self> for Sums<I> {
    type Output = Self;
    #[inline]
    fn sub(self, other: &Self) -> Self {
        Self {
            constant: self.constant - &other.constant,
            slope: self.slope - &other.slope,
            transit: self.transit - &other.transit,
        }
    }
}
