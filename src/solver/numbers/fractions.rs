//! A column of numbers that no machine integers hold over a common denominator.

use std::borrow::Cow;

use crate::base::Rational;
use crate::scalar::ToRational;

/// The exact numbers stay where the graph keeps them, and a float for each does most of the work.
#[derive(Clone, Debug)]
pub(crate) struct Fractions<'a> {
    /// `None` if the estimates are exact.
    exact: Option<Cow<'a, [Rational]>>,
    /// Where each arc's number lies in `exact`, unless they are in order.
    places: Option<Cow<'a, [u32]>>,
    negated: bool,
    estimates: Cow<'a, [f64]>,
}

impl<'a> Fractions<'a> {
    pub fn new(exact: Cow<'a, [Rational]>, negated: bool) -> Self {
        let sign = if negated { -1.0 } else { 1.0 };
        let estimates = exact.iter().map(|number| sign * number.estimate()).collect();
        Self { exact: Some(exact), places: None, negated, estimates }
    }

    /// The floats must be finite.
    pub fn of_floats(floats: &'a [f64], negated: bool) -> Self {
        let estimates = if negated { floats.iter().map(|x| -x).collect() } else { floats.into() };
        Self { exact: None, places: None, negated, estimates }
    }

    /// Each is within a relative 2⁻⁵¹ of its number, if floats reach that far.
    pub fn estimates(&self) -> &[f64] {
        &self.estimates
    }

    fn place(&self, arc: u32) -> u32 {
        self.places.as_ref().map_or(arc, |places| places[arc as usize])
    }

    /// The arc's number or its negative, unless that is its estimate.
    fn stored(&self, arc: u32) -> Option<&Rational> {
        Some(&self.exact.as_ref()?[self.place(arc) as usize])
    }

    pub fn get(&self, arc: u32) -> Rational {
        match self.stored(arc) {
            Some(number) if self.negated => -number,
            Some(number) => number.clone(),
            None => self.estimates[arc as usize].to_rational().expect("the floats are finite"),
        }
    }

    /// The size of the arc's number, if it is an integer that fits.
    #[inline]
    pub fn integer_size(&self, arc: u32) -> Option<u32> {
        if let Some(number) = self.stored(arc) {
            return number.to_i64()?.unsigned_abs().try_into().ok();
        }
        let size = self.estimates[arc as usize].abs();
        if f64::from(size as u32) == size { Some(size as u32) } else { None }
    }

    pub fn borrowed(&self) -> Fractions<'_> {
        Fractions {
            exact: self.exact.as_deref().map(Cow::Borrowed),
            places: self.places.as_deref().map(Cow::Borrowed),
            negated: self.negated,
            estimates: Cow::Borrowed(&self.estimates),
        }
    }

    pub fn select(&self, arcs: &[u32]) -> Fractions<'_> {
        let places = || arcs.iter().map(|&arc| self.place(arc)).collect();
        Fractions {
            places: self.exact.is_some().then(places),
            estimates: arcs.iter().map(|&arc| self.estimates[arc as usize]).collect(),
            ..self.borrowed()
        }
    }

    pub fn detached(&self) -> Fractions<'static> {
        let arcs = 0..self.estimates.len() as u32;
        Fractions {
            exact: arcs.map(|arc| self.stored(arc).cloned()).collect(),
            places: None,
            negated: self.negated,
            estimates: self.estimates.to_vec().into(),
        }
    }
}
