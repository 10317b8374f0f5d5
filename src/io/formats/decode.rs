//! Bytes to text: the one place that knows about encodings.

use std::borrow::Cow;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::base::{Error, Result};
use crate::syntax::lines;

/// The first bytes of zip files such as `.xlsx`, of old Excel files, and of gzip.
const ARCHIVES: [&[u8]; 3] = [b"PK\x03\x04", b"\xD0\xCF\x11\xE0", b"\x1f\x8b"];
const NO_BREAK_SPACE: char = '\u{a0}';
/// This many bytes are enough to tell UTF-16 without a byte-order mark.
const SAMPLE: usize = 4096;

/// Runs `parse` on a file's text, and puts the file's name on its errors.
pub(crate) fn with_file<T>(path: &Path, parse: impl FnOnce(&str) -> Result<T>) -> Result<T> {
    let bytes = std::fs::read(path).map_err(|error| Error::File {
        path: path.into(),
        reason: error.to_string(),
        kind: error.kind(),
    })?;
    text(&bytes).and_then(|source| parse(&source)).map_err(|error| error.in_file(path))
}

pub(crate) fn text(bytes: &[u8]) -> Result<Cow<'_, str>> {
    if ARCHIVES.iter().any(|start| bytes.starts_with(start)) {
        let reason = "this is a workbook or an archive; save it as CSV, or unpack it";
        return Err(Error::parse("", 0, "", reason));
    }
    let text = decode(bytes)?;
    if let Some(at) = text.find('\0') {
        let reason = "this is not text in UTF-8, UTF-16 or Windows-1252; save it as one of those";
        return Err(Error::parse(&text, at, "", reason));
    }
    if let Cow::Borrowed(text) = text
        && is_composed(text)
    {
        return Ok(lines::normalize(text));
    }
    // Names that look the same must be the same.
    let composed: String = text.replace(NO_BREAK_SPACE, " ").nfc().collect();
    Ok(lines::normalize(&composed).into_owned().into())
}

fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let (declared, body) = match Encoding::for_bom(bytes) {
        Some((encoding, mark_length)) => (Some(encoding), &bytes[mark_length..]),
        None => (utf16(bytes), bytes),
    };
    let encoding = declared.unwrap_or(UTF_8);
    let (text, has_errors) = encoding.decode_without_bom_handling(body);
    if !has_errors {
        return Ok(text);
    }
    if declared.is_none() && !has_utf8(body) {
        return Ok(WINDOWS_1252.decode_without_bom_handling(body).0);
    }
    let first_error = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
    let reason = format!("these bytes are not {}; save the file again as UTF-8", encoding.name());
    Err(Error::parse(&text, first_error, "", reason))
}

/// Whether accents are composed and spaces are plain.
fn is_composed(text: &str) -> bool {
    text.is_ascii() || (!text.contains(NO_BREAK_SPACE) && is_nfc(text))
}

/// Without a byte-order mark, UTF-16 shows by the zeros in every other byte of its ASCII.
fn utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let zeros_from =
        |first: usize| sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros_from(0), zeros_from(1));
    let are_few = 16 * even.max(odd) < sample.len();
    if are_few {
        None
    } else if odd > 4 * even {
        Some(UTF_16LE)
    } else if even > 4 * odd {
        Some(UTF_16BE)
    } else {
        None
    }
}

/// Whether some of it is UTF-8 beyond ASCII. Read as Windows-1252, one name would then become two.
fn has_utf8(bytes: &[u8]) -> bool {
    bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii())
}
