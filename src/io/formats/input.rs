//! What a file holds.

use std::borrow::Cow;
use std::sync::OnceLock;

use super::format::Format;
use crate::base::{Error, Note, Rational, Result, Sealed};
use crate::graph::{Multiparametric, ParametricGraph};
use crate::parametric::{Parametric, ParametricMatrix};
use crate::scalar::Semiring;
use crate::syntax::{Entries, Entry, Linear};

/// With more numbered vertices than this, an error gives their range instead of a list.
const LISTED_NUMBERS: usize = 1_000;

/// A matrix or graph from a file, with its vertex names. [`Parametric`] solves it.
#[derive(Clone, Debug)]
pub struct Input<S> {
    graph: ParametricGraph<S>,
    /// `None` if the file only numbers its vertices.
    given_names: Option<Vec<String>>,
    /// Those numbers as names, once someone asks.
    numbers: OnceLock<Vec<String>>,
    format: Format,
    pub(super) ignored_columns: Vec<String>,
    pub(super) notes: Vec<Note>,
    /// The arcs that depend on named parameters, by rising number, with their slopes.
    pub(super) named_slopes: Vec<(usize, Vec<Rational>)>,
}

impl<S: Semiring> Input<S> {
    /// The names of the vertices as the file gives them, or else "1", "2" and so on. An arc list's
    /// vertices are in the order in which it first names them.
    pub fn names(&self) -> &[String] {
        let numbers = || (0..self.graph.vertex_count()).map(|v| self.name(v).into()).collect();
        self.given_names.as_ref().unwrap_or_else(|| self.numbers.get_or_init(numbers))
    }

    /// One of the [`names`](Self::names), without making the others.
    pub fn name(&self, vertex: usize) -> Cow<'_, str> {
        match self.given_names().get(vertex) {
            Some(name) => name.into(),
            None => vertex.saturating_add(1).to_string().into(),
        }
    }

    /// Whether the file only numbers its vertices, from 1.
    #[doc(hidden)]
    pub fn is_numbered(&self) -> bool {
        self.given_names.is_none()
    }

    pub(crate) fn given_names(&self) -> &[String] {
        self.given_names.as_deref().unwrap_or_default()
    }

    /// The number of the vertex with this name.
    ///
    /// # Errors
    /// [`Error::UnknownName`].
    pub fn vertex(&self, name: &str) -> Result<usize> {
        let count = self.graph.vertex_count();
        let found = match &self.given_names {
            Some(names) => names.iter().position(|own| own == name),
            None => match name.parse::<usize>() {
                // `07` and `+7` parse too, but are not names.
                Ok(number @ 1..) if number <= count && number.to_string() == name => {
                    Some(number - 1)
                }
                _ => None,
            },
        };
        match found {
            Some(vertex) => Ok(vertex),
            None if self.is_numbered() && count > LISTED_NUMBERS => {
                let remedy = format!("choose a number from 1 to {count}");
                Err(Error::UnknownName { what: "vertex", name: name.into(), remedy })
            }
            None => Err(Error::unknown("vertex", name, self.names().iter().map(String::as_str))),
        }
    }

    /// The format in which it was read.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The headings of an arc list's columns that were not used.
    pub fn ignored_columns(&self) -> &[String] {
        &self.ignored_columns
    }

    /// Whether a number has about six decimals or more, as floats do. A report then reads better
    /// [in decimals](crate::io::Report::in_decimals).
    pub fn has_floats(&self) -> bool {
        self.graph().table().has_floats()
    }

    /// What the reader has assumed or left out. Show these to whoever relies on the answer.
    pub fn notes(&self) -> &[Note] {
        &self.notes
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

    pub(super) fn new(
        graph: ParametricGraph<S>,
        given_names: Option<Vec<String>>,
        format: Format,
        notes: Vec<Note>,
    ) -> Self {
        Self {
            graph,
            given_names,
            numbers: OnceLock::new(),
            format,
            ignored_columns: Vec::new(),
            notes,
            named_slopes: Vec::new(),
        }
    }

    pub(super) fn from_entries(mut entries: Entries, format: Format) -> Result<Self> {
        entries.finite.sort_by_key(|entry| (entry.row, entry.column));
        let mut graph = ParametricGraph::new(entries.rows)?;
        let mut named_slopes = Vec::new();
        for Entry { row, column, line } in entries.finite {
            let arc = graph.add_arc(row, column, line.constant, line.slope, 1)?;
            if !line.named.is_empty() {
                named_slopes.push((arc, line.named));
            }
        }
        Ok(Self { named_slopes, ..Self::new(graph, entries.labels, format, entries.notes) })
    }

    /// Takes the named slopes out, and notes any parameter that nothing depends on.
    pub(super) fn take_multiparametric(
        &mut self,
        parameters: &[String],
    ) -> Result<Multiparametric<S>> {
        let mut graph = Multiparametric::new(parameters, self.graph.vertex_count())?;
        let mut slopes = std::mem::take(&mut self.named_slopes).into_iter().peekable();
        let mut is_used = vec![false; parameters.len()];
        for (number, arc) in self.graph.arcs().enumerate() {
            let named = slopes
                .next_if(|(arc, _)| *arc == number)
                .map(|(_, named)| named)
                .unwrap_or_default();
            for (is_used, slope) in is_used.iter_mut().zip(&named) {
                *is_used |= *slope != 0;
            }
            graph.add_linear(
                (arc.from, arc.to),
                Linear { constant: arc.weight, slope: arc.slope, named },
                arc.transit,
            )?;
        }
        for (name, _) in parameters.iter().zip(is_used).filter(|(_, is_used)| !is_used) {
            self.notes.push(Note::new(format!("nothing depends on the parameter `{name}`")));
        }
        Ok(graph)
    }
}

impl<S> Sealed for Input<S> {}
impl<S: Semiring> Parametric<S> for Input<S> {
    fn graph(&self) -> &ParametricGraph<S> {
        &self.graph
    }
}
