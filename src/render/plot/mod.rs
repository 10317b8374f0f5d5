//! SVG plots, written as text: they need no font and no system library.

mod axis;
mod canvas;
pub(crate) mod figure;
mod window;

pub(crate) use figure::Figure;
