//! Powers, for any kind of matrix.

use crate::base::{Error, Result};

/// `base` to a positive power, by repeated squaring.
pub(super) fn power<M: Clone>(
    base: &M,
    exponent: u64,
    product: impl Fn(&M, &M) -> Result<M>,
) -> Result<M> {
    let mut power = base.clone();
    for bit in (0..exponent.ilog2()).rev() {
        power = product(&power, &power)?;
        if exponent & (1 << bit) != 0 {
            power = product(&power, base)?;
        }
    }
    Ok(power)
}

/// Works a result out again with `exact` if a step on the way overflowed, since it may still fit.
pub(super) fn or_exactly<M>(quick: Result<M>, exact: impl FnOnce() -> Result<M>) -> Result<M> {
    match quick {
        Err(Error::Overflow { .. }) => exact(),
        quick => quick,
    }
}
