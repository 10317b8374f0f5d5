//! An eigenvalue and its eigenvector.

mod export;
mod plot;
mod report;
mod tables;

pub use report::Report;
