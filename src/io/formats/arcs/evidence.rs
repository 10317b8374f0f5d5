//! Whether a text is an arc list.

use super::banner::Banner;
use super::roles::{self, FROM, OTHER_FROM, OTHER_TO, TO};
use super::{bare, networkx};
use crate::base::{Note, Reason, Setting};
use crate::io::formats::format::Format;
use crate::io::formats::table::{Table, content};
use crate::syntax::cells::{self, SPACE};
use crate::syntax::matrix::labels::{WIDEST_ARC_LIST, is_entry, is_text};
use crate::syntax::{Cell, Row, expression, infinity};

const EXTENSIONS: &[&str] =
    &["edges", "edgelist", "edge", "el", "wel", "ncol", "arcs", "weighted_edgelist"];
/// A line of words with more unknown ones than this is prose, and not a header.
const MOST_UNKNOWN_WORDS: usize = 8;
/// The evidence of the rows is taken from this many.
const ROWS: usize = 50;

/// The table whose header names the ends of an arc, unless that line is better read as a matrix's
/// labels or title.
pub(super) fn header(source: &str) -> Option<Table<'_>> {
    let has_ends = |table: &Table<'_>| table.header.has(FROM) && table.header.has(TO);
    let is_usual =
        |table: &Table<'_>| has_ends(table) && table.header.has(roles::WEIGHT) && !is_prose(table);
    let is_other = |table: &Table<'_>| {
        let has_other_ends = table.header.has(OTHER_FROM) && table.header.has(OTHER_TO);
        // `u,v,w` could label a matrix.
        let is_unclear =
            table.header.has(&["u", "i"]) && !table.header.has(roles::WEIGHT) && is_square(table);
        let has_any_ends = has_ends(table) || (has_other_ends && !is_unclear);
        has_any_ends && roles::has_weight(&table.header) && !is_prose(table)
    };
    // Without a weight it is found too, so that the error can say so.
    let lacks_weight = |table: &Table<'_>| has_ends(table) && table.separator != SPACE;
    let table = Table::find_where(source, is_usual)
        .or_else(|| Table::find_where(source, is_other))
        .or_else(|| Table::find_where(source, lacks_weight))?;
    if labels_its_rows(&table) { None } else { Some(table) }
}

/// Such as `Cost from city to city`, or a comment with those words.
fn is_prose(table: &Table<'_>) -> bool {
    let header = &table.header;
    let unknown =
        (0..header.width()).filter(|&column| !roles::is_known(header.heading(column))).count();
    let (Some(from), Some(to)) = (header.position(FROM), header.position(TO)) else {
        return table.separator == SPACE && unknown > MOST_UNKNOWN_WORDS;
    };
    if table.separator != SPACE || unknown == 0 {
        return false;
    }
    let fits_rows = table.first_rows(1).iter().all(|row| row.len() == header.width());
    let are_apart = from.abs_diff(to) > 1;
    unknown > MOST_UNKNOWN_WORDS
        || header.has(&["matrix", "table"])
        || (!fits_rows && (are_apart || table.is_in_comment))
        || (are_apart && is_square(table))
}

fn is_weight(cell: &Cell<'_>) -> bool {
    is_entry(cell) || infinity::parse(&cell.text).is_some() || cell.text == "t"
}

fn are_square(rows: &[Row<'_>]) -> bool {
    rows.iter().all(|row| row.len() == rows.len() && row.iter().all(is_weight))
}

fn is_square(table: &Table<'_>) -> bool {
    are_square(&table.first_rows(table.header.width() + 1))
}

/// Whether the first column repeats the header, as in a matrix of `start`, `end` and `time`.
fn labels_its_rows(table: &Table<'_>) -> bool {
    let header = &table.header;
    let rows = table.first_rows(header.width() + 1);
    let Some(corner) = header.width().checked_sub(rows.len()).filter(|&corner| corner <= 1) else {
        return false;
    };
    let is_heading = |cell: &Cell<'_>| {
        (corner..header.width())
            .any(|column| header.heading(column).text.eq_ignore_ascii_case(&cell.text))
    };
    rows.len() > 1 && rows.iter().all(|row| row.len() == rows.len() + 1 && is_heading(&row[0]))
}

