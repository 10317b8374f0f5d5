//! The formats of matrices and graphs.

use crate::base::choice::choice;

/// A file format for matrices and graphs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Rows of entries: typed, pasted, or saved by a spreadsheet.
    Matrix,
    /// A table with the columns `from`, `to` and `weight`, and perhaps `slope` and `transit`. It may lack a header.
    ArcList,
    /// `p NAME n m`, then `a from to weight [transit]`.
    Dimacs,
    /// Matrix Market, real or integer.
    MatrixMarket,
    /// GraphML, with edge attributes that are named like an arc list's columns.
    GraphMl,
}

choice!(Format {
    Matrix => "matrix",
    ArcList => "arc-list",
    Dimacs => "dimacs",
    MatrixMarket => "matrix-market",
    GraphMl => "graphml",
});
