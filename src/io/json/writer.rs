//! Writes JSON that is safe to print.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

use crate::base::text::is_unfit;

/// Writes a report or a stored value as JSON on one line. Names keep every character, but those that
/// could steer a terminal are escaped. Needs the `io` and `serde` features.
///
/// # Errors
/// Any error of `out`.
///
/// ```
/// let mut json = Vec::new();
/// tropica::io::write_json(&mut json, &"a\u{202e}b")?;
/// assert_eq!(json, br#""a\u202eb""#);
/// # Ok::<(), std::io::Error>(())
/// ```
pub fn write_json(out: impl Write, value: &impl Serialize) -> io::Result<()> {
    Ok(value.serialize(&mut Serializer::with_formatter(out, Harmless))?)
}

struct Harmless;

impl Formatter for Harmless {
    #[inline]
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        let mut done = 0;
        for (at, unfit) in text.char_indices().filter(|&(_, c)| c > '~' && is_unfit(c)) {
            write!(out, "{}\\u{:04x}", &text[done..at], u32::from(unfit))?;
            done = at + unfit.len_utf8();
        }
        out.write_all(&text.as_bytes()[done..])
    }
}
