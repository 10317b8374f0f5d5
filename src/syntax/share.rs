//! A number that scales a time.

use crate::base::{Rational, Result};

/// Reads a share such as `7%`, `0.07` or `7/100`, for a supplement or the t of a scaled time.
///
/// # Errors
/// [`Parse`](crate::Error::Parse) if it is no number.
///
/// ```
/// assert_eq!(tropica::timetable::share("-2.5 %")?.to_string(), "-1/40");
/// # Ok::<(), tropica::Error>(())
/// ```
pub fn share(text: &str) -> Result<Rational> {
    match text.trim_end().strip_suffix('%') {
        Some(percent) => Ok(percent.parse::<Rational>()? / 100),
        None => text.parse(),
    }
}
