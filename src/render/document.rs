//! The one document model. A report adds blocks, and each is written at once, so that a long report
//! takes little memory.

use std::fmt::{self, Write};

use super::block::Block;
use super::digits::Digits;
use super::table::{Cells, Table};
use super::{html, text};
use crate::base::Result;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    /// Plain text for mathematicians.
    Terse,
    /// Plain text for planners.
    Prose,
    Html,
    /// The tables alone, which are collected and not written.
    Sheets,
}

/// The pixels across a figure.
const PAGE_WIDTH: f64 = 900.0;
pub(crate) const PHONE_WIDTH: f64 = 358.0;

/// A table under its title, with its headings as the first row.
pub(crate) struct Sheet {
    pub title: String,
    pub rows: Vec<Cells>,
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

    fn digits(&self) -> Digits;

    fn add_to(&self, document: &mut Document<'_>) -> fmt::Result;

    /// Writes the whole document as plain text, and tells whether anything was cut from it.
    fn write(&self, out: &mut dyn Write, style: Style) -> Result<bool, fmt::Error> {
        let mut document = Document::new(out, style, self.is_brief(), self.digits());
        self.add_to(&mut document)?;
        Ok(document.is_cut)
    }

    fn written(&self, style: Style) -> Written {
        let mut text = String::new();
        let mut document = Document::new(&mut text, style, self.is_brief(), self.digits());
        self.add_to(&mut document).expect("a string takes any text");
        let Document { is_cut, titles, .. } = document;
        if style == Style::Html {
            text = html::with_contents(&text, &titles) + html::END;
        }
        Written { text, is_cut }
    }

    /// Every table, in full.
    fn sheets(&self) -> Vec<Sheet> {
        let mut nothing = String::new();
        let mut document = Document::new(&mut nothing, Style::Sheets, false, self.digits());
        self.add_to(&mut document).expect("nothing is written");
        document.sheets
    }
}

pub(crate) struct Document<'w> {
    out: &'w mut dyn Write,
    pub style: Style,
    pub digits: Digits,
    is_brief: bool,
    is_cut: bool,
    /// Each heading so far, up to any colon or comma.
    titles: Vec<String>,
    sheets: Vec<Sheet>,
}

impl<'w> Document<'w> {
    fn new(out: &'w mut dyn Write, style: Style, is_brief: bool, digits: Digits) -> Self {
        Self { out, style, digits, is_brief, is_cut: false, titles: Vec::new(), sheets: Vec::new() }
    }

    pub fn add(&mut self, block: Block<'_>) -> fmt::Result {
        let short = |heading: &str| heading.split([':', ',']).next().unwrap_or(heading).to_owned();
        if let Block::Heading(heading) = &block {
            self.titles.push(short(heading));
        }
        let (title, table) = match (self.style, &block) {
            (Style::Terse, _) => return text::write_terse(self.out, &block),
            (Style::Prose, _) => return text::write_prose(self.out, &block),
            (Style::Html, _) => return html::write(self.out, &block, self.titles.len()),
            (Style::Sheets, Block::Table(table)) => {
                (self.titles.last().cloned().unwrap_or_default(), table)
            }
            (Style::Sheets, Block::Folded { title, table }) => (short(title), table),
            (Style::Sheets, _) => return Ok(()),
        };
        self.sheets.push(Sheet { title, rows: table.to_rows() });
        Ok(())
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

    /// `draw` makes a figure of this many pixels across.
    pub fn figures(&mut self, draw: impl Fn(f64) -> String) -> fmt::Result {
        self.add(Block::Figures { wide: draw(PAGE_WIDTH), narrow: draw(PHONE_WIDTH) })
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
