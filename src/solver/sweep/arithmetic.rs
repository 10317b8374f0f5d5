//! The numbers that a sweep works in.

use std::panic::RefUnwindSafe;

use super::motion::{Key, Motion};
use super::queue::Queue;
use super::stored::{Link, Node};
use crate::solver::input::Problem;
use crate::solver::numbers::{Estimate, Int, Sums};

/// What threads share, and what an answer may hold.
pub(crate) trait Shared: Clone + Send + Sync + RefUnwindSafe + 'static {}
impl<T: Clone + Send + Sync + RefUnwindSafe + 'static> Shared for T {}

/// An arc with the labels of its ends. It *differs* by its own numbers plus the head's sums minus
/// the tail's.
pub(crate) struct Span<'a, A: Arithmetic> {
    pub numbers: &'a A::Numbers,
    pub head: &'a A::Label,
    pub tail: &'a A::Label,
}

impl<A: Arithmetic> Clone for Span<'_, A> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<A: Arithmetic> Copy for Span<'_, A> {}

/// Times as floats are right up to the [margin](super::queue::just_after).
pub(crate) trait Arithmetic: Shared {
    type Int: Int;
    /// An arc's constant, slope and transit. The default is that of a free arc.
    type Numbers: Shared + Copy + Default;
    /// Their sums along a path. The default is that of the empty path.
    type Label: Shared + Copy + Default;
    /// The change from one label to another, as a log keeps it.
    type Shift: Shared;
    /// A [`Motion`], as `earliest` and `latest` need it.
    type Rates: Shared + Copy;
    /// Whether `earliest` can tell that the reduced cost of a tree arc stays 0.
    const SEES_TIES: bool;

    fn new(problem: &Problem<'_>) -> Self;
    /// A function from an arc to its numbers.
    fn reader(problem: &Problem<'_>) -> impl Fn(usize) -> Self::Numbers;
    fn extend(&mut self, arc: u32, numbers: &Self::Numbers, rest: &Self::Label) -> Self::Label;
    fn estimate(label: &Self::Label) -> Sums<Estimate>;

    fn rates(motion: &Motion<Self::Int>) -> Self::Rates;
    /// No later than the arc's key; +∞ only if it has none, or if it is known to be in the tree.
    fn earliest(rates: &Self::Rates, span: Span<'_, Self>, is_in_tree: bool) -> f64;
    /// What `earliest` said, for a slot of the queue.
    #[inline(always)]
    fn short(time: f64) -> f32 {
        // A quotient of machine integers lies within the range of short floats.
        time as f32
    }
    /// No earlier than the arc's key, given what `earliest` said; +∞ if it may have none.
    #[inline]
    fn latest(_rates: &Self::Rates, _span: Span<'_, Self>, earliest: f64) -> f64 {
        earliest
    }
    /// The arc's key and its float, if its reduced cost falls.
    fn key(
        &self,
        motion: &Motion<Self::Int>,
        arc: u32,
        span: Span<'_, Self>,
    ) -> Option<(Key<Self::Int>, f64)>;

    /// Gives the queue what `earliest` says of each of these arcs and returns true, if there is a
    /// faster way than asking for each.
    fn refill(
        &self,
        _: &mut Queue,
        _: &Self::Rates,
        _: &[Node<Self::Label>],
        _: &[Link<Self::Numbers>],
        _heads: &[u32],
    ) -> bool {
        false
    }

    /// The arc's difference, as a [`Forecast`](super::forecast::Forecast) needs it.
    fn short_difference(span: Span<'_, Self>) -> Sums<f32>;

    fn shift(from: &Self::Label, to: &Self::Label) -> Self::Shift;
    fn sums(&self, shift: &Self::Shift) -> Sums<Self::Int>;
    /// Whether what old labels need has grown far beyond what a tree of this size does.
    fn is_large(&mut self, _vertices: usize) -> bool {
        false
    }
}

/// An arithmetic whose arcs carry their whole numbers, so that one arc can take another's place.
pub(crate) trait Reversible: Arithmetic {
    /// The numbers of the opposite arc.
    fn negated(numbers: Self::Numbers) -> Self::Numbers;
}
