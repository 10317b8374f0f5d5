//! SVG plots, written as text: they need no font and no system library.

pub(crate) mod axis;
mod canvas;
mod curve_panel;
mod diagram;
pub(crate) mod entry_panel;
mod figure;
mod gantt;
mod labels;
mod map;
mod network;
mod panel;
pub(crate) mod placement;
pub(crate) mod stretches;
mod window;

pub(crate) use curve_panel::Level;
pub(crate) use diagram::{Diagram, Pen, Trace};
pub(crate) use figure::Figure;
pub(crate) use map::Map;
pub(crate) use network::{MapStop, NetworkMap, Role};
pub(crate) use stretches::Stretch;
