//! Named parameters in a text.

use super::cells::{Cell, Row};
use super::number::{MINUS, is_digits};
use super::{expression, infinity};
use crate::base::{Error, Result};
use crate::graph::several::{is_in_a_name, require_names};
use crate::syntax::matrix::labels::is_text;

/// Refuses a name that means something else in an entry: `inf`, the unit `e`, or the `e3` of `2e3`.
pub(crate) fn require_readable(parameters: &[String]) -> Result<()> {
    require_names(parameters)?;
    for name in parameters {
        let is_exponent =
            name.strip_prefix(['e', 'E']).is_some_and(|rest| rest.is_empty() || is_digits(rest));
        if is_exponent || infinity::parse(name).is_some() || name.eq_ignore_ascii_case("nan") {
            return Err(Error::invalid(format!(
                "`{name}` reads as a number in an entry; give the parameter another name"
            )));
        }
    }
    Ok(())
}

/// Whether a cell that looks like words is meant as an entry: `p`, `dwell + 1`, or `p + q` where q
/// has been forgotten.
pub(crate) fn is_formula(parameters: &[String], cell: &Cell<'_>) -> bool {
    if parameters.is_empty() || !is_text(cell) {
        return false;
    }
    let is_parameter = |word: &str| parameters.iter().any(|name| name == word);
    let has_operator = cell.text.contains(['+', '*', '/']) || cell.text.contains(MINUS);
    (has_operator && cell.text.split(|c| !is_in_a_name(c)).any(is_parameter))
        || expression::parse_in(parameters, &cell.text.replace(',', ".")).is_ok()
}

/// Puts a plus sign before each such cell, so that no rule takes it for a label or a title.
pub(crate) fn mark_formulas(parameters: &[String], rows: &mut [Row<'_>], has_labels: Option<bool>) {
    if parameters.is_empty() {
        return;
    }
    let entries_from = match has_labels {
        Some(true) => rows.len(),
        _ => start_of_bare_square(parameters, rows).unwrap_or(rows.len()),
    };
    for (place, row) in rows.iter_mut().enumerate() {
        for cell in row {
            if is_formula(parameters, cell) || (place >= entries_from && is_text(cell)) {
                cell.text = format!("+{}", cell.text).into();
            }
        }
    }
}

/// The first of the last rows, if they form a square with an entry in its corner. That has no room
/// for labels, so any other word in it is a forgotten parameter.
fn start_of_bare_square(parameters: &[String], rows: &[Row<'_>]) -> Option<usize> {
    let width = rows.last()?.len();
    let start = rows.len().checked_sub(width)?;
    let corner = rows.get(start)?.first()?;
    let has_entry = !corner.is_empty() && (!is_text(corner) || is_formula(parameters, corner));
    if has_entry && rows[start..].iter().all(|row| row.len() == width) { Some(start) } else { None }
}

/// Takes that sign off the cells that have become labels all the same.
pub(crate) fn unmark_labels(parameters: &[String], labels: &mut [String]) {
    for label in labels {
        if label.strip_prefix('+').is_some_and(|rest| is_formula(parameters, &Cell::new(rest))) {
            label.remove(0);
        }
    }
}
