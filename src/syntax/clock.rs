//! Clock times, in minutes after midnight.

use super::number;
use crate::base::{Rational, Reason, Result};

const EXPECTED: &str = "expected minutes, or a clock time such as 7:05 or 07:05:30";

/// Reads `7:05`, `07:05:30`, `7:05 PM`, or `:05` and `xx:05` for a minute past each hour.
pub(crate) fn minutes(text: &str) -> Result<Rational, Reason> {
    match seconds(&text.to_ascii_lowercase()) {
        Some(seconds) => Ok(Rational::from(seconds) / 60),
        None => Err(EXPECTED.into()),
    }
}

/// The ways to write a time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    /// A plain number of minutes.
    Minutes,
    /// `:05` or `xx:05`.
    PastTheHour,
    /// `13:05`.
    Hours,
    /// `1:05 PM`.
    HalfDay,
}

impl Form {
    #[inline]
    pub fn of(text: &str) -> Self {
        if !text.contains(':') {
            Self::Minutes
        } else if !text.starts_with(|c: char| c.is_ascii_digit()) {
            Self::PastTheHour
        } else if text.ends_with(|c: char| c.is_ascii_digit()) {
            Self::Hours
        } else {
            Self::HalfDay
        }
    }

    pub fn has_hour(self) -> bool {
        matches!(self, Self::Hours | Self::HalfDay)
    }
}

fn seconds(text: &str) -> Option<i64> {
    let time = text.trim_end_matches(['a', 'p', 'm', '.']);
    let half_of_day = text[time.len()..].replace('.', "");
    let mut fields = time.trim_end().split(':');
    let hours = hours(fields.next()?, &half_of_day)?;
    let minutes = sixtieths(fields.next()?)?;
    let seconds = sixtieths(fields.next().unwrap_or("00"))?;
    if fields.next().is_some() {
        return None;
    }
    Some(3600 * hours + 60 * minutes + seconds)
}

fn hours(field: &str, half_of_day: &str) -> Option<i64> {
    if half_of_day.is_empty() && matches!(field, "" | "x" | "xx") {
        return Some(0);
    }
    match (number::short_digits(field)?, half_of_day) {
        (hours @ ..1_000, "") => Some(hours),
        (hours @ ..=12, "am") => Some(hours % 12),
        (hours @ ..=12, "pm") => Some(hours % 12 + 12),
        _ => None,
    }
}

/// Minutes or seconds: two digits, up to 59.
fn sixtieths(field: &str) -> Option<i64> {
    number::short_digits(field).filter(|&value| field.len() == 2 && value < 60)
}
