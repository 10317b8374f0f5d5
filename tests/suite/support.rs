//! Seeded generators, and small helpers.

use ndarray::Array2;
use num_bigint::BigInt;
use num_rational::BigRational;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tropica::{
    Extended, Interval, ParametricGraph, Rational, Semiring, SparseMatrix, Tropical, Weight,
};

use crate::oracle::{Arc, Q};

/// The same cases in every run. `PROPTEST_CASES` asks for more of them.
pub fn config(cases: u32) -> ProptestConfig {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |n| n.parse().unwrap());
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2026),
        failure_persistence: None,
        ..Default::default()
    }
}

#[cfg(feature = "io")]
pub fn shared(path: &str) -> std::path::PathBuf {
    std::path::PathBuf::from(std::env::var_os("TROPICA_SHARED").unwrap_or("../shared".into()))
        .join(path)
}

pub fn r(text: &str) -> Rational {
    text.parse().unwrap()
}

pub fn q(numer: i64, denom: i64) -> Q {
    Q::new(numer.into(), denom.into())
}

pub fn big(value: &Rational) -> Q {
    BigRational::from(value.clone())
}

pub fn finite(value: &Extended) -> Option<Q> {
    value.finite().map(big)
}

pub fn message<T: std::fmt::Debug>(result: tropica::Result<T>) -> String {
    result.unwrap_err().to_string()
}

/// Points of a range: its start, two inside, and its end if that belongs to it. An infinite end is
/// stood in for by a point very far out.
pub fn points(range: &Interval) -> Vec<Q> {
    let far = Q::from(BigInt::from(1) << 400);
    let (from, to) = (finite(range.start()), finite(range.end()));
    let low = from.clone().unwrap_or_else(|| to.clone().unwrap_or_default() - &far);
    let high = to.unwrap_or_else(|| from.unwrap_or_default() + &far);
    let mut points: Vec<Q> = [0, 2, 5].iter().map(|&k| &low + (&high - &low) * q(k, 7)).collect();
    points.extend(range.includes_end().then_some(high));
    points
}

#[derive(Clone, Debug)]
pub struct Case {
    pub n: usize,
    pub arcs: Vec<Arc>,
}

impl Case {
    pub fn graph<S: Semiring>(&self) -> ParametricGraph<S> {
        let arcs = self.arcs.iter().map(|arc| (arc.from, arc.to, &arc.a, &arc.b, &arc.transit));
        ParametricGraph::from_arcs(self.n, arcs).unwrap()
    }

    pub fn transposed(&self) -> Self {
        let turn = |arc: &Arc| Arc { from: arc.to, to: arc.from, ..arc.clone() };
        Self { n: self.n, arcs: self.arcs.iter().map(turn).collect() }
    }
}

/// One kind of coefficient for a whole column: ties, small integers, fractions, floats, or numbers
/// near a power of two on either side of the bounds between integer widths.
pub fn coefficients() -> impl Strategy<Value = BoxedStrategy<Q>> {
    let near = |bits: u32| {
        let number = move |(k, d): (i64, i64)| Q::from(((BigInt::from(1) << bits) - 4) * k + d);
        (-1_i64..=1, -3_i64..=3).prop_map(number).boxed()
    };
    prop_oneof![
        4 => Just((-1_i64..=1).prop_map(|k| q(k, 1)).boxed()),
        3 => Just((-20_i64..=20).prop_map(|k| q(k, 1)).boxed()),
        1 => Just((-9_i64..=9, 1_i64..=6).prop_map(|(n, d)| q(n, d)).boxed()),
        1 => Just((-1.0_f64..1.0, -12..12).prop_map(|(x, e)| Q::from_float(x * 2_f64.powi(e)).unwrap()).boxed()),
        3 => prop_oneof![30_u32..=32, 50_u32..=64, 113_u32..=128].prop_map(near),
    ]
}

/// A max-plus matrix for the oracles, with `None` for ε.
pub type Grid<T = Q> = Array2<Option<T>>;

