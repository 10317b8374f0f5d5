//! The lines of LinTim's files: fields between semicolons, and comments after `#`.

use std::path::Path;

use crate::base::Result;
use crate::io::formats::decode;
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
        cells::record(source, before_hash(line), b';', &mut fields)?;
        // A spreadsheet that saves the file again puts quotes around the quotes.
        for field in &mut fields {
            if field.text.starts_with('"') {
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

/// Calls `visit` with a file's text and the first fields of each row, which `names` names.
pub(super) fn for_each_row<const N: usize>(
    path: &Path,
    names: [&str; N],
    mut visit: impl FnMut(&str, &[Cell<'_>; N]) -> Result<()>,
) -> Result<()> {
    decode::with_file(path, |source| {
        let mut is_first = true;
        for_each(source, |fields| {
            // A first row of words is a header that has lost its `#`.
            let is_header =
                is_first && fields.iter().all(|field| field.text.starts_with(char::is_alphabetic));
            is_first = false;
            if is_header {
                return Ok(());
            }
            match fields.first_chunk() {
                Some(wanted) => visit(source, wanted),
                None => Err(fields[0].error(source, format!("expected `{}`", names.join("; ")))),
            }
        })
    })
}
