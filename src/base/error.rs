//! The crate's one error type.

use std::io;
use std::path::{Path, PathBuf};

use super::cycle::Cycle;
use super::deadlock::{DeadlockDetails, NAMED_VERTICES, channel_list};
use super::number::{Extended, Rational};
use super::parse_error::ParseError;
use super::place::Place;
use super::setting::{Reason, Setting};
use super::text::printable;

/// A result whose error is [`Error`] unless stated.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A message offers at most this many names for an unknown one.
const OFFERED_NAMES: usize = 8;

/// Why a call has no answer. Rows, columns, vertices and arcs count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Text could not be read.
    #[error(transparent)]
    Parse(ParseError),

    /// A file could not be opened.
    #[error("cannot read {}: {reason}", printable(&path.to_string_lossy()))]
    #[non_exhaustive]
    File {
        /// The file.
        path: PathBuf,
        /// What the system said.
        reason: String,
        /// The kind of failure, such as [`NotFound`](io::ErrorKind::NotFound).
        kind: io::ErrorKind,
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
        /// See [`Error::setting`].
        setting: Option<Setting>,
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
    #[error("there is no {what} `{}`; {}", printable(name), printable(remedy))]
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
    #[error("{what} `{}` is given twice; give it once", printable(name))]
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
    #[error("{}", details.message(cycle, t.as_ref(), remedy))]
    #[non_exhaustive]
    Deadlock {
        /// The cycle.
        cycle: Cycle,
        /// A value of t at which it deadlocks, if the input depends on t.
        t: Option<Rational>,
        /// The names of all vertices, if the input has names.
        names: Vec<String>,
        /// The names on the cycle, and the values of any named parameters.
        details: DeadlockDetails,
        /// What to change.
        remedy: &'static str,
    },

    /// No number of firings restores all channels of a dataflow graph.
    #[error(
        "the rates are inconsistent on {}: no number of firings gives and takes as many tokens on each; correct one of their rates",
        channel_list(channels)
    )]
    #[non_exhaustive]
    Inconsistent {
        /// The names of the channels of a cycle, some of which may point against it.
        channels: Vec<String>,
    },

    /// A cycle has a weight better than 0, so best paths do not exist.
    #[error(
        "best paths do not exist: each trip around the cycle {} improves them; \
         change its weights, or subtract the eigenvalue first (in fractions, because floats round it)",
        cycle.describe(&[], NAMED_VERTICES)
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
    #[error(
        "t = {t} lies outside the range from {from} to {to}; solve on a range that includes it"
    )]
    #[non_exhaustive]
    OutOfRange {
        /// The value asked for.
        t: Rational,
        /// The lower end of the domain.
        from: Extended,
        /// The upper end of the domain.
        to: Extended,
    },

    /// A result does not fit the weight type. Any result fits [`Rational`].
    #[error("{place} does not fit {target}: it is too large, or a fraction; use exact fractions")]
    #[non_exhaustive]
    Overflow {
        /// The entry of the result.
        place: Place,
        /// The weight type.
        target: &'static str,
    },

    /// A size is above a stated limit.
    #[error("{what}{} is above the limit of {limit}; {remedy}", size.map_or(String::new(), |size| format!(", {size},")))]
    #[non_exhaustive]
    TooLarge {
        /// What is too large.
        what: &'static str,
        /// How large it is, where that is worked out in advance.
        size: Option<u64>,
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
        /// See [`Error::setting`].
        setting: Option<Setting>,
    },

    /// The progress callback asked to stop.
    #[error("stopped on request")]
    Cancelled,
}

impl Error {
    /// What the caller could set differently, if the message ends by suggesting that. A front end
    /// can add its own flag or argument for it.
    ///
    /// ```
    /// use tropica::{Min, ParametricMatrix, Setting};
    ///
    /// let error = "0 -inf; 1 2".parse::<ParametricMatrix<Min>>().unwrap_err();
    /// assert_eq!(error.setting(), Some(Setting::MaxPlus));
    /// ```
    pub fn setting(&self) -> Option<Setting> {
        match self {
            Self::Parse(error) => error.setting(),
            Self::Invalid { setting, .. } | Self::NotFinite { setting, .. } => *setting,
            _ => None,
        }
    }

    /// Lets a deadlock print its vertices by these names. Other errors stay as they are.
    #[must_use]
    pub fn with_names(mut self, vertex_names: &[String]) -> Self {
        if let Self::Deadlock { names, .. } = &mut self {
            *names = vertex_names.to_vec();
        }
        self.with_names_from(|vertex| match vertex_names.get(vertex) {
            Some(name) => name.clone(),
            None => vertex.to_string(),
        })
    }

    /// The same, but it asks only for the names of the vertices on the cycle.
    #[must_use]
    #[doc(hidden)]
    pub fn with_names_from(mut self, name: impl FnMut(usize) -> String) -> Self {
        if let Self::Deadlock { cycle, details, .. } = &mut self {
            details.0.cycle_names = cycle.vertices().iter().copied().map(name).collect();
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

    /// Says at which values of the named parameters a deadlock happens.
    pub(crate) fn at_point(mut self, names: &[String], values: &[Rational]) -> Self {
        if let Self::Deadlock { details, .. } = &mut self {
            details.0.point = names.iter().cloned().zip(values.iter().cloned()).collect();
        }
        self
    }

    /// A deadlock of a dataflow graph. The cycle's vertices are actors.
    pub(crate) fn starved(cycle: Cycle, channels: Vec<String>, remedy: &'static str) -> Self {
        let mut details = DeadlockDetails::default();
        details.0.channels = channels;
        Self::Deadlock { cycle, t: None, names: Vec::new(), details, remedy }
    }

    pub(crate) fn invalid(reason: impl Into<Reason>) -> Self {
        let Reason { text, setting } = reason.into();
        Self::Invalid { reason: printable(&text).into(), setting }
    }

    /// An error about `text`, which starts at byte `offset` of `source`.
    pub(crate) fn parse(
        source: &str,
        offset: usize,
        text: &str,
        reason: impl Into<Reason>,
    ) -> Self {
        Self::Parse(ParseError::new(source, offset, text, reason.into()))
    }

    pub(crate) fn in_file(mut self, path: &Path) -> Self {
        if let Self::Parse(error) = &mut self {
            error.set_file(path);
        }
        self
    }

    /// Offers the `known` names, with those that resemble `name` first.
    pub(crate) fn unknown<'a>(
        what: &'static str,
        name: &str,
        known: impl Iterator<Item = &'a str>,
    ) -> Self {
        let lower = name.to_lowercase();
        let (mut offered, others): (Vec<&str>, Vec<&str>) =
            known.partition(|other| other.to_lowercase().contains(&lower));
        offered.extend(others);
        let count = offered.len();
        offered.truncate(OFFERED_NAMES);
        let list = offered.join("`, `");
        let remedy = match count {
            0 => "the input names none".into(),
            1..=OFFERED_NAMES => format!("choose from `{list}`"),
            _ => format!("choose from `{list}` and {} more", count - OFFERED_NAMES),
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

/// For an error that gets a place in a text.
impl From<Error> for Reason {
    fn from(error: Error) -> Self {
        Self { text: error.to_string(), setting: error.setting() }
    }
}

pub(crate) fn require_index(what: &'static str, index: usize, len: usize) -> Result<()> {
    if index < len { Ok(()) } else { Err(Error::OutOfBounds { what, index, len }) }
}

pub(crate) fn require_square((rows, columns): (usize, usize)) -> Result<usize> {
    if rows == columns { Ok(rows) } else { Err(Error::NotSquare { rows, columns }) }
}
