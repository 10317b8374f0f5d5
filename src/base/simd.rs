//! Lets the compiler turn plain loops into the widest vector instructions that the processor has.

use std::ops::{Deref, DerefMut};

/// Evaluates `$body`, compiled once for each instruction set. What it calls must be inlined, and a
/// variable that it changes in a loop must be its own.
macro_rules! vectorized {
    ($body:expr) => {
        fearless_simd::dispatch!(fearless_simd::Level::new(), _ => $body)
    };
}
pub(crate) use vectorized;

const CACHE_LINE: usize = 64;

/// Numbers that start on a cache line. A vector that straddles two loads half as fast.
pub(crate) struct Aligned<T> {
    numbers: Vec<T>,
    start: usize,
}

impl<T: Copy> Aligned<T> {
    pub fn new(value: T, len: usize) -> Self {
        let spare = CACHE_LINE / size_of::<T>();
        let mut numbers = vec![value; len + spare];
        let start = numbers.as_ptr().align_offset(CACHE_LINE).min(spare);
        numbers.truncate(start + len);
        Self { numbers, start }
    }
}

impl<T> Deref for Aligned<T> {
    type Target = [T];
    #[inline]
    fn deref(&self) -> &[T] {
        &self.numbers[self.start..]
    }
}

impl<T> DerefMut for Aligned<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.numbers[self.start..]
    }
}
