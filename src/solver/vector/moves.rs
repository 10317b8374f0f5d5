//! Which vertices each pivot of a sweep moved.
//!
//! Most pivots move a few vertices, and are listed under each. On a deep graph many move a large
//! share of all vertices, and such lists would take quadratic memory. Each of those *wide* pivots
//! keeps one compact set.

use super::vertex_set::VertexSet;
use crate::base::Groups;

/// A wide pivot moves at least this many vertices, and one in this many of all. So looking a vertex
/// up in every set costs a bounded multiple of an average list.
const WIDE: usize = 32;

/// Pivots are numbered from 0, in the order in which they are recorded.
pub(crate) struct Recorder {
    vertex_count: usize,
    pivots: u32,
    /// One place for each move by a narrow pivot: the vertex, and the number of the pivot.
    vertices: Vec<u32>,
    numbers: Vec<u32>,
    wide: Vec<(u32, VertexSet)>,
    /// About the bytes that the finished record will take.
    pub size: usize,
}

impl Recorder {
    pub fn new(vertex_count: usize) -> Self {
        let (vertices, numbers, wide) = (Vec::new(), Vec::new(), Vec::new());
        Self { vertex_count, pivots: 0, vertices, numbers, wide, size: 0 }
    }

    #[inline]
    pub fn record(&mut self, moved: impl ExactSizeIterator<Item = u32>) {
        if moved.len() >= WIDE.max(self.vertex_count / WIDE) {
            let set = VertexSet::new(self.vertex_count, moved);
            self.size += set.size();
            self.wide.push((self.pivots, set));
        } else {
            self.size += moved.len() * size_of::<u32>();
            self.vertices.extend(moved);
            self.numbers.resize(self.vertices.len(), self.pivots);
        }
        self.pivots += 1;
    }

    /// Numbers the pivots so far from the last to the first.
    pub fn reverse(&mut self) {
        self.vertices.reverse();
        self.numbers.reverse();
        self.wide.reverse();
        for number in &mut self.numbers {
            *number = self.pivots - 1 - *number;
        }
        for (number, _) in &mut self.wide {
            *number = self.pivots - 1 - *number;
        }
    }

    /// `reached` has every vertex that may have moved, in rising order.
    pub fn finish(mut self, reached: Vec<u32>) -> Moves {
        if reached.len() < self.vertex_count && !self.vertices.is_empty() {
            let places = places(&reached);
            for vertex in &mut self.vertices {
                *vertex = places[*vertex as usize];
            }
        }
        let narrow = Groups::new(reached.len(), &self.vertices, self.numbers.into_iter());
        Moves { reached, narrow, wide: self.wide }
    }
}

/// For each vertex of a rising list, its place there.
fn places(vertices: &[u32]) -> Vec<u32> {
    let mut places = vec![0; vertices.last().map_or(0, |&last| last as usize + 1)];
    for (place, &vertex) in (0..).zip(vertices) {
        places[vertex as usize] = place;
    }
    places
}

pub(crate) struct Moves {
    /// The vertices that reach the root, in rising order. A vertex's *place* is its place here.
    pub reached: Vec<u32>,
    /// The narrow pivots that moved each place.
    narrow: Groups<u32>,
    wide: Vec<(u32, VertexSet)>,
}

impl Moves {
    /// The pivots that moved the vertex at `place`, in rising order.
    pub fn of(&self, place: usize) -> Vec<u32> {
        let mut pivots = self.narrow[place as u32].to_vec();
        for (pivot, set) in &self.wide {
            if set.contains(self.reached[place]) {
                pivots.push(*pivot);
            }
        }
        pivots.sort();
        pivots
    }

    pub fn replay(&self) -> Replay<'_> {
        Replay {
            narrow: self.narrow.iter().collect(),
            wide: &self.wide,
            places: places(&self.reached),
        }
    }
}

/// The moves that have not been visited yet.
pub(crate) struct Replay<'a> {
    narrow: Vec<&'a [u32]>,
    wide: &'a [(u32, VertexSet)],
    places: Vec<u32>,
}

impl Replay<'_> {
    /// Calls `visit` with the place and the pivot of each further move by a pivot below `end`.
    pub fn until(&mut self, end: u32, mut visit: impl FnMut(usize, u32)) {
        for (place, pivots) in self.narrow.iter_mut().enumerate() {
            while let [pivot, rest @ ..] = *pivots
                && *pivot < end
            {
                visit(place, *pivot);
                *pivots = rest;
            }
        }
        while let [(pivot, set), rest @ ..] = self.wide
            && *pivot < end
        {
            set.visit(|vertex| visit(self.places[vertex as usize] as usize, *pivot));
            self.wide = rest;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn narrow_and_wide_moves_are_replayed_backwards() {
        let moved = [0..900, 5..7, 100..1_000, 0..1, 50..950];
        let mut recorder = Recorder::new(1_000);
        for vertices in moved.iter().rev() {
            recorder.record(vertices.clone());
        }
        recorder.reverse();
        let moves = recorder.finish((0..1_000).collect());
        let mut replay = moves.replay();
        for (pivot, vertices) in (0..).zip(moved) {
            let mut visited = Vec::new();
            replay.until(pivot + 1, |place, own| visited.push((place as u32, own)));
            assert!(visited.into_iter().eq(vertices.map(|vertex| (vertex, pivot))), "{pivot}");
        }
    }
}
