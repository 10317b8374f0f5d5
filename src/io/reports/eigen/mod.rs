//! An eigenvalue and its eigenvector.

mod export;
mod further;
mod plot;
mod report;
pub(crate) mod tables;

pub use report::Report;
