//! Titles and comments that name a semiring.

use super::cells::{error_at, note_at};
use crate::base::{Note, Reason, Result, Setting};
use crate::scalar::Semiring;

/// What follows `max` or `min` in a semiring's name, once spaces and most signs are taken out.
const AFTER: [&str; 6] = ["plus", ",+", ",plus", "+)", "algebra", "tropical"];
/// What may come before it instead.
const BEFORE: [&str; 5] = ["tropical", "semiring", "inr", "mathbbr", "ℝ"];

fn names(text: &str, extreme: &str) -> bool {
    let is_kept = |c: &char| c.is_alphanumeric() || matches!(c, '+' | ',' | ')');
    let squeezed: String = text.to_lowercase().chars().filter(is_kept).collect();
    squeezed.match_indices(extreme).any(|(at, _)| {
        let (before, after) = (&squeezed[..at], &squeezed[at + extreme.len()..]);
        // `5 min plus dwell` is about minutes.
        let is_unit = before.ends_with(|c: char| c.is_ascii_digit()) && text.contains("min plus");
        let is_name = AFTER.iter().any(|word| after.starts_with(word))
            || BEFORE.iter().any(|word| before.ends_with(word));
        is_name && !is_unit
    })
}

/// Whether the text names the semiring that is not `S`, and not `S` too.
fn names_other<S: Semiring>(text: &str) -> bool {
    names(text, if S::IS_MAX { "min" } else { "max" }) && !names(text, S::NAME)
}

/// The reason for a text that belongs to the other semiring. `otherwise` is another remedy.
pub(crate) fn mismatch<S: Semiring>(otherwise: &str) -> Reason {
    let (other, setting) =
        if S::IS_MAX { ("min", Setting::MinPlus) } else { ("max", Setting::MaxPlus) };
    let own = S::NAME;
    let text = format!(
        "this says {other}-plus, but it is read as {own}-plus; {otherwise}use {other}-plus"
    );
    Reason::with_setting(text, setting)
}

pub(crate) fn require_own<S: Semiring>(source: &str, title: &str) -> Result<()> {
    if names_other::<S>(title) {
        return Err(error_at(source, title.trim(), mismatch::<S>("remove it, or ")));
    }
    Ok(())
}

/// A comment may mention the other semiring in passing, so it only gets a note.
pub(crate) fn note_on<S: Semiring>(source: &str, comment: &str) -> Option<Note> {
    if !names_other::<S>(comment) {
        return None;
    }
    Some(note_at(source, comment.trim(), mismatch::<S>("if that is wrong, ")))
}
