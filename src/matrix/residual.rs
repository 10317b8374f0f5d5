//! Residuation: the best x with A ⊗ x no better than b.

use std::fmt;

use ndarray::{Array1, Array2, ArrayRef1, ArrayRef2, ArrayView2};
use num_traits::One;

use super::storage::Storage;
use crate::base::{Error, Place, Rational, Result, limits};
use crate::matrix::product::fast;
use crate::scalar::{Element, Semiring, Tropical, Weight};

pub(super) const ONE_FOR_EACH_ROW: &str = "the right side needs one row for each row of the matrix";

/// The best x with A ⊗ x no better than b, from
/// [`TropicalMatrix::subsolution`](crate::TropicalMatrix::subsolution): the greatest x with
/// A ⊗ x ≤ b in max-plus, and the least with A ⊗ x ≥ b in min-plus.
///
/// Floats round towards keeping the inequality, and `is_solution` then judges the float product.
#[derive(Clone, Debug, PartialEq)]
pub struct Subsolution<T: Weight, S: Semiring> {
    pub(crate) vector: Array1<Tropical<T, S>>,
    pub(crate) is_solution: bool,
    pub(crate) unconstrained: Vec<usize>,
}

impl<T: Weight, S: Semiring> Subsolution<T, S> {
    /// The vector x. Its [unconstrained](Self::unconstrained) entries are given as 0.
    pub fn vector(&self) -> &Array1<Tropical<T, S>> {
        &self.vector
    }

    /// Whether A ⊗ x = b. If not, that equation has no solution.
    pub fn is_solution(&self) -> bool {
        self.is_solution
    }

    /// The entries whose column of A is all ε. They can be anything, so no value is the best.
    pub fn unconstrained(&self) -> &[usize] {
        &self.unconstrained
    }
}

impl<T: Weight, S: Semiring> fmt::Display for Subsolution<T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} ({})",
            self.vector,
            if self.is_solution { "a solution" } else { "no solution" }
        )
    }
}

/// The best x with a ⊗ x no better than b, for a finite a; `None` if it does not fit.
fn quotient<T: Weight, S: Semiring>(
    b: &Tropical<T, S>,
    a: &Tropical<T, S>,
) -> Option<Tropical<T, S>> {
    let (Some(target), Some(weight)) = (b.value(), a.value()) else { return Some(Tropical::ZERO) };
    let x = target.sub_weight(weight)?;
    let overshoots = x.as_float().is_some()
        && match a.checked_mul(&Tropical::finite(x.clone())) {
            Some(term) => term.beats(b),
            // The sum has been rounded past the largest float, on the side of b.
            None => b.beats(&One::one()),
        };
    Some(Tropical::finite(if overshoots { x.step(!S::IS_MAX) } else { x }))
}

/// For each column, the tightest bound that its entries put on x; `None` where there is none.
type Bounds<T, S> = Vec<Option<Tropical<T, S>>>;

fn tighten<T: Weight, S: Semiring>(known: &mut Option<Tropical<T, S>>, bound: Tropical<T, S>) {
    if known.as_ref().is_none_or(|known| known.beats(&bound)) {
        *known = Some(bound);
    }
}

fn tightest<T: Weight, S: Semiring>(
    a: &(impl Storage<T, S> + ?Sized),
    b: &ArrayRef1<Tropical<T, S>>,
) -> Result<Bounds<T, S>> {
    let mut bounds = vec![None; a.dimensions().1];
    for (i, j, entry) in a.stored() {
        match quotient(&b[i], entry) {
            Some(bound) => tighten(&mut bounds[j], bound),
            // A bound that does not fit may not be the tightest.
            None => return tightest_by_fractions(a, b),
        }
    }
    Ok(bounds)
}

fn tightest_by_fractions<T: Weight, S: Semiring>(
    a: &(impl Storage<T, S> + ?Sized),
    b: &ArrayRef1<Tropical<T, S>>,
) -> Result<Bounds<T, S>> {
    let mut exact: Bounds<Rational, S> = vec![None; a.dimensions().1];
    for (i, j, entry) in a.stored() {
        let bound = quotient(&b[i].cast()?, &entry.cast()?);
        tighten(&mut exact[j], bound.ok_or_else(Tropical::<T, S>::overflow)?);
    }
    let mut bounds = vec![None; exact.len()];
    for (j, bound) in exact.iter().enumerate() {
        if let Some(bound) = bound {
            bounds[j] = Some(bound.cast().map_err(|error| error.at(Place::Index(j)))?);
        }
    }
    // A float has been rounded to the nearest, which may be too good.
    for (i, j, entry) in a.stored() {
        if let Some(bound) = quotient(&b[i], entry) {
            tighten(&mut bounds[j], bound);
        }
    }
    Ok(bounds)
}

