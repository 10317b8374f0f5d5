//! Limits on input. Each is checked before the memory that it guards is allocated.

use super::error::{Error, Result};

pub(crate) const VERTICES: usize = 20_000_000;
pub(crate) const ARCS: usize = 1_000_000_000;
/// Entries of a dense result.
pub(crate) const DENSE_ENTRIES: usize = 1 << 28;
/// The bytes that an eigenvector for every t may store, and so may all vectors of a spectrum.
pub(crate) const VECTOR_BYTES: usize = 1 << 31;
/// Named parameters. The box around them has 2 to this power of corners.
pub(crate) const PARAMETERS: usize = 8;
/// Digits of one number in a text.
pub(crate) const DIGITS: usize = 2_000;
/// The size of a decimal exponent.
pub(crate) const EXPONENT: i64 = 2_000;
/// Open brackets around one place in a text.
pub(crate) const NESTING: usize = 32;
/// Open elements around one place in XML.
pub(crate) const XML_DEPTH: usize = 64;
/// The bytes that a gzip file or a workbook unpacks to.
pub(crate) const UNPACKED: u64 = 1 << 30;
/// The cells of a workbook, up to the last filled row and column of each sheet.
pub(crate) const WORKBOOK_CELLS: u64 = 1 << 24;
/// Bits of a graph's weights once they are over one common denominator.
pub(crate) const SCALED_BITS: u64 = 1 << 33;

#[inline]
pub(crate) fn require(
    what: &'static str,
    size: usize,
    limit: usize,
    remedy: &'static str,
) -> Result<()> {
    if size <= limit {
        Ok(())
    } else {
        Err(Error::TooLarge { size: None, what, limit: limit as u64, remedy })
    }
}

/// The same for a size that is known in full, which the message then gives.
pub(crate) fn require_exactly(
    what: &'static str,
    size: u128,
    limit: u64,
    remedy: &'static str,
) -> Result<()> {
    if size <= limit.into() {
        Ok(())
    } else {
        Err(Error::TooLarge { what, size: size.try_into().ok(), limit, remedy })
    }
}

pub(crate) fn require_vertices(count: usize) -> Result<()> {
    require("the number of vertices", count, VERTICES, "number them from 0 without gaps")
}

#[inline]
pub(crate) fn require_arcs(count: usize) -> Result<()> {
    require("the number of arcs", count, ARCS, "split the graph")
}

pub(crate) fn require_dense(rows: usize, columns: usize) -> Result<()> {
    let entries = rows.saturating_mul(columns);
    require("the number of entries in a dense result", entries, DENSE_ENTRIES, "keep it sparse")
}

pub(crate) fn require_sparse(entries: usize) -> Result<()> {
    let remedy = "multiply by a vector, or use `star_solve`";
    require("the number of entries in a sparse result", entries, DENSE_ENTRIES, remedy)
}

pub(crate) fn require_unpacked(bytes: u64) -> Result<()> {
    if bytes <= UNPACKED {
        return Ok(());
    }
    Err(Error::TooLarge {
        size: None,
        what: "the unpacked size in bytes",
        limit: UNPACKED,
        remedy: "unpack it, or save it as CSV",
    })
}

pub(crate) fn require_cells(cells: u64) -> Result<()> {
    if cells <= WORKBOOK_CELLS {
        return Ok(());
    }
    let remedy = "clear any cell far from the others, or save the sheet as CSV";
    Err(Error::TooLarge {
        size: None,
        what: "the number of cells in the workbook",
        limit: WORKBOOK_CELLS,
        remedy,
    })
}
