//! Opens a file of a dataflow graph.

use std::path::Path;

use super::structure;
use crate::base::Result;
use crate::io::formats::source::{Encoding, Opener, open};
use crate::model::dataflow::Dataflow;

/// Reads a dataflow graph from a file of SDF3's XML. Needs the `io` feature.
///
/// # Errors
/// As for [`Reader::read_file`].
///
/// ```
/// assert_eq!(tropica::dataflow::read("examples/decoder.xml")?.actors().len(), 4);
/// # Ok::<(), tropica::Error>(())
/// ```
pub fn read(path: impl AsRef<Path>) -> Result<Dataflow> {
    Reader::new().read_file(path)
}

/// Reads SDF3's XML, as the [manual](crate::manual::dataflow) describes it. Needs the `io` feature.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Reader {
    opener: Opener,
}

impl Reader {
    /// A reader that detects the encoding.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads text in this encoding, unless it starts with a byte-order mark.
    pub fn encoding(mut self, encoding: Encoding) -> Self {
        self.opener.encoding = Some(encoding);
        self
    }

    /// Reads a file, which may be gzipped.
    ///
    /// # Errors
    /// [`File`](crate::Error::File), and the errors of [`read`](Self::read) with the file's name.
    pub fn read_file(&self, path: impl AsRef<Path>) -> Result<Dataflow> {
        let path = path.as_ref();
        self.read(&open::read_bytes(path)?).map_err(|error| error.in_file(path))
    }

    /// Reads the bytes of a file.
    ///
    /// # Errors
    /// [`Parse`](crate::Error::Parse), with line, column and the offending tag.
    pub fn read(&self, bytes: &[u8]) -> Result<Dataflow> {
        let mut notes = Vec::new();
        let mut graph = self.opener.parse(bytes, &mut notes, structure::parse)?;
        graph.notes.splice(..0, notes);
        Ok(graph)
    }
}
