//! What the checker says of a wrong answer.

use crate::base::text::listed;
use crate::base::{Error, Extended, Rational};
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
    /// A branch's vector is an eigenvector, but a sum of several basis vectors.
    #[error("at t = {t}, the vector of branch {branch} is not a basis vector")]
    #[non_exhaustive]
    Basis {
        /// The branch.
        branch: usize,
        /// A value of t at which that is so.
        t: Rational,
    },
    /// A spectrum lacks an eigenvalue or a basis vector.
    #[error("at t = {t}, no branch stands for the critical class of vertex {vertex}")]
    #[non_exhaustive]
    Branch {
        /// A vertex at which the missing vector would be 0.
        vertex: usize,
        /// A value of t at which it is missing.
        t: Rational,
    },
    /// A region's cycle is not in the graph, or its ratio is not the region's plane.
    #[error("the cycle of region {region} is not in the graph, or its ratio is not the plane")]
    #[non_exhaustive]
    Plane {
        /// The region, or the limit of a feasible region.
        region: usize,
    },
    /// A corner is wrong, or one next to it is missing.
    #[error("the corner {} is wrong, or one next to it is missing", listed(point))]
    #[non_exhaustive]
    Corner {
        /// A value for each parameter.
        point: Vec<Rational>,
    },
    /// At a corner, a better cycle or a deadlock is not ruled out.
    #[error("at {}, a better cycle is not ruled out", listed(point))]
    #[non_exhaustive]
    Better {
        /// A value for each parameter.
        point: Vec<Rational>,
    },
    /// The input can have no such answer: it has a deadlock, or other parameters.
    #[error("the input has no such answer: {reason}")]
    #[non_exhaustive]
    Input {
        /// Why not.
        reason: String,
    },
}

impl Failure {
    pub(super) fn of_input(error: Error) -> Self {
        Self::Input { reason: error.to_string() }
    }
}
