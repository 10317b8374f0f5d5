//! The native half of the Python package. It converts, calls the library and converts back; the
//! classes that users see are in `tropica/`.

mod check;
mod columns;
mod dataflow;
mod dense;
mod equations;
mod errors;
mod function;
mod graph;
mod machine;
mod numbers;
mod operands;
mod options;
mod polynomials;
mod reading;
mod rows;
mod sections;
mod semirings;
mod several;
mod solve;
mod sparse;
mod spectrum;
mod stored;
mod systems;
mod timetable;
mod vector;
mod worker;

use pyo3::types::PyStringMethods;

/// The text with a space for each control character or direction override.
#[pyo3::pyfunction]
fn printable(text: &pyo3::Bound<'_, pyo3::types::PyString>) -> String {
    tropica::io::printable(&text.to_string_lossy()).into()
}

#[pyo3::pymodule]
mod _core {
    #[pymodule_export]
    use super::{
        columns::number_ends,
        dataflow::Dataflow,
        dataflow::gantt,
        dense::dense,
        dense::determinant,
        dense::eigen,
        function::Function,
        graph::Graph,
        machine::short_product,
        printable,
        reading::parse,
        reading::read,
        several::Feasible,
        several::Regions,
        several::Several,
        solve::Cycles,
        spectrum::CriticalGraphs,
        spectrum::Spectrum,
        timetable::{Timetable, share},
        vector::Vector,
    };

    #[pymodule_export]
    use super::equations::{
        generalized_eigenvector, generalized_spectrum, generators, inverse, project, two_sided,
    };

    #[pymodule_export]
    use super::polynomials::{
        Assignments, Factors, Matrices, Terms, characteristic, singular_values,
    };

    #[pymodule_export]
    use super::check::{
        certificate, check_eigenpair, check_eigenvalue, check_feasible_region, check_regions,
        check_spectrum,
    };

    #[pymodule_export]
    use super::sparse::{Sparse, solvability, sparse, sparse_determinant, transient};

    #[pymodule_export]
    use super::{numbers::number, reading::read_sparse, systems::Net, systems::System};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
