//! A timetable's answers in a planner's words.

mod details;
mod export;
mod map;
mod report;
mod summary;
mod violations;
mod what_if;
mod words;

pub use report::Report;
