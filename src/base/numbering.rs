//! How the vertices of a layout relate to those of its problem.

use std::borrow::Cow;

#[derive(Clone, Debug)]
pub(crate) struct Numbering {
    /// How many vertices the problem has.
    count: usize,
    /// The vertices that have an arc, in rising order, if the others were left out.
    kept: Option<Vec<u32>>,
    /// If the kept vertices were reordered: the place among them of each new number, and back.
    order: Option<(Vec<u32>, Vec<u32>)>,
}

impl Numbering {
    pub(crate) fn unchanged(count: usize) -> Self {
        Self { count, kept: None, order: None }
    }

    /// Leaves out the vertices without arcs if they are the majority, so that memory follows the
    /// arcs. The others keep their order.
    pub fn compact(count: usize, tails: &[u32], heads: &[u32]) -> Self {
        if count <= 4 * tails.len() {
            return Self::unchanged(count);
        }
        let mut kept = [tails, heads].concat();
        kept.sort_unstable();
        kept.dedup();
        Self { count, kept: Some(kept), order: None }
    }

    /// The new numbers of vertices that have arcs.
    pub fn renumbered<'a>(&self, ends: &'a [u32]) -> Cow<'a, [u32]> {
        if self.kept.is_none() && self.order.is_none() {
            return ends.into();
        }
        ends.iter().map(|&end| self.local(end).expect("the ends of arcs are kept")).collect()
    }

    pub(crate) fn reordered(self, places: Vec<u32>, ranks: Vec<u32>) -> Self {
        Self { order: Some((places, ranks)), ..self }
    }

    /// How many vertices the problem has.
    pub fn original_count(&self) -> usize {
        self.count
    }

    /// How many vertices the layout has.
    pub fn local_count(&self) -> usize {
        self.kept.as_ref().map_or(self.count, Vec::len)
    }

    #[inline]
    pub fn original(&self, local: u32) -> u32 {
        let place = self.order.as_ref().map_or(local, |(places, _)| places[local as usize]);
        self.kept.as_ref().map_or(place, |kept| kept[place as usize])
    }

    /// The vertices that were left out, in rising order.
    pub fn left_out(&self) -> impl Iterator<Item = u32> {
        let candidates = if self.kept.is_some() { self.count } else { 0 };
        (0..candidates as u32).filter(|&vertex| self.local(vertex).is_none())
    }

    /// `None` for a vertex without arcs that was left out.
    #[inline]
    pub fn local(&self, original: u32) -> Option<u32> {
        let place = match &self.kept {
            Some(kept) => kept.binary_search(&original).ok()? as u32,
            None => original,
        };
        Some(self.order.as_ref().map_or(place, |(_, ranks)| ranks[place as usize]))
    }
}