/// A share of the entries, from none to most, is ε.
pub fn grids<T: Clone + std::fmt::Debug + 'static>(
    shape: (usize, usize),
    entry: BoxedStrategy<T>,
) -> impl Strategy<Value = Grid<T>> {
    prop::sample::select(&[0.999, 0.8, 0.5, 0.3][..]).prop_flat_map(move |share| {
        let entries =
            prop::collection::vec(prop::option::weighted(share, entry.clone()), shape.0 * shape.1);
        entries.prop_map(move |entries| Array2::from_shape_vec(shape, entries).unwrap())
    })
}

/// A number of an oracle as one of `S`: in min-plus it changes its sign.
pub fn mirrored<S: Semiring>(value: &Option<Q>) -> Tropical<Rational, S> {
    value.clone().map(|value| Rational::from(if S::IS_MAX { value } else { -value })).into()
}

pub fn sparse<T: Weight, S: Semiring>(a: &Array2<Tropical<T, S>>) -> SparseMatrix<T, S> {
    SparseMatrix::from_dense(a).unwrap()
}

/// Small multigraphs, of every density, so many are reducible or acyclic.
pub fn cases(transit: BoxedStrategy<Q>) -> impl Strategy<Value = Case> {
    (0_usize..=7, coefficients(), coefficients()).prop_flat_map(move |(n, a, b)| {
        let arc = (0..n.max(1), 0..n.max(1), a, b, transit.clone());
        let arc = arc.prop_map(|(from, to, a, b, transit)| Arc { from, to, a, b, transit });
        prop::collection::vec(arc, 0..=n * 5 / 2).prop_map(move |arcs| Case { n, arcs })
    })
}

pub fn unit_transit() -> BoxedStrategy<Q> {
    Just(q(1, 1)).boxed()
}

pub fn any_cases() -> impl Strategy<Value = Case> {
    let transits = |choices: &[(i64, i64)]| {
        prop::sample::select(choices.iter().map(|&(n, d)| q(n, d)).collect::<Vec<_>>()).boxed()
    };
    prop_oneof![
        cases(unit_transit()),
        cases(transits(&[(0, 1), (1, 1), (1, 1), (2, 1), (3, 1)])),
        cases(transits(&[(0, 1), (0, 1), (1, 1)])),
        cases(transits(&[(1, 2), (2, 3), (5, 1), (1 << 40, 1)])),
    ]
}

pub fn ranges() -> impl Strategy<Value = Interval> {
    let end = || (-6_i64..=6, 1_i64..=2).prop_map(|(n, d)| Extended::from(q(n, d)));
    prop_oneof![
        3 => Just(Interval::ALL),
        1 => end().prop_map(|t| Interval::new(t, Extended::PosInf).unwrap()),
        1 => end().prop_map(|t| Interval::new(Extended::NegInf, t).unwrap()),
        2 => (end(), end()).prop_map(|(a, b)| Interval::new(a.clone().min(b.clone()), a.max(b)).unwrap()),
    ]
}

/// One of the samples, with a few stretches replaced by text that means something to a parser.
#[cfg(feature = "io")]
pub fn damaged(samples: &[&'static str]) -> impl Strategy<Value = Vec<u8>> + use<> {
    const SPLINTERS: &str =
        "|\n|\r|\t| |,|;|\"|[|]|(|)|#|%|-|−|+|/|t|.|:|0|7|1e9|inf|ε|é|\\\\|&|99999999999999999999";
    let splinter = prop::sample::select(SPLINTERS.split('|').collect::<Vec<_>>());
    let edits = prop::collection::vec((any::<prop::sample::Index>(), 0_usize..4, splinter), 1..5);
    (prop::sample::select(samples.to_vec()), edits).prop_map(|(sample, edits)| {
        let mut bytes = sample.as_bytes().to_vec();
        for (at, length, splinter) in edits {
            let at = at.index(bytes.len() + 1);
            bytes.splice(at..bytes.len().min(at + length), splinter.bytes());
        }
        bytes
    })
}
