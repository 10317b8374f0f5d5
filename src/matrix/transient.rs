//! When the powers of a matrix turn periodic.
//!
//! Once A^(k + c) = A^k holds for the normalised matrix, it holds for every later k. So the least
//! such k is found by doubling and bisection.

use super::power::power;
use crate::base::{Rational, Result};
use crate::scalar::Semiring;
use crate::spectral::Spectral;

/// Numbers that make `factor·a − shift` a matrix with eigenvalue 0, and keep integers integers.
pub(super) fn normalization<S: Semiring>(
    matrix: &(impl Spectral<S> + ?Sized),
) -> Result<(Rational, Rational)> {
    let lambda = matrix.eigenvalue()?.finite().cloned().unwrap_or_default();
    Ok((lambda.denom().into(), lambda.numer().into()))
}

pub(super) fn search<M: Clone + PartialEq>(
    normal: &M,
    identity: M,
    cyclicity: u64,
    limit: u64,
    product: impl Fn(&M, &M) -> Result<M>,
) -> Result<Option<u64>> {
    let period = power(normal, cyclicity, &product)?;
    let is_periodic = |power: &M| -> Result<bool> { Ok(product(power, &period)? == *power) };
    if period == identity {
        return Ok(Some(0));
    }
    // `squares[j]` is the power 2^j.
    let mut squares = vec![normal.clone()];
    while squares.len() < 64 && 1 << squares.len() <= limit {
        let last = &squares[squares.len() - 1];
        if is_periodic(last)? {
            break;
        }
        squares.push(product(last, last)?);
    }
    // The greatest power up to the limit that is not yet periodic, bit by bit.
    let (mut exponent, mut current) = (0_u64, identity);
    for (bit, square) in squares.iter().enumerate().rev() {
        if exponent + (1 << bit) <= limit {
            let next = product(&current, square)?;
            if !is_periodic(&next)? {
                (exponent, current) = (exponent + (1 << bit), next);
            }
        }
    }
    Ok(if exponent < limit { Some(exponent + 1) } else { None })
}
