//! A system of inequalities as a game.
//!
//! L ⊗ x is no better than R ⊗ x exactly if each xⱼ is no better than (R ⊗ x)ᵢ − Lᵢⱼ, for every row i.
//! So a variable is a vertex that takes the worst of its arcs to rows, and a row one that takes the
//! best of its arcs to variables (Akian, Gaubert and Guterman).

use crate::base::{Rational, Result};
use crate::graph::ArcTable;
use crate::matrix::{SparseMatrix, Storage};
use crate::scalar::Semiring;

/// A matrix, times λ if it has a `slope` of 1, that acts on the variables from `first` on.
#[derive(Clone, Copy)]
pub(super) struct Operand<'a, S: Semiring> {
    pub matrix: &'a SparseMatrix<Rational, S>,
    pub first: usize,
    pub slope: i64,
}

pub(super) struct System {
    /// The variables, then the rows, and last the sink. Its t is λ.
    pub table: ArcTable,
    pub variables: usize,
}

impl System {
    /// In each pair the first side is no better than the second, and no variable is better than its bound.
    pub fn new<S: Semiring>(
        pairs: &[[Operand<'_, S>; 2]],
        bounds: &[Option<Rational>],
    ) -> Result<Self> {
        let (variables, rows) =
            (bounds.len(), pairs.iter().map(|[left, _]| left.matrix.dim().0).sum::<usize>());
        let (mut table, sink) = (ArcTable::new(variables + rows + 1)?, variables + rows);
        for (variable, bound) in bounds.iter().enumerate() {
            if let Some(bound) = bound {
                table.add((variable, sink), bound, 0, 1)?;
            }
        }
        let mut first_row = variables;
        for [left, right] in pairs {
            for (i, j, weight) in left.matrix.exact_entries()? {
                if bounds[left.first + j].is_some() {
                    table.add((left.first + j, first_row + i), -weight, -left.slope, 1)?;
                }
            }
            for (i, j, weight) in right.matrix.exact_entries()? {
                table.add((first_row + i, right.first + j), weight, right.slope, 1)?;
            }
            first_row += left.matrix.dim().0;
        }
        Ok(Self { table, variables })
    }
}
