//! The crate's one error type.

use std::fmt;
use std::path::{Path, PathBuf};

use super::cycle::Cycle;
use super::number::{Extended, Rational};

/// A result whose error is [`Error`] unless stated.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a call has no answer. Rows, columns, vertices and arcs count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Text could not be read.
    #[error(transparent)]
    Parse(ParseError),

    /// A file could not be opened.
    #[error("cannot read {}: {reason}", path.display())]
    #[non_exhaustive]
    File {
        /// The file.
        path: PathBuf,
        /// What the system said.
        reason: String,
    },

    /// A NaN, or an infinity where none can stand.
    #[error("{place} is {value}; {remedy}")]
    #[non_exhaustive]
    NotFinite {
        /// Where it stands.
        place: Place,
        /// What stands there.
        value: &'static str,
        /// What to give instead.
        remedy: &'static str,
    },

    /// The operation needs a square matrix.
    #[error("the matrix is {rows} × {columns}; it must be square")]
    #[non_exhaustive]
    NotSquare {
        /// The number of rows.
        rows: usize,
        /// The number of columns.
        columns: usize,
    },

    /// Two shapes do not fit together.
    #[error("shapes {left:?} and {right:?} do not fit: {rule}")]
    #[non_exhaustive]
    ShapeMismatch {
        /// The first shape.
        left: Vec<usize>,
        /// The second shape.
        right: Vec<usize>,
        /// What must hold between them.
        rule: &'static str,
    },

    /// An index is too large.
    #[error("{what} {index} does not exist; there are {len}, counted from 0")]
    #[non_exhaustive]
    OutOfBounds {
        /// What is indexed: a row, a column or a vertex.
        what: &'static str,
        /// The index.
        index: usize,
        /// How many there are.
        len: usize,
    },

    /// A name that nothing has.
    #[error("there is no {what} `{name}`; {remedy}")]
    #[non_exhaustive]
    UnknownName {
        /// What was looked for.
        what: &'static str,
        /// The name.
        name: String,
        /// What to give instead.
        remedy: String,
    },

    /// Something that must be unique is given twice.
    #[error("{what} `{name}` is given twice; give it once")]
    #[non_exhaustive]
    DuplicateName {
        /// What is named.
        what: &'static str,
        /// The name.
        name: String,
    },

    /// An arc has a transit below zero.
    #[error("arc {arc} has transit {transit}; a transit must be 0 or more")]
    #[non_exhaustive]
    NegativeTransit {
        /// The number that the arc would have had.
        arc: usize,
        /// Its transit.
        transit: Rational,
    },

    /// A cycle without transit has a weight better than 0, so no cycle ratio exists.
    #[error(
        "deadlock{}: the cycle {} has no transit (no token), so it waits for itself; {remedy}{}",
        t.as_ref().map_or(String::new(), |t| format!(" at t = {t}")),
        cycle.describe(names, 30),
        if t.is_some() { ", or narrow the range of t" } else { "" }
    )]
    #[non_exhaustive]
    Deadlock {
        /// The cycle.
        cycle: Cycle,
        /// A value of t at which it deadlocks, if the input depends on t.
        t: Option<Rational>,
        /// The names of all vertices, if the input has names.
        names: Vec<String>,
        /// What to change.
        remedy: &'static str,
    },

    /// A cycle has a weight better than 0, so best paths do not exist.
    #[error(
        "best paths do not exist: each turn round the cycle {} improves them; \
         change its weights, or subtract the eigenvalue first, in fractions, since floats round it",
        cycle.describe(&[], 30)
    )]
    #[non_exhaustive]
    Divergent {
        /// The cycle.
        cycle: Cycle,
    },

    /// A range of t holds no number.
    #[error("the range from {from} to {to} is empty; give the lower end first")]
    #[non_exhaustive]
    EmptyRange {
        /// The lower end.
        from: Extended,
        /// The upper end.
        to: Extended,
    },

    /// A function is asked for a value outside its domain.
    #[error("t = {t} lies outside the range from {from} to {to}; solve on a range that holds it")]
    #[non_exhaustive]
    OutOfRange {
        /// The value asked for.
        t: Rational,
        /// The lower end of the domain.
        from: Extended,
        /// The upper end of the domain.
        to: Extended,
    },

    /// A result does not fit the weight type.
    #[error("{place} does not fit {target}, being too large or a fraction; work in Rational")]
    #[non_exhaustive]
    Overflow {
        /// The entry of the result.
        place: Place,
        /// The weight type.
        target: &'static str,
    },

    /// A size is past a stated limit.
    #[error("{what} is past the limit of {limit}; {remedy}")]
    #[non_exhaustive]
    TooLarge {
        /// What is too large.
        what: &'static str,
        /// The limit.
        limit: u64,
        /// What to do instead.
        remedy: &'static str,
    },

    /// The input breaks a rule that no other variant covers.
    #[error("{reason}")]
    #[non_exhaustive]
    Invalid {
        /// The place, the rule and the remedy.
        reason: String,
    },

    /// The progress callback asked to stop.
    #[error("stopped on request")]
    Cancelled,
}

