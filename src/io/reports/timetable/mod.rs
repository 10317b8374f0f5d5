//! A timetable's answers in a planner's words.

mod details;
mod export;
mod report;
mod summary;
mod words;

pub use report::Report;
