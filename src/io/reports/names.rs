//! What a report calls the vertices.

use std::borrow::Cow;
use std::collections::HashSet;

use crate::base::Cycle;
use crate::base::text::printable;
use crate::io::formats::Input;
use crate::parametric::Parametric;
use crate::render::escape::shortened;
use crate::scalar::Semiring;

/// A brief report names at most this many vertices of a cycle.
pub(crate) const CYCLE_STOPS: usize = 10;
/// It shows at most this many entries of a vector.
pub(crate) const ENTRIES: usize = 20;
/// The most vertices of a cycle that a label names.
const LABEL_STOPS: usize = 6;
pub(crate) const LONGEST_NAME: usize = 24;

#[derive(Clone, Copy, Debug)]
pub(crate) struct VertexNames<'a> {
    listed: &'a [String],
    /// The number of vertex 0, for the vertices that have no name.
    first_number: usize,
    /// How many vertices are known to exist.
    pub count: usize,
}

impl<'a> VertexNames<'a> {
    pub fn listed(listed: &'a [String]) -> Self {
        Self { listed, first_number: 0, count: listed.len() }
    }

    pub fn of<S: Semiring>(input: &'a Input<S>) -> Self {
        Self { listed: input.given_names(), first_number: 1, count: input.graph().vertex_count() }
    }

    /// The name as it was given.
    pub fn exact(self, vertex: usize) -> Cow<'a, str> {
        match self.listed.get(vertex) {
            Some(name) => name.into(),
            None => (vertex + self.first_number).to_string().into(),
        }
    }

    /// The name without control characters.
    pub fn vertex(self, vertex: usize) -> String {
        printable(&self.exact(vertex)).into()
    }

    /// The cycle, short enough for a plot.
    pub fn label(self, cycle: &Cycle) -> String {
        let name = |&vertex: &usize| shortened(&self.vertex(vertex), LONGEST_NAME);
        let mut stops: Vec<String> = cycle.vertices().iter().take(LABEL_STOPS).map(name).collect();
        match cycle.len() {
            0 => {}
            1..=LABEL_STOPS => stops.push(stops[0].clone()),
            length => stops.push(format!("… ({length} arcs)")),
        }
        stops.join(" → ")
    }

    pub fn cycle(self, cycle: &Cycle, most: usize) -> String {
        cycle.describe_steps(|step| self.vertex(cycle.vertices()[step]), most)
    }
}

/// Such as `1 piece` or `3 pieces`.
pub(crate) fn counted(number: usize, one: &str, many: &str) -> String {
    format!("{number} {}", if number == 1 { one } else { many })
}

/// The first few different names, in their order.
pub(crate) fn some_of<'a>(names: impl Iterator<Item = &'a str>, most: usize) -> String {
    let (mut seen, mut shown) = (HashSet::new(), Vec::new());
    for name in names {
        if !name.is_empty() && seen.insert(name) && shown.len() < most {
            shown.push(shortened(name, LONGEST_NAME));
        }
    }
    match seen.len() - shown.len() {
        0 => shown.join(", "),
        rest => format!("{} and {rest} more", shown.join(", ")),
    }
}