pub(crate) fn has_header(source: &str) -> bool {
    header(source).is_some()
}

/// `None` if there are none, or they are too long for arcs.
fn first_rows(source: &str) -> Option<Vec<Row<'_>>> {
    let separator = bare::separator_of(content(source).next()?);
    // The rows of a large matrix are long, and one is enough to tell.
    let is_short = |row: &Row<'_>| row.len() <= ROWS;
    let split = |line| cells::split(source, line, separator).ok().filter(is_short);
    content(source).take(ROWS).map(split).collect()
}

/// Whether the rows start with two names of one kind, and are no matrix under a header.
fn could_be_arcs(rows: &[Row<'_>]) -> bool {
    let has_ends = |row: &Row<'_>| match &row[..] {
        [from, to, ..] => is_plain(from) && is_plain(to),
        _ => false,
    };
    if !rows.iter().all(has_ends) {
        return false;
    }
    let has_header = rows[0].iter().all(is_text);
    let body = &rows[usize::from(has_header)..];
    let has_row_labels = body.iter().all(|row| is_text(&row[0]) && row[1..].iter().all(is_weight));
    let is_matrix = has_row_labels || (has_header && are_square(body));
    !is_matrix
}

/// Whether a cell is filled, and no part of a formula.
fn is_plain(cell: &Cell<'_>) -> bool {
    !cell.is_empty() && !cell.text.contains(['[', '{', '\\', ';', '='])
}

/// For a square of numbers whose comments leave some doubt about the `format` that was chosen.
pub(crate) fn note_on_square(source: &str, format: Format) -> Option<Note> {
    let rows = first_rows(source).filter(|rows| (3..=WIDEST_ARC_LIST).contains(&rows.len()))?;
    let banner = Banner::of(source);
    let is_counted = banner.edges.is_some_and(|(edges, _)| edges == rows.len());
    let names_ends = |table: &Table<'_>| table.header.has(OTHER_FROM) && table.header.has(OTHER_TO);
    let speaks_of_arcs = banner.edges.is_some()
        || banner.names_edge_list
        || Table::find_where(source, names_ends).is_some();
    let (taken, other) = match format {
        Format::Matrix if speaks_of_arcs && !banner.names_matrix => ("a matrix", "an arc list"),
        Format::ArcList if !banner.is_konect && !is_counted && header(source).is_some() => {
            ("an arc list", "a matrix")
        }
        _ => return None,
    };
    let text =
        format!("this square of numbers is read as {taken}; if it is {other}, name the format");
    if are_square(&rows) {
        Some(Note::new(Reason::with_setting(text, Setting::Format)))
    } else {
        None
    }
}

/// For a text without a header. A bare square of numbers stays a matrix.
pub(crate) fn is_bare_list(source: &str, extension: &str, parameters: &[String]) -> bool {
    if infinity::is_one_of(extension, EXTENSIONS) || networkx::recognizes(source) {
        return true;
    }
    let Some(rows) = first_rows(source) else { return false };
    let banner = Banner::of(source);
    let is_counted =
        banner.edges.is_some_and(|(edges, _)| edges == rows.len() || !are_square(&rows));
    // A comment on a graph or its edges stands above many a matrix too.
    let is_described = could_be_arcs(&rows)
        && if are_square(&rows) {
            banner.names_edge_list && rows.len() == 3
        } else {
            banner.names_edge_list || banner.names_graph
        };
    let is_announced = banner.is_konect || ((is_counted || is_described) && !banner.names_matrix);
    let is_name = |cell: &Cell<'_>| is_plain(cell) && !is_entry(cell);
    let has_parameters = |cell: &Cell<'_>| {
        !parameters.is_empty() && expression::parse_in(parameters, &cell.text).is_ok()
    };
    let is_named_arc = |row: &Row<'_>| match &row[..] {
        [from, to, weight] => {
            is_name(from) && is_name(to) && (is_weight(weight) || has_parameters(weight))
        }
        _ => false,
    };
    // Names such as `t`, `e` and `inf` are entries too, so one in the second column must be a word.
    let has_word = rows
        .iter()
        .any(|row| row.get(1).is_some_and(|cell| is_text(cell) && !has_parameters(cell)));
    is_announced || (has_word && rows.iter().all(is_named_arc))
}
