//! All integration tests, in one program so that the library is linked once.

mod oracle;
mod support;

mod checker;
mod large;
mod parametric;
mod piecewise;
mod scalar;