impl Error {
    /// Lets a deadlock print its vertices by these names. Other errors stay as they are.
    #[must_use]
    pub fn with_names(mut self, vertex_names: &[String]) -> Self {
        if let Self::Deadlock { names, .. } = &mut self {
            *names = vertex_names.to_vec();
        }
        self
    }

    /// Puts a deadlock's remedy in the caller's terms.
    pub(crate) fn with_remedy(mut self, advice: &'static str) -> Self {
        if let Self::Deadlock { remedy, .. } = &mut self {
            *remedy = advice;
        }
        self
    }

    pub(crate) fn invalid(reason: impl Into<String>) -> Self {
        Self::Invalid { reason: reason.into() }
    }

    /// Offers the `known` names, with those that resemble `name` first.
    pub(crate) fn unknown<'a>(
        what: &'static str,
        name: &str,
        known: impl Iterator<Item = &'a str>,
    ) -> Self {
        const OFFERED: usize = 8;
        let (lower, mut known) = (name.to_lowercase(), known.collect::<Vec<_>>());
        known.sort_by_cached_key(|other| !other.to_lowercase().contains(&lower));
        let offered = known.iter().take(OFFERED).map(|name| format!("`{name}`"));
        let offered = offered.collect::<Vec<_>>().join(", ");
        let remedy = match known.len() {
            0 => "the input names none".into(),
            1..=OFFERED => format!("choose from {offered}"),
            count => format!("choose from {offered} and {} more", count - OFFERED),
        };
        Self::UnknownName { what, name: name.into(), remedy }
    }

    pub(crate) fn shapes(left: &[usize], right: &[usize], rule: &'static str) -> Self {
        Self::ShapeMismatch { left: left.to_vec(), right: right.to_vec(), rule }
    }

    /// Says where a number stood, for errors raised by code that saw only the number.
    pub(crate) fn at(mut self, here: Place) -> Self {
        if let Self::NotFinite { place, .. } | Self::Overflow { place, .. } = &mut self {
            *place = here;
        }
        self
    }
}

pub(crate) fn require_index(what: &'static str, index: usize, len: usize) -> Result<()> {
    if index < len { Ok(()) } else { Err(Error::OutOfBounds { what, index, len }) }
}

pub(crate) fn require_square((rows, columns): (usize, usize)) -> Result<usize> {
    if rows == columns { Ok(rows) } else { Err(Error::NotSquare { rows, columns }) }
}

/// Where a number stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Place {
    /// On its own, as an argument or a result.
    Value,
    /// In a vector.
    Index(usize),
    /// In a matrix, at (row, column).
    Entry(usize, usize),
    /// On an arc.
    Arc(usize),
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Value => f.write_str("the value"),
            Self::Index(index) => write!(f, "entry {index}"),
            Self::Entry(row, column) => write!(f, "entry ({row}, {column})"),
            Self::Arc(arc) => write!(f, "a number on arc {arc}"),
        }
    }
}

/// The first `bytes` of a text, less any part of a character.
pub(crate) fn start_of(text: &str, bytes: usize) -> &str {
    let mut end = bytes.min(text.len());
    while !text.is_char_boundary(end) {
        end -= 1;
    }
    &text[..end]
}

/// What is wrong with a text, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    file: Option<PathBuf>,
    line: usize,
    column: usize,
    text: String,
    reason: String,
}

impl ParseError {
    /// The file, if the text came from one.
    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in characters, counted from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// The offending text, cut to 60 characters.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The cause and the remedy.
    pub fn reason(&self) -> &str {
        &self.reason
    }
}

impl Error {
    /// An error about `text`, which starts at byte `offset` of `source`.
    pub(crate) fn parse(source: &str, offset: usize, text: &str, reason: impl ToString) -> Self {
        let before = start_of(source, offset);
        let line_start = before.rfind('\n').map_or(0, |end| end + 1);
        let printable = |c: char| if c.is_control() { ' ' } else { c };
        Self::Parse(ParseError {
            file: None,
            line: before.matches('\n').count() + 1,
            column: before[line_start..].chars().count() + 1,
            text: text.trim().chars().take(60).map(printable).collect(),
            reason: reason.to_string(),
        })
    }

    #[cfg(feature = "io")]
    pub(crate) fn in_file(mut self, path: &Path) -> Self {
        if let Self::Parse(error) = &mut self {
            error.file.get_or_insert_with(|| path.to_owned());
        }
        self
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.file {
            write!(f, "{}, ", file.display())?;
        }
        write!(f, "line {}, column {}", self.line, self.column)?;
        if !self.text.is_empty() {
            write!(f, ", at `{}`", self.text)?;
        }
        write!(f, ": {}", self.reason)
    }
}

impl std::error::Error for ParseError {}
