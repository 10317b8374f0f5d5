//! A parametric answer with names, ready to be written out.

use crate::base::error::require_index;
use crate::base::{Extended, Result};
use crate::graph::ParametricGraph;
use crate::io::formats::Input;
use crate::io::reports::names::VertexNames;
use crate::parametric::{CriticalGraphs, ParametricEigenvalue, ParametricVector, Within};
use crate::piecewise::PiecewiseLinear;
use crate::render::Digits;
use crate::scalar::Semiring;

/// An eigenvalue, and perhaps its eigenvector, ready to be written out.
///
/// `Display` gives the readable tables, a row at a time. With the `serde` feature it serialises
/// to the command's JSON, which always has the whole vector. Names stay text in every format.
///
/// ```
/// use tropica::io::Report;
/// use tropica::prelude::*;
///
/// let pair = "t 1; 1 -t".parse::<ParametricMatrix<Min>>()?.eigenpair()?;
/// let names = ["mill".to_owned(), "lathe".to_owned()];
/// let report = Report::new(pair.eigenvalue()).names(&names).eigenvector(pair.eigenvector());
/// assert!(report.to_latex().contains("x_{\\text{lathe}}(t)"));
///
/// let mut csv = Vec::new();
/// report.entries(&[1])?.write_csv(&mut csv)?;
/// assert_eq!(String::from_utf8(csv)?.lines().count(), 5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Report<'a, S: Semiring> {
    pub(crate) eigenvalue: &'a ParametricEigenvalue<S>,
    pub(crate) eigenvector: Option<&'a ParametricVector<S>>,
    pub(crate) names: VertexNames<'a>,
    pub(super) chosen: Option<&'a [usize]>,
    pub(super) brief: bool,
    pub(super) digits: Digits,
    pub(crate) within: Option<&'a Within>,
    pub(crate) critical_graphs: Option<&'a CriticalGraphs<S>>,
    pub(crate) cycle_times: Option<&'a ParametricVector<S>>,
    pub(crate) tolerances: Option<(&'a ParametricGraph<S>, &'a [Extended])>,
}

impl<'a, S: Semiring> Report<'a, S> {
    /// A report of the eigenvalue alone, with vertices numbered from 0.
    pub fn new(eigenvalue: &'a ParametricEigenvalue<S>) -> Self {
        Self {
            eigenvalue,
            eigenvector: None,
            names: VertexNames::listed(&[]),
            chosen: None,
            brief: false,
            digits: Digits::Exact,
            within: None,
            critical_graphs: None,
            cycle_times: None,
            tolerances: None,
        }
    }

    /// Adds the eigenvector, with all its entries.
    pub fn eigenvector(self, eigenvector: &'a ParametricVector<S>) -> Self {
        Self { eigenvector: Some(eigenvector), chosen: None, ..self }
    }

    /// Adds where the eigenvalue keeps within a bound. Like the next three, this shows in the tables
    /// and in the JSON.
    pub fn within(self, within: &'a Within) -> Self {
        Self { within: Some(within), ..self }
    }

    /// Adds the critical graphs.
    pub fn critical_graphs(self, graphs: &'a CriticalGraphs<S>) -> Self {
        Self { critical_graphs: Some(graphs), ..self }
    }

    /// Adds the cycle-time vector.
    pub fn cycle_times(self, times: &'a ParametricVector<S>) -> Self {
        Self { cycle_times: Some(times), ..self }
    }

    /// Adds a tolerance for each arc of the graph.
    pub fn tolerances(self, graph: &'a ParametricGraph<S>, tolerances: &'a [Extended]) -> Self {
        Self { tolerances: Some((graph, tolerances)), ..self }
    }

    /// Calls the vertices by these names.
    pub fn names(self, names: &'a [String]) -> Self {
        Self { names: VertexNames::listed(names), ..self }
    }

    /// Calls the vertices as this input does. Unlike [`Input::names`], it makes no name for a
    /// numbered vertex that is not shown.
    pub fn names_of(self, input: &'a Input<S>) -> Self {
        Self { names: VertexNames::of(input), ..self }
    }

    /// Shows only these entries of the eigenvector.
    ///
    /// # Errors
    /// [`Error::OutOfBounds`](crate::Error::OutOfBounds) for an entry that the vector lacks.
    pub fn entries(self, entries: &'a [usize]) -> Result<Self> {
        let len = self.eigenvector.map_or(0, ParametricVector::len);
        for &entry in entries {
            require_index("entry", entry, len)?;
        }
        Ok(Self { chosen: Some(entries), ..self })
    }

    /// Rounds fractions to twelve digits in the tables, in LaTeX and in DOT. CSV and JSON stay exact.
    pub fn in_decimals(self) -> Self {
        Self { digits: Digits::Decimals, ..self }
    }

    /// Cuts long tables and cycles to about a screen. The other formats stay whole.
    pub fn brief(self) -> Self {
        Self { brief: true, ..self }
    }

    pub(crate) fn name(&self, vertex: usize) -> String {
        self.names.vertex(vertex)
    }

    /// The entries to write with their names, each made when the iterator reaches it.
    pub(super) fn named_entries(&self) -> impl Iterator<Item = (String, PiecewiseLinear)> + Clone {
        self.shown().filter_map(|vertex| Some((self.name(vertex), self.eigenvector?.make(vertex))))
    }

    /// The vertices of those entries.
    pub(crate) fn shown(&self) -> impl ExactSizeIterator<Item = usize> + Clone {
        let count = match (self.chosen, self.eigenvector) {
            (Some(chosen), _) => chosen.len(),
            (None, Some(vector)) => vector.len(),
            (None, None) => 0,
        };
        (0..count).map(|place| match self.chosen {
            Some(chosen) => chosen[place],
            None => place,
        })
    }
}
