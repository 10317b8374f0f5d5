//! Finds the rows and cells of a matrix that has no brackets around it.

use super::{blocks, labels};
use crate::base::Result;
use crate::syntax::cells::{self, Row, SPACE, error_at};

/// Large brackets, as a paper or SymPy prints them around a matrix.
const FENCES: [char; 12] = ['⎡', '⎢', '⎣', '⎤', '⎥', '⎦', '⎛', '⎜', '⎝', '⎞', '⎟', '⎠'];
/// If several could separate the cells, the first of these does.
const SEPARATORS: [u8; 4] = *b"\t;|,";

pub(super) struct Rows<'a> {
    pub rows: Vec<Row<'a>>,
    /// What stood between the cells of a line.
    pub separator: u8,
    /// Whether the first rows may be titles.
    pub has_lines: bool,
}

impl<'a> Rows<'a> {
    pub fn of_formula(rows: Vec<Row<'a>>) -> Self {
        Self { rows, separator: SPACE, has_lines: false }
    }
}

pub(super) fn find(source: &str) -> Result<Rows<'_>> {
    if let Some(factor) = source.lines().find(|line| line.trim_end().ends_with(" *")) {
        let reason = "Matlab has put a common factor above the matrix; print it with mat2str";
        return Err(error_at(source, factor.trim(), reason));
    }
    let lines: Vec<&str> =
        source.lines().map(without_fences).filter(|line| !is_blank(line)).collect();
    if lines.is_empty() {
        let reason = "there is no matrix here; write its rows, or [] for an empty one";
        return Err(error_at(source, &source[..0], reason));
    }
    let mut found = if semicolons_end_rows(source, &lines) {
        at_semicolons(source, &lines)?
    } else {
        line_by_line(source, &lines)?
    };
    found.rows.retain(|row| !row.is_empty());
    Ok(found)
}

/// Tabs alone are not blank, but a spreadsheet's row of empty cells.
fn is_blank(line: &str) -> bool {
    let is_empty = line.trim().is_empty() && !line.contains('\t');
    let is_markdown_rule = line.contains("---") && line.chars().all(|c| "-|:+ ".contains(c));
    is_empty || is_markdown_rule
}

/// Takes `⎡ ⎤`, `| |` or `( )` off the two ends of a line.
fn without_fences(line: &str) -> &str {
    let trimmed = line.trim();
    let between = |open: char, close: char| trimmed.strip_prefix(open)?.strip_suffix(close);
    if trimmed.starts_with(FENCES) {
        return trimmed.trim_matches(FENCES);
    }
    if let Some(inner) = between('|', '|') {
        return inner;
    }
    match between('(', ')') {
        Some(inner) if !closes_first(inner) => inner,
        _ => line,
    }
}

/// As in the inside of `(1+t) (2+t)`, whose outer brackets are not a pair.
fn closes_first(text: &str) -> bool {
    match (text.find(')'), text.find('(')) {
        (Some(close), Some(open)) => close < open,
        (None, Some(_)) => true,
        (_, None) => false,
    }
}

fn between_semicolons(line: &str) -> Vec<&str> {
    line.split(';').filter(|part| !part.trim().is_empty()).collect()
}

/// As in Matlab: `1 2; 3 4` on one line, or `1 2;` and then each other row on a line of its own.
fn semicolons_end_rows(source: &str, lines: &[&str]) -> bool {
    if let [only] = lines {
        return only.contains(';');
    }
    let is_one_row = |line: &&str| match between_semicolons(line)[..] {
        [part] => cells::list(source, part).is_ok_and(|row| row.len() > 1),
        _ => false,
    };
    lines[0].trim_end().ends_with(';') && lines.iter().all(is_one_row)
}

fn at_semicolons<'a>(source: &str, lines: &[&'a str]) -> Result<Rows<'a>> {
    // `1,5;` and `2,5;` could also be decimal commas, beside an empty column.
    let is_tight = |line: &str| line.ends_with(';') && !line.contains(' ');
    if lines.len() == 2 && lines.iter().all(|line| is_tight(line.trim_end())) {
        let reason = "`;` could end rows or separate cells here; put the matrix in brackets, or \
                      write out its zeros";
        return Err(error_at(source, lines[0], reason));
    }
    let mut rows = Vec::new();
    for line in lines {
        for part in between_semicolons(line) {
            rows.push(cells::list(source, part)?);
        }
    }
    Ok(Rows { rows, separator: SPACE, has_lines: lines.len() > 1 })
}

fn line_by_line<'a>(source: &str, lines: &[&'a str]) -> Result<Rows<'a>> {
    let mut separator = SPACE;
    if !lines.iter().any(|line| labels::starts_with_r_index(line)) {
        separator =
            SEPARATORS.into_iter().find(|&mark| separates_cells(mark, lines)).unwrap_or(SPACE);
    }
    let mut rows = Vec::new();
    for line in lines {
        rows.push(cells::split(source, line, separator)?);
    }
    if separator == SPACE {
        rows = blocks::joined(source, rows)?;
    }
    Ok(Rows { rows, separator, has_lines: true })
}

/// A separator stands in most lines or in the last, since titles may have none.
fn separates_cells(mark: u8, lines: &[&str]) -> bool {
    let is_padding = |line: &&str| line.contains(",\t") || line.contains(";\t");
    if mark == b'\t' && lines.iter().any(is_padding) {
        return false;
    }
    let has_mark = |line: &str| {
        let mut outside_quotes = line.split('"').step_by(2);
        outside_quotes.any(|part| part.contains(char::from(mark)))
    };
    let count = lines.iter().filter(|line| has_mark(line)).count();
    2 * count > lines.len() || has_mark(lines[lines.len() - 1])
}
