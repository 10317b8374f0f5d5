//! Turns values into text, tables, HTML, LaTeX and plots.

mod block;
mod dataflow_display;
pub(crate) mod decimals;
mod digits;
mod display;
pub(crate) mod document;
pub(crate) mod escape;
pub(crate) mod functions;
mod html;
mod latex;
pub(crate) mod planes;
pub(crate) mod plot;
mod table;
mod text;

pub(crate) use block::Block;
pub(crate) use digits::Digits;
pub(crate) use document::{Content, Document, Style};
pub(crate) use plot::{
    Diagram, Figure, Level, Map, MapStop, NetworkMap, Pen, Role, Stretch, Trace,
};
pub(crate) use table::{Cells, Table};
