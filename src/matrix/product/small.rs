//! Products of up to 8 × 8, on the stack.

use ndarray::{Array2, ArrayRef2};

use super::lanes::{Lane, decode, encode, size};
use crate::scalar::{Semiring, Tropical, Weight};

/// `None` if the factors are larger, or anything needs the checked product.
#[inline]
pub(super) fn product<T: Weight, S: Semiring>(
    a: &ArrayRef2<Tropical<T, S>>,
    b: &ArrayRef2<Tropical<T, S>>,
) -> Option<Array2<Tropical<T, S>>> {
    match a.nrows().max(a.ncols()).max(b.ncols()) {
        ..=4 => padded::<4, T, S>(a, b),
        5..=8 => padded::<8, T, S>(a, b),
        _ => None,
    }
}

/// Padding with ε gives the loops fixed lengths, so that they unroll. `f64` lanes serve every
/// type: a sum of two `f32` rounds to the same `f32` by way of `f64`.
#[inline]
fn padded<const N: usize, T: Weight, S: Semiring>(
    a: &ArrayRef2<Tropical<T, S>>,
    b: &ArrayRef2<Tropical<T, S>>,
) -> Option<Array2<Tropical<T, S>>> {
    let mut sizes = 0;
    let mut load = |matrix: &ArrayRef2<Tropical<T, S>>| {
        let mut lanes = [[f64::INFINITY; N]; N];
        for (i, row) in lanes.iter_mut().enumerate() {
            for (j, lane) in row.iter_mut().enumerate() {
                if let Some(entry) = matrix.get((i, j)) {
                    sizes |= size(entry);
                    *lane = encode(entry);
                }
            }
        }
        lanes
    };
    let (left, right) = (load(a), load(b));
    if sizes >= f64::REACH / 2 {
        return None;
    }
    let mut entries = Vec::with_capacity(a.nrows() * b.ncols());
    let mut fits = true;
    for row in &left[..a.nrows()] {
        let mut best = [f64::INFINITY; N];
        for (x, others) in row.iter().zip(&right) {
            for (best, y) in best.iter_mut().zip(others) {
                *best = if *best < x + y { *best } else { x + y };
            }
        }
        entries.extend(best[..b.ncols()].iter().map(|&sum| {
            let entry = decode(sum);
            fits &= entry.is_some();
            entry.unwrap_or_default()
        }));
    }
    if !fits {
        return None;
    }
    Array2::from_shape_vec((a.nrows(), b.ncols()), entries).ok()
}
