//! What a file holds.

use std::sync::OnceLock;

use super::Format;
use crate::error::{Error, Result};
use crate::graph::{ArcTable, Graph, ParametricGraph};
use crate::parametric::{Parametric, ParametricMatrix};
use crate::scalar::{Sealed, Semiring};
use crate::text::Entries;

/// A matrix or graph from a file, with its vertex names. [`Parametric`] solves it.
#[derive(Clone, Debug)]
pub struct Input<S> {
    graph: ParametricGraph<S>,
    /// Left empty by files that only number their vertices, until someone asks.
    names: OnceLock<Vec<String>>,
    format: Format,
    pub(super) ignored_columns: Vec<String>,
}

impl<S: Semiring> Input<S> {
    /// The names of the vertices as the file gives them, or else "1", "2" and so on. An arc list's
    /// vertices are in the order in which it first names them.
    pub fn names(&self) -> &[String] {
        self.names.get_or_init(|| (1..=self.graph.vertex_count()).map(|v| v.to_string()).collect())
    }

    /// The number of the vertex with this name.
    ///
    /// # Errors
    /// [`Error::UnknownName`].
    pub fn vertex(&self, name: &str) -> Result<usize> {
        let names = || self.names().iter().map(String::as_str);
        names().position(|own| own == name).ok_or_else(|| Error::unknown("vertex", name, names()))
    }

    /// The format in which it was read.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The headings of an arc list's columns that were not used.
    pub fn ignored_columns(&self) -> &[String] {
        &self.ignored_columns
    }

    /// The same input as a matrix.
    ///
    /// # Errors
    /// [`Error::Invalid`] for a transit other than 1, and [`Error::DuplicateName`] for parallel arcs.
    pub fn to_matrix(&self) -> Result<ParametricMatrix<S>> {
        if let Some(arc) = self.graph.arcs().position(|arc| arc.transit != 1) {
            return Err(Error::invalid(format!(
                "arc {arc} has a transit other than 1; keep it a graph"
            )));
        }
        let entries = self.graph.arcs().map(|arc| (arc.from, arc.to, (arc.weight, arc.slope)));
        ParametricMatrix::from_triplets(self.graph.vertex_count(), entries)
    }

    /// The graph alone.
    pub fn into_graph(self) -> ParametricGraph<S> {
        self.graph
    }

    pub(super) fn new(table: ArcTable, names: Option<Vec<String>>, format: Format) -> Self {
        let names = names.map(OnceLock::from).unwrap_or_default();
        Self { graph: Graph::from_table(table).into(), names, format, ignored_columns: Vec::new() }
    }

    pub(super) fn from_entries(mut entries: Entries, format: Format) -> Result<Self> {
        entries.finite.sort_by_key(|&(i, j, _)| (i, j));
        let mut table = ArcTable::new(entries.shape.0)?;
        for (i, j, (constant, slope)) in entries.finite {
            table.add((i, j), constant, slope, 1)?;
        }
        Ok(Self::new(table, entries.labels, format))
    }
}

impl<S> Sealed for Input<S> {}
impl<S: Semiring> Parametric<S> for Input<S> {
    fn graph(&self) -> &ParametricGraph<S> {
        &self.graph
    }
}
