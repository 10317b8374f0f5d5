//! Tables of piecewise-linear functions.

use super::decimals::{decimal, extended_decimal};
use super::digits::Digits;
use super::table::{Cells, Table};
use crate::base::{Cycle, Rational};
use crate::parametric::{Branch, CriticalGraphs, ParametricDeterminant, ParametricEigenvalue};
use crate::piecewise::{Piece, PiecewiseLinear};
use crate::scalar::Semiring;
use crate::spectral::CriticalGraph;

/// `before`, and then the cells `from`, `to`, the line, and the line in decimals if that differs.
pub(crate) fn piece_cells(mut before: Cells, piece: &Piece, digits: Digits) -> Cells {
    let (range, line) = (piece.range(), piece.line());
    let exact = digits.line(line);
    let mut rounded = line.format(extended_decimal, |slope| format!("{}t", decimal(slope)));
    if rounded == exact || digits == Digits::Decimals {
        rounded.clear();
    }
    before.extend([digits.extended(range.start()), digits.extended(range.end()), exact, rounded]);
    before
}

pub(crate) fn function_table(function: &PiecewiseLinear) -> Table<'_> {
    let rows = function.pieces().map(|piece| piece_cells(Vec::new(), &piece, Digits::Exact));
    Table::new(&["t from", "to", "value", "in decimals"], rows)
}

/// The first `most` pieces, each with its cycle as `describe` gives it.
pub(crate) fn eigenvalue_table<'a, S: Semiring>(
    eigenvalue: &'a ParametricEigenvalue<S>,
    most: usize,
    digits: Digits,
    describe: impl Fn(&Cycle) -> String + Clone + 'a,
) -> Table<'a> {
    let row = move |piece: &Piece, cycle: String| {
        let mut cells = piece_cells(Vec::new(), piece, digits);
        cells.push(cycle);
        cells
    };
    let pieces = eigenvalue.function().pieces().take(most);
    let with_cycles = pieces.clone().zip(eigenvalue.pieces());
    let rows = with_cycles.map(move |(piece, critical)| row(&piece, describe(critical.cycle())));
    // Cycles can be long, and are built only once.
    Table::new(&["t from", "to", "eigenvalue", "in decimals", "critical cycle"], rows)
        .measured_on(pieces.map(move |piece| row(&piece, "…".into())))
}

pub(crate) fn determinant_table<S: Semiring>(determinant: &ParametricDeterminant<S>) -> Table<'_> {
    let function = determinant.function();
    if determinant.permutations().next().is_none() {
        return function_table(function);
    }
    let row = |(piece, columns): (Piece, Vec<usize>)| {
        let mut cells = piece_cells(Vec::new(), &piece, Digits::Exact);
        cells.push(format!("{columns:?}"));
        cells
    };
    Table::new(
        &["t from", "to", "determinant", "in decimals", "permutation"],
        function.pieces().zip(determinant.permutations()).map(row),
    )
}

/// Named entries of a vector, each cut to `most` pieces.
pub(crate) fn vector_table<'a>(
    entries: impl Iterator<Item = (String, PiecewiseLinear)> + Clone + 'a,
    most: usize,
    digits: Digits,
) -> Table<'a> {
    let rows_of = move |(mut name, entry): (String, PiecewiseLinear)| {
        let mut rows = Vec::new();
        for piece in entry.pieces().take(most) {
            // Only the first row has the name.
            rows.push(piece_cells(vec![std::mem::take(&mut name)], &piece, digits));
        }
        if entry.lines().len() > most {
            rows.push(vec![name, format!("… {} more", entry.lines().len() - most)]);
        }
        rows
    };
    Table::new(&["vertex", "t from", "to", "entry", "in decimals"], entries.flat_map(rows_of))
}

/// A numbered row for each branch, with its cycle as `describe` gives it.
pub(crate) fn branch_table<'a, S: Semiring>(
    branches: &'a [Branch<S>],
    digits: Digits,
    describe: impl Fn(&Cycle) -> String + Clone + 'a,
) -> Table<'a> {
    let row = move |(number, branch): (usize, &Branch<S>)| {
        let piece = Piece::new(branch.range().clone(), branch.line().clone());
        let mut cells = piece_cells(vec![number.to_string()], &piece, digits);
        cells.push(describe(&branch.spelled_cycle()));
        cells
    };
    Table::new(
        &["branch", "t from", "to", "eigenvalue", "in decimals", "critical cycle"],
        (1..).zip(branches).map(row),
    )
}

/// A row for each end and for the inside of each piece, with the graph as `describe` gives it.
pub(crate) fn critical_rows<S: Semiring>(
    graphs: &CriticalGraphs<S>,
    digits: Digits,
    describe: impl Fn(&CriticalGraph) -> String,
) -> Vec<Cells> {
    let mut ends = graphs.at_ends().iter().peekable();
    let end_row = |(t, graph): &(Rational, CriticalGraph)| vec![digits.plain(t), describe(graph)];
    let mut rows = Vec::new();
    for (piece, graph) in graphs.eigenvalue().function().pieces().zip(graphs.on_pieces()) {
        let (from, to) = (piece.range().start(), piece.range().end());
        rows.extend(ends.next_if(|(t, _)| from.finite() == Some(t)).map(end_row));
        if from != to {
            rows.push(vec![
                format!("({}, {})", digits.plain_extended(from), digits.plain_extended(to)),
                describe(graph),
            ]);
        }
    }
    rows.extend(ends.map(end_row));
    rows
}
