//! The one document model. A report adds blocks, and each is written at once, so that a long report
//! takes little memory.

use std::fmt::{self, Write};

use super::block::Block;
use super::table::Table;
use super::{html, text};
use crate::base::Result;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    /// Plain text for mathematicians.
    Terse,
    /// Plain text for planners.
    Prose,
    Html,
}

pub(crate) struct Written {
    pub text: String,
    /// Whether anything was left out.
    pub is_cut: bool,
}

/// Something that is written as blocks.
pub(crate) trait Content {
    /// Whether long lists are cut to about a screen.
    fn is_brief(&self) -> bool;

    fn add_to(&self, document: &mut Document<'_>) -> fmt::Result;

    /// Writes the whole document, and tells whether anything was cut from it.
    fn write(&self, out: &mut dyn Write, style: Style) -> Result<bool, fmt::Error> {
        let mut document = Document { out, style, is_brief: self.is_brief(), is_cut: false };
        self.add_to(&mut document)?;
        if style == Style::Html {
            document.out.write_str(html::END)?;
        }
        Ok(document.is_cut)
    }

    fn written(&self, style: Style) -> Written {
        let mut text = String::new();
        let is_cut = self.write(&mut text, style).expect("a string takes any text");
        Written { text, is_cut }
    }
}

pub(crate) struct Document<'w> {
    out: &'w mut dyn Write,
    style: Style,
    is_brief: bool,
    is_cut: bool,
}

impl Document<'_> {
    pub fn add(&mut self, block: Block<'_>) -> fmt::Result {
        match self.style {
            Style::Terse => text::write_terse(self.out, &block),
            Style::Prose => text::write_prose(self.out, &block),
            Style::Html => html::write(self.out, &block),
        }
    }

    pub fn heading(&mut self, text: impl Into<String>) -> fmt::Result {
        self.add(Block::Heading(text.into()))
    }

    pub fn sentence(&mut self, text: impl Into<String>) -> fmt::Result {
        self.add(Block::Sentence(text.into()))
    }

    pub fn table(&mut self, table: Table<'_>) -> fmt::Result {
        self.add(Block::Table(table))
    }

    pub fn shows_figures(&self) -> bool {
        self.style == Style::Html
    }

    /// How many things to show, of a kind that a brief document cuts to `kept`.
    pub fn most(&self, kept: usize) -> usize {
        if self.is_brief { kept } else { usize::MAX }
    }

    pub fn mark_cut(&mut self) {
        self.is_cut = true;
    }

    /// Notes it if a list of this length is cut to `shown`.
    pub fn note_cut(&mut self, len: usize, shown: usize) {
        self.is_cut |= len > shown;
    }

    /// The same, and says how many more of `what` there are.
    pub fn say_rest(&mut self, len: usize, shown: usize, what: &str) -> fmt::Result {
        self.note_cut(len, shown);
        if len > shown {
            self.sentence(format!("… {} more {what}", len - shown))?;
        }
        Ok(())
    }
}
