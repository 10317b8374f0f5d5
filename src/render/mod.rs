//! Turns values into text, tables, HTML, LaTeX and plots.

pub(crate) mod display;
pub(crate) mod document;
pub(crate) mod escape;
pub(crate) mod plot;

pub(crate) use document::Block;
pub(crate) use plot::Figure;
