//! The tropical determinant.

use std::fmt;

use ndarray::ArrayView2;

use crate::base::Result;
use crate::graph::{ArcTable, Dense, Scaled};
use crate::scalar::{Element, Semiring, Tropical, Weight};

/// The best total weight of a permutation, from
/// [`TropicalMatrix::determinant`](crate::TropicalMatrix::determinant).
#[derive(Clone, Debug, PartialEq)]
pub struct Determinant<T: Weight, S: Semiring> {
    pub(crate) value: Tropical<T, S>,
    pub(crate) permutation: Option<Vec<usize>>,
}

impl<T: Weight, S: Semiring> Determinant<T, S> {
    /// The determinant; the tropical zero if every permutation meets an ε.
    pub fn value(&self) -> &Tropical<T, S> {
        &self.value
    }

    /// The column that an optimal permutation gives each row, unless the determinant is ε.
    pub fn permutation(&self) -> Option<&[usize]> {
        self.permutation.as_deref()
    }
}

impl<T: Weight, S: Semiring> fmt::Display for Determinant<T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)?;
        if let Some(columns) = &self.permutation {
            write!(f, " by the permutation {columns:?}")?;
        }
        Ok(())
    }
}

pub(super) fn of_array<E: Element<S>, S: Semiring>(
    array: ArrayView2<'_, E>,
) -> Result<Determinant<E::Weight, S>> {
    match Dense::of_array(array).and_then(Dense::for_assignment) {
        Some(part) => solve(&part),
        None => solve(&ArcTable::of_array(array)?),
    }
}

pub(super) fn solve<T: Weight, S: Semiring>(table: &ArcTable) -> Result<Determinant<T, S>> {
    let Some(arcs) = Scaled::new::<S>(table).best_assignment()? else {
        return Ok(Determinant { value: Tropical::ZERO, permutation: None });
    };
    let arcs = arcs.iter().map(|&arc| table.get(arc as usize));
    let value = Tropical::from_exact(&arcs.clone().map(|arc| arc.weight).sum())?;
    Ok(Determinant { value, permutation: Some(arcs.map(|arc| arc.to).collect()) })
}
