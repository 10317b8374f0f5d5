//! Line ends and comments.

use std::borrow::Cow;

/// What a spreadsheet shows for a formula that has failed.
pub(crate) const SPREADSHEET_ERRORS: [&str; 7] =
    ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"];

/// Makes every line end `\n`, and drops a byte-order mark and a DOS end-of-file mark.
pub(crate) fn normalize(text: &str) -> Cow<'_, str> {
    let mut rest = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    if !rest.contains('\r') {
        return rest.into();
    }
    let mut unix = String::with_capacity(rest.len());
    while let Some((line, after)) = rest.split_once('\r') {
        unix.push_str(line);
        if !after.starts_with(['\n', '\r']) {
            unix.push('\n');
        }
        rest = after;
    }
    unix.push_str(rest);
    unix.into()
}

/// Whether a line is a comment, a Markdown fence or Excel's note of the separator.
pub(crate) fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    if line.starts_with(['#', '%']) {
        let is_cell = SPREADSHEET_ERRORS.iter().any(|error| line.starts_with(error));
        return !is_cell && !line.starts_with("%inf");
    }
    let names_separator = line.starts_with("sep=") && line.len() <= "sep=;".len();
    line.starts_with("```") || line.starts_with("//") || names_separator
}

/// The line without a comment at its end, which must follow a space and stand outside quotes.
pub(crate) fn without_comment(line: &str) -> &str {
    let mut in_quotes = false;
    for (at, byte) in line.bytes().enumerate() {
        if byte == b'"' {
            in_quotes = !in_quotes;
        } else if matches!(byte, b'#' | b'%') && !in_quotes {
            let (before, rest) = line.split_at(at);
            if before.ends_with([' ', '\t']) && is_comment(rest) {
                return before.trim_end();
            }
        }
    }
    line
}
