//! All parsing of numbers, clock times, entries and matrix text. It needs no other crate.

pub(crate) mod cells;
pub(crate) mod clock;
mod expression;
pub(crate) mod matrix;
pub(crate) mod number;
mod numerals;

pub(crate) use cells::Cell;
pub(crate) use expression::Linear;
pub(crate) use matrix::{Entries, Hints};
pub(crate) use number::Infinity;
pub use numerals::DecimalMark;
pub(crate) use numerals::Numerals;
