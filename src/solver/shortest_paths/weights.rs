//! What a shortest-path search needs of the arcs' weights, and of the labels that it makes of them.

use std::ops::Range;

use crate::base::Rational;
use crate::solver::input::Problem;

/// A label is the weight of a path. Every comparison is exact.
pub(crate) trait Weights {
    type Weight: Copy;
    type Label: Copy;
    type Rank: Ord;
    const ZERO: Self::Label;
    const UNREACHED: Self::Label;

    fn of_all(&self, arcs: Range<usize>) -> impl Iterator<Item = Self::Weight>;
    fn of(&self, arc: u32) -> Self::Weight;
    fn is_reached(label: Self::Label) -> bool;
    /// Whether `weight + via` is less than `own`, and if so that label.
    fn offer(
        &self,
        arc: u32,
        weight: Self::Weight,
        via: Self::Label,
        own: Self::Label,
    ) -> (Self::Label, bool);
    /// Whether `weight + via` equals `own`, which it is not below.
    fn is_tight(&self, arc: u32, via: Self::Label, own: Self::Label) -> bool;
    fn exact(&self, label: Self::Label) -> Rational;
    /// The exact labels of all vertices, where `tree` has their paths to a real root, if that is
    /// faster than asking for each.
    fn exact_on_tree(&self, _: &Problem<'_>, _tree: &[u32]) -> Option<Vec<Rational>> {
        None
    }
    fn estimate(&self, label: Self::Label) -> f64;
    /// Some label that a search may start from, near `value` if that can be done.
    fn start_near(&self, value: f64) -> Self::Label;
    /// Orders labels by their excess over a potential: exactly, or nearly so.
    fn rank(label: Self::Label, potential: Self::Label) -> Self::Rank;
    /// Frees what only the labels made so far need. They are then good for `rank` alone.
    fn forget_labels(&self) {}
}
