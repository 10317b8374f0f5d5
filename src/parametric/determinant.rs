//! The determinant as a function of t.

use std::marker::PhantomData;

use crate::base::Result;
use crate::graph::Assignments;
use crate::piecewise::PiecewiseLinear;
use crate::scalar::{Semiring, ToRational};

/// The best total weight of a permutation for every t, from
/// [`Parametric::determinant`](crate::Parametric::determinant). It is continuous: concave in
/// min-plus, and convex in max-plus.
#[derive(Clone, Debug)]
pub struct ParametricDeterminant<S> {
    function: PiecewiseLinear,
    /// Neighbouring permutations differ in a few rows, so only those are kept.
    pub(crate) changes: Vec<Vec<(u32, u32)>>,
    semiring: PhantomData<S>,
}

impl<S: Semiring> ParametricDeterminant<S> {
    /// The determinant; the tropical zero if every permutation meets an ε.
    pub fn function(&self) -> &PiecewiseLinear {
        &self.function
    }

    /// For each piece, the column that a best permutation gives each row. There are none if the
    /// determinant is the tropical zero.
    pub fn permutations(&self) -> impl Iterator<Item = Vec<usize>> + Clone {
        let (mut pieces, mut columns) = (self.changes.iter(), Vec::new());
        std::iter::from_fn(move || {
            apply(pieces.next()?, &mut columns);
            Some(columns.clone())
        })
    }

    /// A permutation that is best at `t`, unless the determinant is the tropical zero.
    ///
    /// # Errors
    /// As for [`PiecewiseLinear::eval`].
    pub fn permutation_at(&self, t: impl ToRational) -> Result<Option<Vec<usize>>> {
        let piece = self.function.index_at(&self.function.domain().require(t)?);
        let Some(so_far) = self.changes.get(..=piece) else { return Ok(None) };
        let mut columns = Vec::new();
        for changes in so_far {
            apply(changes, &mut columns);
        }
        Ok(Some(columns))
    }

    pub(crate) fn new(Assignments { function, changes }: Assignments) -> Self {
        Self { function, changes, semiring: PhantomData }
    }
}

fn apply(changes: &[(u32, u32)], columns: &mut Vec<usize>) {
    for &(row, column) in changes {
        columns.resize(columns.len().max(row as usize + 1), 0);
        columns[row as usize] = column as usize;
    }
}

impl<S: Semiring> PartialEq for ParametricDeterminant<S> {
    fn eq(&self, other: &Self) -> bool {
        self.function == other.function && self.permutations().eq(other.permutations())
    }
}

impl<S: Semiring> Eq for ParametricDeterminant<S> {}
