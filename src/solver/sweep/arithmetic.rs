//! The numbers that a [sweep](super::sweep) works in: machine integers where they are wide enough.

use std::hint::select_unpredictable;
use std::marker::PhantomData;
use std::panic::RefUnwindSafe;

use super::motion::{Key, Motion};
use super::network::Link;
use super::queue::Queue;
use super::timing;
use super::tree::Node;
use crate::solver::input::Problem;
use crate::solver::numbers::{Coefficient, Estimate, Int, Machine, Sums};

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
    /// Whether what old labels need has grown far past what a tree of this size does.
    fn is_large(&mut self, _vertices: usize) -> bool {
        false
    }
}

/// Evaluates `$body` with the type `$A` set to the fastest [`Arithmetic`] for a problem.
macro_rules! with_arithmetic {
    ($problem:expr, |$A:ident| $body:expr) => {
        $crate::solver::input::problem::with_width!($problem.sweep_width(), $A, $body,
            I32InI64 $crate::solver::sweep::arithmetic::Integers<i32>,
            I64 $crate::solver::sweep::arithmetic::Integers<i64>,
            I128 $crate::solver::sweep::wide::Wide,
            Big $crate::solver::sweep::filtered::Filtered)
    };
}
pub(crate) use with_arithmetic;

/// Arcs whose numbers are stored as `C`, and added up in `i64`.
#[derive(Clone)]
pub(crate) struct Integers<C> {
    are_exact_as_floats: bool,
    stored: PhantomData<C>,
}

impl<C: Coefficient<Int = i64> + Copy + Into<i64>> Integers<C> {
    #[inline(always)]
    fn slack_and_fall(motion: &Motion<i64>, span: Span<'_, Self>) -> Key<i64> {
        let Sums { constant, slope, transit } = span.numbers.map(C::widen) + span.head - span.tail;
        Key { slack: motion.slack(constant, transit), fall: motion.fall(slope, transit) }
    }
}

impl<C: Coefficient<Int = i64> + Copy + Into<i64>> Arithmetic for Integers<C> {
    type Int = i64;
    type Numbers = Sums<C>;
    type Label = Sums<i64>;
    type Shift = Sums<i64>;
    type Rates = Motion<i64>;
    const SEES_TIES: bool = true;

    fn new(problem: &Problem<'_>) -> Self {
        Self { are_exact_as_floats: problem.key_bits() <= timing::EXACT_BITS, stored: PhantomData }
    }

    fn reader(problem: &Problem<'_>) -> impl Fn(usize) -> Sums<C> {
        let (constants, slopes) = (problem.constant.view::<C>(), problem.slope.view::<C>());
        let transits = problem.transit.view::<C>();
        move |arc| Sums { constant: constants[arc], slope: slopes[arc], transit: transits[arc] }
    }

    #[inline]
    fn extend(&mut self, _: u32, numbers: &Sums<C>, rest: &Self::Label) -> Self::Label {
        numbers.map(C::widen) + rest
    }

    fn estimate(label: &Self::Label) -> Sums<Estimate> {
        label.map(|&sum| Estimate::of_integer(sum))
    }

    fn rates(motion: &Motion<i64>) -> Self::Rates {
        *motion
    }

    #[inline(always)]
    fn earliest(rates: &Self::Rates, span: Span<'_, Self>, is_in_tree: bool) -> f64 {
        let Key { slack, fall } = Self::slack_and_fall(rates, span);
        Machine::quotient(slack, select_unpredictable(is_in_tree, 0, fall))
    }

    #[inline]
    fn key(&self, motion: &Motion<i64>, _: u32, span: Span<'_, Self>) -> Option<(Key<i64>, f64)> {
        Self::slack_and_fall(motion, span).with_float()
    }

    fn refill(
        &self,
        queue: &mut Queue,
        rates: &Motion<i64>,
        nodes: &[Node<Sums<i64>>],
        links: &[Link<Sums<C>>],
        heads: &[u32],
    ) -> bool {
        if self.are_exact_as_floats {
            timing::refill(queue, rates, nodes, links, heads);
        }
        self.are_exact_as_floats
    }

    #[inline(always)]
    fn short_difference(span: Span<'_, Self>) -> Sums<f32> {
        (span.numbers.map(C::widen) + span.head - span.tail).map(|&part| part as f32)
    }

    #[inline]
    fn shift(from: &Self::Label, to: &Self::Label) -> Self::Shift {
        *to - from
    }

    #[inline]
    fn sums(&self, shift: &Self::Shift) -> Sums<i64> {
        *shift
    }
}
