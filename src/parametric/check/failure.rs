//! What the checker says of a wrong answer.

use crate::base::{Extended, Rational};
use crate::piecewise::Interval;

/// Where the proof of an answer fails.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// A piece's cycle is not in the graph, or its ratio is not the piece's line.
    #[error("on {range}, the cycle is not in the graph or its ratio is not the eigenvalue")]
    #[non_exhaustive]
    Cycle {
        /// The piece.
        range: Interval,
    },
    /// The certificate lacks potentials at this t, or ranks.
    #[error("the certificate lacks a number for each vertex at t = {t}")]
    #[non_exhaustive]
    Missing {
        /// The end of a piece.
        t: Extended,
    },
    /// An arc breaks the certificate, so a better cycle is not ruled out.
    #[error("at t = {t}, arc {arc} breaks the certificate, so a better cycle is not ruled out")]
    #[non_exhaustive]
    Arc {
        /// The end of a piece.
        t: Extended,
        /// The arc.
        arc: usize,
    },
    /// An entry of the eigenvector does not meet its equation.
    #[error("at t = {t}, entry {index} of the eigenvector does not meet its equation")]
    #[non_exhaustive]
    Entry {
        /// The entry.
        index: usize,
        /// A value of t at which the two sides differ.
        t: Rational,
    },
    /// The eigenvector has the wrong length, or all its entries are the tropical zero at some t.
    #[error("on {range}, the eigenvector has the wrong length or no finite entry")]
    #[non_exhaustive]
    Vector {
        /// Where that is so.
        range: Interval,
    },
}
