//! An error in a text, with its place.

use std::fmt;
use std::path::{Path, PathBuf};

use super::setting::{Reason, Setting};
use super::text::printable;

/// An error quotes at most this many characters.
const QUOTED: usize = 60;

/// The first `bytes` of a text, less any part of a character.
pub(crate) fn start_of(text: &str, bytes: usize) -> &str {
    let mut end = bytes.min(text.len());
    while !text.is_char_boundary(end) {
        end -= 1;
    }
    &text[..end]
}

/// What is wrong with a text, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    file: Option<PathBuf>,
    line: usize,
    column: usize,
    text: String,
    reason: Reason,
}

impl ParseError {
    /// The file, if the text came from one.
    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in characters, counted from 1. In a workbook it counts cells.
    pub fn column(&self) -> usize {
        self.column
    }

    /// The offending text, cut to 60 characters.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The cause and the remedy.
    pub fn reason(&self) -> &str {
        &self.reason.text
    }

    /// An error about `text`, which starts at byte `offset` of `source`.
    pub(crate) fn new(source: &str, offset: usize, text: &str, reason: Reason) -> Self {
        let before = start_of(source, offset);
        let line_start = before.rfind('\n').map_or(0, |end| end + 1);
        let quoted: String = text.trim().chars().take(QUOTED).collect();
        Self {
            file: None,
            line: before.matches('\n').count() + 1,
            column: before[line_start..].chars().count() + 1,
            text: printable(&quoted).into(),
            reason: Reason { text: printable(&reason.text).into(), ..reason },
        }
    }

    pub(super) fn setting(&self) -> Option<Setting> {
        self.reason.setting
    }

    /// For the text of a workbook's sheet, in which a column counts cells.
    pub(crate) fn set_cell(&mut self, sheet: &str, column: usize) {
        self.column = column;
        self.reason.text = format!("in sheet `{}`: {}", printable(sheet), self.reason.text);
    }

    /// An error in an included file keeps that file's name.
    pub(super) fn set_file(&mut self, path: &Path) {
        if self.file.is_none() {
            self.file = Some(path.to_owned());
        }
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.file {
            write!(f, "{}, ", printable(&file.to_string_lossy()))?;
        }
        write!(f, "line {}, column {}", self.line, self.column)?;
        if !self.text.is_empty() {
            write!(f, ", at `{}`", self.text)?;
        }
        write!(f, ": {}", self.reason.text)
    }
}

impl std::error::Error for ParseError {}
