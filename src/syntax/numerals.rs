//! Numbers as people and spreadsheets write them: decimal commas, and marks between thousands.
//!
//! `1,234` and `1.234` can mean either. Such a number is taken for a decimal, and the file is
//! refused in the end unless its separator or its other numbers bear that out.

use std::borrow::Cow;

use super::cells::{Cell, error_at};
use super::expression::{self, Linear};
use super::number::{self, MINUS};
use crate::base::{Rational, Result};
use crate::scalar::Semiring;

/// The mark between a number's whole part and its decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DecimalMark {
    /// `1.5`, where `1,234` is a thousand and more.
    Point,
    /// `1,5`, where `1.234` is a thousand and more.
    Comma,
}

impl DecimalMark {
    const BOTH: [Self; 2] = [Self::Point, Self::Comma];

    fn symbol(self) -> char {
        if self == Self::Point { '.' } else { ',' }
    }

    fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }
}

/// Marks that only ever stand between thousands.
const GROUP_MARKS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

pub(crate) struct Numerals<'a> {
    source: &'a str,
    told: Option<DecimalMark>,
    /// What the file's separator suggests.
    usual: DecimalMark,
    /// For each mark: whether some number can only have it as its decimal mark.
    proven: [bool; 2],
    /// For each mark: the first number in which it could mean either.
    doubtful: [Option<&'a str>; 2],
}

/// Whether `text` is digits in groups of three, such as `12,345,678`.
fn is_grouped(text: &str, marks: &[char]) -> bool {
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let mut groups = text.split(marks);
    let first = groups.next().unwrap_or_default();
    (1..=3).contains(&first.len())
        && first.len() < text.len()
        && digits(first)
        && !first.starts_with('0')
        && groups.all(|group| group.len() == 3 && digits(group))
}

/// Why a cell that would read as arithmetic may well be none.
fn false_arithmetic(text: &str) -> Option<&'static str> {
    let is_number = |part: &str| {
        !part.is_empty() && part.chars().all(|c| c.is_ascii_digit() || ".,".contains(c))
    };
    let is_date = |mark: char| text.matches(mark).count() == 2 && text.split(mark).all(is_number);
    if text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).is_some_and(is_number) {
        return Some(
            "accountants write a negative number so; give it a minus, or drop the brackets",
        );
    }
    (is_date('-') || is_date('/')).then_some(
        "this is a date, which a spreadsheet may have made of a fraction; type it again as text",
    )
}

impl<'a> Numerals<'a> {
    pub fn new(source: &'a str, separator: u8, told: Option<DecimalMark>) -> Self {
        let usual = if separator == b';' { DecimalMark::Comma } else { DecimalMark::Point };
        Self { source, told, usual, proven: [false; 2], doubtful: [None; 2] }
    }

    /// A matrix entry or an arc's cost; `None` for the tropical zero.
    #[inline]
    pub fn entry<S: Semiring>(&mut self, cell: &Cell<'a>) -> Result<Option<Linear>> {
        if let Some(line) = self.plain_line(&cell.text) {
            return Ok(Some(line));
        }
        if let Some(reason) = false_arithmetic(&cell.text) {
            return Err(cell.error(self.source, reason));
        }
        let entry = match number::is_tropical_zero::<S>(&cell.text) {
            Ok(false) => expression::linear(&self.standard(cell)).map(Some),
            other => other.map(|_| None),
        };
        entry.map_err(|reason| cell.error(self.source, reason))
    }

    /// A finite number.
    #[cfg(feature = "io")]
    #[inline]
    pub fn number(&mut self, cell: &Cell<'a>) -> Result<Rational> {
        if let Some(number) = self.plain_number(&cell.text) {
            return Ok(number);
        }
        number::number(&self.standard(cell)).map_err(|reason| cell.error(self.source, reason))
    }

