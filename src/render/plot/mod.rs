//! SVG plots, written as text: they need no font and no system library.

pub(crate) mod axis;
mod canvas;
mod curve_panel;
pub(crate) mod entry_panel;
mod figure;
mod gantt;
mod map;
mod panel;
pub(crate) mod stretches;
mod window;

pub(crate) use curve_panel::Level;
pub(crate) use figure::Figure;
pub(crate) use map::Map;
pub(crate) use stretches::Stretch;
