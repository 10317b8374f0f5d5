//! The arcs' weights under one [`Probe`], and the labels that shortest-path searches make of them.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;

use num_traits::Zero;

use super::ancestry::Ancestry;
use crate::base::Rational;
use crate::solver::input::Problem;
use crate::solver::numbers::{
    Coefficient, Column, Estimate, Int, Machine, Path, Probe, Records, Sums, Values,
};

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

/// The weights in the narrowest numbers that cannot overflow.
#[expect(clippy::large_enum_variant, reason = "there is one at a time, on the stack")]
pub(crate) enum Weighted<'a> {
    /// Without a copy, from two or three columns of `i32`.
    TwoColumns(Linear<'a, i32, 2>),
    ThreeColumns(Linear<'a, i32, 3>),
    I64(Linear<'a, i64, 1>),
    I128(Linear<'a, i128, 1>),
    Estimated(Estimated<'a>),
}

/// Evaluates `$body` with `$weights` bound to what a [`Weighted`] holds.
macro_rules! with_weights {
    ($weighted:expr, |$weights:ident| $body:expr) => {
        match $weighted {
            $crate::solver::shortest_paths::weights::Weighted::TwoColumns($weights) => $body,
            $crate::solver::shortest_paths::weights::Weighted::ThreeColumns($weights) => $body,
            $crate::solver::shortest_paths::weights::Weighted::I64($weights) => $body,
            $crate::solver::shortest_paths::weights::Weighted::I128($weights) => $body,
            $crate::solver::shortest_paths::weights::Weighted::Estimated($weights) => $body,
        }
    };
}
pub(crate) use with_weights;

/// A label is a sum of fewer than 2^this times n weights: 3n from its start and a simple path, 6n
/// from the work between two checks for cycles, and 5n from the last pass.
const LAPS_BITS: u64 = 4;
/// The bits of a label that leave room below [`Machine::HUGE`].
const I64_BITS: u64 = 61;
const I128_BITS: u64 = 124;

/// A probe times the number that makes its factors integers.
struct Integral {
    factors: Probe,
    scale: Rational,
    /// Every path weighs less than 2^this.
    path_bits: u64,
}

impl Integral {
    fn new(problem: &Problem<'_>, probe: &Probe) -> Self {
        let scale = probe.common_denominator();
        let columns = problem.columns();
        let factor = |factor: &Rational, column: &Column<'_>| match column.bits() {
            0 => Rational::ZERO,
            _ => factor * &scale,
        };
        let factors = probe.zip(&columns, factor);
        let bits = |factor: &Rational, column: &Column<'_>| match factor.numerator_bits() {
            0 => 0,
            factor_bits => factor_bits + column.bits(),
        };
        let widest = factors.zip(&columns, bits).parts().into_iter().fold(0, u64::max);
        Self { factors, scale, path_bits: widest + 2 + problem.path_bits() }
    }

    fn label_bits(&self) -> u64 {
        self.path_bits + LAPS_BITS
    }

    fn linear<'a, C: Coefficient<Int: Machine>, const N: usize>(
        &self,
        terms: [(Cow<'a, [C]>, &Rational); N],
    ) -> Linear<'a, C, N> {
        Linear {
            factors: terms.each_ref().map(|(_, factor)| Int::from_exact(factor)),
            columns: terms.map(|(column, _)| column),
            scale: self.scale.clone(),
            least_start: -(self.path_bits as f64).exp2(),
        }
    }

    fn added_up<I: Machine + Coefficient<Int = I>>(
        &self,
        problem: &Problem<'_>,
    ) -> Linear<'static, I, 1> {
        let mut weights = vec![I::zero(); problem.arcs()];
        for (factor, column) in self.factors.zip(&problem.columns(), |f, c| (f, c)).parts() {
            if *factor != 0 {
                column.add_to(I::from_exact(factor), &mut weights);
            }
        }
        self.linear([(weights.into(), &Rational::ONE)])
    }
}

/// Whether a search under `probe` runs in `i64`.
pub(crate) fn are_narrow(problem: &Problem<'_>, probe: &Probe) -> bool {
    Integral::new(problem, probe).label_bits() <= I64_BITS
}

impl<'a> Weighted<'a> {
    pub fn new(problem: &'a Problem<'_>, probe: &Probe) -> Self {
        let integral = Integral::new(problem, probe);
        if integral.label_bits() > I128_BITS {
            return Self::Estimated(Estimated::new(problem, probe));
        } else if integral.label_bits() > I64_BITS {
            return Self::I128(integral.added_up(problem));
        }
        let Sums { constant: a, slope: b, transit: l } = &integral.factors;
        let narrow = |column: &'a Column<'_>| match column.values() {
            Values::I32(values) => Some(Cow::Borrowed(&**values)),
            _ => None,
        };
        match (narrow(&problem.constant), narrow(&problem.slope), narrow(&problem.transit)) {
            (Some(constants), _, Some(transits)) if *b == 0 => {
                Self::TwoColumns(integral.linear([(constants, a), (transits, l)]))
            }
            (_, Some(slopes), Some(transits)) if *a == 0 => {
                Self::TwoColumns(integral.linear([(slopes, b), (transits, l)]))
            }
            (Some(constants), Some(slopes), Some(transits)) => {
                Self::ThreeColumns(integral.linear([(constants, a), (slopes, b), (transits, l)]))
            }
            _ => Self::I64(integral.added_up(problem)),
        }
    }
}

/// Integer weights: a sum of columns, each times a factor.
pub(crate) struct Linear<'a, C: Coefficient, const N: usize> {
    columns: [Cow<'a, [C]>; N],
    factors: [C::Int; N],
    /// What the probe was multiplied by.
    scale: Rational,
    least_start: f64,
}

impl<C: Coefficient<Int: Machine>, const N: usize> Weights for Linear<'_, C, N> {
    type Weight = C::Int;
    type Label = C::Int;
    type Rank = C::Int;
    const ZERO: C::Int = Machine::ZERO;
    const UNREACHED: C::Int = Machine::HUGE;

    #[inline]
    fn of_all(&self, arcs: Range<usize>) -> impl Iterator<Item = C::Int> {
        let (factors, count) = (self.factors, arcs.len());
        let columns: [&[C]; N] = std::array::from_fn(|k| &self.columns[k][arcs.start..][..count]);
        (0..count).map(move |place| {
            let mut weight = C::Int::zero();
            for k in 0..N {
                weight += &(columns[k][place].widen() * factors[k]);
            }
            weight
        })
    }

    #[inline]
    fn of(&self, arc: u32) -> C::Int {
        let mut weight = C::Int::zero();
        for (column, &factor) in self.columns.iter().zip(&self.factors) {
            weight += &(column[arc as usize].widen() * factor);
        }
        weight
    }

    #[inline]
    fn is_reached(label: C::Int) -> bool {
        label != Self::UNREACHED
    }

    #[inline]
    fn offer(&self, _: u32, weight: C::Int, via: C::Int, own: C::Int) -> (C::Int, bool) {
        let label = weight + via;
        (label, label < own)
    }

    #[inline]
    fn is_tight(&self, arc: u32, via: C::Int, own: C::Int) -> bool {
        self.of(arc) + via == own
    }

    #[inline]
    fn exact(&self, label: C::Int) -> Rational {
        if self.scale == 1 { label.into() } else { label.into() / &self.scale }
    }

    fn estimate(&self, label: C::Int) -> f64 {
        label.estimate() / self.scale.estimate()
    }

    fn start_near(&self, value: f64) -> C::Int {
        Machine::truncated((value * self.scale.estimate()).clamp(self.least_start, 0.0))
    }

    #[inline]
    fn rank(label: C::Int, potential: C::Int) -> C::Int {
        label - potential
    }
}

