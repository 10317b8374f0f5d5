//! Blocks as plain text, with no line break after the last.

use std::fmt::{self, Write};

use super::block::Block;
use crate::base::text::printable;

const WIDTH: usize = 100;

/// For formulas and cycles, which must stay on one line.
pub(super) fn write_terse(out: &mut dyn Write, block: &Block<'_>) -> fmt::Result {
    match block {
        Block::Title(text) => out.write_str(&printable(text)),
        Block::Verdict { text, .. } | Block::Heading(text) => {
            write!(out, "\n\n{}", printable(text))
        }
        Block::Sentence(text) => write!(out, "\n{}", printable(text)),
        Block::Table(table) => {
            writeln!(out)?;
            table.write_text(out, "")
        }
        Block::Folded { title, table } => {
            write!(out, "\n\n{}\n", printable(title))?;
            table.write_text(out, "  ")
        }
        Block::Figure(_) | Block::Figures { .. } | Block::Contents => Ok(()),
    }
}

/// With wrapped sentences, underlined headings and indented tables.
pub(super) fn write_prose(out: &mut dyn Write, block: &Block<'_>) -> fmt::Result {
    match block {
        Block::Verdict { text, .. } => write!(out, "\n\n{}", wrapped(text)),
        Block::Heading(text) => {
            write!(out, "\n\n{}\n{}", printable(text), "-".repeat(text.chars().count()))
        }
        Block::Sentence(text) => write!(out, "\n{}", wrapped(text)),
        Block::Table(table) => {
            writeln!(out)?;
            table.write_text(out, "  ")
        }
        _ => write_terse(out, block),
    }
}

fn wrapped(text: &str) -> String {
    let (mut lines, mut line) = (Vec::new(), String::new());
    for word in printable(text).split(' ') {
        if line.is_empty() {
            line = word.into();
        } else if line.chars().count() + 1 + word.chars().count() > WIDTH {
            lines.push(std::mem::replace(&mut line, word.into()));
        } else {
            line.push(' ');
            line.push_str(word);
        }
    }
    lines.push(line);
    lines.join("\n")
}
