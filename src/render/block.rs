//! What every report is made of.

use super::table::Table;

/// Its text is the user's, and is escaped when it is laid out.
pub(crate) enum Block<'a> {
    /// The first block, and no other.
    Title(String),
    /// The main finding.
    Verdict {
        text: String,
        is_good: bool,
    },
    Heading(String),
    Sentence(String),
    Table(Table<'a>),
    /// SVG, which only HTML shows.
    Figure(String),
}
