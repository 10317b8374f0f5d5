//! What a report calls the vertices.

use crate::base::Cycle;
use crate::io::formats::Input;
use crate::render::escape::printable;
use crate::scalar::Semiring;

#[derive(Clone, Copy, Debug)]
pub(crate) struct VertexNames<'a> {
    listed: &'a [String],
    /// The number of vertex 0, for the vertices that have no name.
    first_number: usize,
}

impl<'a> VertexNames<'a> {
    pub fn listed(listed: &'a [String]) -> Self {
        Self { listed, first_number: 0 }
    }

    pub fn of<S: Semiring>(input: &'a Input<S>) -> Self {
        Self { listed: input.given_names(), first_number: 1 }
    }

    pub fn vertex(&self, vertex: usize) -> String {
        match self.listed.get(vertex) {
            Some(name) => printable(name),
            None => (vertex + self.first_number).to_string(),
        }
    }

    pub fn cycle(&self, cycle: &Cycle, most: usize) -> String {
        cycle.describe_by(|vertex| self.vertex(vertex), most)
    }
}
