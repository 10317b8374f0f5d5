//! Chooses among the products that work in machine numbers.
//!
//! Each gives `None` if an entry is NaN or too large, or a result does not fit. The checked product
//! then finds the answer or the error.

use fearless_simd::Level;
use ndarray::{Array2, ArrayView2};

use super::{blocked, small, thin};
use crate::base::limits;
use crate::matrix::whole::{self, Whole};
use crate::scalar::{Arithmetic, Element, Kind, Semiring};

/// Packing pays only if each entry is used this many times.
const LEAST_USES: usize = 4;

/// The factors must fit each other.
#[inline]
pub(crate) fn product<E: Element<S>, S: Semiring>(
    a: ArrayView2<'_, E>,
    b: ArrayView2<'_, E>,
) -> Option<Array2<E>> {
    if let Some(product) = small::product(&a, &b) {
        return Some(product);
    }
    if a.is_empty() || b.is_empty() || limits::require_dense(a.nrows(), b.ncols()).is_err() {
        None
    } else if b.ncols() < LEAST_USES {
        thin::product(a, b.t())
    } else if a.nrows() < LEAST_USES {
        Some(thin::product(b.t(), a)?.reversed_axes().as_standard_layout().into_owned())
    } else {
        packed::<E, S, S>(a, b)
    }
}

/// Entry (i, j) is the worst `b[k, j] − a[i, k]` among finite pairs, or ε without one. Floats are
/// rounded so that `a[i, k]` plus it is no better than `b[k, j]`.
pub(crate) fn quotient<E: Element<S>, S: Semiring>(
    a: ArrayView2<'_, E>,
    b: ArrayView2<'_, E>,
) -> Option<Array2<E>> {
    if a.is_empty() || b.is_empty() || limits::require_dense(a.nrows(), b.ncols()).is_err() {
        return None;
    }
    packed::<E, S, S::Dual>(a, b)
}

fn packed<E: Element<S>, S: Semiring, O: Semiring>(
    a: ArrayView2<'_, E>,
    b: ArrayView2<'_, E>,
) -> Option<Array2<E>> {
    if E::Weight::KIND != Kind::Fraction {
        return blocked::product::<E, S, O>(Level::new(), a, b);
    }
    let denominator = whole::denominator(&[a.view(), b.view()])?;
    let (a, b) = (whole::scaled(a, denominator)?, whole::scaled(b, denominator)?);
    let product = blocked::product::<Whole<i64>, S, O>(Level::new(), a.view(), b.view())?;
    whole::unscaled(&product, denominator)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::matrix::product::{mixed, plain};
    use crate::{MinPlus, Rational, SparseMatrix};

    /// The answers would be right too if every product fell back to the plain loop.
    #[test]
    fn ordinary_numbers_of_any_shape_are_multiplied_in_lanes() {
        let mut rng = fastrand::Rng::with_seed(1);
        for (rows, columns) in [(3, 3), (20, 1), (2, 20), (20, 20)] {
            let mut entry = |_| MinPlus::new(rng.f64());
            let (mut a, b) = (
                Array2::from_shape_fn((rows, rows), &mut entry),
                Array2::from_shape_fn((rows, columns), entry),
            );
            a.row_mut(rows - 1).fill(MinPlus::ZERO);
            let expected = Some(plain::dense(a.view(), b.view()).unwrap());
            assert_eq!(product(a.view(), b.view()), expected);
            assert_eq!(small::product(&a, &b).is_some(), columns == 3);
            let listed = SparseMatrix::from_dense(&a).unwrap();
            assert_eq!(mixed::product(&listed, b.view()), expected.filter(|_| columns == 20));
        }
        let a = Array2::from_shape_fn((20, 20), |(i, j)| {
            MinPlus::new(Rational::from(i) / (j as i64 % 12 + 1))
        });
        assert_eq!(product(a.view(), a.view()), Some(plain::dense(a.view(), a.view()).unwrap()));
    }
}
