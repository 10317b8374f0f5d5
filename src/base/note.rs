//! What a reader has assumed or left out.

use std::fmt;

use super::setting::{Reason, Setting};
use super::text::printable;

/// Something that a reader has assumed or left out, and that could change the answer.
///
/// ```
/// # #[cfg(feature = "io")] {
/// let input = tropica::io::Reader::new().read::<tropica::Min>(b"Costs\n1 2\n3 4")?;
/// assert_eq!(input.notes()[0].to_string(), "line 1, `Costs`: this is taken as a title");
/// # }
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note(Reason);

impl Note {
    /// What the caller could set differently, as for [`Error::setting`](crate::Error::setting).
    pub fn setting(&self) -> Option<Setting> {
        self.0.setting
    }

    pub(crate) fn new(reason: impl Into<Reason>) -> Self {
        let Reason { text, setting } = reason.into();
        Self(Reason { text: printable(&text).into(), setting })
    }

    /// Says where it is, such as in which file.
    pub(crate) fn after(self, place: &str) -> Self {
        Self::new(Reason { text: format!("{place}: {}", self.0.text), ..self.0 })
    }

    /// Says that it stands for this many cases.
    pub(crate) fn first_of(self, count: usize) -> Self {
        match count {
            0 | 1 => self,
            _ => self.after(&format!("the first of {count} cases")),
        }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.text)
    }
}

/// Notes of one kind, of which a file can have very many. Only the first is worded.
#[derive(Default)]
pub(crate) struct Repeated {
    first: Option<Note>,
    count: usize,
}

impl Repeated {
    pub fn add(&mut self, note: impl FnOnce() -> Note) {
        self.first.get_or_insert_with(note);
        self.count += 1;
    }

    pub fn note(self) -> Option<Note> {
        self.first.map(|first| first.first_of(self.count))
    }
}
