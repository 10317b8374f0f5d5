//! Clock times, in minutes after midnight.

use super::number::plain_integer;
use crate::base::Rational;

const EXPECTED: &str = "expected minutes, or a clock time such as 7:05 or 07:05:30";

/// Reads `7:05`, `07:05:30`, `7:05 PM`, or `:05` and `xx:05` for a minute past each hour.
pub(crate) fn minutes(text: &str) -> Result<Rational, &'static str> {
    let lower = text.to_ascii_lowercase();
    let digits = lower.trim_end_matches(['a', 'p', 'm', '.']);
    let field = |text: &str, below: i64| {
        plain_integer(text).filter(|n| (0..below).contains(n) && !text.starts_with('-'))
    };
    let sixtieths = |text: &str| field(text, 60).filter(|_| text.len() == 2);
    let (hours, minutes, seconds) = match digits.trim_end().split(':').collect::<Vec<_>>()[..] {
        [hours, minutes] => (hours, minutes, "00"),
        [hours, minutes, seconds] => (hours, minutes, seconds),
        _ => return Err(EXPECTED),
    };
    let hours = match lower[digits.len()..].replace('.', "").as_str() {
        "" if matches!(hours, "" | "x" | "xx") => Some(0),
        "" => field(hours, 1_000),
        "am" => field(hours, 13).map(|hours| hours % 12),
        "pm" => field(hours, 13).map(|hours| hours % 12 + 12),
        _ => None,
    };
    let total = || Some(3600 * hours? + 60 * sixtieths(minutes)? + sixtieths(seconds)?);
    total().map(|seconds| Rational::from(seconds) / 60).ok_or(EXPECTED)
}
