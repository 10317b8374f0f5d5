//! Polynomials in one variable, and the numbers of a matrix that are roots of one.

mod algebraic;
mod coefficients;
mod factored;
mod matrices;

pub use algebraic::Algebraic;
pub use coefficients::Polynomial;
pub use factored::Factored;
pub use matrices::MatrixPolynomial;
