//! Names that differ only in their spelling.

use std::borrow::Cow;

use super::number::{self, is_digits};

/// Characters of no width, which pasting and joining files leave in a name.
pub(crate) const INVISIBLE: [char; 4] = ['\u{ad}', '\u{200b}', '\u{2060}', '\u{feff}'];

/// `2` for `2.0`, `2,00` or `2e+00`, as a column of floats prints it. Three zeros could be thousands.
pub(crate) fn as_integer(name: &str) -> Option<Cow<'_, str>> {
    if name.contains("e+") {
        return Some(number::parse(name).ok()?.to_i64()?.to_string().into());
    }
    let (whole, zeros) = name.split_once(['.', ','])?;
    let digits = whole.strip_prefix('-').unwrap_or(whole);
    let is_integer =
        !digits.is_empty() && is_digits(digits) && zeros.bytes().all(|byte| byte == b'0');
    if is_integer && !matches!(zeros.len(), 0 | 3) { Some(whole.into()) } else { None }
}

/// The name, or the integer that it spells.
pub(crate) fn plain(name: &str) -> Cow<'_, str> {
    as_integer(name).unwrap_or(name.into())
}

/// A name in lower case, with single spaces and nothing invisible.
pub(crate) fn folded(name: &str) -> String {
    // Nearly every name needs no more than this.
    let is_tidy = name.bytes().all(|byte| byte == b' ' || byte.is_ascii_graphic())
        && name.split(' ').all(|word| !word.is_empty());
    if is_tidy {
        return name.to_ascii_lowercase();
    }
    name.replace(INVISIBLE, "").split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}

/// The same for names that a person would take for one: `Bern` and `BERN`, or `7`, `07` and `7.0`.
pub(crate) fn key(name: &str) -> String {
    let name = &*plain(name);
    if is_digits(name) { name.trim_start_matches('0').into() } else { folded(name) }
}