fn require_fit<T: Weight, S: Semiring>(
    a: &(impl Storage<T, S> + ?Sized),
    shape: &[usize],
) -> Result<()> {
    let (rows, columns) = a.dimensions();
    if shape[0] != rows {
        return Err(Error::shapes(&[rows, columns], shape, ONE_FOR_EACH_ROW));
    }
    a.require_valid()
}

pub(super) fn subsolution<T: Weight, S: Semiring>(
    a: &(impl Storage<T, S> + ?Sized),
    b: &ArrayRef1<Tropical<T, S>>,
) -> Result<Subsolution<T, S>> {
    require_fit(a, b.shape())?;
    for (i, entry) in b.iter().enumerate() {
        entry.validate().map_err(|error| error.at(Place::Index(i)))?;
    }
    let x = tightest(a, b)?;
    let unconstrained = (0..x.len()).filter(|&j| x[j].is_none()).collect();
    let vector: Array1<_> = x.into_iter().map(|x| x.unwrap_or_else(One::one)).collect();
    let mut met: Vec<bool> = b.iter().map(|target| target.value().is_none()).collect();
    for (i, j, entry) in a.stored() {
        met[i] |= entry.checked_mul(&vector[j]).is_some_and(|term| term == b[i]);
    }
    Ok(Subsolution { vector, is_solution: !met.contains(&false), unconstrained })
}

pub(super) fn left<T: Weight, S: Semiring>(
    a: &(impl Storage<T, S> + ?Sized),
    b: &ArrayRef2<Tropical<T, S>>,
) -> Result<Array2<Tropical<T, S>>> {
    require_fit(a, b.shape())?;
    b.require_valid()?;
    limits::require_dense(a.dimensions().1, b.ncols())?;
    let mut x = Array2::default((a.dimensions().1, b.ncols()));
    for (k, column) in b.columns().into_iter().enumerate() {
        for (j, bound) in tightest(a, &column)?.into_iter().enumerate() {
            x[[j, k]] = bound.ok_or_else(|| {
                Error::invalid(format!(
                    "column {j} of the matrix has no finite entry, so row {j} of the residual has \
                     no bound; leave the column out"
                ))
            })?;
        }
    }
    Ok(x)
}

/// The residual of arrays as a product in the dual semiring; `None` where [`left`] has to find it,
/// or its error.
pub(super) fn in_machine_numbers<E: Element<S>, S: Semiring>(
    a: ArrayView2<'_, E>,
    b: ArrayView2<'_, E>,
) -> Option<Array2<E>> {
    let is_finite = |entry: &E| entry.weight().is_some();
    if a.nrows() != b.nrows() || !a.columns().into_iter().all(|column| column.iter().any(is_finite))
    {
        return None;
    }
    let mut x = fast::quotient(a.t(), b)?;
    if b.fold(true, |all, entry| all & is_finite(entry)) {
        return Some(x);
    }
    // An ε of b makes ε of each entry that a finite one of a leads there.
    let (finite, missing) = (rows_where(a, is_finite), rows_where(b, |entry| !is_finite(entry)));
    for (mut row, finite) in x.rows_mut().into_iter().zip(&finite) {
        for (entry, missing) in row.iter_mut().zip(&missing) {
            if finite.iter().zip(missing).any(|(finite, missing)| finite & missing != 0) {
                *entry = E::of(None)?;
            }
        }
    }
    Some(x)
}

/// For each column, a bit for each row.
fn rows_where<E>(array: ArrayView2<'_, E>, holds: impl Fn(&E) -> bool) -> Vec<Vec<u64>> {
    let mut columns = vec![vec![0; array.nrows().div_ceil(64)]; array.ncols()];
    for (i, row) in array.rows().into_iter().enumerate() {
        for (bits, entry) in columns.iter_mut().zip(row) {
            bits[i / 64] |= u64::from(holds(entry)) << (i % 64);
        }
    }
    columns
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scalar::Max;

    #[test]
    fn floats_need_no_exact_numbers() {
        let (a, b) = (ndarray::array![[1.0], [2.0]], ndarray::array![[5.0], [4.0]]);
        assert_eq!(
            in_machine_numbers::<f64, Max>(a.view(), b.view()),
            Some(ndarray::array![[2.0]])
        );
    }
}
