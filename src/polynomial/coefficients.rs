//! A polynomial by its coefficients.

use std::collections::BTreeMap;
use std::fmt;
use std::marker::PhantomData;
use std::ops::{Add, Mul};

use ndarray::{Array2, ArrayRef2};

use super::factored::{Factored, Term, power, value_of};
use crate::base::{Place, Rational, Result, limits};
use crate::matrix::{MatMul, SparseMatrix, TropicalArray, TropicalMatrix};
use crate::piecewise::PiecewiseLinear;
use crate::scalar::{Semiring, ToRational, Tropical, Weight};

const HIGHEST_DEGREE: usize = 1_000_000_000;

/// The polynomial c₀ ⊕ c₁ ⊗ x ⊕ c₂ ⊗ x² ⊕ …, with exact coefficients.
///
/// `==` compares the coefficients. Polynomials that differ can still be the same function, and
/// then their [`factored`](Self::factored) forms are equal. `+` and `*` are ⊕ and ⊗.
///
/// ```
/// use tropica::prelude::*;
///
/// let p = Polynomial::new(&[1.0, 4.0, f64::NEG_INFINITY, 0.0].map(MaxPlus::new))?;
/// assert_eq!(p.to_string(), "x^3 ⊕ 4 ⊗ x ⊕ 1");
/// assert_eq!(p.factored().to_string(), "(x ⊕ 2)^2 ⊗ (x ⊕ -3)");
/// assert_eq!((&p * &p).eval(&MaxPlus::new(1))?.to_string(), "10");
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial<S> {
    /// The finite ones, by rising degree.
    terms: Vec<Term>,
    semiring: PhantomData<S>,
}

impl<S: Semiring> Polynomial<S> {
    /// The polynomial with these coefficients, from degree 0 on.
    ///
    /// # Errors
    /// [`Error::NotFinite`](crate::Error::NotFinite) for NaN, with its degree.
    pub fn new<'a, T: Weight>(
        coefficients: impl IntoIterator<Item = &'a Tropical<T, S>>,
    ) -> Result<Self> {
        let mut terms = Vec::new();
        for (degree, coefficient) in coefficients.into_iter().enumerate() {
            if let Some(coefficient) =
                coefficient.exact().map_err(|error| error.at(Place::Index(degree)))?
            {
                terms.push((degree, coefficient));
            }
        }
        Ok(Self { terms, semiring: PhantomData })
    }

    /// The sum of the terms `(degree, coefficient)`.
    ///
    /// # Errors
    /// [`Error::NotFinite`](crate::Error::NotFinite) with the degree, and [`Error::TooLarge`](crate::Error::TooLarge) for a degree above 10⁹.
    pub fn from_terms(terms: impl IntoIterator<Item = (usize, impl ToRational)>) -> Result<Self> {
        let mut exact = Vec::new();
        for (degree, coefficient) in terms {
            limits::require("a degree", degree, HIGHEST_DEGREE, "scale x")?;
            exact.push((
                degree,
                coefficient.to_rational().map_err(|error| error.at(Place::Index(degree)))?,
            ));
        }
        Ok(Self::sum_of(exact))
    }

    /// The finite terms as `(degree, coefficient)`, by rising degree.
    pub fn terms(&self) -> &[(usize, Rational)] {
        &self.terms
    }

    /// The coefficient of one power of x.
    pub fn coefficient(&self, degree: usize) -> Tropical<Rational, S> {
        let place = self.terms.binary_search_by_key(&degree, |&(own, _)| own);
        place.ok().map(|place| self.terms[place].1.clone()).into()
    }

    /// The highest degree with a finite coefficient, if there is one.
    pub fn degree(&self) -> Option<usize> {
        self.terms.last().map(|&(degree, _)| degree)
    }

    /// The product, which `*` gives too. Takes time linear in the pairs of terms.
    ///
    /// # Errors
    /// [`Error::TooLarge`](crate::Error::TooLarge) for a degree above 10⁹. There `*` panics.
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        let degree = self.degree().zip(other.degree()).map_or(0, |(own, other)| own + other);
        limits::require("a degree", degree, HIGHEST_DEGREE, "scale x")?;
        let times = |(degree, coefficient): &'_ Term| {
            let (degree, coefficient) = (*degree, coefficient.clone());
            other.terms.iter().map(move |(more, factor)| (degree + more, &coefficient + factor))
        };
        Ok(Self::sum_of(self.terms.iter().flat_map(times)))
    }

    /// The same as a function, with its roots. Takes time linear in the terms.
    pub fn factored(&self) -> Factored<S> {
        Factored::of_terms(self.terms.iter().cloned())
    }

    /// See [`Factored::roots`].
    pub fn roots(&self) -> Vec<(Tropical<Rational, S>, usize)> {
        self.factored().roots()
    }

    /// See [`Factored::to_function`].
    pub fn to_function(&self) -> PiecewiseLinear {
        self.factored().to_function()
    }

    /// The value at `x`.
    ///
    /// # Errors
    /// [`Error::NotFinite`](crate::Error::NotFinite) for NaN.
    pub fn eval<T: Weight>(&self, x: &Tropical<T, S>) -> Result<Tropical<Rational, S>> {
        value_of(&self.terms, x)
    }

    /// The exact value c₀ ⊗ I ⊕ c₁ ⊗ A ⊕ … at a square array. Here every term counts, essential or
    /// not. Takes about one product a term.
    ///
    /// # Errors
    /// [`Error::NotSquare`](crate::Error::NotSquare), and [`Error::NotFinite`](crate::Error::NotFinite) with the entry.
    pub fn eval_matrix<T: Weight>(
        &self,
        a: &ArrayRef2<Tropical<T, S>>,
    ) -> Result<Array2<Tropical<Rational, S>>> {
        let a = a.cast::<Rational>()?;
        let (mut power, mut degree) = (a.matpow(0)?, 0);
        let mut sum = Array2::default(a.dim());
        for (next, coefficient) in &self.terms {
            (power, degree) = (power.matmul(&a.matpow((next - degree) as u64)?)?, *next);
            sum = sum.oplus(&power.scale(&Tropical::finite(coefficient.clone()))?)?;
        }
        Ok(sum)
    }

    /// The same at a sparse matrix.
    ///
    /// # Errors
    /// [`Error::NotSquare`](crate::Error::NotSquare), and [`Error::TooLarge`](crate::Error::TooLarge) if a power has more than 2²⁸ entries.
    pub fn eval_sparse<T: Weight>(
        &self,
        a: &SparseMatrix<T, S>,
    ) -> Result<SparseMatrix<Rational, S>> {
        let a = a.cast::<Rational>()?;
        let (mut power, mut degree) = (a.matpow(0)?, 0);
        let mut sum = SparseMatrix::from_triplets(a.dim(), [])?;
        for (next, coefficient) in &self.terms {
            (power, degree) = (power.matmul(&a.matpow((next - degree) as u64)?)?, *next);
            sum = sum.oplus(&power.scale(&Tropical::finite(coefficient.clone()))?)?;
        }
        Ok(sum)
    }

    fn sum_of(terms: impl IntoIterator<Item = Term>) -> Self {
        let mut best: BTreeMap<usize, Tropical<Rational, S>> = BTreeMap::new();
        for (degree, coefficient) in terms {
            *best.entry(degree).or_default() += Tropical::finite(coefficient);
        }
        let finite = |(degree, coefficient): (usize, Tropical<Rational, S>)| {
            Some((degree, coefficient.value()?.clone()))
        };
        Self { terms: best.into_iter().filter_map(finite).collect(), semiring: PhantomData }
    }
}

