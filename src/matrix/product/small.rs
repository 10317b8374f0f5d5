//! Products of up to 8 × 8, on the stack.

use ndarray::{Array2, ArrayRef2};

use super::lanes::{Coding, Lane};
use crate::scalar::{Element, Semiring};

/// `None` if the factors are larger, or anything needs the checked product.
#[inline]
pub(super) fn product<E: Element<S>, S: Semiring>(
    a: &ArrayRef2<E>,
    b: &ArrayRef2<E>,
) -> Option<Array2<E>> {
    match a.nrows().max(a.ncols()).max(b.ncols()) {
        ..=4 => padded::<4, E, S>(a, b),
        5..=8 => padded::<8, E, S>(a, b),
        _ => None,
    }
}

/// Padding with ε gives the loops fixed lengths, so that they unroll. `f64` lanes serve every
/// type: a sum of two `f32` rounds to the same `f32` by way of `f64`.
#[inline]
fn padded<const N: usize, E: Element<S>, S: Semiring>(
    a: &ArrayRef2<E>,
    b: &ArrayRef2<E>,
) -> Option<Array2<E>> {
    let mut fits = true;
    let mut load = |matrix: &ArrayRef2<E>| {
        let mut lanes = [[f64::INFINITY; N]; N];
        for (i, row) in lanes.iter_mut().enumerate() {
            for (j, lane) in row.iter_mut().enumerate() {
                if let Some(entry) = matrix.get((i, j)) {
                    *lane = Coding::<E, S>::encode(entry);
                    fits &= !lane.is_unfit();
                }
            }
        }
        lanes
    };
    let (left, right) = (load(a), load(b));
    if !fits {
        return None;
    }
    let mut entries = Vec::with_capacity(a.nrows() * b.ncols());
    for row in &left[..a.nrows()] {
        let mut best = [f64::INFINITY; N];
        for (x, others) in row.iter().zip(&right) {
            for (best, y) in best.iter_mut().zip(others) {
                *best = if *best < x + y { *best } else { x + y };
            }
        }
        entries.extend(best[..b.ncols()].iter().map(|&sum| {
            let entry = Coding::<E, S>::decode(sum);
            fits &= entry.is_some();
            entry.unwrap_or_else(E::unit)
        }));
    }
    if !fits {
        return None;
    }
    Array2::from_shape_vec((a.nrows(), b.ncols()), entries).ok()
}
