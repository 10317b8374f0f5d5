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
    /// A table that HTML shows once its title is clicked.
    Folded {
        title: String,
        table: Table<'a>,
    },
    /// SVG, which only HTML shows.
    Figure(String),
    /// The same, drawn for a wide screen and for a phone.
    Figures {
        wide: String,
        narrow: String,
    },
    /// Where HTML lists the headings.
    Contents,
}
