//! A sweep's arithmetic for numbers that fit `i64`.

use std::hint::select_unpredictable;
use std::marker::PhantomData;
use std::ops::Neg;

use super::arithmetic::{Arithmetic, Reversible, Span};
use super::motion::{Key, Motion};
use super::queue::Queue;
use super::stored::{Link, Node};
use super::timing;
use crate::solver::input::Problem;
use crate::solver::numbers::{Coefficient, Estimate, Machine, Sums};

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

impl<C: Coefficient<Int = i64> + Copy + Into<i64> + Neg<Output = C>> Reversible for Integers<C> {
    fn negated(numbers: Sums<C>) -> Sums<C> {
        numbers.map(|&number| -number)
    }
}
