//! Functions as LaTeX.

use super::digits::Digits;
use crate::base::Extended;
use crate::piecewise::{Interval, Line, Piece, PiecewiseLinear};

fn number(value: &Extended, digits: Digits) -> String {
    let text = digits.plain_extended(value).replace("inf", "\\infty");
    if let Some((leading, exponent)) = text.split_once('e') {
        return format!("{leading} \\cdot 10^{{{exponent}}}");
    }
    let (sign, size) = text.strip_prefix('-').map_or(("", &*text), |size| ("-", size));
    match size.split_once('/') {
        Some((numer, denom)) => format!("{sign}\\frac{{{numer}}}{{{denom}}}"),
        None => text,
    }
}

fn formula(line: &Line, digits: Digits) -> String {
    line.format(
        |constant| number(constant, digits),
        |slope| format!("{} t", number(&slope.clone().into(), digits)),
    )
}

fn condition(range: &Interval, digits: Digits) -> String {
    let (from, to) = (number(range.start(), digits), number(range.end(), digits));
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
        self.latex_in(Digits::Exact)
    }

    pub(crate) fn latex_in(&self, digits: Digits) -> String {
        let case = |p: Piece| {
            format!("  {} & {}", formula(p.line(), digits), condition(p.range(), digits))
        };
        let cases: Vec<String> = self.pieces().map(case).collect();
        format!("\\begin{{cases}}\n{}\n\\end{{cases}}", cases.join(" \\\\\n"))
    }
}