/// Weights of any size, as [estimates](crate::solver::numbers::estimate).
pub(crate) struct Estimated<'a> {
    weights: Vec<Estimate>,
    columns: Sums<Column<'a>>,
    probe: Probe,
    records: RefCell<Records>,
}

#[derive(Clone, Copy)]
pub(crate) struct EstimatedLabel {
    weight: Estimate,
    /// `None` for a vertex that has not been reached.
    path: Option<Path>,
}

impl<'a> Estimated<'a> {
    fn new(problem: &'a Problem<'_>, probe: &Probe) -> Self {
        let mut weights = vec![Estimate::default(); problem.arcs()];
        let mut columns = problem.columns();
        let terms = [
            (&probe.constant, &mut columns.constant),
            (&probe.slope, &mut columns.slope),
            (&probe.transit, &mut columns.transit),
        ];
        for (factor, column) in terms {
            if *factor == 0 || column.bits() == 0 {
                // Its exact sums would only cost time.
                *column = Column::narrow(vec![0; problem.arcs()], 0);
                continue;
            }
            let factor = Estimate::of(factor.estimate());
            for (weight, &value) in weights.iter_mut().zip(&*column.estimates()) {
                *weight = weight.plus(Estimate::of(value).times(factor));
            }
        }
        Self { weights, columns, probe: probe.clone(), records: RefCell::default() }
    }

