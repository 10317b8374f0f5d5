//! Chooses the format of a matrix or graph, and reads it.

use std::path::Path;

use super::format::Format;
use super::input::Input;
use super::{arc_list, decode, dimacs, matrix_market};
use crate::base::{Error, Place, Result};
use crate::matrix::SparseMatrix;
use crate::scalar::{Semiring, Tropical, Weight};
use crate::syntax::matrix::entries;
use crate::syntax::{DecimalMark, Entries, Entry, Hints, Shape};

/// Reads a file in any [`Format`], which is found from its content.
///
/// # Errors
/// As for [`Reader::read_file`].
///
/// ```
/// use tropica::prelude::*;
///
/// let input = tropica::io::read::<Min>("examples/three_cycles.txt")?;
/// assert_eq!(input.eigenvalue()?.pieces().len(), 3);
/// # Ok::<(), tropica::Error>(())
/// ```
pub fn read<S: Semiring>(path: impl AsRef<Path>) -> Result<Input<S>> {
    Reader::new().read_file(path)
}

/// Reads matrices and graphs, in time linear in their size. Its options decide what a file leaves
/// open; see the [module's example](crate::io).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Reader {
    format: Option<Format>,
    hints: Hints,
}

impl Reader {
    /// A reader that detects everything from the content.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads this format, whatever the content looks like.
    pub fn format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Says what `1.234` and `1,234` mean.
    pub fn decimal_mark(mut self, mark: DecimalMark) -> Self {
        self.hints.decimal_mark = Some(mark);
        self
    }

    /// Says whether a matrix's first column, and its first row, are labels.
    pub fn labels(mut self, present: bool) -> Self {
        self.hints.labels = Some(present);
        self
    }

    /// Reads a square matrix or a graph from a file.
    ///
    /// # Errors
    /// [`Error::File`], and the errors of [`read`](Self::read) with the file's name.
    pub fn read_file<S: Semiring>(&self, path: impl AsRef<Path>) -> Result<Input<S>> {
        decode::with_file(path.as_ref(), |source| self.parse(source))
    }

    /// Reads a square matrix or a graph from the bytes of a file.
    ///
    /// # Errors
    /// [`Error::Parse`], with line, column and the offending text.
    pub fn read<S: Semiring>(&self, bytes: &[u8]) -> Result<Input<S>> {
        self.parse(&decode::text(bytes)?)
    }

    /// Reads a matrix of any shape, without a parameter, from matrix text or Matrix Market.
    ///
    /// # Errors
    /// [`Error::Parse`]; [`Error::Invalid`] if an entry depends on t; [`Error::Overflow`] if `T`
    /// cannot hold one.
    ///
    /// ```
    /// use tropica::prelude::*;
    ///
    /// let b: SparseMatrix<i32, Max> = tropica::io::Reader::new().read_sparse(b"1 . 0\n. 2 .")?;
    /// assert_eq!((b.dim(), b.entries().len()), ((2, 3), 3));
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn read_sparse<T: Weight, S: Semiring>(&self, bytes: &[u8]) -> Result<SparseMatrix<T, S>> {
        let source = decode::text(bytes)?;
        let entries = self.entries::<S>(&source, self.detect(&source), Shape::Any)?;
        let mut triplets = Vec::with_capacity(entries.finite.len());
        for Entry { row, column, line } in entries.finite {
            if line.slope != 0 {
                let reason = format!("entry ({row}, {column}) depends on t; use `read`");
                return Err(Error::invalid(reason));
            }
            let Some(weight) = T::from_exact(&line.constant) else {
                return Err(Tropical::<T, S>::overflow().at(Place::Entry(row, column)));
            };
            triplets.push((row, column, weight));
        }
        SparseMatrix::from_triplets((entries.rows, entries.columns), triplets)
    }

    fn detect(&self, source: &str) -> Format {
        match self.format {
            Some(format) => format,
            None if matrix_market::recognizes(source) => Format::MatrixMarket,
            None if dimacs::recognizes(source) => Format::Dimacs,
            None if arc_list::recognizes(source) => Format::ArcList,
            None => Format::Matrix,
        }
    }

    fn entries<S: Semiring>(&self, source: &str, format: Format, shape: Shape) -> Result<Entries> {
        match format {
            Format::Matrix => entries::parse::<S>(source, self.hints, shape),
            Format::MatrixMarket => matrix_market::parse::<S>(source, shape),
            Format::ArcList | Format::Dimacs => {
                Err(Error::invalid("this file holds a graph; use `read`"))
            }
        }
    }

    fn parse<S: Semiring>(&self, source: &str) -> Result<Input<S>> {
        match self.detect(source) {
            Format::ArcList => arc_list::parse(source, self.hints.decimal_mark),
            Format::Dimacs => dimacs::parse(source),
            format => {
                Input::from_entries(self.entries::<S>(source, format, Shape::Square)?, format)
            }
        }
    }
}
