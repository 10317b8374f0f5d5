//! Comments, and the prompts of a pasted session of Matlab, Python, R, Julia or Mathematica.
//!
//! They are overwritten with spaces, so that the rest keeps its line and column.

use std::borrow::Cow;

use super::titles::ends_in_operator;
use crate::base::{Note, Repeated, Result};
use crate::syntax::cells::{error_at, note_at, offset};
use crate::syntax::lines::{is_comment, without_comment};

const PROMPTS: [&str; 6] = [">>>", ">>", ">", "julia>", "sage:", "-->"];
/// Each of these has a number between its two parts.
const NUMBERED_PROMPTS: [(&str, &str); 3] = [("In [", "]:"), ("In[", "]:="), ("octave:", ">")];
const OUTPUT_MARKS: [(&str, &str); 3] =
    [("Out[", "]:"), ("Out[", "]="), ("Out[", "]//MatrixForm=")];

pub(super) fn without_comments_and_prompts<'a>(
    source: &'a str,
    notes: &mut Vec<Note>,
) -> Result<Cow<'a, str>> {
    let mut comments = Vec::new();
    for line in source.lines() {
        let is_unread = is_comment(line) || is_size_of_frame(line);
        let kept = if is_unread { 0 } else { without_comment(line).len() };
        if kept < line.len() {
            comments.push(&line[kept..]);
        }
    }
    let text = blanked(source, &comments);
    let unread = prompts(&text, notes)?;
    if unread.is_empty() {
        return Ok(text);
    }
    Ok(blanked(&text, &unread).into_owned().into())
}

/// pandas' `[70 rows x 70 columns]`.
fn is_size_of_frame(line: &str) -> bool {
    line.starts_with('[') && line.trim_end().ends_with(" columns]") && line.contains(" rows x ")
}

/// The `parts` must lie in `source`, in order.
fn blanked<'a>(source: &'a str, parts: &[&str]) -> Cow<'a, str> {
    if parts.is_empty() {
        return source.into();
    }
    let (mut text, mut done) = (String::with_capacity(source.len()), 0);
    for part in parts {
        let start = offset(source, part);
        text += &source[done..start];
        text.extend(part.chars().map(|_| ' '));
        done = start + part.len();
    }
    (text + &source[done..]).into()
}

fn after_numbered<'a>(line: &'a str, marks: &[(&str, &str)]) -> Option<&'a str> {
    marks.iter().find_map(|(start, end)| {
        line.strip_prefix(start)?.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(end)
    })
}

fn after_prompt(line: &str) -> Option<&str> {
    let line = line.trim_start();
    let is_apart = |rest: &&str| rest.is_empty() || rest.starts_with(' ');
    let plain = PROMPTS.iter().find_map(|prompt| line.strip_prefix(prompt).filter(is_apart));
    plain.or_else(|| after_numbered(line, &NUMBERED_PROMPTS))
}

/// A line of a session, cut after its prompt.
struct Line<'a> {
    whole: &'a str,
    rest: &'a str,
    is_typed: bool,
}

fn session_lines(source: &str) -> Vec<Line<'_>> {
    let mut lines = Vec::new();
    let (mut open_brackets, mut goes_on) = (0, false);
    for whole in source.lines().filter(|line| !line.trim().is_empty()) {
        let typed = match after_prompt(whole) {
            None if goes_on => Some(whole.strip_prefix("... ").unwrap_or(whole)),
            found => found,
        };
        if let Some(rest) = typed {
            open_brackets += rest.matches(['(', '[', '{']).count() as isize;
            open_brackets -= rest.matches([')', ']', '}']).count() as isize;
            goes_on = open_brackets > 0 || ends_in_operator(rest);
        }
        let rest = typed.or(after_numbered(whole.trim_start(), &OUTPUT_MARKS)).unwrap_or(whole);
        lines.push(Line { whole, rest, is_typed: typed.is_some() });
    }
    lines
}

/// What is not to be read. If a command has printed something, that is the matrix. Otherwise the
/// commands themselves are.
fn prompts<'a>(source: &'a str, notes: &mut Vec<Note>) -> Result<Vec<&'a str>> {
    let first = source.trim_start().lines().next().unwrap_or_default();
    if after_prompt(first).is_none() && after_numbered(first, &OUTPUT_MARKS).is_none() {
        return Ok(Vec::new());
    }
    let lines = session_lines(source);
    let mut outputs =
        lines.chunk_by(|a, b| a.is_typed == b.is_typed).filter(|run| !run[0].is_typed);
    let has_output = outputs.next().is_some();
    if let Some(second) = outputs.next() {
        let reason = "this is the output of a second command; keep one matrix";
        return Err(error_at(source, second[0].whole.trim(), reason));
    }
    let (mut unread, mut commands) = (Vec::new(), Repeated::default());
    for line in &lines {
        if line.is_typed && has_output {
            unread.push(line.whole);
            if line.rest.trim().contains(char::is_whitespace) {
                let reason = "this is taken as a command, and only its output is read";
                commands.add(|| note_at(source, line.whole.trim(), reason));
            }
        } else {
            unread.push(&line.whole[..line.whole.len() - line.rest.len()]);
        }
    }
    notes.extend(commands.note());
    Ok(unread)
}
