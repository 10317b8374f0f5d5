//! DIMACS arc files: `p NAME n m`, and then `a from to weight [transit]` for each arc.

use super::counts::Count;
use super::format::Format;
use super::input::Input;
use crate::base::{Error, Rational, Repeated, Result, limits};
use crate::graph::ParametricGraph;
use crate::scalar::Semiring;
use crate::syntax::cells::{SPACE, error_at, note_at};
use crate::syntax::infinity::is_one_of;
use crate::syntax::lines::is_comment;
use crate::syntax::number::is_digits;
use crate::syntax::{Cell, Numerals};

const FLOW_PROBLEMS: &[&str] = &["min", "max", "asn"];
/// A longer first line is not looked at to its end.
const HEADER_WORDS: usize = 20;

/// The lines that are not blank or comments.
fn content(source: &str) -> impl Iterator<Item = &str> {
    // Nearly all lines are arcs, so that test comes first.
    source.lines().map(str::trim).filter(|line| line.starts_with('a') || !is_skipped(line))
}

pub(super) fn is_skipped(line: &str) -> bool {
    match line.strip_prefix(['c', 'C']) {
        Some(rest) => !rest.starts_with(char::is_alphanumeric),
        None => line.is_empty() || is_comment(line),
    }
}

pub(super) fn recognizes(source: &str) -> bool {
    let mut lines = content(source);
    let header = lines.next().unwrap_or_default();
    let words: Vec<&str> = header.split_whitespace().take(HEADER_WORDS).collect();
    let ["p" | "P", name, .., vertices, arcs] = words[..] else { return false };
    // `p 1 2 3` could also be a matrix's row with the label p.
    let is_clear = !is_digits(name) || lines.take(3).all(|line| line.starts_with(['a', 'A']));
    is_digits(vertices) && is_digits(arcs) && is_clear
}

struct ArcLine<'a> {
    from: &'a str,
    to: &'a str,
    weight: &'a str,
    transit: Option<&'a str>,
}

impl<'a> ArcLine<'a> {
    #[inline]
    fn split(line: &'a str) -> Option<Self> {
        let mut words = line.split_ascii_whitespace();
        if !matches!(words.next()?, "a" | "A") {
            return None;
        }
        let arc = Self {
            from: words.next()?,
            to: words.next()?,
            weight: words.next()?,
            transit: words.next(),
        };
        if words.next().is_some() { None } else { Some(arc) }
    }
}

pub(super) fn parse<S: Semiring>(source: &str) -> Result<Input<S>> {
    let mut lines = content(source);
    let header = lines.next().unwrap_or(source);
    let words: Vec<&str> = header.split_whitespace().collect();
    let ["p" | "P", ref name @ .., vertices, arcs] = words[..] else {
        return Err(error_at(source, header, "expected the header `p NAME vertices arcs`"));
    };
    let problem = name.first().copied().unwrap_or_default();
    let vertices = Count::parse(source, vertices, "vertices", limits::VERTICES)?;
    let arcs = Count::parse(source, arcs, "arcs", limits::ARCS)?;

    let mut numerals = Numerals::new(source, SPACE, None);
    let mut graph = ParametricGraph::new(vertices.value)?;
    let (mut found, mut sources) = (0, Repeated::default());
    for line in lines {
        let Some(arc) = ArcLine::split(line) else {
            let source_vertex = line.strip_prefix("n ").filter(|_| problem == "sp");
            vertices.index(
                source_vertex.ok_or_else(|| unexpected(source, line, problem))?.trim(),
                "vertex",
            )?;
            sources.add(|| note_at(source, line, "the source of the shortest paths is not used"));
            continue;
        };
        let (from, to) = (vertices.index(arc.from, "vertex")?, vertices.index(arc.to, "vertex")?);
        let transit = match arc.transit {
            Some(word) => numerals.number(&Cell::new(word))?,
            None => Rational::ONE,
        };
        if let Some(cost) = numerals.entry::<S>(&Cell::new(arc.weight))? {
            let added = graph.add_arc(from, to, cost.constant, cost.slope, transit);
            added.map_err(|error| error_at(source, arc.transit.unwrap_or(line), error))?;
        }
        found += 1;
    }
    arcs.require(found)?;
    numerals.finish()?;
    let mut notes = Vec::from_iter(sources.note());
    if is_one_of(problem, FLOW_PROBLEMS) {
        notes.push(note_at(
            source,
            header,
            "this names a flow problem, but the numbers on the arcs are read as weight and transit",
        ));
    }
    Ok(Input::new(graph, None, Format::Dimacs, notes))
}

fn unexpected(source: &str, line: &str, problem: &str) -> Error {
    let reason = if is_one_of(problem, FLOW_PROBLEMS) {
        "this is a DIMACS flow problem, with supplies or capacities; remove the `n` lines, and write each arc as `a from to weight`, with the number that is meant"
    } else if line.starts_with("e ") {
        "this is a DIMACS graph of undirected edges; write each as two lines `a from to weight`"
    } else {
        "expected `a from to weight` or `a from to weight transit`"
    };
    error_at(source, line, reason)
}
