//! DIMACS arc files, and the counted fields that Matrix Market shares with them.

use super::input::Input;
use super::reader::Format;
use crate::base::{Rational, Result, limits};
use crate::graph::ArcTable;
use crate::scalar::Semiring;
use crate::syntax::cells::{error_at, is_remark};
use crate::syntax::number::plain_integer;
use crate::syntax::{Cell, Numerals};

/// The lines that are not blank or comments.
fn lines(source: &str) -> impl Iterator<Item = &str> {
    let is_comment = |line: &str| {
        line.strip_prefix(['c', 'C']).is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
    };
    let is_content = move |line: &&str| {
        line.starts_with('a') || !(line.is_empty() || is_comment(line) || is_remark(line))
    };
    source.lines().map(str::trim).filter(is_content)
}

pub(crate) fn recognizes(source: &str) -> bool {
    let words: Vec<&str> =
        lines(source).next().unwrap_or_default().split_whitespace().take(20).collect();
    let is_count = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
    let arcs_follow = lines(source).skip(1).take(3).all(|line| line.starts_with(['a', 'A']));
    matches!(words[..], ["p" | "P", name, .., n, m] if is_count(n) && is_count(m) && (arcs_follow || !is_count(name)))
}

/// A count in a header.
pub(crate) fn count(source: &str, word: &str, what: &str, limit: usize) -> Result<usize> {
    if word.is_empty() || !word.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(error_at(source, word, format!("expected the number of {what}")));
    }
    let too_many =
        || error_at(source, word, format!("there may be {limit} {what} at most; split the input"));
    word.parse().ok().filter(|&count| count <= limit).ok_or_else(too_many)
}

/// An index from 1 to `count`, turned into one from 0.
#[inline]
pub(crate) fn index(source: &str, word: &str, what: &str, count: usize) -> Result<usize> {
    match plain_integer(word) {
        Some(index) if (1..=count as i64).contains(&index) => Ok(index as usize - 1),
        _ => Err(error_at(
            source,
            word,
            format!("expected a {what} from 1 to {count}, as the header says"),
        )),
    }
}

pub(crate) fn require_count(
    source: &str,
    word: &str,
    what: &str,
    stated: usize,
    found: usize,
) -> Result<()> {
    if stated == found {
        return Ok(());
    }
    let reason = format!(
        "the header gives {stated} {what}, but the file has {found}; correct it, or check that the file is whole"
    );
    Err(error_at(source, word, reason))
}

pub(crate) fn parse<S: Semiring>(source: &str) -> Result<Input<S>> {
    let mut lines = lines(source);
    let header = lines.next().unwrap_or(source);
    let ["p" | "P", .., vertices, stated] = header.split_whitespace().collect::<Vec<_>>()[..]
    else {
        return Err(error_at(source, header, "expected the header `p NAME vertices arcs`"));
    };
    let n = count(source, vertices, "vertices", limits::VERTICES)?;
    let m = count(source, stated, "arcs", limits::ARCS)?;
    let mut numerals = Numerals::new(source, b' ', None);
    let (mut table, mut found) = (ArcTable::new(n)?, 0);
    for line in lines {
        let mut words = line.split_ascii_whitespace();
        let [Some("a" | "A"), Some(from), Some(to), Some(weight), transit, None] =
            std::array::from_fn(|_| words.next())
        else {
            return Err(error_at(
                source,
                line,
                "expected `a from to weight` or `a from to weight transit`",
            ));
        };
        let ends = (index(source, from, "vertex", n)?, index(source, to, "vertex", n)?);
        let length = transit.map_or(Ok(Rational::ONE), |word| numerals.number(&Cell::new(word)))?;
        if let Some((constant, slope)) = numerals.entry::<S>(&Cell::new(weight))? {
            table
                .push(ends, constant, slope, length)
                .map_err(|e| error_at(source, transit.unwrap_or(line), e))?;
        }
        found += 1;
    }
    require_count(source, stated, "arcs", m, found)?;
    numerals.finish()?;
    Ok(Input::new(table, None, Format::Dimacs))
}
