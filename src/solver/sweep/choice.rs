//! Chooses a sweep's arithmetic: machine integers where they are wide enough.

/// Evaluates `$body` with the type `$A` set to the fastest `Arithmetic` for a problem.
macro_rules! with_arithmetic {
    ($problem:expr, |$A:ident| $body:expr) => {
        $crate::solver::input::problem::with_width!($problem.sweep_width(), $A, $body,
            I32InI64 $crate::solver::sweep::integers::Integers<i32>,
            I64 $crate::solver::sweep::integers::Integers<i64>,
            I128 $crate::solver::sweep::wide::Wide,
            Big $crate::solver::sweep::filtered::Filtered)
    };
}
pub(crate) use with_arithmetic;
