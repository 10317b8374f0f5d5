//! Bytes to text: the one place that knows about encodings.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::encoding::Encoding;
use crate::base::{Error, Note, Reason, Result, Setting};
use crate::render::escape::shortened;
use crate::syntax::lines;

type Charset = &'static encoding_rs::Encoding;

const NO_BREAK_SPACE: char = '\u{a0}';
/// This many bytes are enough to tell UTF-16 without a byte-order mark.
const SAMPLE: usize = 4096;
/// A legacy encoding is judged by this many bytes of the lines that are not ASCII.
const LEGACY_SAMPLE: usize = 1 << 16;

/// `told` is what the user has said. A byte-order mark overrules that.
pub(crate) fn text<'a>(
    bytes: &'a [u8],
    told: Option<Encoding>,
    notes: &mut Vec<Note>,
) -> Result<Cow<'a, str>> {
    let text = decode(bytes, told, notes)?;
    if let Some(at) = text.find('\0') {
        return Err(Error::parse(&text, at, "", "this is not text; save the file as CSV in UTF-8"));
    }
    if let Cow::Borrowed(text) = text
        && is_composed(text)
    {
        return Ok(lines::normalize(text));
    }
    Ok(lines::normalize(&composed(&text)).into_owned().into())
}

/// Names that look the same must be the same.
pub(super) fn composed(text: &str) -> String {
    text.replace(NO_BREAK_SPACE, " ").nfc().collect()
}

fn decode<'a>(
    bytes: &'a [u8],
    told: Option<Encoding>,
    notes: &mut Vec<Note>,
) -> Result<Cow<'a, str>> {
    let (declared, body) = match encoding_rs::Encoding::for_bom(bytes) {
        Some((encoding, mark_length)) => (Some(encoding), &bytes[mark_length..]),
        None => (
            told.map(|told| told.0).or_else(|| utf16(bytes)).or_else(|| in_xml_declaration(bytes)),
            bytes,
        ),
    };
    let encoding = declared.unwrap_or(UTF_8);
    let (text, has_errors) = encoding.decode_without_bom_handling(body);
    if !has_errors {
        return Ok(text);
    }
    if declared.is_none()
        && let Some(guess) = legacy(body)
        && let Some(text) = guess.decode_without_bom_handling_and_without_replacement(body)
    {
        let example = text
            .split([',', ';', '\t', '\n', '\r'])
            .find(|cell| !cell.is_ascii())
            .unwrap_or_default();
        let note = format!(
            "this is not UTF-8, and is read as {}, which gives `{}`; if that is wrong, name the encoding",
            guess.name(),
            shortened(example.trim(), 40)
        );
        notes.push(Note::new(Reason::with_setting(note, Setting::Encoding)));
        return Ok(text);
    }
    let first_error = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
    let reason = format!(
        "these bytes are not {}; save the file again as UTF-8, or name its encoding",
        encoding.name()
    );
    Err(Error::parse(&text, first_error, "", Reason::with_setting(reason, Setting::Encoding)))
}

/// The likeliest encoding of bytes that are not UTF-8, unless they are partly that: one name would
/// then become two.
fn legacy(bytes: &[u8]) -> Option<Charset> {
    let mut sample = Vec::new();
    for line in bytes.split_inclusive(|byte| b"\r\n".contains(byte)).filter(|line| !line.is_ascii())
    {
        sample.extend(line.iter().take(LEGACY_SAMPLE - sample.len()));
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, false);
    let guess = if looks_western(&sample) {
        WINDOWS_1252
    } else {
        detector.guess(None, Utf8Detection::Deny)
    };

    let runs = bytes.split(u8::is_ascii).filter(|run| !run.is_empty());
    let valid = runs.clone().filter(|run| str::from_utf8(run).is_ok()).count();
    // The pairs of bytes in Asian encodings are often UTF-8 by chance.
    let is_mixed = if guess.is_single_byte() { valid > 0 } else { 2 * valid >= runs.count() };
    if is_mixed { None } else { Some(guess) }
}

/// Whether Windows-1252 gives only common letters and signs, scattered among ASCII. A few such
/// names are too little for the detector, which then guesses wildly.
fn looks_western(bytes: &[u8]) -> bool {
    const COMMON: &str = "äöüßÄÖÜéèêëÉàâáãçÇôóõòîïíûùúñåÅøØæÆ–—’‘“”°·×½€\u{a0}";
    let (text, _) = WINDOWS_1252.decode_without_bom_handling(bytes);
    let is_scattered =
        |run: &str| run.chars().count() <= 2 && run.chars().all(|c| COMMON.contains(c));
    text.split(|c: char| c.is_ascii()).all(is_scattered)
}

fn in_xml_declaration(bytes: &[u8]) -> Option<Charset> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, after) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let label = after.split(['"', '\'']).nth(1)?;
    // A declaration that can be read like this is not in UTF-16.
    Some(encoding_rs::Encoding::for_label_no_replacement(label.as_bytes())?.output_encoding())
}

/// Whether accents are composed and spaces are plain.
fn is_composed(text: &str) -> bool {
    text.is_ascii() || (!text.contains(NO_BREAK_SPACE) && is_nfc(text))
}

/// Without a byte-order mark, UTF-16 shows by the zeros in every other byte of its ASCII.
fn utf16(bytes: &[u8]) -> Option<Charset> {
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
