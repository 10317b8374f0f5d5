//! Seeded graphs that are too large to enumerate, in the shapes and with the numbers that reach the
//! solver's shortcuts.

use fastrand::Rng;
use num_bigint::BigInt;
use proptest::prelude::*;

use crate::oracle::{Arc, Q};
use crate::support::{Case, q};

#[derive(Clone, Copy, Debug)]
pub enum Shape {
    Random,
    Dense,
    /// Long cycles, and arcs that lead far back in any order.
    Band,
    /// Small rings, whose arcs lead back a little.
    Torus,
    /// Few arcs have transit.
    Schedule,
    /// Most arcs have none, but cycles wind round many times.
    Timetable,
    /// Arcs in opposite pairs, which no order suits.
    Line,
    /// The loops of many vertices are critical in turn.
    Loops,
    /// Most vertices have no arc.
    Scattered,
}

#[derive(Clone, Copy, Debug)]
pub enum Numbers {
    Ties,
    Small,
    /// Around this power of two.
    Bits(u32),
    Decimals,
    Floats,
    LogNormal,
    Denominators,
    /// Small integers, and now and then this power of ten.
    Outliers(i32),
    /// Integers that tie, plus parts so small that only exact numbers see them.
    NearTies(u32),
    /// Small integers times this power of ten.
    Scaled(i32),
    /// Near the greatest float and its simple fractions.
    Brink,
}

#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    pub shape: Shape,
    /// About so many.
    pub arcs: usize,
    pub constants: Numbers,
    pub slopes: Numbers,
    /// Every transit is a multiple of one of these, or 0.
    pub transits: &'static [(i64, i64)],
    /// Every transit is then multiplied by this power of ten.
    pub transit_scale: i32,
    pub disguised: bool,
    pub seed: u64,
}

pub fn shapes() -> impl Strategy<Value = Shape> {
    use Shape::*;
    prop::sample::select(&[Random, Dense, Band, Torus, Schedule, Timetable, Line, Loops, Scattered])
}

pub fn machine_numbers() -> impl Strategy<Value = Numbers> {
    use Numbers::*;
    prop::sample::select(&[
        Ties,
        Ties,
        Small,
        Small,
        Bits(30),
        Bits(40),
        Bits(58),
        Decimals,
        Floats,
    ])
}

pub fn awkward_numbers() -> impl Strategy<Value = Numbers> {
    use Numbers::*;
    prop::sample::select(&[
        Bits(108),
        Bits(130),
        LogNormal,
        Denominators,
        Outliers(-300),
        Outliers(300),
        Outliers(400),
        NearTies(48),
        NearTies(60),
        NearTies(200),
        NearTies(200),
        Scaled(-320),
        Scaled(305),
    ])
}

pub fn recipes(
    arcs: std::ops::Range<usize>,
    constants: impl Strategy<Value = Numbers>,
    slopes: impl Strategy<Value = Numbers>,
) -> impl Strategy<Value = Recipe> {
    const ONE: &[(i64, i64)] = &[(1, 1)];
    const TRANSITS: &[&[(i64, i64)]] =
        &[ONE, ONE, ONE, &[(1, 1), (2, 1), (7, 1)], &[(1, 2), (2, 3), (1 << 40, 1)]];
    let parts = (shapes(), arcs, constants, slopes, prop::sample::select(TRANSITS), any::<u64>());
    parts.prop_map(|(shape, arcs, constants, slopes, transits, seed)| Recipe {
        shape,
        arcs,
        constants,
        slopes,
        transits,
        transit_scale: 0,
        disguised: seed % 3 == 0,
        seed,
    })
}

/// Numbers whose sums, products and quotients leave the range of floats.
pub fn extreme_recipes(arcs: std::ops::Range<usize>) -> impl Strategy<Value = Recipe> {
    use Numbers::*;
    let numbers = || {
        prop::sample::select(&[
            Ties,
            Small,
            Brink,
            Scaled(297),
            Scaled(305),
            Scaled(-310),
            Scaled(-323),
        ])
    };
    let scales = prop::sample::select(&[0, 0, 0, 3, -3, 150, 300, -307, -322]);
    (recipes(arcs, numbers(), numbers()), scales)
        .prop_map(|(recipe, transit_scale)| Recipe { transit_scale, ..recipe })
}

fn power(base: i32, exponent: i32) -> Q {
    Q::from(BigInt::from(base)).pow(exponent)
}

