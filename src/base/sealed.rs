//! Seals the public traits.

/// Outside code cannot name this trait, so it cannot implement those that require it.
pub trait Sealed {}
