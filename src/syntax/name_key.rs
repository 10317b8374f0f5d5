//! Names that differ only in their spelling.

use super::number::is_digits;

/// `2` for `2.0` or `2,00`, as a column of floats prints it. Three zeros could be thousands.
pub(crate) fn as_integer(name: &str) -> Option<&str> {
    let (whole, zeros) = name.split_once(['.', ','])?;
    let digits = whole.strip_prefix('-').unwrap_or(whole);
    let is_integer =
        !digits.is_empty() && is_digits(digits) && zeros.bytes().all(|byte| byte == b'0');
    if is_integer && !matches!(zeros.len(), 0 | 3) { Some(whole) } else { None }
}

/// A name in lower case, with single spaces.
pub(crate) fn folded(name: &str) -> String {
    // Nearly every name needs no more than this.
    let is_tidy = name.bytes().all(|byte| byte == b' ' || byte.is_ascii_graphic())
        && name.split(' ').all(|word| !word.is_empty());
    if is_tidy {
        return name.to_ascii_lowercase();
    }
    name.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}

/// The same for names that a person would take for one: `Bern` and `BERN`, or `7`, `07` and `7.0`.
pub(crate) fn key(name: &str) -> String {
    let name = as_integer(name).unwrap_or(name);
    if is_digits(name) { name.trim_start_matches('0').into() } else { folded(name) }
}
