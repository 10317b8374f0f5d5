//! Tells a title from the start of a formula, and accounts for it.

use crate::base::{Note, Repeated, Result};
use crate::scalar::Semiring;
use crate::syntax::cells::{error_at, note_at};
use crate::syntax::expression::{self, TIMES};
use crate::syntax::number::{MINUS, is_digits, short_digits};
use crate::syntax::semiring;

pub(super) const FACTOR: &str = "this could change the matrix, but only A, A + tB and A - tB are read; \
                                 multiply it into the entries first, or remove it";

/// Such as `2 *`, `A = -`, `inv(` or Matlab's `...`.
pub(super) fn ends_in_operator(line: &str) -> bool {
    let line = line.trim_end();
    line.ends_with(['+', '/', '^', '(', '\\', '⊗', '⊕', '@'])
        || line.ends_with(MINUS)
        || line.ends_with(TIMES)
        || line.ends_with(" ...")
}

/// The words of two letters or more that are not LaTeX commands.
fn count_words(text: &str) -> usize {
    let words = text.split(|c: char| !c.is_alphabetic() && c != '\\');
    words.filter(|word| !word.contains('\\') && word.chars().count() > 1).count()
}

/// Such as `A = 2 * ...` or `1e3 ×`, but not `**Costs**` or `A*`.
pub(super) fn is_unfinished_formula(line: &str) -> bool {
    let is_number = count_words(line) == 0 && line.contains(|c: char| c.is_ascii_digit());
    let is_assignment = line.trim_start_matches('=').contains('=') || line.contains("<-");
    ends_in_operator(line) && (is_assignment || is_number)
}

/// Whether a line just above a formula's matrix is words, and so no part of the formula.
pub(super) fn is_prose(line: &str) -> bool {
    let line = line.trim();
    if line.ends_with([':', '=']) || is_underline(line) || is_date(line) {
        return true;
    }
    if is_unfinished_formula(line) || line.ends_with('(') {
        return false;
    }
    match line.rsplit_once('=') {
        // `Costs for n = 2` or `Costs (t=0)`, but not `A = 2` or `Let $A = \frac12`.
        Some((before, after)) => {
            let is_size = matches!(before.trim(), "n" | "N" | "size");
            let is_in_remark = before.contains(" (") && after.ends_with(')');
            let has_words = count_words(before) > usize::from(!is_in_remark);
            (is_size || has_words) && !after.contains('\\')
        }
        None if line.contains('\\') => count_words(line) > 1 && !ends_in_command(line),
        None => count_words(line) > 0 || is_name(line),
    }
}

fn is_underline(line: &str) -> bool {
    line.len() >= 3 && line.chars().all(|c| c == '-')
}

/// Such as `2024-05-01`.
fn is_date(line: &str) -> bool {
    line.split('-').map(str::len).eq([4, 2, 2]) && line.split('-').all(is_digits)
}

fn ends_in_command(line: &str) -> bool {
    line.split_whitespace().next_back().is_some_and(|word| word.starts_with('\\'))
}

/// Such as `A` or `A(t)`, but not `t`.
fn is_name(line: &str) -> bool {
    line.starts_with(char::is_alphabetic)
        && !ends_in_operator(line)
        && expression::parse(line).is_err()
}

/// The size in a banner such as Julia's `2×2 Matrix{Int64}:`.
pub(super) fn stated_size(line: &str) -> Option<(usize, usize)> {
    let first_word = line.split([' ', ':']).next()?;
    let (rows, columns) = first_word.split_once(['×', 'x'])?;
    let size = (short_digits(rows)? as usize, short_digits(columns)? as usize);
    if line.ends_with(':') { Some(size) } else { None }
}

/// Lines that are not read. One that only announces the matrix, such as `A =`, needs no note.
pub(crate) fn account_for<'a, S: Semiring>(
    source: &str,
    titles: impl Iterator<Item = &'a str>,
) -> Result<Option<Note>> {
    let mut notes = Repeated::default();
    for title in titles {
        semiring::require_own::<S>(source, title)?;
        let is_name = title.ends_with('=') && title.split_whitespace().count() <= 2;
        if !is_name && stated_size(title).is_none() {
            notes.add(|| note_at(source, title, "this is taken as a title"));
        }
    }
    Ok(notes.note())
}

pub(super) fn require_no_factor(source: &str, title: &str) -> Result<()> {
    if is_unfinished_formula(title) { Err(error_at(source, title, FACTOR)) } else { Ok(()) }
}