    /// The exact `weight + via − own`.
    #[cold]
    fn excess(&self, arc: u32, via: Path, own: Path) -> Rational {
        let mut records = self.records.borrow_mut();
        if records.is(own, arc, via) {
            return Rational::ZERO;
        }
        let longer = self.columns.get(arc) + records.sums(&self.columns, via);
        self.probe.weigh(&(longer - records.sums(&self.columns, own)))
    }
}

impl Weights for Estimated<'_> {
    type Weight = Estimate;
    type Label = EstimatedLabel;
    type Rank = i64;
    const ZERO: EstimatedLabel =
        EstimatedLabel { weight: Estimate { value: 0.0, error: 0.0 }, path: Some(Path::EMPTY) };
    const UNREACHED: EstimatedLabel =
        EstimatedLabel { weight: Estimate { value: f64::INFINITY, error: 0.0 }, path: None };

    #[inline]
    fn of_all(&self, arcs: Range<usize>) -> impl Iterator<Item = Estimate> {
        self.weights[arcs].iter().copied()
    }

    #[inline]
    fn of(&self, arc: u32) -> Estimate {
        self.weights[arc as usize]
    }

    #[inline]
    fn is_reached(label: EstimatedLabel) -> bool {
        label.path.is_some()
    }

    #[inline]
    fn offer(
        &self,
        arc: u32,
        weight: Estimate,
        via: EstimatedLabel,
        own: EstimatedLabel,
    ) -> (EstimatedLabel, bool) {
        let excess = weight.between(via.weight, own.weight);
        if excess.low() > 0.0 {
            return (own, false);
        }
        let Some(rest) = via.path else { return (own, false) };
        let is_better = match own.path {
            Some(path) => excess.high() < 0.0 || self.excess(arc, rest, path) < 0,
            None => true,
        };
        if !is_better {
            return (own, false);
        }
        let path = Some(self.records.borrow_mut().extend(arc, rest));
        (EstimatedLabel { weight: weight.plus(via.weight), path }, true)
    }

    fn is_tight(&self, arc: u32, via: EstimatedLabel, own: EstimatedLabel) -> bool {
        let is_slack = self.of(arc).between(via.weight, own.weight).low() > 0.0;
        match (via.path, own.path) {
            (Some(via), Some(own)) if !is_slack => self.excess(arc, via, own) == 0,
            _ => false,
        }
    }

    fn exact(&self, label: EstimatedLabel) -> Rational {
        let path = label.path.unwrap_or(Path::EMPTY);
        self.probe.weigh(self.records.borrow_mut().sums(&self.columns, path))
    }

    /// Costs and transits are added up apart, since each of their terms is short and λ is not.
    fn exact_on_tree(&self, problem: &Problem<'_>, tree: &[u32]) -> Option<Vec<Rational>> {
        let mut ancestry = Ancestry::default();
        ancestry.walk_all(tree, &problem.heads);
        let cost = self.probe.reduced_by(&Rational::ZERO);
        // Reading all numbers first lets their cache misses overlap.
        let steps: Vec<_> = ancestry.arcs.iter().map(|&arc| (arc, self.columns.get(arc))).collect();
        let mut weights = vec![Rational::ZERO; tree.len()];
        let mut transits = weights.clone();
        for (arc, numbers) in steps {
            let tail = problem.tails[arc as usize] as usize;
            let head = problem.heads[arc as usize] as usize;
            weights[tail] = &weights[head] + cost.weigh(&numbers);
            transits[tail] = &transits[head] + numbers.transit;
        }
        let mut reductions = HashMap::new();
        for (weight, transit) in weights.iter_mut().zip(&transits) {
            let reduction =
                reductions.entry(transit).or_insert_with(|| transit * &self.probe.transit);
            *weight += &*reduction;
        }
        Some(weights)
    }

    fn estimate(&self, label: EstimatedLabel) -> f64 {
        label.weight.value
    }

    fn start_near(&self, _: f64) -> EstimatedLabel {
        Self::ZERO
    }

    /// The bits of floats that are not negative sort like their values.
    fn rank(label: EstimatedLabel, potential: EstimatedLabel) -> i64 {
        (label.weight.value - potential.weight.value).max(0.0).to_bits() as i64
    }

    fn forget_labels(&self) {
        self.records.take();
    }
}
