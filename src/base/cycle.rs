//! A directed cycle: the witness that answers and errors carry.

use std::fmt;

use super::text::printable;

/// A directed cycle, as its vertices and its arcs.
///
/// Arc `arcs()[k]` leads from `vertices()[k]` to the next vertex, and the last arc leads back to
/// the first vertex. Entry (i, j) of a matrix is the arc i → j, and the arcs of a matrix are its
/// finite entries, numbered row by row. The cycle of an acyclic input is empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cycle {
    vertices: Vec<usize>,
    arcs: Vec<usize>,
}

impl Cycle {
    /// The cycle with these `(vertex, arc that leaves it)` steps, rotated so that its least vertex
    /// comes first. Whether it lies in a graph is for [`check`](crate::check) to say.
    ///
    /// ```
    /// let cycle = tropica::Cycle::from_steps([(4, 0), (2, 7)]);
    /// assert_eq!((cycle.vertices(), cycle.arcs()), (&[2, 4][..], &[7, 0][..]));
    /// ```
    pub fn from_steps(steps: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let (mut vertices, mut arcs): (Vec<usize>, Vec<usize>) = steps.into_iter().unzip();
        let first = (0..vertices.len()).min_by_key(|&k| vertices[k]).unwrap_or(0);
        vertices.rotate_left(first);
        arcs.rotate_left(first);
        Self { vertices, arcs }
    }

    /// The vertices in the order of the arcs, the first not repeated.
    pub fn vertices(&self) -> &[usize] {
        &self.vertices
    }

    /// The arcs, by their numbers in the graph.
    pub fn arcs(&self) -> &[usize] {
        &self.arcs
    }

    /// The number of arcs.
    pub fn len(&self) -> usize {
        self.arcs.len()
    }

    /// Whether this stands for "no cycle".
    pub fn is_empty(&self) -> bool {
        self.arcs.is_empty()
    }

    /// Writes `a → b → a`, by name where `names` has one. After `most` vertices it says how many
    /// more there are.
    ///
    /// ```
    /// let cycle = tropica::Cycle::from_steps([(0, 0), (1, 1), (2, 2)]);
    /// assert_eq!(cycle.describe(&["a".into(), "b".into()], 2), "a → b → … 1 more → a");
    /// ```
    pub fn describe(&self, names: &[String], most: usize) -> String {
        let name = |step: usize| match names.get(self.vertices[step]) {
            Some(name) => printable(name).into(),
            None => self.vertices[step].to_string(),
        };
        self.describe_steps(name, most)
    }

    /// `name` takes a position in [`vertices`](Self::vertices).
    pub(crate) fn describe_steps(&self, name: impl Fn(usize) -> String, most: usize) -> String {
        if self.is_empty() {
            return "none".into();
        }
        let mut stops: Vec<String> = (0..self.len().min(most)).map(&name).collect();
        if self.len() > most {
            stops.push(format!("… {} more", self.len() - most));
        }
        stops.push(name(0));
        stops.join(" → ")
    }
}

impl fmt::Display for Cycle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.describe(&[], usize::MAX))
    }
}
