//! Functions as aligned tables and as LaTeX.

use std::fmt;

use crate::base::{Extended, Rational};
use crate::piecewise::{Interval, Line, Piece, PiecewiseLinear};

/// Left-aligned columns, measured first so that rows can be written one at a time.
pub(crate) struct Columns<'a> {
    heading: &'a [&'a str],
    /// The widest cell of each column. A column with a heading alone is left out.
    widths: Vec<usize>,
}

impl<'a> Columns<'a> {
    pub fn measure(
        heading: &'a [&'a str],
        rows: impl Iterator<Item = impl AsRef<[String]>>,
    ) -> Self {
        let mut widths = vec![0; heading.len()];
        for row in rows {
            for (width, cell) in widths.iter_mut().zip(row.as_ref()) {
                *width = cell.chars().count().max(*width);
            }
        }
        Self { heading, widths }
    }

    /// Writes the heading and the rows, with no line break after the last.
    pub fn write(
        &self,
        out: &mut dyn fmt::Write,
        rows: impl Iterator<Item = impl AsRef<[String]>>,
    ) -> fmt::Result {
        out.write_str(&self.line(self.heading))?;
        for row in rows {
            write!(out, "\n{}", self.line(row.as_ref()))?;
        }
        Ok(())
    }

    fn line(&self, row: &[impl AsRef<str>]) -> String {
        let mut line = String::new();
        for ((cell, &width), title) in row.iter().zip(&self.widths).zip(self.heading) {
            if width > 0 {
                let room = width.max(title.chars().count()) + 2;
                line.push_str(cell.as_ref());
                line.push_str(&" ".repeat(room.saturating_sub(cell.as_ref().chars().count())));
            }
        }
        line.truncate(line.trim_end().len());
        line
    }
}

/// This much of a table is kept while its columns are measured. Later rows are made twice.
const KEPT_BYTES: usize = 32 << 20;

/// No cell may hold a tab.
pub(crate) fn write_table(
    out: &mut dyn fmt::Write,
    heading: &[&str],
    mut rows: impl Iterator<Item = impl AsRef<[String]>> + Clone,
) -> fmt::Result {
    let (mut kept, mut bytes) = (Vec::new(), 0);
    while bytes < KEPT_BYTES
        && let Some(row) = rows.next()
    {
        let joined = row.as_ref().join("\t");
        bytes += size_of::<String>() + joined.len();
        kept.push(joined);
    }
    let kept = kept.iter().map(|row| row.split('\t').map(String::from).collect::<Vec<_>>());
    let rows = kept.chain(rows.map(|row| row.as_ref().to_vec()));
    Columns::measure(heading, rows.clone()).write(out, rows)
}

#[cfg(feature = "io")]
pub(crate) fn table(heading: &[&str], rows: &[Vec<String>]) -> String {
    written(|out| write_table(out, heading, rows.iter())).0
}

/// The text that `write` writes, and what it returns.
#[cfg(feature = "io")]
pub(crate) fn written<T>(
    write: impl FnOnce(&mut dyn fmt::Write) -> Result<T, fmt::Error>,
) -> (String, T) {
    let mut text = String::new();
    let result = write(&mut text).expect("a string takes any text");
    (text, result)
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
        write_table(f, &["t from", "to", "value", "in decimals"], rows.iter())
    }
}

impl fmt::Display for Piece {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} on {}", self.line(), self.range())
    }
}
