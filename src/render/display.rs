//! `Display` for the values that print as tables.

use std::fmt::{self, Display, Formatter};

use ndarray::Array2;

use super::digits::Digits;
use super::functions::{
    branch_table, critical_rows, determinant_table, eigenvalue_table, function_table, vector_table,
};
use super::planes::{corner_list, region_table};
use super::table::Table;
use crate::base::{Cycle, Rational};
use crate::matrix::SparseMatrix;
use crate::model::{Sensitivity, SensitivityMap};
use crate::parametric::{
    CriticalGraphs, FeasibleRegion, ParametricDeterminant, ParametricEigenpair,
    ParametricEigenvalue, ParametricMatrix, ParametricSpectrum, ParametricVector, Regions,
    ShortestPaths, Within,
};
use crate::piecewise::PiecewiseLinear;
use crate::scalar::{Semiring, Weight};
use crate::spectral::CriticalGraph;

/// A larger matrix prints its finite entries instead of its rows.
const LARGEST_GRID: usize = 100;

/// Prints a table with a row for each piece.
impl Display for PiecewiseLinear {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        function_table(self).write_text(f, "")
    }
}

/// Prints a table with a row for each piece.
impl<S: Semiring> Display for ParametricEigenvalue<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        eigenvalue_table(self, usize::MAX, Digits::Exact, Cycle::to_string).write_text(f, "")
    }
}

/// Prints a table with a row for each piece, and the column of each row on it.
impl<S: Semiring> Display for ParametricDeterminant<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        determinant_table(self).write_text(f, "")
    }
}

/// Prints a table with a row for each piece of each entry.
impl<S: Semiring> Display for ParametricVector<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let named = self.entries().enumerate().map(|(vertex, entry)| (vertex.to_string(), entry));
        vector_table(named, usize::MAX, Digits::Exact).write_text(f, "")
    }
}

impl<S: Semiring> Display for ParametricEigenpair<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n\n{}", self.eigenvalue(), self.eigenvector())
    }
}

impl<S: Semiring> Display for ShortestPaths<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "best paths exist for t in {}", self.distances().domain())?;
        if let Some(cycle) = self.cycle_below() {
            writeln!(f, "ended below by the cycle {cycle}")?;
        }
        if let Some(cycle) = self.cycle_above() {
            writeln!(f, "ended above by the cycle {cycle}")?;
        }
        self.distances().fmt(f)
    }
}

/// Prints a table with a row for each branch, without the vectors.
impl<S: Semiring> Display for ParametricSpectrum<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        branch_table(self.branches(), Digits::Exact, Cycle::to_string).write_text(f, "")
    }
}

/// Prints a table with a row for each piece and each end of one.
impl<S: Semiring> Display for CriticalGraphs<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let rows = critical_rows(self, Digits::Exact, CriticalGraph::to_string);
        Table::new(&["t", "critical graph"], rows.into_iter()).write_text(f, "")
    }
}

impl Display for Within {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.range() {
            Some(range) => write!(f, "within {} for t in {range}", self.bound())?,
            None => write!(f, "within {} for no t", self.bound())?,
        }
        write!(f, "; at best {}", self.optimum())
    }
}

/// Prints a table with a row for each region.
impl<S: Semiring> Display for Regions<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        region_table(self.regions(), self.parameters(), usize::MAX, Digits::Exact, Cycle::to_string)
            .write_text(f, "")
    }
}

/// Prints its corners, and a table of its limits.
impl<S: Semiring> Display for FeasibleRegion<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.corners() {
            [] => write!(f, "within {} nowhere", self.bound())?,
            corners => write!(
                f,
                "within {} between {}",
                self.bound(),
                corner_list(corners, usize::MAX, Rational::to_string)
            )?,
        }
        if self.limits().is_empty() {
            return Ok(());
        }
        writeln!(f)?;
        region_table(self.limits(), self.parameters(), usize::MAX, Digits::Exact, Cycle::to_string)
            .write_text(f, "")
    }
}

/// Prints the cycle time as a table.
impl Display for SensitivityMap {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.cycle_time().fmt(f)
    }
}

/// Prints the cycle time as a table.
impl Display for Sensitivity {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.cycle_time().fmt(f)
    }
}

/// Prints aligned rows, or the finite entries if there are more than 100 rows or columns.
impl<T: Weight, S: Semiring> Display for SparseMatrix<T, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_matrix::<S>(f, self.dim(), self.entries().map(|(i, j, x)| (i, j, x.to_string())))
    }
}

/// Prints aligned rows, which parse back to the same matrix, or the finite entries if there are more
/// than 100 rows.
impl<S: Semiring> Display for ParametricMatrix<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let entries = self.entries().map(|(i, j, line)| (i, j, line.to_string().replace(' ', "")));
        write_matrix::<S>(f, (self.size(), self.size()), entries)
    }
}

fn write_matrix<S: Semiring>(
    f: &mut Formatter<'_>,
    (rows, columns): (usize, usize),
    entries: impl Iterator<Item = (usize, usize, String)>,
) -> fmt::Result {
    if rows.max(columns) > LARGEST_GRID {
        write!(f, "{rows} × {columns}")?;
        for (i, j, entry) in entries {
            write!(f, "\n({i}, {j})  {entry}")?;
        }
        return Ok(());
    }
    let mut cells = Array2::from_elem((rows, columns), S::ZERO.to_string());
    for (i, j, entry) in entries {
        cells[[i, j]] = entry;
    }
    for mut column in cells.columns_mut() {
        let width = column.iter().map(String::len).max().unwrap_or(0);
        for cell in &mut column {
            *cell = " ".repeat(width - cell.len()) + cell;
        }
    }
    let lines: Vec<String> = cells.rows().into_iter().map(|row| row.to_vec().join("  ")).collect();
    f.write_str(&lines.join("\n"))
}
