//! A sweep's arithmetic for costs that need `i128`, as most floats do. The transits stay narrow,
//! which saves a third of the memory and half of the multiplications.

use std::hint::select_unpredictable;

use super::arithmetic::{Arithmetic, Reversible, Span};
use super::motion::{Key, Motion};
use crate::solver::input::Problem;
use crate::solver::numbers::{Estimate, Machine, Sums};

#[derive(Clone)]
pub(crate) struct Wide;

/// Without the gaps that aligned `i128` would leave.
#[derive(Clone, Copy, Default)]
#[repr(C, packed(4))]
pub(crate) struct Packed<T> {
    constant: i128,
    slope: i128,
    transit: T,
}

type Label = Packed<i64>;

/// The `constant` and `slope` of a [`Motion`] are a cycle's transit, and so narrow too.
#[derive(Clone, Copy)]
pub(crate) struct Rates {
    constant: u64,
    level: i128,
    slope: i64,
    rise: i128,
}

impl Wide {
    #[inline(always)]
    fn difference(span: Span<'_, Self>) -> Sums<i128> {
        Self.sums(&Self::shift(span.tail, &Self.extend(0, span.numbers, span.head)))
    }

    #[inline(always)]
    fn slack_and_fall(rates: &Rates, span: Span<'_, Self>) -> Key<i128> {
        let Sums { constant, slope, transit } = Self::difference(span);
        Key {
            slack: constant * i128::from(rates.constant) - transit * rates.level,
            fall: transit * rates.rise - slope * i128::from(rates.slope),
        }
    }
}

impl Arithmetic for Wide {
    type Int = i128;
    type Numbers = Packed<i32>;
    type Label = Label;
    type Shift = Label;
    type Rates = Rates;
    const SEES_TIES: bool = true;

    fn new(_: &Problem<'_>) -> Self {
        Self
    }

    fn reader(problem: &Problem<'_>) -> impl Fn(usize) -> Packed<i32> {
        let (constants, slopes) = (problem.constant.view::<i128>(), problem.slope.view::<i128>());
        let transits = problem.transit.view::<i32>();
        move |arc| Packed { constant: constants[arc], slope: slopes[arc], transit: transits[arc] }
    }

    #[inline]
    fn extend(&mut self, _: u32, numbers: &Packed<i32>, rest: &Label) -> Label {
        Packed {
            constant: numbers.constant + rest.constant,
            slope: numbers.slope + rest.slope,
            transit: i64::from(numbers.transit) + rest.transit,
        }
    }

    fn estimate(label: &Label) -> Sums<Estimate> {
        Self.sums(label).map(|&sum| Estimate::of_integer(sum))
    }

    fn rates(&Motion { constant, level, slope, rise }: &Motion<i128>) -> Rates {
        Rates { constant: constant as u64, level, slope: slope as i64, rise }
    }

    #[inline(always)]
    fn earliest(rates: &Rates, span: Span<'_, Self>, is_in_tree: bool) -> f64 {
        let Key { slack, fall } = Self::slack_and_fall(rates, span);
        Machine::quotient(slack, select_unpredictable(is_in_tree, 0, fall))
    }

    fn key(&self, motion: &Motion<i128>, _: u32, span: Span<'_, Self>) -> Option<(Key<i128>, f64)> {
        Self::slack_and_fall(&Self::rates(motion), span).with_float()
    }

    #[inline(always)]
    fn short_difference(span: Span<'_, Self>) -> Sums<f32> {
        let Sums { constant, slope, transit } = Self::difference(span);
        let (constant, slope) = (constant.estimate() as f32, slope.estimate() as f32);
        Sums { constant, slope, transit: transit as i64 as f32 }
    }

    #[inline]
    fn shift(from: &Label, to: &Label) -> Label {
        Packed {
            constant: to.constant - from.constant,
            slope: to.slope - from.slope,
            transit: to.transit - from.transit,
        }
    }

    #[inline]
    fn sums(&self, &Packed { constant, slope, transit }: &Label) -> Sums<i128> {
        Sums { constant, slope, transit: transit.into() }
    }
}

impl Reversible for Wide {
    fn negated(numbers: Packed<i32>) -> Packed<i32> {
        Packed { constant: -numbers.constant, slope: -numbers.slope, transit: -numbers.transit }
    }
}
