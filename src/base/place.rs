//! Where in the input a number stands.

use std::fmt;

/// Where a number stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Place {
    /// On its own, as an argument or a result.
    Value,
    /// In a vector.
    Index(usize),
    /// In a matrix, at (row, column).
    Entry(usize, usize),
    /// On an arc.
    Arc(usize),
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Value => f.write_str("the value"),
            Self::Index(index) => write!(f, "entry {index}"),
            Self::Entry(row, column) => write!(f, "entry ({row}, {column})"),
            Self::Arc(arc) => write!(f, "a number on arc {arc}"),
        }
    }
}
