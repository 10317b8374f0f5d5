//! The formula around a matrix in LaTeX or in brackets:
//!
//! ```text
//! text    = titles [name "="] term [("+" | "-") term] [end of the sentence]
//! term    = ["t" [times]] opening* matrix closing* [[times] "t"]
//! ```
//!
//! Exactly one of two terms has t. Any other factor is refused, since `2A` is an ordinary product in
//! one paper and a tropical one in the next.

use super::markup::{self, after_any, skip_layout, skip_space};
use super::titles::FACTOR;
use super::{brackets, environment, surroundings};
use crate::base::{Error, Note, Result};
use crate::scalar::Semiring;
use crate::syntax::cells::{Row, error_at, offset};
use crate::syntax::number::MINUS;
use crate::syntax::semiring;

const TIMES_WORDS: &[&str] = &["*", ".*", "·", "×", "⋅", "\\cdot", "\\times"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Notation {
    Latex,
    Brackets,
}

pub(super) struct Term<'a> {
    /// The text from where its matrix opens.
    pub opening: &'a str,
    pub rows: Vec<Row<'a>>,
    pub is_negative: bool,
    has_t: bool,
    is_tropical: bool,
}

pub(super) struct Sum<'a> {
    pub constants: Vec<Row<'a>>,
    pub slopes: Option<Term<'a>>,
}

/// What comes before a term's matrix.
struct Prefix<'a> {
    is_negative: bool,
    has_t: bool,
    /// How many calls and fences have opened.
    depth: usize,
    /// A tropical constructor, and whether it is that of max-plus.
    tropical: Option<(&'a str, bool)>,
    rest: &'a str,
}

/// `start` is where the first matrix opens.
pub(super) fn read<'a, S: Semiring>(
    source: &'a str,
    notation: Notation,
    start: usize,
    notes: &mut Vec<Note>,
) -> Result<Sum<'a>> {
    let leads_to_matrix = |from: usize| {
        let text = markup::skip_frame(&source[from..]);
        offset(source, notation.prefix(text).rest) == start
    };
    let from = surroundings::start_of_formula::<S>(source, start, leads_to_matrix, notes)?;
    let (first, mut rest) = notation.term::<S>(source, markup::skip_frame(&source[from..]))?;
    let mut second = None;
    let next = notation.skip_break(rest);
    if next.starts_with('+') || next.starts_with(MINUS) {
        let term;
        (term, rest) = notation.term::<S>(source, next)?;
        second = Some(term);
    }
    match notation {
        Notation::Latex => surroundings::after_latex::<S>(source, rest, notes)?,
        Notation::Brackets => surroundings::after_brackets(source, rest)?,
    }
    sum(source, &source[from..], first, second)
}

fn sum<'a>(
    source: &str,
    formula: &str,
    first: Term<'a>,
    second: Option<Term<'a>>,
) -> Result<Sum<'a>> {
    let (constants, slopes) = match second {
        Some(second) if first.has_t => (second, Some(first)),
        second => (first, second),
    };
    if constants.has_t || constants.is_negative {
        return Err(error_at(source, formula.trim_start(), FACTOR));
    }
    // Between tropical matrices, `+` and `*` are tropical too.
    if let Some(term) = &slopes
        && (!term.has_t || term.is_tropical || constants.is_tropical)
    {
        let reason = "this is a second matrix, and only A + tB and A - tB of ordinary ones are read; \
                      combine them first";
        return Err(error_at(source, term.opening, reason));
    }
    Ok(Sum { constants: constants.rows, slopes })
}

/// The rest after a `t` that is a word of its own.
fn after_t(text: &str) -> Option<&str> {
    text.strip_prefix('t')
        .filter(|rest| !rest.starts_with(|c: char| c.is_alphanumeric() || c == '_'))
}

fn skip_times(text: &str) -> &str {
    skip_space(after_any(text, TIMES_WORDS).unwrap_or(text))
}

impl Notation {
    /// Space and line breaks, between terms and after a sign.
    fn skip_break(self, text: &str) -> &str {
        match self {
            Self::Latex => skip_layout(text),
            // Matlab continues a line with dots.
            Self::Brackets => text.trim_start().trim_start_matches("...").trim_start(),
        }
    }

    fn prefix(self, text: &str) -> Prefix<'_> {
        let is_negative = text.starts_with(MINUS);
        let unsigned = text.strip_prefix(MINUS).or(text.strip_prefix('+')).unwrap_or(text);
        let mut prefix = Prefix {
            is_negative,
            has_t: false,
            depth: 0,
            tropical: None,
            rest: self.skip_break(unsigned),
        };
        if let Some(rest) = after_t(prefix.rest) {
            prefix.has_t = true;
            prefix.rest = self.skip_break(skip_times(skip_space(rest)));
        }
        while let Some(rest) = self.after_opening(&mut prefix) {
            prefix.depth += 1;
            prefix.rest = self.skip_break(rest);
        }
        if self == Self::Brackets {
            prefix.rest = markup::after_entry_type(prefix.rest).unwrap_or(prefix.rest);
        }
        prefix
    }

    fn after_opening<'a>(self, prefix: &mut Prefix<'a>) -> Option<&'a str> {
        if self == Self::Latex {
            return markup::after_opening_fence(prefix.rest);
        }
        let call = markup::call(prefix.rest)?;
        if let Some(is_max) = call.is_max {
            prefix.tropical = Some((prefix.rest, is_max));
        }
        Some(call.rest)
    }

    /// Reads a term with its sign, and returns the rest too.
    fn term<'a, S: Semiring>(self, source: &'a str, text: &'a str) -> Result<(Term<'a>, &'a str)> {
        let prefix = self.prefix(text);
        if let Some((call, is_max)) = prefix.tropical
            && is_max != S::IS_MAX
        {
            return Err(error_at(source, call, semiring::mismatch::<S>("remove the call, or ")));
        }
        let opening = prefix.rest;
        let (rows, mut rest) = match self {
            Self::Latex if environment::starts(opening) => environment::rows(source, opening)?,
            Self::Brackets if brackets::starts(opening) => brackets::rows(source, opening)?,
            _ => return Err(error_at(source, text, FACTOR)),
        };
        for _ in 0..prefix.depth {
            rest = self.after_closing(source, skip_space(rest), &rows)?;
        }
        let mut has_t = prefix.has_t;
        if !has_t && let Some(after) = after_t(skip_times(skip_space(rest))) {
            has_t = true;
            rest = after;
        }
        let is_tropical = prefix.tropical.is_some();
        Ok((Term { opening, rows, is_negative: prefix.is_negative, has_t, is_tropical }, rest))
    }

    fn after_closing<'a>(self, source: &str, text: &'a str, rows: &[Row<'_>]) -> Result<&'a str> {
        let unexpected = || -> Error {
            if text.is_empty() {
                return error_at(
                    source,
                    text,
                    "a bracket before the matrix is never closed; close it",
                );
            }
            surroundings::stray(source, text)
        };
        if self == Self::Latex {
            return markup::after_closing_fence(text).ok_or_else(unexpected);
        }
        let (entry_type, rest) = markup::end_of_call(text).ok_or_else(unexpected)?;
        let has_fraction = rows.iter().flatten().any(|cell| cell.text.contains(['.', '/', 'e']));
        if entry_type.contains("bool") || (entry_type.contains("int") && has_fraction) {
            return Err(error_at(
                source,
                entry_type,
                "this type would change the entries; remove it",
            ));
        }
        Ok(rest)
    }
}
