//! Names the vertices by a matrix's labels, and matches its columns to its rows.

use std::collections::HashMap;

use super::labels::r_index;
use crate::base::{Note, Reason, Result, Setting};
use crate::syntax::cells::{Cell, Row, note_at};
use crate::syntax::name_key::{key, plain};

pub(super) struct Naming {
    pub labels: Option<Vec<String>>,
    /// The matrix column of each cell of a row, unless they are in order.
    pub columns: Option<Vec<usize>>,
}

/// R's `[1,]`, `[2,]`, … are no names.
fn unless_indices<'r, 'a>(source: &str, labels: &'r [Cell<'a>]) -> Result<&'r [Cell<'a>]> {
    if labels.iter().all(|label| r_index(&label.text).is_none()) {
        return Ok(labels);
    }
    for (place, label) in labels.iter().enumerate() {
        if r_index(&label.text) != Some(place + 1) {
            return Err(label.error(
                source,
                format!("expected the index {}; paste the whole matrix", place + 1),
            ));
        }
    }
    Ok(&[])
}

/// Either list of labels may be empty.
pub(super) fn name_vertices(
    source: &str,
    side: &[Cell<'_>],
    top: &[Cell<'_>],
    notes: &mut Vec<Note>,
) -> Result<Naming> {
    let (side, top) = (unless_indices(source, side)?, unless_indices(source, top)?);
    let names = if side.is_empty() { top } else { side };
    if names.is_empty() {
        return Ok(Naming { labels: None, columns: None });
    }
    let mut vertices: HashMap<&str, usize> = HashMap::new();
    for (vertex, label) in names.iter().enumerate() {
        if label.is_empty() || vertices.insert(&label.text, vertex).is_some() {
            return Err(
                label.error(source, "this label is empty or used twice; give each vertex its own")
            );
        }
    }
    let labels = Some(names.iter().map(|label| label.text.to_string()).collect());
    if side.is_empty() || top.is_empty() {
        return Ok(Naming { labels, columns: None });
    }

    // Labels that only look alike count where the same label is missing.
    let alike: HashMap<String, usize> =
        side.iter().enumerate().map(|(vertex, label)| (key(&label.text), vertex)).collect();
    let row_of = |label: &Cell<'_>| {
        vertices.get(&*label.text).or_else(|| alike.get(&key(&label.text))).copied()
    };
    if top.iter().all(|label| row_of(label).is_none()) {
        let text = "no row has a column's label, so the columns are taken in the order of the rows";
        notes.push(note_at(source, top[0].raw, text));
        return Ok(Naming { labels, columns: None });
    }
    let (mut columns, mut is_taken) = (Vec::new(), vec![false; side.len()]);
    for label in top {
        let Some(row) = row_of(label).filter(|&row| !is_taken[row]) else {
            let reason =
                "no row has this column's label, or two columns have it; make the labels match";
            return Err(label.error(source, reason));
        };
        is_taken[row] = true;
        columns.push(row);
    }
    if let Some((label, &row)) =
        top.iter().zip(&columns).find(|&(label, &row)| plain(&label.text) != plain(&side[row].text))
    {
        let text = format!("this column is matched to the row `{}`", side[row].text);
        notes.push(note_at(source, label.raw, text));
    }
    Ok(Naming { labels, columns: Some(columns) })
}

/// Refuses a title that names the rows in another order: it is a header that has gone wrong.
pub(super) fn require_no_lost_header(
    source: &str,
    titles: &[Row<'_>],
    side: &[Cell<'_>],
) -> Result<()> {
    if titles.is_empty() {
        return Ok(());
    }
    let places: HashMap<&str, usize> =
        side.iter().enumerate().map(|(place, label)| (&*label.text, place)).collect();
    for title in titles {
        let named: Vec<usize> =
            title.iter().filter_map(|cell| places.get(&*cell.text).copied()).collect();
        let filled = title.iter().filter(|cell| !cell.is_empty()).count();
        if !named.is_sorted() && 2 * named.len() >= filled {
            let reason = "this names the rows in another order, but is not one label for each column; correct it";
            return Err(title[0].error(source, reason));
        }
    }
    Ok(())
}

/// The error for words that could be labels, or entries that are no numbers, as in `0 x; x 5`.
pub(super) fn labels_or_symbols() -> Reason {
    let text =
        "this could be a label or a symbol; write a number, or say that the matrix has labels";
    Reason::with_setting(text, Setting::Labels)
}
