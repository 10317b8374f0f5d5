//! Numbers as people and spreadsheets write them: decimal commas, and marks between thousands.
//!
//! `1,234` and `1.234` can mean either. Such a number is read as a decimal, and the file is refused
//! in the end unless its separator or its other numbers confirm that.

use std::borrow::Cow;

use super::cells::{Cell, error_at};
use super::expression::{self, Linear};
use super::infinity;
use super::number::{self, is_digits};
use crate::base::choice::choice;
use crate::base::{Rational, Reason, Result, Setting};
use crate::scalar::Semiring;

/// The mark between a number's whole part and its decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DecimalMark {
    /// `1.5`. Then `1,234` is 1234.
    Point,
    /// `1,5`. Then `1.234` is 1234.
    Comma,
}

choice!(DecimalMark { Point => "point", Comma => "comma" });

impl DecimalMark {
    /// The mark that `text` starts with, given that it starts with one.
    fn at_start_of(text: &str) -> Self {
        if text.starts_with(',') { Self::Comma } else { Self::Point }
    }

    fn symbol(self) -> char {
        if self == Self::Point { '.' } else { ',' }
    }

    fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }
}

/// Marks that only ever stand between thousands.
const GROUP_MARKS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// What a file has shown of one mark.
#[derive(Clone, Copy, Default)]
struct Evidence<'a> {
    /// Whether some number can only have it as its decimal mark.
    is_proven: bool,
    /// The first number in which it could mean either.
    ambiguous: Option<&'a str>,
}

/// Reads the numbers of one file.
pub(crate) struct Numerals<'a> {
    source: &'a str,
    /// What the user has said.
    told: Option<DecimalMark>,
    /// What the file's separator suggests.
    usual: DecimalMark,
    point: Evidence<'a>,
    comma: Evidence<'a>,
    /// Without any, entries are linear in t.
    parameters: Vec<String>,
}

impl<'a> Numerals<'a> {
    pub fn new(source: &'a str, separator: u8, told: Option<DecimalMark>) -> Self {
        let usual = if separator == b';' { DecimalMark::Comma } else { DecimalMark::Point };
        Self {
            source,
            told,
            usual,
            point: Evidence::default(),
            comma: Evidence::default(),
            parameters: Vec::new(),
        }
    }

    pub fn with_parameters(self, parameters: &[String]) -> Self {
        Self { parameters: parameters.into(), ..self }
    }

    /// A matrix entry or an arc's cost; `None` for the tropical zero.
    #[inline]
    pub fn entry<S: Semiring>(&mut self, cell: &Cell<'a>) -> Result<Option<Linear>> {
        if let Some(line) = self.short_entry(&cell.text) {
            return Ok(Some(line));
        }
        self.any_entry::<S>(cell).map_err(|reason| cell.error(self.source, reason))
    }

    /// A finite number.
    #[inline]
    pub fn number(&mut self, cell: &Cell<'a>) -> Result<Rational> {
        if let Some(number) = self.short_number(&cell.text) {
            return Ok(number);
        }
        number::parse(&self.standard(cell)).map_err(|reason| cell.error(self.source, reason))
    }

    /// Refuses the file if a number in it could still mean two things.
    pub fn finish(mut self) -> Result<()> {
        if self.told.is_some() {
            return Ok(());
        }
        for mark in [DecimalMark::Point, DecimalMark::Comma] {
            let own = *self.evidence(mark);
            let is_supported = own.is_proven || mark == self.usual;
            let is_contradicted = self.evidence(mark.other()).is_proven;
            if let Some(number) = own.ambiguous
                && (is_contradicted || !is_supported)
            {
                let symbol = mark.symbol();
                let text = format!(
                    "`{symbol}` could mark decimals or thousands here; say which is the decimal mark"
                );
                let reason = Reason::with_setting(text, Setting::DecimalMark);
                return Err(error_at(self.source, number, reason));
            }
        }
        Ok(())
    }

