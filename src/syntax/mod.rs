//! All parsing of numbers, clock times, entries and matrix text. It needs no other crate.

pub(crate) mod cells;
pub(crate) mod clock;
pub(crate) mod expression;
mod from_str;
pub(crate) mod infinity;
pub(crate) mod lines;
pub(crate) mod matrix;
pub(crate) mod name_key;
pub(crate) mod number;
mod numerals;
pub(crate) mod parameters;
pub(crate) mod semiring;
pub(crate) mod share;

pub(crate) use cells::{Cell, Row};
pub(crate) use clock::Form;
pub(crate) use expression::Linear;
pub(crate) use matrix::{Entries, Entry, Hints, Shape};
pub use numerals::DecimalMark;
pub(crate) use numerals::Numerals;
