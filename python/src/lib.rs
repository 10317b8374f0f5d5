//! The native half of the Python package. It converts, calls the library and converts back; the
//! classes that users see are in `tropica/`.

mod columns;
mod dense;
mod errors;
mod function;
mod graph;
mod machine;
mod numbers;
mod options;
mod rows;
mod solve;
mod timetable;
mod vector;
mod worker;

use pyo3::types::PyStringMethods;

/// Evaluates `$body` with the type `$S` set to the semiring.
macro_rules! with_semiring {
    ($is_max:expr, |$S:ident| $body:expr) => {
        if $is_max {
            type $S = tropica::Max;
            $body
        } else {
            type $S = tropica::Min;
            $body
        }
    };
}
use with_semiring;

/// The text with a space for each control character or direction override.
#[pyo3::pyfunction]
fn printable(text: &pyo3::Bound<'_, pyo3::types::PyString>) -> String {
    tropica::io::printable(&text.to_string_lossy()).into()
}

#[pyo3::pymodule]
mod _core {
    #[pymodule_export]
    use super::{
        columns::number_ends, dense::dense, dense::determinant, dense::eigen, function::Function,
        graph::Graph, machine::short_product, printable, solve::Cycles, timetable::Timetable,
        vector::Vector,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
