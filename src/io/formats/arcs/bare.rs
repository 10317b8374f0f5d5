//! The table of an arc list whose columns have no known headings.

use super::banner::Banner;
use super::order::Columns;
use crate::base::{Note, Reason, Result, Setting};
use crate::io::formats::table::{Table, content};
use crate::syntax::cells::{self, SPACE, error_at, note_at};
use crate::syntax::matrix::labels::is_text;
use crate::syntax::parameters::is_formula;

/// Spaces and tabs may be mixed, unless tabs alone give three cells.
pub(super) fn separator_of(line: &str) -> u8 {
    let outside_quotes: String = line.split('"').step_by(2).collect();
    let is_used = |mark: &u8| outside_quotes.matches(char::from(*mark)).count() >= 2;
    let only_comma = if outside_quotes.trim().contains([' ', '\t']) { SPACE } else { b',' };
    b"\t;|,".iter().copied().find(is_used).unwrap_or(only_comma)
}

/// `told` is the order that the user has given. A first row without a weight is taken as a header.
pub(super) fn table<'a>(
    source: &'a str,
    told: Option<Columns>,
    parameters: &[String],
    banner: &Banner<'_>,
    notes: &mut Vec<Note>,
) -> Result<(Table<'a>, Columns)> {
    let Some(line) = content(source).next() else {
        return Err(error_at(
            source,
            &source[..0],
            "there are no arcs here; write rows such as a,b,5",
        ));
    };
    let separator = separator_of(line);
    let first = cells::split(source, line, separator)?;
    let width = first.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
    let columns = told.unwrap_or(Columns::USUAL);
    if columns.used().any(|column| column >= width) {
        let reason = match told {
            Some(_) => format!(
                "this row has {width} cells, which is fewer than the columns named; name those that it has"
            ),
            None => "an arc needs its two ends and a weight; add a column of weights".into(),
        };
        return Err(error_at(source, line, reason));
    }
    let has_time = banner.is_konect && width == 4;
    if told.is_none() && width > 3 && !has_time {
        let text = "the cells after the third could be transits, slopes or something else; name the columns";
        return Err(first[3].error(source, Reason::with_setting(text, Setting::Columns)));
    }

    let has_header =
        is_text(&first[columns.weight]) && !is_formula(parameters, &first[columns.weight]);
    let table = match Table::under(source, line, separator) {
        Some(table) if has_header => table,
        _ => Table::without_header(source, separator, width),
    };
    if told.is_none() {
        let start =
            if has_header { "this is taken as a header, and" } else { "there is no header, so" };
        let text = format!(
            "{start} each row is read as one arc: from, to, weight; if that is wrong, name the columns"
        );
        notes.push(note_at(source, line, Reason::with_setting(text, Setting::Columns)));
    } else if has_header {
        notes.push(note_at(source, line, "this is taken as a header"));
    }
    if (0..).zip(&first).all(|(place, cell)| cell.text == place.to_string()) && separator == b',' {
        notes.push(note_at(
            source,
            line,
            "this is taken as an arc; if it is pandas' header, remove it",
        ));
    }
    Ok((table, columns))
}
