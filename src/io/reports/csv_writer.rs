//! Rows of CSV.

use std::io::{self, Write};

pub(crate) struct CsvWriter<W: Write>(csv::Writer<W>);

impl<W: Write> CsvWriter<W> {
    pub fn new(out: W) -> Self {
        Self(csv::Writer::from_writer(out))
    }

    /// Names must have been [escaped](crate::render::escape::csv). An I/O error keeps its kind, so that a
    /// caller can tell a closed pipe.
    pub fn row(&mut self, cells: &[impl AsRef<[u8]>]) -> io::Result<()> {
        self.0.write_record(cells).map_err(|error| match error.into_kind() {
            csv::ErrorKind::Io(error) => error,
            other => io::Error::other(format!("{other:?}")),
        })
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.0.flush()
    }
}
