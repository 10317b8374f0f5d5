//! What a report calls the vertices.

use super::escape::printable;
use crate::cycle::Cycle;
use crate::io::Input;
use crate::scalar::Semiring;

#[derive(Clone, Copy, Debug)]
pub(super) struct Names<'a> {
    listed: &'a [String],
    /// The number of vertex 0, for the vertices that have no name.
    first_number: usize,
}

impl<'a> Names<'a> {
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
