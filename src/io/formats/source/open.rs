//! Opens a file, whatever it is packed in, and hands its text to a parser.

use std::io::Read;
use std::path::Path;

use super::encoding::Encoding;
use super::workbook::{self, Sheet};
use super::{decode, foreign};
use crate::base::{Error, Note, Reason, Result, Setting, limits};

/// How to get at a file's text, as far as the user has said.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Opener {
    pub encoding: Option<Encoding>,
    /// Counted from 1.
    pub sheet: Option<usize>,
}

pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    std::fs::read(path).map_err(|error| Error::File {
        path: path.into(),
        reason: error.to_string(),
        kind: error.kind(),
    })
}

impl Opener {
    /// What was assumed on the way is added to `notes`.
    pub fn parse<T>(
        &self,
        bytes: &[u8],
        notes: &mut Vec<Note>,
        parse: impl Fn(&str) -> Result<T>,
    ) -> Result<T> {
        let unpacked;
        let mut bytes = bytes;
        if bytes.starts_with(b"\x1f\x8b") {
            unpacked = gunzip(bytes)?;
            bytes = &unpacked;
        }
        if bytes.starts_with(b"PK\x03\x04") {
            return self.parse_workbook(&workbook::sheets(bytes)?, notes, parse);
        }
        foreign::refuse_binary(bytes)?;
        if self.sheet.is_some() {
            return Err(Error::invalid(
                "this file is no workbook, and has no sheets; do not choose one",
            ));
        }
        parse(&decode::text(bytes, self.encoding, notes)?)
    }

    fn parse_workbook<T>(
        &self,
        sheets: &[Sheet],
        notes: &mut Vec<Note>,
        parse: impl Fn(&str) -> Result<T>,
    ) -> Result<T> {
        let choose = |problem: &str| {
            let names: Vec<String> = (1..)
                .zip(sheets)
                .map(|(number, sheet)| format!("{number} `{}`", sheet.name))
                .collect();
            let text = format!("{problem}; choose one by its number: {}", names.join(", "));
            Error::invalid(Reason::with_setting(text, Setting::Sheet))
        };
        let candidates: Vec<&Sheet> = match self.sheet {
            Some(number) => {
                let sheet = number.checked_sub(1).and_then(|place| sheets.get(place));
                vec![sheet.ok_or_else(|| choose(&format!("there is no sheet {number}")))?]
            }
            None => sheets.iter().filter(|sheet| !sheet.is_empty()).collect(),
        };
        let (mut found, mut errors) = (None, Vec::new());
        for sheet in &candidates {
            match sheet.parse(&parse) {
                Ok(_) if found.is_some() => return Err(choose("several sheets could be meant")),
                Ok(value) => found = Some((sheet, value)),
                Err(error) => errors.push((sheet.size(), error)),
            }
        }
        let Some((sheet, value)) = found else {
            // The largest sheet is the likeliest to be meant.
            let largest = errors.into_iter().max_by_key(|(size, _)| *size).map(|(_, error)| error);
            return Err(largest.unwrap_or_else(|| {
                Error::parse("", 0, "", "this workbook is empty; fill in a sheet")
            }));
        };
        if candidates.len() > 1 {
            let text = format!(
                "only the sheet `{}` could be read; if another is meant, choose it",
                sheet.name
            );
            notes.push(Note::new(Reason::with_setting(text, Setting::Sheet)));
        }
        notes.extend(sheet.note());
        Ok(value)
    }
}

fn gunzip(bytes: &[u8]) -> Result<Vec<u8>> {
    let open = || flate2::read::MultiGzDecoder::new(bytes).take(limits::UNPACKED + 1);
    let damaged = |error: std::io::Error| {
        Error::parse("", 0, "", format!("this gzip file is damaged ({error}); get it again"))
    };
    // Deflate packs at most about 1,032 to 1. Where the limit is in reach, the size is found first,
    // without keeping the bytes.
    if bytes.len() as u64 * 1_100 > limits::UNPACKED {
        let size = std::io::copy(&mut open(), &mut std::io::sink()).map_err(damaged)?;
        limits::require_unpacked(size)?;
    }
    let mut unpacked = Vec::new();
    open().read_to_end(&mut unpacked).map_err(damaged)?;
    Ok(unpacked)
}
