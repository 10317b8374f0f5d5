//! Keeps users' text from steering a terminal or reordering what is shown.

use std::borrow::Cow;

/// Control characters, direction overrides, line separators, and the two that XML forbids besides.
pub(crate) fn is_unfit(c: char) -> bool {
    let sets_direction = matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    c.is_control()
        || sets_direction
        || matches!(c, '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}')
}

/// The text with a space for each control character or direction override, as reports print names.
///
/// ```
/// # #[cfg(feature = "io")]
/// assert_eq!(tropica::io::printable("a\u{1b}[2J"), "a [2J");
/// ```
#[doc(hidden)]
pub fn printable(text: &str) -> Cow<'_, str> {
    if text.contains(is_unfit) { text.replace(is_unfit, " ").into() } else { text.into() }
}

/// Such as `(1, 3/2)`.
pub(crate) fn listed(values: &[impl ToString]) -> String {
    let values: Vec<String> = values.iter().map(ToString::to_string).collect();
    format!("({})", values.join(", "))
}
