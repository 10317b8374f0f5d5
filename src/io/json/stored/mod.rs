//! The forms in which values are stored.

mod form;
mod functions;
mod inputs;
mod numbers;
mod results;
