//! The text before and after a formula: it must not be able to change the matrix.

use super::markup::{self, after_any, skip_frame, skip_space};
use super::titles::{self, FACTOR};
use super::{environment, labels};
use crate::base::{Error, Note, Reason, Result, Setting};
use crate::scalar::Semiring;
use crate::syntax::cells::{Cell, error_at, note_at};
use crate::syntax::semiring;

/// A formula starts at most this many bytes before its first matrix.
const LONGEST_PREFIX: usize = 500;
const TRANSPOSES: &[&str] =
    &["'", ".'", ".T", ".transpose", "^T", "^{T}", "^\\top", "^{\\top}", "ᵀ"];
/// Besides `=`, these may come just before a formula.
const INTRODUCTIONS: &[&str] =
    &["<-", ":", "\\[", "\\(", "\\coloneqq", "\\triangleq", "\\equiv", "the matrix "];
const OPERATORS: &[&str] =
    &["+", "-", "−", "*", "/", "^", "×", "·", "⊗", "⊕", "\\cdot", "\\times", "\\otimes", "\\oplus"];
const SECOND_MATRIX: &str = "this is a second matrix; keep one, or write A + tB";

/// Whether what follows `before` starts anew: after `A =`, a colon, or a mark that opens a formula.
fn starts_anew(before: &str) -> bool {
    let assigns =
        before.ends_with('=') && !before.trim_end_matches('=').ends_with(['+', '-', '*', '/', '^']);
    let opens_dollars =
        before.ends_with('$') && before.replace("$$", "$").matches('$').count() % 2 == 1;
    let opens_wrapper = before.ends_with('}')
        && before.rfind("\\begin{").is_some_and(|at| skip_frame(&before[at..]).is_empty());
    assigns
        || opens_dollars
        || opens_wrapper
        || INTRODUCTIONS.iter().any(|mark| before.ends_with(mark))
}

/// Finds where the formula starts, and accounts for the text before that. It is the earliest place
/// that `leads_to_matrix`, at the start of a line or where something [`starts_anew`].
pub(super) fn start_of_formula<S: Semiring>(
    source: &str,
    matrix: usize,
    leads_to_matrix: impl Fn(usize) -> bool,
    notes: &mut Vec<Note>,
) -> Result<usize> {
    let line_start = |at: usize| source[..at].rfind('\n').map_or(0, |end| end + 1);
    let is_line_start = |at: usize| at == 0 || source[..at].ends_with('\n');
    let is_start = |&at: &usize| {
        source.is_char_boundary(at)
            && (is_line_start(at) || starts_anew(&source[..at]))
            && leads_to_matrix(at)
    };
    let nearest = source[..matrix].trim_end().len().saturating_sub(LONGEST_PREFIX);
    let Some(from) = (nearest..=matrix).find(is_start) else {
        return Err(error_at(source, source[line_start(matrix)..matrix].trim(), FACTOR));
    };

    let (above, name) = source[..from].split_at(line_start(from));
    semiring::require_own::<S>(source, name)?;
    let is_text = |line: &&str| !skip_frame(line).is_empty();
    let lines: Vec<&str> = above.lines().map(str::trim).filter(is_text).collect();
    if let Some(last) = lines.last()
        && name.is_empty()
        && !opens_formula(&source[from..])
        && !titles::is_prose(last)
    {
        return Err(error_at(source, last, FACTOR));
    }
    if let Some(other) = lines.iter().find(|line| holds_matrix(line)) {
        return Err(error_at(source, other, SECOND_MATRIX));
    }
    notes.extend(titles::account_for::<S>(source, lines.into_iter())?);
    Ok(from)
}

/// Whether a mark such as `\[` parts the formula from the line above.
fn opens_formula(text: &str) -> bool {
    let text = text.trim_start();
    let is_wrapper =
        markup::environment(text, "\\begin").is_some_and(|(name, _)| markup::is_wrapper(name));
    is_wrapper || after_any(text, &["$", "\\[", "\\("]).is_some()
}

/// Such as `2*[1 2; 3 4]`, or a plain row of entries.
fn holds_matrix<'a>(line: &'a str) -> bool {
    let words = |text: &'a str| text.split([' ', ',', '\t']).filter(|word| !word.is_empty());
    // `[0; 1]` is an interval.
    let has_rows =
        |text: &'a str| text.split_once(';').is_some_and(|(row, _)| words(row).count() > 1);
    let in_brackets =
        line.split_once('[').is_some_and(|(_, rest)| rest.starts_with('[') || has_rows(rest));
    let is_row =
        words(line).count() > 1 && words(line).all(|word| labels::is_entry(&Cell::new(word)));
    in_brackets || is_row
}

/// The error for `text`, which follows a matrix and is not understood.
pub(super) fn stray(source: &str, text: &str) -> Error {
    if after_any(text, TRANSPOSES).is_some() {
        let advice = "this transposes the matrix; remove it, and transpose the input instead";
        return error_at(source, text, Reason::with_setting(advice, Setting::Transpose));
    }
    let first_line = text.lines().next().unwrap_or(text);
    let is_second = environment::opening(text).is_some() || first_line.contains("= [");
    error_at(source, text, if is_second { SECOND_MATRIX } else { FACTOR })
}

pub(super) fn after_brackets(source: &str, text: &str) -> Result<()> {
    let text = text.trim_start();
    let text = after_any(text, &["// MatrixForm", "//MatrixForm"]).unwrap_or(text);
    let rest = text.trim_start_matches(|c: char| c.is_whitespace() || c == ';' || c == ',');
    if rest.is_empty() { Ok(()) } else { Err(stray(source, rest)) }
}

/// Takes off a size such as `_{2 \times 2}`.
fn after_size(text: &str) -> &str {
    match text.strip_prefix('_').and_then(markup::group) {
        Some((size, rest)) if size.contains("\\times") => rest,
        _ => text,
    }
}

/// The sentence may go on, after a comma, a gap or the end of the formula.
pub(super) fn after_latex<S: Semiring>(
    source: &str,
    text: &str,
    notes: &mut Vec<Note>,
) -> Result<()> {
    let text = after_size(text);
    let rest = skip_frame(skip_frame(text).trim_start_matches([',', '.', ';']));
    if rest.is_empty() {
        return Ok(());
    }
    if let Some(second) = environment::opening(rest) {
        return Err(error_at(source, &rest[second..], SECOND_MATRIX));
    }
    let gap = &text[..text.len() - rest.len()];
    let has_break = rest.len() < skip_space(text).len() || gap.contains('\n');
    let is_words = rest.starts_with(char::is_alphabetic) || rest.starts_with('(');
    let is_remark =
        after_any(rest, &["\\in ", "\\in\\", "\\text", "\\forall", "\\caption", "\\end{"])
            .is_some();
    let has_ended = gap.contains('$')
        || gap.trim_start().starts_with([',', '.', ';'])
        || gap.contains("\\]")
        || gap.contains("\\end{");
    let is_new_text = has_ended && after_any(rest, OPERATORS).is_none();
    let is_apart = is_remark || is_new_text || (has_break && is_words);
    if !is_apart {
        return Err(stray(source, rest));
    }
    semiring::require_own::<S>(source, rest)?;
    notes.push(note_at(source, rest, "the text from here on is not read"));
    Ok(())
}
