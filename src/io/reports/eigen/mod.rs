//! An eigenvalue and its eigenvector.

pub(crate) mod export;
mod plot;
mod report;
pub(crate) mod tables;

pub use report::Report;
