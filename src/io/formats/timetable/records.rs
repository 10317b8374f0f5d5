//! The lines of LinTim's files: fields between semicolons, and comments after `#`.

use std::path::{Path, PathBuf};

use crate::base::{Note, Result};
use crate::io::formats::source::open::read_bytes;
use crate::io::formats::source::{Encoding, decode};
use crate::syntax::Cell;
use crate::syntax::cells::{self, are_empty};
use crate::syntax::lines::is_comment;

/// Calls `visit` on the fields of each line that has any.
pub(super) fn for_each<'a>(
    source: &'a str,
    mut visit: impl FnMut(&[Cell<'a>]) -> Result<()>,
) -> Result<()> {
    let mut fields = Vec::new();
    for line in source.lines() {
        if is_comment(line.trim_start_matches('"')) {
            continue;
        }
        // LinTim has no rules for quotes. They count only where they enclose whole fields.
        if cells::record(source, before_hash(line), b';', &mut fields).is_err() {
            let text = line.split_once('#').map_or(line, |(before, _)| before);
            fields.clear();
            fields.extend(text.split(';').map(Cell::new));
        }
        // A spreadsheet that saves the file again puts quotes around the quotes.
        for field in &mut fields {
            if field.text.starts_with('"') && !field.text.trim_matches('"').contains('"') {
                field.text = field.text.trim_matches('"').to_owned().into();
            }
        }
        if !are_empty(&fields) {
            visit(&fields)?;
        }
    }
    Ok(())
}

/// The line up to a `#` outside quotes.
fn before_hash(line: &str) -> &str {
    let mut in_quotes = false;
    for (at, byte) in line.bytes().enumerate() {
        match byte {
            b'"' => in_quotes = !in_quotes,
            b'#' if !in_quotes => return &line[..at],
            _ => {}
        }
    }
    line
}

/// Reads the files of a data set, and keeps a list of them.
pub(super) struct Files {
    encoding: Option<Encoding>,
    pub read: Vec<PathBuf>,
    pub notes: Vec<Note>,
}

impl Files {
    pub fn new(encoding: Option<Encoding>) -> Self {
        Self { encoding, read: Vec::new(), notes: Vec::new() }
    }

    /// Runs `parse` on a file's text, and puts the file's name on its errors.
    pub fn parse(
        &mut self,
        path: &Path,
        parse: impl FnOnce(&mut Self, &str) -> Result<()>,
    ) -> Result<()> {
        let (bytes, mut notes) = (read_bytes(path)?, Vec::new());
        let source =
            decode::text(&bytes, self.encoding, &mut notes).map_err(|error| error.in_file(path))?;
        if !self.read.iter().any(|known| known == path) {
            self.read.push(path.into());
            self.notes.extend(notes.into_iter().map(|note| note.after(&path.to_string_lossy())));
        }
        parse(self, &source).map_err(|error| error.in_file(path))
    }

    /// Calls `visit` with a file's text and the first fields of each row, which `names` names.
    pub fn for_each_row<const N: usize>(
        &mut self,
        path: &Path,
        names: [&str; N],
        mut visit: impl FnMut(&str, &[Cell<'_>; N]) -> Result<()>,
    ) -> Result<()> {
        self.for_each_whole_row(path, names, |source, wanted, _| visit(source, wanted))
    }

    /// The same, and with the fields after those.
    pub fn for_each_whole_row<const N: usize>(
        &mut self,
        path: &Path,
        names: [&str; N],
        mut visit: impl FnMut(&str, &[Cell<'_>; N], &[Cell<'_>]) -> Result<()>,
    ) -> Result<()> {
        self.parse(path, |_, source| {
            let mut is_first = true;
            for_each(source, |fields| {
                // A first row of words is a header that has lost its `#`.
                let is_header = is_first
                    && fields.iter().all(|field| field.text.starts_with(char::is_alphabetic));
                is_first = false;
                if is_header {
                    return Ok(());
                }
                match fields.split_first_chunk() {
                    Some((wanted, rest)) => visit(source, wanted, rest),
                    None => {
                        Err(fields[0].error(source, format!("expected `{}`", names.join("; "))))
                    }
                }
            })
        })
    }
}