impl Numbers {
    fn draw(self, rng: &mut Rng) -> Q {
        let (tie, small) = (q(rng.i64(-1..=2), 1), rng.i64(-30..=100));
        let float = |value: f64| Q::from_float(value).unwrap();
        match self {
            Self::Ties => tie,
            Self::Small => q(small, 1),
            Self::Bits(bits) => power(2, bits as i32 - 1) * tie + q(small, 1),
            Self::Decimals => float(rng.i32(-2..=9) as f64 / 10.0),
            Self::Floats => float(rng.f64() - 0.3),
            Self::LogNormal => {
                float((60.0 * (rng.f64() - rng.f64())).exp() * small.signum() as f64)
            }
            Self::Denominators => q(small, rng.i64(1..=60)),
            Self::Outliers(exponent) if rng.u8(..50) == 0 => power(10, exponent) * tie,
            Self::Outliers(_) => q(small, 1),
            Self::NearTies(bits) => tie + power(2, -(bits as i32)) * q(rng.i64(-9..=9), 1),
            Self::Scaled(exponent) => power(10, exponent) * q(small, 1),
            Self::Brink => {
                let nearly_one = q(1, 1) + power(2, -56) * q(small, 1);
                float(f64::MAX) * nearly_one * tie / q(1 << rng.u8(1..6), 1)
            }
        }
    }
}

impl Shape {
    /// The number of vertices, and each arc's ends and tokens. Every cycle has a token.
    fn ends(self, arcs: usize, rng: &mut Rng) -> (usize, Vec<(usize, usize, usize)>) {
        let n = arcs / 3;
        let mut three_each = |head: &mut dyn FnMut(&mut Rng, usize, usize) -> (usize, usize)| {
            let mut arc = |k: usize| {
                let (to, tokens) = head(rng, k / 3, k % 3);
                (k / 3, to, tokens)
            };
            (n, (0..3 * n).map(&mut arc).collect::<Vec<_>>())
        };
        match self {
            Self::Random => three_each(&mut |rng, _, _| (rng.usize(..n), 1)),
            Self::Band => three_each(&mut |_, v, k| ((v + k + 1) % n, 1)),
            Self::Torus => three_each(&mut |_, v, k| match k {
                0 => ((v / 6 * 6 + (v + 1) % 6) % n, 1),
                _ => ((v + 5 + k) % n, 1),
            }),
            Self::Schedule => three_each(&mut |rng, v, _| {
                let to = v + rng.usize(1..8);
                (to % n, to / n)
            }),
            Self::Timetable => three_each(&mut |rng, v, _| {
                let to = v + rng.usize(1..n / 2);
                (to % n, to / n)
            }),
            Self::Line => three_each(&mut |_, v, k| ([v + 1, v + n - 1, v + 2][k] % n, 1)),
            Self::Loops => {
                three_each(&mut |rng, v, k| (if k == 0 { v } else { rng.usize(v..n) }, 1))
            }
            Self::Scattered => {
                let (_, ends) = Self::Random.ends(arcs, rng);
                (20 * n, ends.into_iter().map(|(u, v, tokens)| (20 * u, 20 * v, tokens)).collect())
            }
            Self::Dense => {
                let n = arcs.isqrt();
                (n, (0..n * n).map(|k| (k / n, k % n, 1)).collect())
            }
        }
    }
}

impl Recipe {
    /// Perhaps transposed, and perhaps with its vertices and arcs shuffled.
    pub fn case(&self) -> Case {
        let rng = &mut Rng::with_seed(self.seed);
        let (n, ends) = self.shape.ends(self.arcs, rng);
        let mut arcs = Vec::new();
        for (from, to, tokens) in ends {
            let (numer, denom) = self.transits[rng.usize(..self.transits.len())];
            let (mut a, mut b) = (self.constants.draw(rng), self.slopes.draw(rng));
            if matches!(self.shape, Shape::Loops) && from == to {
                // Tangents of a parabola, for each semiring, far beyond the other arcs.
                let (x, sign) = (from as i64 - n as i64 / 2, [1, -1][self.seed as usize % 2]);
                (a, b) = (a + q(sign * (x * x - (n * n) as i64) * 100, 1), b + q(200 * x, 1));
            }
            let transit = q(numer * tokens as i64, denom) * power(10, self.transit_scale);
            arcs.push(Arc { from, to, a, b, transit });
        }
        if self.disguised {
            let mut draw = |_| (q(rng.i64(0..100_000), 1), q(rng.i64(0..1_000), 1));
            let p: Vec<(Q, Q)> = (0..n).map(&mut draw).collect();
            for arc in &mut arcs {
                arc.a += &p[arc.from].0 - &p[arc.to].0;
                arc.b += &p[arc.from].1 - &p[arc.to].1;
            }
        }
        if rng.bool() {
            let mut numbers: Vec<usize> = (0..n).collect();
            rng.shuffle(&mut numbers);
            rng.shuffle(&mut arcs);
            for arc in &mut arcs {
                (arc.from, arc.to) = (numbers[arc.from], numbers[arc.to]);
            }
        }
        if rng.bool() { Case { n, arcs }.transposed() } else { Case { n, arcs } }
    }
}
