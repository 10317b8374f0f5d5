//! A timetable's answers in a planner's words.

mod advice;
mod circuits;
mod details;
mod export;
mod map;
mod network;
mod report;
mod summary;
mod trains;
mod violations;
mod what_if;
mod words;

pub use report::Report;
