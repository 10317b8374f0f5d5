//! One exact number for each arc.

use crate::base::Rational;

/// `Small` for as long as every number fits, which lets the solver borrow the list as it is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Numbers {
    /// `sizes` has every bit that is set in the size of some value.
    Small {
        values: Vec<i32>,
        sizes: u32,
    },
    Exact(Vec<Rational>),
}

impl Default for Numbers {
    fn default() -> Self {
        Self::Small { values: Vec::new(), sizes: 0 }
    }
}

impl Numbers {
    #[inline]
    pub fn push(&mut self, value: Rational) {
        match self {
            Self::Exact(values) => values.push(value),
            Self::Small { values, sizes } => match value.to_i64() {
                Some(small) if small.unsigned_abs() < 1 << 31 => {
                    *sizes |= small.unsigned_abs() as u32;
                    values.push(small as i32);
                }
                _ => {
                    let mut exact: Vec<Rational> = values.iter().map(|&x| x.into()).collect();
                    exact.push(value);
                    *self = Self::Exact(exact);
                }
            },
        }
    }

    #[inline]
    pub fn get(&self, arc: usize) -> Rational {
        match self {
            Self::Small { values, .. } => values[arc].into(),
            Self::Exact(values) => values[arc].clone(),
        }
    }

    pub fn all_zero(&self) -> bool {
        matches!(self, Self::Small { sizes: 0, .. })
    }
}
