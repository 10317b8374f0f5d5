//! Arc lists: a table with a row for each arc.

use super::input::Input;
use super::reader::Format;
use super::table::{Headings, Table};
use crate::base::{Names, Rational, Result};
use crate::graph::ArcTable;
use crate::scalar::Semiring;
use crate::syntax::cells::error_at;
use crate::syntax::{DecimalMark, Numerals};

const FROM: Headings =
    &["from", "source", "src", "tail", "origin", "from node", "from vertex", "start"];
const TO: Headings =
    &["to", "target", "dst", "dest", "destination", "head", "to node", "to vertex", "end"];
const WEIGHT: Headings =
    &["weight", "cost", "constant", "duration", "time", "length", "value", "weights", "costs"];
const SLOPE: Headings = &["slope", "slopes", "coefficient"];
const TRANSIT: Headings = &["transit", "tokens", "token", "transits", "transit time", "marking"];

/// "From" and "to" alone could be words of a title above a matrix.
pub(crate) fn recognizes(source: &str) -> bool {
    Table::find(source, &[FROM, TO, WEIGHT])
        .is_some_and(|table| table.separator != b' ' || table.unused_headings().len() <= 8)
        || Table::find(source, &[FROM, TO]).is_some_and(|table| table.separator != b' ')
}

pub(crate) fn parse<S: Semiring>(source: &str, mark: Option<DecimalMark>) -> Result<Input<S>> {
    let Some(mut table) =
        Table::find(source, &[FROM, TO, WEIGHT]).or_else(|| Table::find(source, &[FROM, TO]))
    else {
        return Err(error_at(source, source, "an arc list needs a header such as from,to,weight"));
    };
    let (from, to, weight) = (table.required(FROM)?, table.required(TO)?, table.required(WEIGHT)?);
    let (slope, transit) = (table.column(SLOPE)?, table.column(TRANSIT)?);
    let mut numerals = Numerals::new(source, table.separator, mark);
    let (mut names, mut arcs) = (Names::new(source.len()), ArcTable::default());
    table.for_each_row(|row| {
        if let Some(empty) = [from, to, weight].into_iter().chain(transit).find(|&k| row[k].is_empty()) {
            return Err(row[empty].error(source, "an arc needs both its ends, a weight and, if there is that column, a transit; fill this cell"));
        }
        let ends = (names.number(&row[from].text), names.number(&row[to].text));
        while arcs.vertices() < names.list.len() {
            arcs.add_vertex().map_err(|error| row[from].error(source, error))?;
        }
        let Some((constant, mut rate)) = numerals.entry::<S>(&row[weight])? else { return Ok(()) };
        if let Some(cell) = slope.map(|k| &row[k]).filter(|cell| !cell.is_empty()) {
            let more = numerals.number(cell)?;
            rate = if rate == 0 { more } else { rate + more };
        }
        let length = transit.map_or(Ok(Rational::ONE), |k| numerals.number(&row[k]))?;
        arcs.push(ends, constant, rate, length).map(drop).map_err(|error| row[transit.unwrap_or(from)].error(source, error))
    })?;
    numerals.finish()?;
    let mut input = Input::new(arcs, Some(names.list), Format::ArcList);
    input.ignored_columns = table.unused_headings();
    Ok(input)
}
