//! Functions as aligned tables and as LaTeX.

use std::fmt;

use super::{Interval, Line, Piece, PiecewiseLinear};
use crate::scalar::{Extended, Rational};

/// Lays out rows in left-aligned columns. A column with a heading alone is left out.
pub(crate) fn table(heading: &[&str], rows: &[Vec<String>]) -> String {
    let heading: Vec<String> = heading.iter().map(ToString::to_string).collect();
    let width = |rows: &[Vec<String>], k: usize| {
        rows.iter().filter_map(|row| row.get(k)).map(|cell| cell.chars().count()).max().unwrap_or(0)
    };
    let columns: Vec<(usize, usize)> = (0..heading.len())
        .map(|k| (k, width(rows, k)))
        .filter(|&(_, width)| width > 0)
        .map(|(k, width)| (k, width.max(heading[k].chars().count())))
        .collect();
    let lay_out = |row: &Vec<String>| {
        let mut line = String::new();
        for &(k, width) in &columns {
            let cell = row.get(k).map_or("", String::as_str);
            line.push_str(cell);
            line.push_str(&" ".repeat(width + 2 - cell.chars().count()));
        }
        line.trim_end().to_owned()
    };
    [&heading].into_iter().chain(rows).map(lay_out).collect::<Vec<_>>().join("\n")
}

/// A decimal of about five significant digits, without trailing zeros.
pub(crate) fn decimal(value: &Rational) -> String {
    let size = value.abs().to_f64();
    if value.is_integer() || !size.is_finite() {
        return format!("{value:.0}");
    }
    if size < 1e-4 {
        return format!("{:.3e}", value.to_f64());
    }
    let places = (4 - size.log10().floor() as i32).max(2) as usize;
    format!("{value:.places$}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// A number, with its decimal beside it if it is a fraction.
pub(crate) fn with_decimal(value: &Extended) -> String {
    match value.finite() {
        Some(value) if !value.is_integer() => format!("{value} ({})", decimal(value)),
        _ => value.to_string(),
    }
}

/// The cells `from`, `to`, the line, and the line in decimals if that differs.
pub(crate) fn cells(piece: &Piece) -> Vec<String> {
    let line = piece.line();
    let number = |value: &Extended| value.finite().map_or_else(|| value.to_string(), decimal);
    let rounded = line.format(number, |slope| format!("{}t", decimal(slope)));
    let exact = line.to_string();
    let rounded = if rounded == exact { String::new() } else { rounded };
    vec![with_decimal(piece.range().start()), with_decimal(piece.range().end()), exact, rounded]
}

pub(crate) fn latex_number(value: &Extended) -> String {
    let text = value.to_string().replace("inf", "\\infty");
    let (sign, size) = text.strip_prefix('-').map_or(("", &*text), |size| ("-", size));
    match size.split_once('/') {
        Some((numer, denom)) => format!("{sign}\\frac{{{numer}}}{{{denom}}}"),
        None => text,
    }
}

fn latex_line(line: &Line) -> String {
    line.format(latex_number, |slope| format!("{} t", latex_number(&slope.clone().into())))
}

fn latex_condition(range: &Interval) -> String {
    let (from, to) = (latex_number(range.start()), latex_number(range.end()));
    let below = if range.includes_end() { "\\le" } else { "<" };
    match (range.start().finite(), range.end().finite()) {
        (None, None) => "\\text{for all } t".into(),
        (None, Some(_)) => format!("t {below} {to}"),
        (Some(_), None) => format!("t \\ge {from}"),
        (Some(a), Some(b)) if a == b => format!("t = {from}"),
        (Some(_), Some(_)) => format!("{from} \\le t {below} {to}"),
    }
}

impl PiecewiseLinear {
    /// The function as a LaTeX `cases` environment, for math mode with amsmath.
    ///
    /// ```
    /// let f = tropica::PiecewiseLinear::linear("t/2".parse()?, 0..)?;
    /// assert_eq!(f.to_latex(), "\\begin{cases}\n  \\frac{1}{2} t & t \\ge 0\n\\end{cases}");
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn to_latex(&self) -> String {
        let case =
            |p: Piece| format!("  {} & {}", latex_line(p.line()), latex_condition(p.range()));
        let cases: Vec<String> = self.pieces().map(case).collect();
        format!("\\begin{{cases}}\n{}\n\\end{{cases}}", cases.join(" \\\\\n"))
    }
}

/// Prints a table with a row for each piece.
impl fmt::Display for PiecewiseLinear {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows: Vec<Vec<String>> = self.pieces().map(|piece| cells(&piece)).collect();
        f.write_str(&table(&["t from", "to", "value", "in decimals"], &rows))
    }
}

impl fmt::Display for Piece {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} on {}", self.line(), self.range())
    }
}
