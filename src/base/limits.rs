//! Limits on input. Each is checked before the memory that it guards is allocated.

use super::error::{Error, Result};

pub(crate) const VERTICES: usize = 20_000_000;
pub(crate) const ARCS: usize = 1_000_000_000;
/// Entries of a dense result.
pub(crate) const DENSE_ENTRIES: usize = 1 << 28;
/// Digits of one number in a text.
pub(crate) const DIGITS: usize = 2_000;
/// The size of a decimal exponent.
pub(crate) const EXPONENT: i64 = 2_000;
/// Open brackets around one place in a text.
pub(crate) const NESTING: usize = 32;
/// Bits of a graph's weights once they are over one common denominator.
pub(crate) const SCALED_BITS: u64 = 1 << 33;

pub(crate) fn require(
    what: &'static str,
    size: usize,
    limit: usize,
    remedy: &'static str,
) -> Result<()> {
    if size <= limit { Ok(()) } else { Err(Error::TooLarge { what, limit: limit as u64, remedy }) }
}

pub(crate) fn require_vertices(count: usize) -> Result<()> {
    require("the number of vertices", count, VERTICES, "number them from 0 without gaps")
}

pub(crate) fn require_dense(rows: usize, columns: usize) -> Result<()> {
    let entries = rows.saturating_mul(columns);
    require("the number of entries in a dense result", entries, DENSE_ENTRIES, "keep it sparse")
}

pub(crate) fn require_sparse(entries: usize) -> Result<()> {
    let remedy = "multiply by a vector, or use `star_solve`";
    require("the number of entries in a sparse result", entries, DENSE_ENTRIES, remedy)
}
