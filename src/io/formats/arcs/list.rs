//! Arc lists: a table with a row for each arc.

use std::collections::HashSet;

use super::banner::Banner;
use super::builder::ArcBuilder;
use super::order::Columns;
use super::roles::{self, FROM, NumberColumns, OTHER_FROM, OTHER_TO, TO, Unused};
use super::{bare, evidence, networkx};
use crate::base::{Note, Result};
use crate::io::formats::format::Format;
use crate::io::formats::header::Header;
use crate::io::formats::input::Input;
use crate::io::formats::table::Table;
use crate::scalar::Semiring;
use crate::syntax::cells::note_at;
use crate::syntax::matrix::titles;
use crate::syntax::{Cell, DecimalMark, Numerals, expression};

/// `told` is the order of the columns that the user has given.
pub(crate) fn parse<S: Semiring>(
    source: &str,
    mark: Option<DecimalMark>,
    told: Option<Columns>,
    parameters: &[String],
) -> Result<Input<S>> {
    let banner = Banner::of(source);
    banner.require_one_kind_of_vertex(source)?;
    let mut notes = Vec::new();
    let (mut table, columns) = match (evidence::header(source).or_else(|| any_header(source)), told)
    {
        (Some(mut table), None) => {
            let columns = by_headings(&mut table.header)?;
            (table, columns)
        }
        (Some(table), Some(told)) if told.used().all(|column| column < table.header.width()) => {
            (table, told)
        }
        (None, None) if networkx::recognizes(source) => return networkx::parse(source),
        _ => bare::table(source, told, parameters, &banner, &mut notes)?,
    };
    for column in columns.used() {
        table.header.mark_used(column);
    }
    let named_columns = columns_of(parameters, source, &mut table.header, columns)?;
    // Below a header of the user's own, a comment is no reason to add arcs.
    let has_own_header = !table.is_in_comment && !table.header.heading(columns.from).is_empty();
    let both_ways = banner.undirected.is_some() && !has_own_header;
    notes.extend(note_on_direction(source, &banner, both_ways));

    let is_arc = |row: &[Cell<'_>]| {
        let weight = &row[columns.weight];
        let is_number = expression::parse_in(parameters, &weight.text.replace(',', ".")).is_ok();
        is_number && !row[columns.from].is_empty() && !row[columns.to].is_empty()
    };
    notes.extend(titles::account_for::<S>(source, table.titles(is_arc)?.into_iter())?);

    let numbers =
        NumberColumns { weight: columns.weight, slope: columns.slope, transit: columns.transit };
    let numerals = Numerals::new(source, table.separator, mark).with_parameters(parameters);
    let mut arcs = ArcBuilder::<S>::new(source, numerals)?;
    arcs.named_columns = named_columns;
    let (mut unused, mut rows) = (Unused::of(&table.header), 0);
    let mut comments = table.for_each_row(|row| {
        rows += 1;
        unused.look_at(&table.header, row);
        arcs.add([&row[columns.from], &row[columns.to]], row, numbers, both_ways)
    })?;
    comments.retain(|comment| is_arc(&comment.cells) && !banner.has(comment.line));
    let heads: HashSet<&str> =
        comments.iter().map(|comment| &*comment.cells[columns.to].text).collect();
    let is_known = |name: &str| arcs.has_vertex(name) || heads.contains(name);
    notes.extend(table.account_for(&comments, is_known)?);
    notes.extend(banner.note_on_count(source, rows));
    if told.is_none() {
        notes.extend(unused.notes(
            source,
            &table.header,
            columns.transit.is_some(),
            &roles::name_the_columns(),
        ));
    }
    if !parameters.is_empty() && !table.header.unused_headings().is_empty() {
        notes.push(Note::new("a column holds slopes only if its heading is among the parameters"));
    }
    let mut input = arcs.finish(Format::ArcList, notes)?;
    input.ignored_columns = table.header.unused_headings();
    Ok(input)
}

/// A header that the evidence alone would not settle, for a file that is known to be an arc list.
fn any_header(source: &str) -> Option<Table<'_>> {
    let is_header = |table: &Table<'_>| {
        let header = &table.header;
        let has_ends = (header.has(FROM) && header.has(TO))
            || (header.has(OTHER_FROM) && header.has(OTHER_TO));
        has_ends
            && roles::has_weight(header)
            && table.first_rows(1).iter().all(|row| row.len() == header.width())
    };
    Table::find_where(source, is_header)
}

/// The columns that a parameter's name heads, each after the place of that parameter.
fn columns_of(
    parameters: &[String],
    source: &str,
    header: &mut Header<'_>,
    roles: Columns,
) -> Result<Vec<(usize, usize)>> {
    if let Some(column) = roles.slope.filter(|_| !parameters.is_empty()) {
        let reason = "with named parameters there is no t; head a column of slopes with its parameter's name";
        return Err(header.heading(column).error(source, reason));
    }
    let mut found: Vec<(usize, usize)> = Vec::new();
    for column in 0..header.width() {
        let heading = header.heading(column);
        let is_free = roles.used().all(|used| used != column);
        let in_any_case =
            |name: &String| is_free && name.to_lowercase() == heading.text.to_lowercase();
        let exactly = parameters.iter().position(|name| *name == heading.text);
        let Some(place) = exactly.or_else(|| parameters.iter().position(in_any_case)) else {
            continue;
        };
        if !is_free || found.iter().any(|&(other, _)| other == place) {
            return Err(heading.error(
                source,
                "this heading has another meaning here; rename the parameter, or the column",
            ));
        }
        header.mark_used(column);
        found.push((place, column));
    }
    Ok(found)
}

fn by_headings(header: &mut Header<'_>) -> Result<Columns> {
    let (from, to) =
        (roles::required(header, FROM, OTHER_FROM)?, roles::required(header, TO, OTHER_TO)?);
    let NumberColumns { weight, slope, transit } = NumberColumns::of(header)?;
    Ok(Columns { from, to, weight, slope, transit })
}

fn note_on_direction(source: &str, banner: &Banner<'_>, both_ways: bool) -> Option<Note> {
    let text = if both_ways {
        "each edge is read as two arcs, one in each direction"
    } else {
        "each row is still one arc in one direction; list an undirected edge twice"
    };
    Some(note_at(source, banner.undirected.or(banner.mentions_undirected)?, text))
}
