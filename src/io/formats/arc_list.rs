//! Arc lists: a table with a row for each arc.

use super::format::Format;
use super::input::Input;
use super::table::{Headings, Table};
use crate::base::{Names, Rational, Result};
use crate::graph::ParametricGraph;
use crate::scalar::Semiring;
use crate::syntax::cells::{SPACE, error_at};
use crate::syntax::{Cell, DecimalMark, Numerals};

const FROM: Headings =
    &["from", "source", "src", "tail", "origin", "from node", "from vertex", "start"];
const TO: Headings =
    &["to", "target", "dst", "dest", "destination", "head", "to node", "to vertex", "end"];
const WEIGHT: Headings =
    &["weight", "cost", "constant", "duration", "time", "length", "value", "weights", "costs"];
const SLOPE: Headings = &["slope", "slopes", "coefficient"];
const TRANSIT: Headings = &["transit", "tokens", "token", "transits", "transit time", "marking"];

/// A line of words with more unknown ones than this is prose, and not a header.
const MOST_UNKNOWN_WORDS: usize = 8;

/// "From" and "to" with only spaces between them could be words of a title above a matrix.
pub(super) fn recognizes(source: &str) -> bool {
    if let Some(table) = Table::find(source, &[FROM, TO, WEIGHT])
        && (table.separator != SPACE || table.unused_headings().len() <= MOST_UNKNOWN_WORDS)
    {
        return true;
    }
    Table::find(source, &[FROM, TO]).is_some_and(|table| table.separator != SPACE)
}

/// Where each thing stands in a row.
struct Columns {
    from: usize,
    to: usize,
    weight: usize,
    slope: Option<usize>,
    transit: Option<usize>,
}

/// What has been read so far.
struct ArcList<'a, S> {
    source: &'a str,
    columns: Columns,
    numerals: Numerals<'a>,
    names: Names,
    graph: ParametricGraph<S>,
}

pub(super) fn parse<S: Semiring>(source: &str, mark: Option<DecimalMark>) -> Result<Input<S>> {
    let found =
        Table::find(source, &[FROM, TO, WEIGHT]).or_else(|| Table::find(source, &[FROM, TO]));
    let Some(mut table) = found else {
        return Err(error_at(source, source, "an arc list needs a header such as from,to,weight"));
    };
    let mut list = ArcList {
        source,
        columns: Columns {
            from: table.required(FROM)?,
            to: table.required(TO)?,
            weight: table.required(WEIGHT)?,
            slope: table.column(SLOPE)?,
            transit: table.column(TRANSIT)?,
        },
        numerals: Numerals::new(source, table.separator, mark),
        names: Names::new(source.len()),
        graph: ParametricGraph::new(0)?,
    };
    table.for_each_row(|row| list.add_row(row))?;
    list.numerals.finish()?;
    let mut input = Input::new(list.graph, Some(list.names.list), Format::ArcList);
    input.ignored_columns = table.unused_headings();
    Ok(input)
}

impl<'a, S: Semiring> ArcList<'a, S> {
    #[inline]
    fn add_row(&mut self, row: &[Cell<'a>]) -> Result<()> {
        let Columns { from, to, weight, slope, transit } = self.columns;
        for column in [Some(from), Some(to), Some(weight), transit] {
            if let Some(column) = column
                && row[column].is_empty()
            {
                let reason = "an arc needs both its ends, a weight and, if there is that column, a \
                              transit; fill in this cell";
                return Err(row[column].error(self.source, reason));
            }
        }
        let (tail, head) = (self.vertex(&row[from])?, self.vertex(&row[to])?);
        let Some(mut cost) = self.numerals.entry::<S>(&row[weight])? else { return Ok(()) };
        if let Some(slope) = slope
            && !row[slope].is_empty()
        {
            let more = self.numerals.number(&row[slope])?;
            cost.slope = if cost.slope == 0 { more } else { cost.slope + more };
        }
        let length = match transit {
            Some(transit) => self.numerals.number(&row[transit])?,
            None => Rational::ONE,
        };
        match self.graph.add_arc(tail, head, cost.constant, cost.slope, length) {
            Ok(_) => Ok(()),
            Err(error) => Err(row[transit.unwrap_or(from)].error(self.source, error)),
        }
    }

    /// The vertex with this name, which is added if it is new.
    #[inline]
    fn vertex(&mut self, name: &Cell<'_>) -> Result<usize> {
        let vertex = self.names.number(&name.text);
        if vertex == self.graph.vertex_count() {
            self.graph.add_vertex().map_err(|error| name.error(self.source, error))?;
        }
        Ok(vertex)
    }
}
