//! One exact number for each arc.

use crate::base::simd::vectorized;
use crate::base::{Rational, Result};
use crate::scalar::ToRational;

/// The first form that holds every number. The solver borrows `Small` ones as they are.
#[derive(Clone, Debug)]
pub(super) enum Numbers {
    /// `sizes` has every bit that is set in the size of some value.
    Small {
        values: Vec<i32>,
        sizes: u32,
    },
    /// All are finite.
    Floats(Vec<f64>),
    Exact(Vec<Rational>),
}

/// A number on its way into a list.
pub(super) enum Number {
    Float(f64),
    Exact(Rational),
}

impl Number {
    #[inline]
    pub fn of(value: impl ToRational) -> Result<Self> {
        match value.as_exact_float() {
            Some(float) if float.is_finite() => Ok(Self::Float(float)),
            _ => value.to_rational().map(Self::Exact),
        }
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        match self {
            Self::Float(float) => *float < 0.0,
            Self::Exact(exact) => *exact < 0,
        }
    }

    pub fn into_exact(self) -> Rational {
        match self {
            Self::Float(float) => exact(float),
            Self::Exact(exact) => exact,
        }
    }

    #[inline]
    fn small(&self) -> Option<i32> {
        let small = match self {
            Self::Float(float) => as_small(*float)?,
            Self::Exact(exact) => exact.to_i64()?.try_into().ok()?,
        };
        if small == i32::MIN { None } else { Some(small) }
    }
}

fn exact(finite: f64) -> Rational {
    finite.to_rational().expect("only finite floats are stored")
}

/// The float rounded to an integer, modulo 2³². In the sum, its last bits are the mantissa's. A cast
/// would saturate, which vector instructions do not.
#[inline]
fn low_bits(float: f64) -> i32 {
    (float + (3_u64 << 51) as f64).to_bits() as i32
}

#[inline]
fn as_small(float: f64) -> Option<i32> {
    let small = low_bits(float);
    if f64::from(small) == float && small != i32::MIN { Some(small) } else { None }
}

impl Default for Numbers {
    fn default() -> Self {
        Self::Small { values: Vec::new(), sizes: 0 }
    }
}

impl Numbers {
    pub fn with_capacity(capacity: usize) -> Self {
        Self::Small { values: Vec::with_capacity(capacity), sizes: 0 }
    }

    #[inline]
    pub fn push(&mut self, number: Number) {
        match (&mut *self, number.small(), number) {
            (Self::Small { values, sizes }, Some(small), _) => {
                *sizes |= small.unsigned_abs();
                values.push(small);
            }
            (Self::Exact(values), _, number) => values.push(number.into_exact()),
            (_, Some(small), _) => self.floats().push(small.into()),
            (_, None, Number::Float(float)) => self.floats().push(float),
            (_, None, Number::Exact(exact)) => {
                let mut values: Vec<Rational> = (0..self.len()).map(|arc| self.get(arc)).collect();
                values.push(exact);
                *self = Self::Exact(values);
            }
        }
    }

    /// The floats must be finite.
    pub fn extend(&mut self, floats: &[f64]) {
        // No early exit, so that the loops run in vector instructions.
        let are_small =
            || vectorized!(floats.iter().fold(true, |all, &x| all & as_small(x).is_some()));
        match self {
            Self::Small { values, sizes } if are_small() => vectorized!({
                *sizes = floats.iter().fold(*sizes, |all, &x| all | low_bits(x).unsigned_abs());
                values.extend(floats.iter().map(|&x| low_bits(x)));
            }),
            Self::Exact(values) => values.extend(floats.iter().map(|&x| exact(x))),
            _ => self.floats().extend_from_slice(floats),
        }
    }

    /// Turns small integers into floats. The numbers must not be `Exact`.
    #[inline]
    fn floats(&mut self) -> &mut Vec<f64> {
        if let Self::Small { values, .. } = self {
            let mut floats = Vec::with_capacity(values.capacity());
            floats.extend(values.iter().map(|&small| f64::from(small)));
            *self = Self::Floats(floats);
        }
        let Self::Floats(floats) = self else { unreachable!("fractions do not become floats") };
        floats
    }

    /// These may fit a smaller form than all do.
    pub fn select(&self, arcs: &[u32]) -> Self {
        let mut selected = Self::with_capacity(arcs.len());
        for &arc in arcs {
            selected.push(match self {
                Self::Small { values, .. } => Number::Float(values[arc as usize].into()),
                Self::Floats(values) => Number::Float(values[arc as usize]),
                Self::Exact(values) => Number::Exact(values[arc as usize].clone()),
            });
        }
        selected
    }

    fn len(&self) -> usize {
        match self {
            Self::Small { values, .. } => values.len(),
            Self::Floats(values) => values.len(),
            Self::Exact(values) => values.len(),
        }
    }

    #[inline]
    pub fn get(&self, arc: usize) -> Rational {
        match self {
            Self::Small { values, .. } => values[arc].into(),
            Self::Floats(values) => exact(values[arc]),
            Self::Exact(values) => values[arc].clone(),
        }
    }

    pub fn sum(&self, arcs: &[usize]) -> Rational {
        arcs.iter().map(|&arc| self.get(arc)).sum()
    }

    pub fn all_zero(&self) -> bool {
        matches!(self, Self::Small { sizes: 0, .. })
    }

    pub fn all_one(&self) -> bool {
        let Self::Small { values, sizes: 1 } = self else { return false };
        values.iter().fold(true, |all, &value| all & (value == 1))
    }

    /// Whether one is a fraction whose estimate could be an integer.
    pub fn has_fractions(&self) -> bool {
        matches!(self, Self::Exact(values) if !values.iter().all(Rational::is_integer))
    }

    /// Fills `out` with estimates of `sign` times the numbers from `first` on; NaN beyond the floats.
    pub fn estimate(&self, first: usize, sign: f64, out: &mut [f64]) {
        match self {
            Self::Small { values, .. } => {
                vectorized!(for (slot, &x) in out.iter_mut().zip(&values[first..]) {
                    *slot = sign * f64::from(x);
                })
            }
            Self::Floats(values) => {
                for (slot, x) in out.iter_mut().zip(&values[first..]) {
                    *slot = sign * x;
                }
            }
            Self::Exact(values) => {
                for (slot, x) in out.iter_mut().zip(&values[first..]) {
                    *slot = Some(sign * x.estimate()).filter(|x| x.is_finite()).unwrap_or(f64::NAN);
                }
            }
        }
    }
}

/// By value: 0.5 is stored as a float, and 1/2 as a fraction.
impl PartialEq for Numbers {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Small { values: a, .. }, Self::Small { values: b, .. }) => a == b,
            (Self::Floats(a), Self::Floats(b)) => a == b,
            _ => self.len() == other.len() && (0..self.len()).all(|k| self.get(k) == other.get(k)),
        }
    }
}

impl Eq for Numbers {}