    /// The usual numbers, such as `-12` and `3.25`, without detours.
    #[inline]
    fn plain_number(&mut self, text: &str) -> Option<Rational> {
        let Some(at) = text.bytes().position(|byte| matches!(byte, b'.' | b',')) else {
            return number::plain_integer(text).map(Rational::from);
        };
        let (mark, places) = (usize::from(text.as_bytes()[at] == b','), text.len() - at - 1);
        // Three places could be thousands; once one such number is noted, more change nothing.
        let is_noted = self.told.is_none() && self.doubtful[mark].is_some();
        let is_doubtful = places == 3
            && matches!(text[..at].trim_start_matches('-').as_bytes(), [b'1'..=b'9', rest @ ..] if rest.len() < 3);
        let whole = number::plain_integer(&text[..at])
            .filter(|_| (is_noted || !is_doubtful) && text.len() <= 19)?;
        let fraction =
            number::plain_integer(&text[at + 1..]).filter(|_| text.as_bytes()[at + 1] != b'-')?;
        self.proven[mark] |= !is_doubtful;
        let size = whole.abs() * 10_i64.pow(places as u32) + fraction;
        Some(Rational::from_decimal(
            if text.starts_with('-') { -size } else { size },
            places as u32,
        ))
    }

    /// The same, and `3-2t` with integers.
    #[inline]
    fn plain_line(&mut self, text: &str) -> Option<Linear> {
        let Some(terms) = text.strip_suffix('t') else {
            return Some((self.plain_number(text)?, Rational::ZERO));
        };
        let (constant, slope) =
            terms.split_at(terms.bytes().rposition(|b| matches!(b, b'+' | b'-'))?);
        let slope = number::plain_integer(slope.strip_prefix('+').unwrap_or(slope))?;
        Some((number::plain_integer(constant)?.into(), slope.into()))
    }

    /// The cell with a decimal point, and nothing between thousands.
    fn standard<'c>(&mut self, cell: &'c Cell<'a>) -> Cow<'c, str> {
        let text: &str = &cell.text;
        let unsigned = text.trim_start_matches(MINUS).trim_start_matches('+');
        let last = text.rfind(['.', ',']).map(|at| &text[at..]);
        let Some(mark) = last.map(|last| DecimalMark::BOTH[usize::from(last.starts_with(','))])
        else {
            return if is_grouped(unsigned, &GROUP_MARKS) {
                text.replace(GROUP_MARKS, "").into()
            } else {
                text.into()
            };
        };
        let (symbol, other) = (mark.symbol(), mark.other().symbol());
        if is_grouped(unsigned, &[symbol]) {
            if self.told == Some(mark.other()) || unsigned.matches(symbol).count() > 1 {
                self.proven[mark.other() as usize] = true;
                return text.replace(symbol, "").into();
            }
            self.doubtful[mark as usize].get_or_insert(cell.raw);
        } else {
            self.proven[mark as usize] = true;
            let whole = unsigned.rsplit_once(symbol).map_or("", |(whole, _)| whole);
            if is_grouped(whole, &[other]) || is_grouped(whole, &GROUP_MARKS) {
                return text.replace(other, "").replace(GROUP_MARKS, "").replace(',', ".").into();
            }
        }
        if symbol == ',' { text.replace(',', ".").into() } else { text.into() }
    }

    /// Refuses the file if a number in it could still mean two things.
    pub fn finish(self) -> Result<()> {
        for mark in DecimalMark::BOTH.into_iter().filter(|_| self.told.is_none()) {
            let (own, other) = (self.proven[mark as usize], self.proven[mark.other() as usize]);
            if let Some(raw) =
                self.doubtful[mark as usize].filter(|_| other || !(own || mark == self.usual))
            {
                let reason = format!(
                    "`{}` could mark decimals or thousands here; say which is the decimal mark \
                     (--decimal point, or --decimal comma)",
                    mark.symbol()
                );
                return Err(error_at(self.source, raw, reason));
            }
        }
        Ok(())
    }
}
