//! Functions as LaTeX.

use crate::base::Extended;
use crate::piecewise::{Interval, Line, Piece, PiecewiseLinear};

fn number(value: &Extended) -> String {
    let text = value.to_string().replace("inf", "\\infty");
    let (sign, size) = text.strip_prefix('-').map_or(("", &*text), |size| ("-", size));
    match size.split_once('/') {
        Some((numer, denom)) => format!("{sign}\\frac{{{numer}}}{{{denom}}}"),
        None => text,
    }
}

fn formula(line: &Line) -> String {
    line.format(number, |slope| format!("{} t", number(&slope.clone().into())))
}

fn condition(range: &Interval) -> String {
    let (from, to) = (number(range.start()), number(range.end()));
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
        let case = |p: Piece| format!("  {} & {}", formula(p.line()), condition(p.range()));
        let cases: Vec<String> = self.pieces().map(case).collect();
        format!("\\begin{{cases}}\n{}\n\\end{{cases}}", cases.join(" \\\\\n"))
    }
}
