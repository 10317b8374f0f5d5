//! Matrices of floats that are hard on a filter: ties, near-ties in the last bit, and extreme sizes.

use fastrand::Rng;
use ndarray::Array2;
use proptest::prelude::*;
use tropica::Semiring;

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    Integers(i32),
    Uniform,
    Tenths,
    Decades(f64),
    /// A few values, each moved by a few units in the last place.
    LastBit,
    /// Uniform ones times this.
    Scaled(f64),
    /// Uniform ones, of which one in a hundred is times this.
    Outliers(f64),
    /// Products of the indices, over this.
    Products(f64),
    /// The distance between the indices counts most, so that best paths are long.
    Band,
    /// Nearly all are 0.
    Rare,
}

#[derive(Clone, Copy, Debug)]
pub enum Gaps {
    None,
    Tenths(u8),
    Triangle,
    /// Two classes, and some empty rows and columns.
    Blocks,
}

#[derive(Clone, Copy, Debug)]
pub struct Floats {
    pub kind: Kind,
    pub gaps: Gaps,
    pub is_disguised: bool,
    pub seed: u64,
}

pub fn floats() -> impl Strategy<Value = Floats> {
    use Kind::*;
    let kinds = prop::sample::select(&[
        Integers(2),
        Integers(20),
        Integers(10_000),
        Integers(i32::MAX),
        Uniform,
        Tenths,
        Decades(26.0),
        Decades(600.0),
        LastBit,
        LastBit,
        Scaled(1e-320),
        Scaled(1e-150),
        Scaled(1e17),
        Scaled(f64::MAX),
        Outliers(1e300),
        Outliers(1e-310),
        Products(1.0),
        Products(-7.0),
        Band,
        Rare,
    ]);
    let gaps = prop::sample::select(&[
        Gaps::None,
        Gaps::None,
        Gaps::None,
        Gaps::Tenths(1),
        Gaps::Tenths(4),
        Gaps::Triangle,
        Gaps::Blocks,
    ]);
    let parts = (kinds, gaps, prop::bool::weighted(0.25), any::<u64>());
    parts.prop_map(|(kind, gaps, is_disguised, seed)| Floats { kind, gaps, is_disguised, seed })
}

impl Floats {
    pub fn finite(&self, (rows, columns): (usize, usize)) -> Array2<f64> {
        let rng = &mut Rng::with_seed(self.seed);
        let most = if self.is_disguised { 1_000 } else { 1 };
        let p: Vec<f64> = (0..rows.max(columns)).map(|_| rng.i32(0..most).into()).collect();
        Array2::from_shape_fn((rows, columns), |(i, j)| self.kind.draw(rng, i, j) + (p[i] - p[j]))
    }

    /// Its costs are the same in both semirings.
    pub fn array<S: Semiring>(&self, shape: (usize, usize)) -> Array2<f64> {
        let (mut array, rng) = (self.finite(shape), &mut Rng::with_seed(!self.seed));
        for ((i, j), entry) in array.indexed_iter_mut() {
            let is_gap = match self.gaps {
                Gaps::None => false,
                Gaps::Tenths(share) => rng.u8(..10) < share,
                Gaps::Triangle => j + 1 < i + (self.seed % 3) as usize,
                Gaps::Blocks => (i > 20 && j < 20) || i % 31 == 5 || j % 37 == 6,
            };
            let cost = if is_gap { f64::INFINITY } else { *entry };
            *entry = if S::IS_MAX { -cost } else { cost };
        }
        array
    }
}

impl Kind {
    fn draw(self, rng: &mut Rng, i: usize, j: usize) -> f64 {
        let uniform = rng.f64() - 0.001;
        match self {
            Self::Integers(most) => rng.i32(0..=most).into(),
            Self::Uniform => uniform,
            Self::Tenths => f64::from(rng.i32(0..40)) / 10.0,
            Self::Decades(count) => 10_f64.powf(count * (uniform - 0.5)),
            Self::LastBit => f64::from_bits((rng.i32(1..30) as f64 / 3.0).to_bits() + rng.u64(..4)),
            Self::Scaled(factor) => uniform * factor,
            Self::Outliers(factor) if rng.u8(..100) == 0 => uniform * factor,
            Self::Outliers(_) => uniform,
            Self::Products(divisor) => (i * j) as f64 / divisor,
            Self::Band => (i.abs_diff(j) as f64 - 1.0).powi(2) + uniform,
            Self::Rare => f64::from(rng.u8(..50) == 0),
        }
    }
}
