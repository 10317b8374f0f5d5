//! The labels down the side of a matrix, and along its top.

use std::collections::HashSet;

use crate::base::{Reason, Result, Setting};
use crate::syntax::cells::{Cell, Row, are_empty, offset};
use crate::syntax::infinity::{self, is_one_of};
use crate::syntax::{expression, name_key, number};

/// The tropical unit, which is 0. It can be a label too.
pub(super) const UNIT: &str = "e";

/// Its ends, weight, slope and transit.
pub(crate) const WIDEST_ARC_LIST: usize = 5;

/// Whether a cell is words, as opposed to an entry or a typo in one.
pub(crate) fn is_text(cell: &Cell<'_>) -> bool {
    let text = cell.text.trim_start_matches(['*', '(', '\'']);
    if !text.starts_with(char::is_alphabetic) {
        return r_index(&cell.text).is_some();
    }
    let is_special =
        text == UNIT || text.eq_ignore_ascii_case("nan") || infinity::parse(text).is_some();
    !is_special && expression::parse(&cell.text.replace(',', ".")).is_err()
}

/// Whether a cell is an entry with a digit in it, and so hardly a word.
pub(crate) fn is_entry(cell: &Cell<'_>) -> bool {
    cell.text.contains(|c: char| c.is_ascii_digit())
        && expression::parse(&cell.text.replace(',', ".")).is_ok()
}

/// The number in R's `[3,]` or `[,3]`.
pub(super) fn r_index(text: &str) -> Option<usize> {
    let inner = text.strip_prefix('[')?.strip_suffix(']')?;
    number::short_digits(inner.strip_prefix(',').or(inner.strip_suffix(','))?)
        .map(|index| index as usize)
}

pub(super) fn starts_with_r_index(line: &str) -> bool {
    let mut words = line.split_whitespace();
    // `[3,]` alone is a Python list.
    words.next().is_some_and(|word| {
        r_index(word).is_some() && (word.starts_with("[,") || words.next().is_some())
    })
}

/// Whether two lists have the same labels, each once, in any order and spelling.
pub(super) fn are_same_set<'r, 'a: 'r>(
    first: impl Iterator<Item = &'r Cell<'a>>,
    second: impl Iterator<Item = &'r Cell<'a>>,
) -> bool {
    let sorted = |labels: Vec<&Cell<'_>>| {
        let mut keys: Vec<String> = labels.iter().map(|label| name_key::key(&label.text)).collect();
        keys.sort_unstable();
        keys
    };
    let first = sorted(first.collect());
    first == sorted(second.collect()) && first.is_sorted_by(|a, b| a < b)
}

