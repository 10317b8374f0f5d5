//! SVG plots, written as text: they need no font and no system library.

mod axis;
mod canvas;
mod curve_panel;
pub(crate) mod entry_panel;
mod figure;
mod panel;
mod window;

pub(crate) use curve_panel::Level;
pub(crate) use figure::Figure;