    fn evidence(&mut self, mark: DecimalMark) -> &mut Evidence<'a> {
        match mark {
            DecimalMark::Point => &mut self.point,
            DecimalMark::Comma => &mut self.comma,
        }
    }

    fn any_entry<S: Semiring>(&mut self, cell: &Cell<'a>) -> Result<Option<Linear>, Reason> {
        refuse_false_arithmetic(&cell.text)?;
        if infinity::is_tropical_zero::<S>(&cell.text)? {
            return Ok(None);
        }
        let text = self.standard(cell);
        expression::parse_in(&self.parameters, &text).map(Some)
    }

    /// A shortcut for the usual numbers, such as `-12` and `3.25`. `None` asks for the full reader.
    #[inline]
    fn short_number(&mut self, text: &str) -> Option<Rational> {
        let unsigned = text.strip_prefix('-').unwrap_or(text);
        let Some(at) = unsigned.bytes().position(|byte| matches!(byte, b'.' | b',')) else {
            return number::short_integer(text).map(Rational::from);
        };
        let mark = DecimalMark::at_start_of(&unsigned[at..]);
        let (whole, fraction) = (&unsigned[..at], &unsigned[at + 1..]);
        let size = number::short_decimal(whole, fraction)?;
        let could_be_thousands = fraction.len() == 3 && could_lead_groups(whole);
        if !could_be_thousands {
            self.evidence(mark).is_proven = true;
        } else if self.told.is_some() || self.evidence(mark).ambiguous.is_none() {
            // Once one such number is noted, more change nothing.
            return None;
        }
        Some(if text.starts_with('-') { -size } else { size })
    }

    /// The same, and for `3-2t` with integers.
    #[inline]
    fn short_entry(&mut self, text: &str) -> Option<Linear> {
        let Some(terms) = text.strip_suffix('t').filter(|_| self.parameters.is_empty()) else {
            return self.short_number(text).map(Linear::from);
        };
        let sign = terms.bytes().rposition(|byte| matches!(byte, b'+' | b'-'))?;
        let (constant, slope) = terms.split_at(sign);
        let slope = number::short_integer(slope.strip_prefix('+').unwrap_or(slope))?;
        Some(Linear {
            slope: slope.into(),
            ..Rational::from(number::short_integer(constant)?).into()
        })
    }

    /// The cell with decimal points, and nothing between thousands, in each of its numerals.
    fn standard<'c>(&mut self, cell: &'c Cell<'a>) -> Cow<'c, str> {
        let mut rest: &str = &cell.text;
        if !rest.contains(['.', ',']) && !rest.contains(GROUP_MARKS) {
            return rest.into();
        }
        let mut standard = String::with_capacity(rest.len());
        while let Some(start) = rest.find(|c: char| c.is_ascii_digit() || c == '.' || c == ',') {
            let numeral = leading_numeral(&rest[start..]);
            standard += &rest[..start];
            rest = &rest[start + numeral.len()..];
            let has_exponent = rest.starts_with(['e', 'E']);
            standard += &self.standard_numeral(numeral, has_exponent, cell);
        }
        (standard + rest).into()
    }

    fn standard_numeral<'c>(
        &mut self,
        text: &'c str,
        has_exponent: bool,
        cell: &Cell<'a>,
    ) -> Cow<'c, str> {
        let Some(last_mark) = text.rfind(['.', ',']) else {
            if is_grouped(text, &GROUP_MARKS) {
                return text.replace(GROUP_MARKS, "").into();
            }
            return text.into();
        };
        let mark = DecimalMark::at_start_of(&text[last_mark..]);
        let (symbol, other) = (mark.symbol(), mark.other().symbol());
        if is_grouped(text, &[symbol]) && !has_exponent {
            // A number has one decimal mark at most, so `1,234,567` is thousands.
            if self.told == Some(mark.other()) || text.matches(symbol).count() > 1 {
                self.evidence(mark.other()).is_proven = true;
                return text.replace(symbol, "").into();
            }
            self.evidence(mark).ambiguous.get_or_insert(cell.raw);
        } else {
            self.evidence(mark).is_proven = true;
            let whole = &text[..last_mark];
            if is_grouped(whole, &[other]) || is_grouped(whole, &GROUP_MARKS) {
                return text.replace(other, "").replace(GROUP_MARKS, "").replace(',', ".").into();
            }
        }
        if mark == DecimalMark::Comma { text.replace(',', ".").into() } else { text.into() }
    }
}

/// The digits at the start of `text`, with the marks among them.
fn leading_numeral(text: &str) -> &str {
    let is_part = |c: char| c.is_ascii_digit() || c == '.' || c == ',' || GROUP_MARKS.contains(&c);
    let end = text.find(|c| !is_part(c)).unwrap_or(text.len());
    text[..end].trim_end_matches(GROUP_MARKS)
}

/// Whether these digits could stand before the first mark between thousands: `12`, but not `0`.
fn could_lead_groups(digits: &str) -> bool {
    (1..=3).contains(&digits.len()) && !digits.starts_with('0')
}

/// Whether `text` is digits in groups of three, such as `12,345,678`.
fn is_grouped(text: &str, marks: &[char]) -> bool {
    let Some((first, rest)) = text.split_once(marks) else { return false };
    let is_full_group = |group: &str| group.len() == 3 && is_digits(group);
    is_digits(first) && could_lead_groups(first) && rest.split(marks).all(is_full_group)
}

/// Refuses `(4)` and `2024-01-02`, which would read as arithmetic but probably are not.
fn refuse_false_arithmetic(text: &str) -> Result<(), Reason> {
    let is_number = |part: &str| {
        !part.is_empty() && part.chars().all(|c| c.is_ascii_digit() || c == '.' || c == ',')
    };
    let is_date = |mark: char| text.matches(mark).count() == 2 && text.split(mark).all(is_number);
    let in_brackets = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    if in_brackets.is_some_and(is_number) {
        let reason =
            "accountants write negative numbers this way; add a minus, or remove the brackets";
        return Err(reason.into());
    }
    if is_date('-') || is_date('/') {
        let reason = "this is a date, which a spreadsheet may have made from a fraction; type it again as text";
        return Err(reason.into());
    }
    Ok(())
}
