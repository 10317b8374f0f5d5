//! Numbers as people and spreadsheets write them: decimal commas, and marks between thousands.
//!
//! `1,234` and `1.234` can mean either. Such a number is taken for a decimal, and the file is
//! refused in the end unless its separator or its other numbers bear that out.

use std::borrow::Cow;

use super::cells::{Cell, error_at};
use crate::error::Result;
use crate::piecewise::expression::{self, Linear};
use crate::scalar::parse::{self, MINUS};
use crate::scalar::{Rational, Semiring};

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

impl<'a> Numerals<'a> {
    pub fn new(source: &'a str, separator: u8, told: Option<DecimalMark>) -> Self {
        let usual = if separator == b';' { DecimalMark::Comma } else { DecimalMark::Point };
        Self { source, told, usual, proven: [false; 2], doubtful: [None; 2] }
    }

    /// A matrix entry or an arc's cost; `None` for the tropical zero.
    #[inline]
    pub fn entry<S: Semiring>(&mut self, cell: &Cell<'a>) -> Result<Option<Linear>> {
        if let Some(integer) = parse::plain_integer(&cell.text) {
            return Ok(Some((integer.into(), Rational::ZERO)));
        }
        let entry = match parse::is_tropical_zero::<S>(&cell.text) {
            Ok(false) => expression::linear(&self.standard(cell)).map(Some),
            other => other.map(|_| None),
        };
        entry.map_err(|reason| cell.error(self.source, reason))
    }

    /// A finite number.
    #[cfg(feature = "io")]
    #[inline]
    pub fn number(&mut self, cell: &Cell<'a>) -> Result<Rational> {
        if let Some(integer) = parse::plain_integer(&cell.text) {
            return Ok(integer.into());
        }
        parse::number(&self.standard(cell)).map_err(|reason| cell.error(self.source, reason))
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
