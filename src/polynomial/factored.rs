//! A polynomial as a function.

use std::fmt;
use std::marker::PhantomData;

use crate::base::{Rational, Result};
use crate::piecewise::{Interval, Line, PiecewiseLinear};
use crate::scalar::{Semiring, Tropical, Weight};

/// A polynomial as a function: c ⊗ (x ⊕ r₁) ⊗ … ⊗ (x ⊕ rₙ), with a leading coefficient c and n roots.
///
/// Two of these are equal exactly if they have the same value at every x. Only the *essential*
/// terms of a [`Polynomial`](crate::Polynomial) matter for that: those that alone are the best at some x.
///
/// ```
/// use tropica::prelude::*;
///
/// let p = Polynomial::<Max>::from_terms([(2, 0), (1, -5), (0, 4)])?;
/// assert_eq!(p.factored().to_string(), "(x ⊕ 2)^2");
/// assert_eq!(p.factored(), Polynomial::from_terms([(2, 0), (0, 4)])?.factored());
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factored<S> {
    /// By rising degree.
    terms: Vec<(usize, Rational)>,
    semiring: PhantomData<S>,
}

impl<S: Semiring> Factored<S> {
    /// The degree, which is the number of roots; `None` for the polynomial that is ε everywhere.
    pub fn degree(&self) -> Option<usize> {
        self.terms.last().map(|&(degree, _)| degree)
    }

    /// The coefficient of the highest power.
    pub fn leading(&self) -> Tropical<Rational, S> {
        self.terms.last().map(|(_, coefficient)| coefficient.clone()).into()
    }

    /// The essential terms as `(degree, coefficient)`, by rising degree.
    pub(crate) fn essential_terms(&self) -> &[(usize, Rational)] {
        &self.terms
    }

    /// Each root with its multiplicity, the best first. A finite root is a corner of the function,
    /// and ε is a root if there is no constant term. The polynomial ε has none.
    pub fn roots(&self) -> Vec<(Tropical<Rational, S>, usize)> {
        let mut roots = Vec::new();
        for pair in self.terms.windows(2).rev() {
            roots.push((Tropical::finite(crossing(&pair[0], &pair[1])), pair[1].0 - pair[0].0));
        }
        if let Some(&(lowest @ 1.., _)) = self.terms.first() {
            roots.push((Tropical::ZERO, lowest));
        }
        roots
    }

    /// The value at `x`.
    ///
    /// # Errors
    /// [`Error::NotFinite`](crate::Error::NotFinite) for NaN.
    pub fn eval<T: Weight>(&self, x: &Tropical<T, S>) -> Result<Tropical<Rational, S>> {
        value_of(&self.terms, x)
    }

    /// The function of a finite x, whose slopes are the essential degrees.
    pub fn to_function(&self) -> PiecewiseLinear {
        let mut terms: Vec<&Term> = self.terms.iter().collect();
        if !S::IS_MAX {
            terms.reverse();
        }
        let line =
            |(degree, coefficient): &Term| Line::exact(coefficient.clone(), (*degree).into());
        let mut function = PiecewiseLinear::start(
            Interval::ALL,
            terms.first().map_or(S::ZERO.into(), |term| line(term)),
        );
        for pair in terms.windows(2) {
            function.continue_with(crossing(pair[0], pair[1]), line(pair[1]));
        }
        function
    }

    /// From any terms, by rising degree.
    pub(crate) fn of_terms(all: impl IntoIterator<Item = Term>) -> Self {
        let mut terms: Vec<Term> = Vec::new();
        for term in all {
            // The higher the degrees of two essential terms, the better the x at which they cross.
            while let [.., low, middle] = &terms[..]
                && !Tropical::<Rational, S>::finite(crossing(middle, &term))
                    .beats(&Tropical::finite(crossing(low, middle)))
            {
                terms.pop();
            }
            terms.push(term);
        }
        Self { terms, semiring: PhantomData }
    }

    /// From a determinant whose slopes are whole numbers of 0 or more, on a range with all its breakpoints.
    pub(super) fn of_function(function: &PiecewiseLinear) -> Self {
        let term =
            |(constant, slope): (&Rational, &Rational)| (slope.to_f64() as usize, constant.clone());
        let mut terms: Vec<Term> =
            function.lines().iter().filter_map(Line::parts).map(term).collect();
        terms.sort();
        Self::of_terms(terms)
    }

    /// Each root as often as it counts.
    pub(super) fn repeated_roots(&self) -> Vec<Tropical<Rational, S>> {
        self.roots()
            .into_iter()
            .flat_map(|(root, count)| std::iter::repeat_n(root, count))
            .collect()
    }
}

/// A degree and a finite coefficient.
pub(crate) type Term = (usize, Rational);

/// The x at which two terms of different degrees are equal.
fn crossing((degree, coefficient): &Term, (other_degree, other): &Term) -> Rational {
    (coefficient - other) / (Rational::from(*other_degree) - Rational::from(*degree))
}

pub(super) fn value_of<T: Weight, S: Semiring>(
    terms: &[Term],
    x: &Tropical<T, S>,
) -> Result<Tropical<Rational, S>> {
    let x = x.exact()?;
    let value = |(degree, coefficient): &Term| match &x {
        Some(x) => Tropical::finite(coefficient + x * Rational::from(*degree)),
        None if *degree == 0 => Tropical::finite(coefficient.clone()),
        None => Tropical::ZERO,
    };
    Ok(terms.iter().map(value).sum())
}

/// `base^exponent`, or the base alone for the first power.
pub(super) fn power(base: &str, exponent: usize) -> String {
    if exponent == 1 { base.into() } else { format!("{base}^{exponent}") }
}

/// Prints as `3 ⊗ (x ⊕ 2)^2 ⊗ x`.
impl<S: Semiring> fmt::Display for Factored<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (roots, leading, mut factors) = (self.roots(), self.leading(), Vec::new());
        if roots.is_empty() || leading != Tropical::one() {
            factors.push(leading.to_string());
        }
        for (root, count) in roots {
            factors.push(power(
                &if root.is_zero() { "x".into() } else { format!("(x ⊕ {root})") },
                count,
            ));
        }
        f.pad(&factors.join(" ⊗ "))
    }
}