impl<S: Semiring> Factored<S> {
    /// The polynomial with only the essential terms. Of all with this function it has the worst coefficients.
    pub fn essential(&self) -> Polynomial<S> {
        Polynomial::sum_of(self.essential_terms().iter().cloned())
    }

    /// The factors multiplied out. Of all polynomials with this function it has the best coefficients.
    ///
    /// # Errors
    /// [`Error::TooLarge`](crate::Error::TooLarge) above 2·10⁷ terms.
    pub fn expanded(&self) -> Result<Polynomial<S>> {
        let Some((mut degree, mut coefficient)) = self.essential_terms().last().cloned() else {
            return Ok(Polynomial::default());
        };
        limits::require(
            "the number of terms",
            degree - self.essential_terms()[0].0,
            limits::VERTICES,
            "use the essential terms",
        )?;
        let mut terms = vec![(degree, coefficient.clone())];
        for (root, count) in self.roots() {
            let Some(root) = root.value() else { break };
            for _ in 0..count {
                (degree, coefficient) = (degree - 1, coefficient + root);
                terms.push((degree, coefficient.clone()));
            }
        }
        Ok(Polynomial::sum_of(terms))
    }
}

impl<S: Semiring> Add for &Polynomial<S> {
    type Output = Polynomial<S>;
    fn add(self, other: Self) -> Polynomial<S> {
        Polynomial::sum_of(self.terms.iter().chain(&other.terms).cloned())
    }
}

/// # Panics
/// For a degree above 10⁹; see [`Polynomial::checked_mul`].
impl<S: Semiring> Mul for &Polynomial<S> {
    type Output = Polynomial<S>;
    fn mul(self, other: Self) -> Polynomial<S> {
        self.checked_mul(other).unwrap_or_else(|error| panic!("{error}"))
    }
}

impl<S: Semiring> Add for Polynomial<S> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        &self + &other
    }
}

impl<S: Semiring> Mul for Polynomial<S> {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        &self * &other
    }
}

/// Prints as `x^3 ⊕ 4 ⊗ x ⊕ 1`.
impl<S: Semiring> fmt::Display for Polynomial<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let written = |(degree, coefficient): &Term| match degree {
            0 => coefficient.to_string(),
            _ if *coefficient == 0 => power("x", *degree),
            _ => format!("{coefficient} ⊗ {}", power("x", *degree)),
        };
        let terms: Vec<String> = self.terms.iter().rev().map(written).collect();
        f.pad(&if terms.is_empty() { S::ZERO.to_string() } else { terms.join(" ⊕ ") })
    }
}
