//! Exact entries as bare machine integers over a common denominator.

use ndarray::{Array2, ArrayView2};
use num_integer::Integer;

use crate::base::Rational;
use crate::base::copy::copy_rows;
use crate::base::simd::vectorized;
use crate::scalar::{Arithmetic, Element, Kind, Semiring, Weight};

/// An integer, with the least value for ε: half the size of a scalar.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Whole<I>(I);

pub(super) trait Bounded: Weight + Copy {
    const LEAST: Self;
}

impl Bounded for i32 {
    const LEAST: Self = Self::MIN;
}

impl Bounded for i64 {
    const LEAST: Self = Self::MIN;
}

impl<I: Bounded, S: Semiring> Element<S> for Whole<I> {
    type Weight = I;

    #[inline]
    fn weight(&self) -> Option<&I> {
        if self.0 == I::LEAST { None } else { Some(&self.0) }
    }
    #[inline]
    fn of(weight: Option<I>) -> Option<Self> {
        if weight == Some(I::LEAST) { None } else { Some(Self(weight.unwrap_or(I::LEAST))) }
    }
    #[inline]
    fn unit() -> Self {
        Self(I::nought())
    }
}

/// The least common denominator, unless it is large.
pub(super) fn denominator<E: Element<S>, S: Semiring>(arrays: &[ArrayView2<'_, E>]) -> Option<u32> {
    let mut common: u32 = 1;
    if E::Weight::KIND != Kind::Fraction {
        return Some(common);
    }
    for array in arrays {
        for weight in array.rows().into_iter().flatten().filter_map(E::weight) {
            let own = u32::try_from(weight.parts()?.1).ok()?;
            if !common.is_multiple_of(own) {
                common = common.checked_mul(own / common.gcd(&own))?;
            }
        }
    }
    Some(common)
}

/// The entries times their common `denominator`, unless one does not fit.
pub(super) fn scaled<I: Bounded, E: Element<S>, S: Semiring>(
    array: ArrayView2<'_, E>,
    denominator: u32,
) -> Option<Array2<Whole<I>>> {
    let scale = |weight: &E::Weight| match weight.parts() {
        Some((numer, own)) => {
            I::from_integer(numer.checked_mul((denominator / own as u32).into())?)
        }
        None => I::from_integer(weight.as_integer()?),
    };
    // The value next to ε marks those that do not fit. No product takes one of that size.
    let unfit = Whole(I::LEAST.add_weight(&I::from_integer(1)?)?);
    let mut entries = vec![unfit; array.len()];
    copy_rows(array, &mut entries, array.ncols(), |entry| match entry.weight() {
        Some(weight) => scale(weight).filter(|&integer| integer != I::LEAST).map_or(unfit, Whole),
        None => Whole(I::LEAST),
    });
    if vectorized!(entries.iter().fold(false, |any, &entry| any | (entry == unfit))) {
        return None;
    }
    Array2::from_shape_vec(array.dim(), entries).ok()
}

/// The entries over `denominator`, unless one does not fit.
pub(super) fn unscaled<I: Bounded, E: Element<S>, S: Semiring>(
    array: &Array2<Whole<I>>,
    denominator: u32,
) -> Option<Array2<E>> {
    let integer = |entry: &Whole<I>| Element::<S>::weight(entry).and_then(I::as_integer);
    if denominator == 1 {
        return converted(array, |entry| match integer(entry) {
            Some(integer) => E::of(Some(E::Weight::from_integer(integer)?)),
            None => E::of(None),
        });
    }
    // Each remainder over the denominator in lowest terms, found when it is first met.
    let denominator = i64::from(denominator);
    let mut known = vec![(0, 0); array.len().min(denominator as usize)];
    converted(array, |entry| {
        let Some(integer) = integer(entry) else { return E::of(None) };
        let (whole, rest) = (integer.div_euclid(denominator), integer.rem_euclid(denominator));
        let mut spare = (0, 0);
        let lowest = known.get_mut(rest as usize).unwrap_or(&mut spare);
        if lowest.1 == 0 {
            let common = rest.gcd(&denominator);
            *lowest = (rest / common, denominator / common);
        }
        let numer = i128::from(whole) * i128::from(lowest.1) + i128::from(lowest.0);
        E::of(Some(E::Weight::from_exact(&Rational::in_lowest_terms(numer, lowest.1.into()))?))
    })
}

/// `None` if `convert` gives that for an entry.
#[inline]
pub(super) fn converted<A, E: Element<S>, S: Semiring>(
    array: &Array2<A>,
    mut convert: impl FnMut(&A) -> Option<E>,
) -> Option<Array2<E>> {
    let mut fits = true;
    // No early exit, so that the length is known and the loop runs in vector instructions.
    let entries = array.map(|entry| {
        let converted = convert(entry);
        fits &= converted.is_some();
        converted.unwrap_or_else(E::unit)
    });
    if fits { Some(entries) } else { None }
}
