//! What may stand around a matrix without changing it: calls, fences and LaTeX's layout.
//!
//! Each function takes its construct off the start of a text, and returns the rest.

use crate::syntax::infinity::is_one_of;

/// Calls that make a matrix of their argument and change nothing.
const CONSTRUCTORS: &[&str] =
    &["array", "asarray", "matrix", "mat", "tensor", "DataFrame", "ImmutableMatrix"];
const MAX_PLUS_CONSTRUCTORS: &[&str] = &["mp", "maxplus"];
const MIN_PLUS_CONSTRUCTORS: &[&str] = &["mi", "minplus"];
/// Julia writes the type of the entries before the bracket.
const ENTRY_TYPES: &[&str] =
    &["Float64", "Float32", "Int64", "Int", "Rational{Int64}", "Real", "Any", "Num"];

const THIN_SPACES: &[&str] = &["\\,", "\\;", "\\:", "\\!", "\\ ", "~"];
const LAYOUT: &[&str] =
    &["\\\\", "&", "\\qquad", "\\quad", "\\displaystyle", "\\nonumber", "\\notag"];
const LAYOUT_WITH_ARGUMENT: &[&str] = &["\\label", "\\tag", "\\hspace"];
const MATH_MARKS: &[&str] = &["$$", "$", "\\[", "\\]", "\\(", "\\)"];
/// Environments that hold a formula, and are no matrix themselves.
const WRAPPERS: &[&str] = &[
    "equation",
    "align",
    "aligned",
    "gather",
    "gathered",
    "multline",
    "split",
    "eqnarray",
    "displaymath",
    "math",
    "document",
    "center",
    "table",
    "figure",
    "example",
    "frame",
];
const SIZES: &[&str] = &[
    "\\left", "\\right", "\\biggl", "\\biggr", "\\bigg", "\\Bigg", "\\bigl", "\\bigr", "\\big",
    "\\Big",
];

pub(super) fn after_any<'a>(text: &'a str, words: &[&str]) -> Option<&'a str> {
    words.iter().find_map(|word| text.strip_prefix(word))
}

/// The inside of the `{…}` at the start of `text`, and the rest.
pub(super) fn group(text: &str) -> Option<(&str, &str)> {
    let inner = text.trim_start().strip_prefix('{')?;
    let mut depth = 1;
    for (at, mark) in inner.match_indices(['{', '}']) {
        depth += if mark == "{" { 1 } else { -1 };
        if depth == 0 {
            return Some((&inner[..at], &inner[at + 1..]));
        }
    }
    None
}

/// The name in a `\begin{…}` or `\end{…}`, without a star, and the rest.
pub(super) fn environment<'a>(text: &'a str, command: &str) -> Option<(&'a str, &'a str)> {
    let inner = text.strip_prefix(command)?.strip_prefix('{')?;
    let end = inner.find(|c: char| !c.is_ascii_alphabetic())?;
    Some((&inner[..end], inner[end..].trim_start_matches('*').strip_prefix('}')?))
}

pub(super) fn is_wrapper(environment: &str) -> bool {
    WRAPPERS.contains(&environment)
}

/// Repeats a step, with space between, for as long as it applies.
fn skip(text: &str, step: impl Fn(&str) -> Option<&str>) -> &str {
    let mut rest = text.trim_start();
    while let Some(after) = step(rest) {
        rest = after.trim_start();
    }
    rest
}

pub(super) fn skip_space(text: &str) -> &str {
    skip(text, |rest| after_any(rest, THIN_SPACES))
}

fn after_layout(text: &str) -> Option<&str> {
    if let Some(rest) = after_any(text, LAYOUT_WITH_ARGUMENT) {
        return group(rest).map(|(_, rest)| rest);
    }
    after_any(text, LAYOUT).or_else(|| after_any(text, THIN_SPACES))
}

/// Space and line breaks within a formula.
pub(super) fn skip_layout(text: &str) -> &str {
    skip(text, after_layout)
}

/// The same, and the marks that open or close a formula.
pub(super) fn skip_frame(text: &str) -> &str {
    skip(text, |rest| match environment(rest, "\\begin").or_else(|| environment(rest, "\\end")) {
        Some((name, rest)) if is_wrapper(name) => Some(rest),
        _ => after_layout(rest).or_else(|| after_any(rest, MATH_MARKS)),
    })
}

/// LaTeX's `\left(`, `\big[` or `(`.
pub(super) fn after_opening_fence(text: &str) -> Option<&str> {
    let sized = after_any(text, SIZES).map(str::trim_start);
    sized
        .and_then(|rest| after_any(rest, &["(", "[", "|", ".", "\\{"]))
        .or(after_any(text, &["(", "[", "{\\small", "{\\footnotesize", "{", "\\boxed{"]))
}

pub(super) fn after_closing_fence(text: &str) -> Option<&str> {
    let sized = after_any(text, SIZES).map(str::trim_start);
    sized
        .and_then(|rest| after_any(rest, &[")", "]", "|", ".", "\\}"]))
        .or(after_any(text, &[")", "]", "}"]))
}

/// The opening of a call that makes a matrix.
pub(super) struct Call<'a> {
    /// For a tropical constructor, whether it is that of max-plus.
    pub is_max: Option<bool>,
    pub rest: &'a str,
}

fn split_name(text: &str) -> (&str, &str) {
    let is_part = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '.';
    text.split_at(text.find(|c| !is_part(c)).unwrap_or(text.len()))
}

/// Such as `np.array(`, Sage's `matrix(QQ,` or a lone `(`.
pub(super) fn call(text: &str) -> Option<Call<'_>> {
    if let Some(rest) = after_any(text, &["(", "MatrixForm["]) {
        return Some(Call { is_max: None, rest });
    }
    let (path, rest) = split_name(text);
    let name = path.rsplit('.').next()?;
    let is_max = if is_one_of(name, MAX_PLUS_CONSTRUCTORS) {
        Some(true)
    } else if is_one_of(name, MIN_PLUS_CONSTRUCTORS) {
        Some(false)
    } else if is_one_of(name, CONSTRUCTORS) {
        None
    } else {
        return None;
    };
    let after_argument = |rest: &str| -> Option<usize> {
        let (argument, after) = split_name(rest);
        let mark = if matches!(argument, "data" | "object") { '=' } else { ',' };
        if argument.is_empty() { None } else { after.trim_start().strip_prefix(mark).map(str::len) }
    };
    let rest = skip(rest.trim_start().strip_prefix('(')?, |rest| {
        Some(&rest[rest.len() - after_argument(rest)?..])
    });
    Some(Call { is_max, rest })
}

pub(super) fn after_entry_type(text: &str) -> Option<&str> {
    after_any(text, ENTRY_TYPES).filter(|rest| rest.starts_with('['))
}

pub(super) fn ends_in_entry_type(text: &str) -> bool {
    ENTRY_TYPES.iter().any(|name| text.ends_with(name))
}

/// The end of a call: the type that it may name, as in `, dtype=float)`, and the rest.
pub(super) fn end_of_call(text: &str) -> Option<(&str, &str)> {
    let mut rest = text.strip_prefix(',').unwrap_or(text).trim_start();
    let mut entry_type = "";
    if let Some(value) = rest.strip_prefix("dtype") {
        let value = value.trim_start().strip_prefix('=')?.trim_start_matches([' ', '\'', '"']);
        (entry_type, rest) = split_name(value);
        rest = rest.trim_start_matches([' ', '\'', '"']);
    }
    Some((entry_type, rest.strip_prefix([')', ']'])?))
}
