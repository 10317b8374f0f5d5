//! A column of numbers that no machine integers hold over a common denominator.

use std::borrow::Cow;

use crate::base::Rational;

/// The exact numbers stay where the graph keeps them, and a float for each does most of the work.
#[derive(Clone, Debug)]
pub(crate) struct Fractions<'a> {
    exact: Cow<'a, [Rational]>,
    /// Where each arc's number lies in `exact`, unless they are in order.
    places: Option<Cow<'a, [u32]>>,
    negated: bool,
    estimates: Cow<'a, [f64]>,
}

impl<'a> Fractions<'a> {
    pub fn new(exact: Cow<'a, [Rational]>, negated: bool) -> Self {
        let sign = if negated { -1.0 } else { 1.0 };
        let estimates = exact.iter().map(|number| sign * number.estimate()).collect();
        Self { exact, places: None, negated, estimates }
    }

    /// Each is within a relative 2⁻⁵¹ of its number, if floats reach that far.
    pub fn estimates(&self) -> &[f64] {
        &self.estimates
    }

    fn place(&self, arc: u32) -> u32 {
        self.places.as_ref().map_or(arc, |places| places[arc as usize])
    }

    /// The arc's number or its negative.
    pub fn up_to_sign(&self, arc: u32) -> &Rational {
        &self.exact[self.place(arc) as usize]
    }

    pub fn get(&self, arc: u32) -> Rational {
        if self.negated { -self.up_to_sign(arc) } else { self.up_to_sign(arc).clone() }
    }

    pub fn borrowed(&self) -> Fractions<'_> {
        Fractions {
            exact: Cow::Borrowed(&self.exact),
            places: self.places.as_deref().map(Cow::Borrowed),
            negated: self.negated,
            estimates: Cow::Borrowed(&self.estimates),
        }
    }

    pub fn select(&self, arcs: &[u32]) -> Fractions<'_> {
        Fractions {
            places: Some(arcs.iter().map(|&arc| self.place(arc)).collect()),
            estimates: arcs.iter().map(|&arc| self.estimates[arc as usize]).collect(),
            ..self.borrowed()
        }
    }

    pub fn detached(&self) -> Fractions<'static> {
        let arcs = 0..self.estimates.len() as u32;
        Fractions {
            exact: arcs.map(|arc| self.up_to_sign(arc).clone()).collect(),
            places: None,
            negated: self.negated,
            estimates: self.estimates.to_vec().into(),
        }
    }
}
