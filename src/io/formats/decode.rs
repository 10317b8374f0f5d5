//! Bytes to text: the one place that knows about encodings.

use std::borrow::Cow;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::base::{Error, Result};
use crate::syntax::matrix::text::normalize;

/// Runs `parse` on a file's text, and puts the file's name on its errors.
pub(crate) fn with_file<T>(path: &Path, parse: impl FnOnce(&str) -> Result<T>) -> Result<T> {
    let bytes = std::fs::read(path)
        .map_err(|e| Error::File { path: path.into(), reason: e.to_string() })?;
    text(&bytes).and_then(|source| parse(&source)).map_err(|error| error.in_file(path))
}

pub(crate) fn text(bytes: &[u8]) -> Result<Cow<'_, str>> {
    if [&b"PK\x03\x04"[..], b"\xD0\xCF\x11\xE0", b"\x1f\x8b"]
        .iter()
        .any(|magic| bytes.starts_with(magic))
    {
        let reason = "this is a workbook or an archive; save it as CSV, or unpack it";
        return Err(Error::parse("", 0, "", reason));
    }
    let (declared, mark) =
        Encoding::for_bom(bytes).map_or((utf16(bytes), 0), |(e, n)| (Some(e), n));
    let body = &bytes[mark..];
    let text = match declared.unwrap_or(UTF_8).decode_without_bom_handling(body) {
        (text, false) => text,
        (_, true) if declared.is_none() && !has_utf8(body) => {
            WINDOWS_1252.decode_without_bom_handling(body).0
        }
        (text, true) => {
            let reason = format!(
                "these bytes are not {}; save the file again as UTF-8",
                declared.unwrap_or(UTF_8).name()
            );
            return Err(Error::parse(&text, text.find('\u{fffd}').unwrap_or(0), "", reason));
        }
    };
    if let Some(at) = text.find('\0') {
        return Err(Error::parse(
            &text,
            at,
            "",
            "this is no text in UTF-8, UTF-16 or Windows-1252; save it as one",
        ));
    }
    Ok(match text {
        Cow::Borrowed(text) if is_composed(text) => normalize(text),
        text => {
            normalize(&text.replace('\u{a0}', " ").nfc().collect::<String>()).into_owned().into()
        }
    })
}

/// Names that look the same must be the same, so accents are composed and spaces made plain.
fn is_composed(text: &str) -> bool {
    text.is_ascii() || (!text.contains('\u{a0}') && is_nfc(text))
}

/// Without a byte-order mark, UTF-16 shows by the zeros in every other byte of its ASCII.
fn utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let zeros = |first: usize| {
        bytes.iter().take(4096).skip(first).step_by(2).filter(|&&byte| byte == 0).count()
    };
    match (zeros(0), zeros(1)) {
        (even, odd) if 16 * even.max(odd) < bytes.len().min(4096) => None,
        (even, odd) if odd > 4 * even => Some(UTF_16LE),
        (even, odd) if even > 4 * odd => Some(UTF_16BE),
        _ => None,
    }
}

/// Whether some of it is UTF-8 beyond ASCII. Read as Windows-1252, one name would then become two.
fn has_utf8(bytes: &[u8]) -> bool {
    bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii())
}