/// Whether a row ends like `Costs:` or `A =`.
pub(super) fn announces_matrix(row: &[Cell<'_>]) -> bool {
    let last = row.iter().rfind(|cell| !cell.is_empty());
    last.is_some_and(|cell| cell.text.ends_with([':', '=']))
}

/// The column of row labels, if there is one. `has_labels` is what the user has said.
pub(super) fn column(
    source: &str,
    rows: &[Row<'_>],
    has_labels: Option<bool>,
) -> Result<Option<usize>> {
    let rows: Vec<&Row<'_>> = rows.iter().filter(|row| !are_empty(row)).collect();
    let first_filled = |row: &&Row<'_>| row.iter().position(|cell| !cell.is_empty());
    let Some(first) = rows.iter().filter_map(first_filled).min() else { return Ok(None) };
    // If the first column holds labels, the matrix has this many columns, and so as many rows.
    let size = rows[rows.len() - 1].len().saturating_sub(first + 1);
    let has_labels = match has_labels {
        Some(told) => told,
        None => {
            is_mostly_text(&rows, first, size)
                || counts_under_names(source, &rows, first, size)
                || mirrors_header(source, &rows, first, size)?
        }
    };
    Ok(if has_labels { Some(first) } else { None })
}

/// Whether most rows of entries have words in `column`. Titles may look like labelled rows, so only
/// the last `size` rows count.
fn is_mostly_text(rows: &[&Row<'_>], column: usize, size: usize) -> bool {
    let (mut with_entries, mut labelled) = (0, 0);
    for row in rows.iter().rev().take(size) {
        if row.len() > column + 1
            && row[column].text != UNIT
            && !row[column + 1..].iter().any(is_text)
        {
            with_entries += 1;
            labelled += usize::from(is_text(&row[column]));
        }
    }
    2 * labelled > with_entries
}

/// R and pandas count the rows of a frame whose columns have names, and leave its corner empty.
fn counts_under_names(source: &str, rows: &[&Row<'_>], column: usize, size: usize) -> bool {
    if size < 2 || rows.len() <= size {
        return false;
    }
    let (header, body) = (rows[rows.len() - size - 1], &rows[rows.len() - size..]);
    let side: Row<'_> = body.iter().filter_map(|row| row.get(column).cloned()).collect();
    let names: Vec<&Cell<'_>> = header.iter().filter(|cell| !cell.is_empty()).collect();
    if side.len() < size || names.len() != size || !counts_up(&side) {
        return false;
    }
    let is_indented = |cell: &Cell<'_>| source[..offset(source, cell.raw)].ends_with(' ');
    let has_no_corner = header[0].is_empty()
        || side[0].raw.starts_with('"')
        || (is_indented(&header[0]) && !is_indented(&side[0]));
    has_no_corner && names.into_iter().all(is_text)
}

/// Labels that look like entries show by standing both along the top and down the side.
fn mirrors_header(source: &str, rows: &[&Row<'_>], column: usize, size: usize) -> Result<bool> {
    if size < 2 || rows.len() <= size {
        return Ok(false);
    }
    let (header, body) = (rows[rows.len() - size - 1], &rows[rows.len() - size..]);
    if header.len() < size {
        return Ok(false);
    }
    let top = &header[header.len() - size..];
    let side = body.iter().filter_map(|row| row.get(column));
    let is_mirrored = side.clone().map(|cell| &cell.text).eq(top.iter().map(|cell| &cell.text));
    if !is_mirrored && !are_same_set(side, top.iter()) {
        return Ok(false);
    }
    // A header without a corner cell cannot be a row of entries.
    if header.len() == size {
        return Ok(true);
    }
    let names_parameters =
        top.iter().any(is_marked) && (header[0].is_empty() || is_text(&header[0]));
    if header.iter().any(is_text) && !names_parameters {
        return Ok(true);
    }
    let has_empty_corner = header[0].is_empty() && top.iter().all(is_whole_number);
    let could_be_labels = counts_up(top)
        || (are_same_set(top.iter(), top.iter()) && !is_table_of_distances(header, body));
    if names_parameters || (has_empty_corner && could_be_labels) {
        let text =
            "the first row and column could be labels or entries; say whether they are labels";
        return Err(top[0].error(source, Reason::with_setting(text, Setting::Labels)));
    }
    Ok(false)
}

/// Whether the cell has been [marked](crate::syntax::parameters::mark_formulas) as one with a parameter.
fn is_marked(cell: &Cell<'_>) -> bool {
    cell.text.starts_with('+') && !cell.raw.trim_start_matches('"').starts_with('+')
}

fn is_whole_number(cell: &Cell<'_>) -> bool {
    number::short_integer(&name_key::plain(&cell.text)).is_some()
}

/// Whether the rows are symmetric, with an empty diagonal. Their first row and column then agree anyway.
fn is_table_of_distances(first: &Row<'_>, others: &[&Row<'_>]) -> bool {
    let text = |i: usize, j: usize| {
        let row = if i == 0 { first } else { others[i - 1] };
        row.get(j).map_or("", |cell| &*cell.text)
    };
    (0..=others.len()).all(|i| text(i, i).is_empty() && (0..i).all(|j| text(i, j) == text(j, i)))
}

/// Whether the cells are 0, 1, 2, … or 1, 2, 3, ….
pub(super) fn counts_up(cells: &[Cell<'_>]) -> bool {
    let counts_from = |start: i64| {
        (start..)
            .zip(cells)
            .all(|(expected, cell)| number::short_integer(&cell.text) == Some(expected))
    };
    counts_from(0) || counts_from(1)
}

/// The cells of a header that has one for each column, after perhaps one for the corner. It is
/// empty if the header is just a title.
pub(super) fn along_top<'a>(header: &Row<'a>, width: usize, has_corner: bool) -> Vec<Cell<'a>> {
    let mut labels: Vec<Cell<'a>> =
        header.iter().filter(|cell| !cell.is_empty()).cloned().collect();
    if has_corner && labels.len() == width + 1 {
        labels.remove(0);
    }
    // One word above a single entry is more likely a title.
    let is_lone_word = width <= 1 && !has_corner;
    if labels.len() != width || is_lone_word || announces_matrix(header) {
        return Vec::new();
    }
    labels
}

/// Refuses a header above three or more columns that could be an arc list's.
pub(super) fn require_no_arc_list(source: &str, top: &[Cell<'_>], rows: &[Row<'_>]) -> Result<()> {
    let [_, _, third, ..] = top else { return Ok(()) };
    let values = |j: usize| rows.iter().map(|row| &*row[j].text).collect::<HashSet<&str>>();
    // In an arc list with cycles the first two columns have the same numbers, and the third has others.
    let lists_arcs = top.len() <= WIDEST_ARC_LIST
        && rows.iter().all(|row| is_whole_number(&row[0]))
        && values(0) == values(1)
        && !values(2).is_subset(&values(0));
    if is_one_of(&third.text, &["w", "weight", "cost"]) || (lists_arcs && !are_a_series(top)) {
        let text = "this could be an arc list or a matrix; name the columns from,to,weight, or say \
                    that the rows have no labels";
        return Err(third.error(source, Reason::with_setting(text, Setting::Labels)));
    }
    Ok(())
}

/// Such as `A, B, C` or `x1, x2, x3`, but not `i, j, d` or `node1, node2, km`.
fn are_a_series(labels: &[Cell<'_>]) -> bool {
    labels.windows(2).all(|pair| {
        let (mut first, mut second) = (pair[0].text.chars(), pair[1].text.chars());
        let is_next =
            first.next_back().map(|last| u32::from(last) + 1) == second.next_back().map(u32::from);
        is_next && first.as_str() == second.as_str()
    })
}

pub(super) fn require_no_totals(source: &str, side: &[Cell<'_>]) -> Result<()> {
    if let Some(last) = side.last()
        && is_one_of(&last.text, &["total", "sum"])
    {
        let text = "these could be totals; remove them, or say that these are labels";
        return Err(last.error(source, Reason::with_setting(text, Setting::Labels)));
    }
    Ok(())
}
