//! NetworkX's own edge lists, with rows such as `a b {'weight': 3}`.

use super::attributes::Attributes;
use super::builder::ArcBuilder;
use crate::base::{Names, Result};
use crate::io::formats::format::Format;
use crate::io::formats::input::Input;
use crate::scalar::Semiring;
use crate::syntax::cells::{self, SPACE, error_at};
use crate::syntax::lines::is_comment;
use crate::syntax::{Cell, DecimalMark, Numerals, Row};

/// A row that ends in a dictionary is no comment, even if its first name starts with `#`.
fn rows(source: &str) -> impl Iterator<Item = &str> {
    let is_remark =
        |line: &str| is_comment(line) && (line.starts_with("# ") || !line.ends_with('}'));
    source.lines().map(str::trim).filter(move |line| !line.is_empty() && !is_remark(line))
}

pub(super) fn recognizes(source: &str) -> bool {
    let has_key = |line: &str| line.split_once("{'").is_some_and(|(_, rest)| rest.contains("':"));
    let has_dictionary =
        |line: &str| line.ends_with('}') && (has_key(line) || line.ends_with(" {}"));
    rows(source).next().is_some_and(has_dictionary)
}

struct Edge<'a> {
    line: &'a str,
    ends: Row<'a>,
    /// Each attribute's number and value.
    values: Vec<(usize, Cell<'a>)>,
}

pub(super) fn parse<S: Semiring>(source: &str) -> Result<Input<S>> {
    let (mut numbers, mut names, mut edges) = (Names::new(0), Vec::new(), Vec::new());
    for line in rows(source) {
        let expected = || {
            error_at(
                source,
                line,
                "expected two names and their attributes, such as a b {'weight': 3}",
            )
        };
        let (ends, dictionary) =
            line.strip_suffix('}').and_then(|line| line.split_once('{')).ok_or_else(expected)?;
        let separator =
            ends.bytes().next_back().filter(|mark| b",;\t|".contains(mark)).unwrap_or(SPACE);
        let ends = cells::split(source, ends.trim_end_matches(char::from(separator)), separator)?;
        if ends.len() != 2 {
            return Err(expected());
        }
        let mut values = Vec::new();
        for item in items(dictionary) {
            let (name, value) = item.split_once(':').ok_or_else(expected)?;
            let name = Cell::new(unquoted(name));
            let number = numbers.number(&name.text);
            if number == names.len() {
                names.push(name);
            }
            values.push((number, Cell::new(plain(value))));
        }
        edges.push(Edge { line, ends, values });
    }

    let mut attributes = Attributes::new(source, names, rows(source).next().unwrap_or(source))?;
    let mut arcs =
        ArcBuilder::<S>::new(source, Numerals::new(source, SPACE, Some(DecimalMark::Point)))?;
    for edge in edges {
        let mut row = vec![Cell { text: "".into(), raw: edge.line }; attributes.header.width()];
        for (number, value) in edge.values {
            if !row[number].is_empty() {
                return Err(value.error(source, "this attribute is given twice; keep one"));
            }
            row[number] = value;
        }
        attributes.add(&mut arcs, [&edge.ends[0], &edge.ends[1]], &row, false)?;
    }
    let ignored = attributes.header.unused_headings();
    let mut input = arcs.finish(Format::ArcList, attributes.notes())?;
    input.ignored_columns = ignored;
    Ok(input)
}

/// Cuts at the commas that are outside quotes and brackets.
fn items(text: &str) -> Vec<&str> {
    let (mut items, mut start) = (Vec::new(), 0);
    let (mut depth, mut quote) = (0, None);
    for (at, c) in text.char_indices() {
        match (c, quote) {
            (_, Some(open)) if c == open => quote = None,
            (_, Some(_)) => {}
            ('\'' | '"', None) => quote = Some(c),
            ('(' | '[' | '{', None) => depth += 1,
            (')' | ']' | '}', None) => depth -= 1,
            (',', None) if depth == 0 => {
                items.push(&text[start..at]);
                start = at + 1;
            }
            _ => {}
        }
    }
    items.push(&text[start..]);
    items.retain(|item| !item.trim().is_empty());
    items
}

fn unquoted(text: &str) -> &str {
    text.trim().trim_matches(['\'', '"'])
}

/// `1.5` for `'1.5'` or `np.float64(1.5)`.
fn plain(value: &str) -> &str {
    let value = value.trim();
    let is_numpy = value.starts_with("np.float") || value.starts_with("np.int");
    match value.strip_suffix(')').and_then(|call| call.split_once('(')) {
        Some((_, inner)) if is_numpy => inner,
        _ => unquoted(value),
    }
}
