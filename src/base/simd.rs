//! Lets the compiler turn plain loops into the widest vector instructions that the processor has.

/// Evaluates `$body`, compiled once for each instruction set. What it calls must be inlined.
macro_rules! vectorized {
    ($body:expr) => {
        fearless_simd::dispatch!(fearless_simd::Level::new(), _ => $body)
    };
}
pub(crate) use vectorized;
