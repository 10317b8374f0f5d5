//! The two ways in which work is shared between threads; both keep the order of results.

#[cfg(feature = "parallel")]
use rayon::prelude::*;

use super::interrupt;

/// The number of threads that large work is shared between.
pub(crate) fn count() -> usize {
    #[cfg(feature = "parallel")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "parallel"))]
    1
}

/// Runs both closures, side by side if the work is `large`.
pub(crate) fn join<A: Send, B: Send>(
    large: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if large && count() > 1 {
        #[cfg(feature = "parallel")]
        return rayon::join(first, second);
    }
    (first(), second())
}

/// Maps the items, side by side if the work is `large`.
pub(crate) fn map<T: Send, U: Send>(
    large: bool,
    items: Vec<T>,
    f: impl Fn(T) -> U + Send + Sync,
) -> Vec<U> {
    let f = |item| {
        interrupt::check();
        f(item)
    };
    if large && count() > 1 {
        #[cfg(feature = "parallel")]
        return items.into_par_iter().with_max_len(1).map(f).collect();
    }
    items.into_iter().map(f).collect()
}
