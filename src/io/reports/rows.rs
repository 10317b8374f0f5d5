//! Tables that a brief report cuts.

use std::fmt;

use crate::render::{Cells, Document, Table};

/// The rows that a brief report keeps of a table.
const ROWS: usize = 30;

/// Adds a table that a brief report may cut.
pub(crate) fn add_rows(
    document: &mut Document<'_>,
    heading: &[&str],
    rows: &[Cells],
) -> fmt::Result {
    // A last row takes no more room than a note of it would.
    let shown = if rows.len() > ROWS + 1 { document.most(ROWS) } else { rows.len() };
    document.table(Table::new(heading, rows.iter().take(shown).cloned()))?;
    document.say_rest(rows.len(), shown, "rows")
}
