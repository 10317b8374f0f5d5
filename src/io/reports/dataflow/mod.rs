//! Answers about a dataflow graph, in words, tables and plots.

mod answers;
mod curves;
mod sections;
mod sheets;

pub use answers::Report;
