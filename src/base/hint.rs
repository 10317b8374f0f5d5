//! Hints for the compiler.

/// Marks a branch that is seldom taken.
#[cold]
#[inline(always)]
pub(crate) fn rarely() {}
