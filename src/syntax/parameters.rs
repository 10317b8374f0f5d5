//! Named parameters in a text.

use super::cells::{Cell, Row};
use super::number::is_digits;
use super::{expression, infinity};
use crate::base::{Error, Result};
use crate::graph::several::require_names;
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

/// Whether a cell that looks like words is an entry, such as `p` or `dwell + 1`.
pub(crate) fn is_formula(parameters: &[String], cell: &Cell<'_>) -> bool {
    !parameters.is_empty()
        && is_text(cell)
        && expression::parse_in(parameters, &cell.text.replace(',', ".")).is_ok()
}

/// Puts a plus sign before each such cell, so that no rule takes it for a label or a title.
pub(crate) fn mark_formulas(parameters: &[String], rows: &mut [Row<'_>]) {
    for cell in rows.iter_mut().flatten() {
        if is_formula(parameters, cell) {
            cell.text = format!("+{}", cell.text).into();
        }
    }
}

/// Takes that sign off the cells that have become labels all the same.
pub(crate) fn unmark_labels(parameters: &[String], labels: &mut [String]) {
    for label in labels {
        if label.strip_prefix('+').is_some_and(|rest| is_formula(parameters, &Cell::new(rest))) {
            label.remove(0);
        }
    }
}
