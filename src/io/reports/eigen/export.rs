//! A report as CSV, LaTeX or Graphviz DOT.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use super::report::Report;
use crate::base::Extended;
use crate::graph::ParametricGraph;
use crate::piecewise::{Interval, Line, PiecewiseLinear};
use crate::render::escape;
use crate::scalar::Semiring;

/// Keeps the kind of an I/O error, so that a caller can tell a closed pipe.
pub(crate) fn write_row<W: Write>(csv: &mut csv::Writer<W>, row: &[&str]) -> io::Result<()> {
    csv.write_record(row).map_err(|error| match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    })
}

impl<S: Semiring> Report<'_, S> {
    /// Writes one row for each piece of the eigenvalue and of each entry, exactly and in decimals.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn write_csv(&self, out: impl Write) -> io::Result<()> {
        let mut csv = csv::Writer::from_writer(out);
        let heading = "quantity,vertex,from,to,constant,slope,cycle,from_decimal,to_decimal,constant_decimal,slope_decimal";
        write_row(&mut csv, &heading.split(',').collect::<Vec<_>>())?;
        let mut write =
            |quantity: &str, vertex: &str, range: &Interval, line: &Line, cycle: &str| {
                let numbers =
                    [range.start(), range.end(), line.constant(), &line.slope().clone().into()]
                        .map(Extended::clone);
                let [from, to, constant, slope] = numbers.each_ref().map(Extended::to_string);
                let [a, b, c, d] = numbers.map(|number| number.to_f64().to_string());
                let (vertex, cycle) = (escape::csv(vertex), escape::csv(cycle));
                write_row(
                    &mut csv,
                    &[quantity, &vertex, &from, &to, &constant, &slope, &cycle, &a, &b, &c, &d],
                )
            };
        for piece in self.eigenvalue.pieces() {
            let cycle: Vec<String> =
                piece.cycle().vertices().iter().map(|&v| self.name(v)).collect();
            write("eigenvalue", "", piece.range(), piece.line(), &cycle.join(" > "))?;
        }
        for (vector, index) in self.eigenvector.into_iter().cycle().zip(self.shown()) {
            for piece in vector.make(index).pieces() {
                write("eigenvector", &self.name(index), piece.range(), piece.line(), "")?;
            }
        }
        csv.flush()
    }

    /// One displayed `cases` formula for the eigenvalue, and one for each entry. Needs amsmath.
    pub fn to_latex(&self) -> String {
        self.latex_formulas().collect()
    }

    /// Writes [`to_latex`](Self::to_latex), a formula at a time.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn write_latex(&self, mut out: impl Write) -> io::Result<()> {
        self.latex_formulas().try_for_each(|formula| out.write_all(formula.as_bytes()))
    }

    fn latex_formulas(&self) -> impl Iterator<Item = String> {
        let formula = |symbol: &str, function: &PiecewiseLinear| {
            format!("\\[\n{symbol}(t) = {}\n\\]\n", function.to_latex())
        };
        let entry = move |index: usize| {
            let symbol = format!("x_{{\\text{{{}}}}}", escape::latex(&self.name(index)));
            Some(formula(&symbol, &self.eigenvector?.make(index)))
        };
        [formula("\\lambda", self.eigenvalue.function())]
            .into_iter()
            .chain(self.shown().filter_map(entry))
    }

    /// The critical cycles of `graph`, which the eigenvalue must belong to, as one Graphviz graph.
    /// Each arc shows its cost, and the ranges of t on which it is critical.
    pub fn to_dot(&self, graph: &ParametricGraph<S>) -> String {
        let mut critical: BTreeMap<usize, Vec<Interval>> = BTreeMap::new();
        for piece in self.eigenvalue.pieces() {
            let range = piece.range();
            for &arc in piece.cycle().arcs() {
                let ranges = critical.entry(arc).or_default();
                let joined = ranges.pop_if(|last| last.end() == range.start());
                let from = joined.as_ref().unwrap_or(range).start().clone();
                ranges.push(Interval::span(from, range.end().clone(), range.includes_end()));
            }
        }
        let (mut vertices, mut arcs) = (BTreeSet::new(), String::new());
        for (arc, ranges) in
            critical.iter().filter_map(|(&arc, ranges)| Some((graph.arc(arc)?, ranges)))
        {
            let mut label = Line::exact(arc.weight, arc.slope).to_string();
            if arc.transit != 1 {
                label += &format!(", transit {}", arc.transit);
            }
            for range in ranges.iter().filter(|_| self.eigenvalue.pieces().len() > 1) {
                label += &format!("\\nt in {range}");
            }
            vertices.insert(arc.from);
            arcs += &format!("  v{} -> v{} [label=\" {label} \"];\n", arc.from, arc.to);
        }
        let vertex = |&v: &usize| format!("  v{v} [label=\"{}\"];\n", escape::dot(&self.name(v)));
        format!(
            "digraph critical {{\n  rankdir=LR;\n{}{arcs}}}\n",
            vertices.iter().map(vertex).collect::<String>()
        )
    }
}
