//! A report as CSV, LaTeX or Graphviz DOT.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use super::report::Report;
use crate::base::Extended;
use crate::graph::ParametricGraph;
use crate::io::reports::csv_writer::CsvWriter;
use crate::piecewise::{Interval, Line, PiecewiseLinear};
use crate::render::{Cells, Digits, escape};
use crate::scalar::Semiring;

const COLUMNS: [&str; 11] = [
    "quantity",
    "vertex",
    "from",
    "to",
    "constant",
    "slope",
    "cycle",
    "from_decimal",
    "to_decimal",
    "constant_decimal",
    "slope_decimal",
];

fn csv_row(quantity: &str, vertex: &str, range: &Interval, line: &Line, cycle: &str) -> Cells {
    let slope = Extended::from(line.slope().clone());
    let numbers = [range.start(), range.end(), line.constant(), &slope];
    let mut row = vec![quantity.into(), escape::csv(vertex)];
    row.extend(numbers.map(Extended::to_string));
    row.push(escape::csv(cycle));
    row.extend(numbers.map(|number| number.to_f64().to_string()));
    row
}

fn latex_formula(symbol: &str, function: &PiecewiseLinear, digits: Digits) -> String {
    format!("\\[\n{symbol}(t) = {}\n\\]\n", function.latex_in(digits))
}

impl<S: Semiring> Report<'_, S> {
    /// Writes one row for each piece of the eigenvalue and of each entry, exactly and in decimals.
    ///
    /// # Errors
    /// Any error of `out`.
    pub fn write_csv(&self, out: impl Write) -> io::Result<()> {
        let mut csv = CsvWriter::new(out);
        csv.row(&COLUMNS)?;
        for piece in self.eigenvalue.pieces() {
            let cycle: Vec<String> =
                piece.cycle().vertices().iter().map(|&v| self.name(v)).collect();
            csv.row(&csv_row("eigenvalue", "", piece.range(), piece.line(), &cycle.join(" > ")))?;
        }
        for (name, entry) in self.named_entries() {
            for piece in entry.pieces() {
                csv.row(&csv_row("eigenvector", &name, piece.range(), piece.line(), ""))?;
            }
        }
        csv.finish()
    }

    /// One displayed `cases` formula for the eigenvalue, and one for each entry. Needs amsmath.
    pub fn to_latex(&self) -> String {
        self.latex_formulas().collect()
    }

    /// Writes [`to_latex`](Self::to_latex), a formula at a time.
    ///
    /// # Errors
    /// Any error of `out`.
    pub fn write_latex(&self, mut out: impl Write) -> io::Result<()> {
        for formula in self.latex_formulas() {
            out.write_all(formula.as_bytes())?;
        }
        Ok(())
    }

    fn latex_formulas(&self) -> impl Iterator<Item = String> {
        let entries = self.named_entries().map(|(name, entry)| {
            latex_formula(&format!("x_{{\\text{{{}}}}}", escape::latex(&name)), &entry, self.digits)
        });
        std::iter::once(latex_formula("\\lambda", self.eigenvalue.function(), self.digits))
            .chain(entries)
    }

    /// The critical cycles of `graph`, which the eigenvalue must belong to, as one Graphviz graph.
    /// Each arc shows its cost, and the ranges of t on which it is critical.
    pub fn to_dot(&self, graph: &ParametricGraph<S>) -> String {
        let (mut vertices, mut arcs) = (BTreeSet::new(), String::new());
        for (number, ranges) in self.critical_ranges() {
            let Some(arc) = graph.arc(number) else { continue };
            let mut label = self.digits.line(&Line::exact(arc.weight, arc.slope));
            if arc.transit != 1 {
                label += &format!(", transit {}", arc.transit);
            }
            if self.eigenvalue.pieces().len() > 1 {
                for range in ranges {
                    label += &format!("\\nt in {}", self.digits.range(&range));
                }
            }
            vertices.insert(arc.from);
            arcs += &format!("  v{} -> v{} [label=\" {label} \"];\n", arc.from, arc.to);
        }
        let mut dot = String::from("digraph critical {\n  rankdir=LR;\n");
        for vertex in vertices {
            dot += &format!("  v{vertex} [label=\"{}\"];\n", escape::dot(&self.name(vertex)));
        }
        dot + &arcs + "}\n"
    }

    /// For each arc of a critical cycle, the ranges of t on which it is on one.
    fn critical_ranges(&self) -> BTreeMap<usize, Vec<Interval>> {
        let mut critical: BTreeMap<usize, Vec<Interval>> = BTreeMap::new();
        for piece in self.eigenvalue.pieces() {
            for &arc in piece.cycle().arcs() {
                piece.range().clone().append_to(critical.entry(arc).or_default());
            }
        }
        critical
    }
}
