//! Exports of the Netzgrafik-Editor. The manual's page on timetables states the model.

mod drawing;
pub(crate) mod export;
mod fields;
mod meetings;
mod trains;
