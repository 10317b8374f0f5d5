//! The Kleene star of an array. Halving leaves all but O(n²) of the work to the tuned product.

use ndarray::{Array2, ArrayView2, ArrayViewMut2, Axis, Zip};

use super::elementwise::{TropicalArray, times};
use super::power::or_exactly;
use super::product::MatMul;
use super::whole::{self, Bounded};
use crate::base::copy::copy_rows;
use crate::base::{Cycle, Error, Rational, Result};
use crate::graph::{ArcTable, Dense, Scaled};
use crate::matrix::product::fast;
use crate::scalar::{Arithmetic, Element, Semiring, Tropical, Weight};

/// Up to this size, the star is found by Floyd and Warshall's method.
const LARGEST_UNBLOCKED: usize = 8;

type Product<'a, E> = dyn Fn(ArrayView2<'_, E>, ArrayView2<'_, E>) -> Result<Array2<E>> + 'a;

/// The star in machine numbers, unless those cannot hold it. It must be square.
pub(super) fn in_machine_numbers<E: Element<S>, S: Semiring>(
    a: ArrayView2<'_, E>,
) -> Result<Option<Array2<E>>> {
    if !E::Weight::KIND.is_exact() {
        require_convergent(a)?;
        return Ok(in_floats(a));
    }
    // Integers show a cycle that is better than 0 by themselves.
    let star = whole::denominator(&[a]).and_then(|denominator| {
        in_integers::<i32, E, S>(a, denominator)
            .or_else(|| in_integers::<i64, E, S>(a, denominator))
    });
    if star.is_none() {
        require_convergent(a)?;
    }
    Ok(star)
}

/// The star of a convergent matrix, with every sum checked.
pub(super) fn checked<T: Weight, S: Semiring>(
    a: ArrayView2<'_, Tropical<T, S>>,
) -> Result<Array2<Tropical<T, S>>> {
    let exactly = || by_matmul(a.cast::<Rational>()?)?.cast();
    or_exactly(by_matmul(a.to_owned()), exactly)
}

fn by_matmul<T: Weight, S: Semiring>(
    mut a: Array2<Tropical<T, S>>,
) -> Result<Array2<Tropical<T, S>>> {
    close::<_, S>(a.view_mut(), &|a, b| a.matmul(&b))?;
    Ok(a)
}

fn require_convergent<E: Element<S>, S: Semiring>(a: ArrayView2<'_, E>) -> Result<()> {
    match Dense::of_array(a).and_then(Dense::require_convergent) {
        Some(verdict) => verdict,
        None => Scaled::new::<S>(&ArcTable::of_array(a)?).require_convergent(),
    }
}

fn in_floats<E: Element<S>, S: Semiring>(a: ArrayView2<'_, E>) -> Option<Array2<E>> {
    let zero = <E::Weight as Element<S>>::of(None)?;
    let mut floats = vec![zero.clone(); a.len()];
    copy_rows(a, &mut floats, a.ncols(), |entry| entry.weight().unwrap_or(&zero).clone());
    let star = by_lanes::<E::Weight, S>(Array2::from_shape_vec(a.dim(), floats).ok()?)?;
    whole::converted(&star, |float| E::of(Element::<S>::weight(float).cloned()))
}

fn in_integers<I: Bounded, E: Element<S>, S: Semiring>(
    a: ArrayView2<'_, E>,
    denominator: u32,
) -> Option<Array2<E>> {
    let star = by_lanes::<_, S>(whole::scaled::<I, E, S>(a, denominator)?)?;
    whole::unscaled(&star, denominator)
}

fn by_lanes<E: Element<S>, S: Semiring>(mut a: Array2<E>) -> Option<Array2<E>> {
    let overflow = Tropical::<E::Weight, S>::overflow;
    close(a.view_mut(), &|a, b| fast::product(a, b).ok_or_else(overflow)).ok()?;
    Some(a)
}

/// Replaces a matrix by its star.
fn close<E: Element<S>, S: Semiring>(
    mut a: ArrayViewMut2<'_, E>,
    product: &Product<'_, E>,
) -> Result<()> {
    let n = a.nrows();
    if n <= LARGEST_UNBLOCKED {
        return floyd_warshall(a);
    }
    let (top, bottom) = a.view_mut().split_at(Axis(0), n / 2);
    let (mut within, mut forth) = top.split_at(Axis(1), n / 2);
    let (mut back, mut across) = bottom.split_at(Axis(1), n / 2);
    // Paths that stay in the first half between their ends.
    close(within.view_mut(), product)?;
    let out = product(within.view(), forth.view())?;
    // All paths between vertices of the second half, and from there those with other ends.
    add(&mut across, &product(back.view(), out.view())?);
    close(across.view_mut(), product)?;
    let home = product(across.view(), product(back.view(), within.view())?.view())?;
    forth.assign(&product(out.view(), across.view())?);
    add(&mut within, &product(out.view(), home.view())?);
    back.assign(&home);
    // Rounding can make a cycle of weight 0 look better than that.
    a.diag_mut().fill(E::unit());
    Ok(())
}

fn add<E: Element<S>, S: Semiring>(sums: &mut ArrayViewMut2<'_, E>, terms: &Array2<E>) {
    Zip::from(sums).and(terms).for_each(|sum, term| {
        let is_better = Tropical::<_, S>::is_better(term.weight(), sum.weight());
        *sum = if is_better { term.clone() } else { sum.clone() };
    });
}

/// With exact numbers it is an error, without the cycle, if one is better than 0.
fn floyd_warshall<E: Element<S>, S: Semiring>(mut a: ArrayViewMut2<'_, E>) -> Result<()> {
    let (n, is_exact) = (a.nrows(), E::Weight::KIND.is_exact());
    for (k, i) in ndarray::indices((n, n)).into_iter().filter(|(k, i)| k != i) {
        let first = a[[i, k]].to_scalar();
        for j in (0..n).filter(|&j| j != k && (is_exact || j != i)) {
            let through = times(&first, &a[[k, j]].to_scalar())?;
            if Tropical::<_, S>::is_better(through.value(), a[[i, j]].weight()) {
                let entry = E::of(through.value().cloned());
                a[[i, j]] = entry.ok_or_else(Tropical::<E::Weight, S>::overflow)?;
            }
        }
    }
    let is_better = |entry: &E| entry.to_scalar().beats(&Tropical::one());
    if is_exact && a.diag().iter().any(is_better) {
        return Err(Error::Divergent { cycle: Cycle::default() });
    }
    a.diag_mut().fill(E::unit());
    Ok(())
}
