//! Chooses the format of a matrix or graph, and reads it.

use std::path::Path;

use super::arcs::Columns;
use super::format::Format;
use super::input::Input;
use super::source::{Encoding, Opener};
use super::table::PREAMBLE;
use super::{dimacs, matrix_market, xml};
use crate::base::{Error, Note, Place, Result};
use crate::graph::Multiparametric;
use crate::io::formats::arcs::{evidence, graphml, list};
use crate::io::formats::source::{foreign, open};
use crate::matrix::SparseMatrix;
use crate::scalar::{Semiring, Tropical, Weight};
use crate::syntax::lines::{is_comment, without_comment};
use crate::syntax::matrix::entries;
use crate::syntax::parameters::{is_formula, require_readable};
use crate::syntax::{Cell, DecimalMark, Entries, Entry, Hints, Shape, semiring};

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
    columns: Option<Columns>,
    opener: Opener,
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

    /// Reads an arc list with these columns.
    pub fn columns(self, columns: Columns) -> Self {
        Self { columns: Some(columns), ..self }
    }

    /// Reads text in this encoding, unless it starts with a byte-order mark.
    pub fn encoding(mut self, encoding: Encoding) -> Self {
        self.opener.encoding = Some(encoding);
        self
    }

    /// Reads this sheet of a workbook, counted from 1.
    pub fn sheet(mut self, number: usize) -> Self {
        self.opener.sheet = Some(number);
        self
    }

    /// Reads a square matrix or a graph from a file. An extension such as `.edges` counts as evidence.
    ///
    /// # Errors
    /// [`Error::File`], and the errors of [`read`](Self::read) with the file's name.
    pub fn read_file<S: Semiring>(&self, path: impl AsRef<Path>) -> Result<Input<S>> {
        self.open(path.as_ref(), &[])
    }

    /// Reads a square matrix or a graph from the bytes of a file.
    ///
    /// # Errors
    /// [`Error::Parse`], with line, column and the offending text.
    pub fn read<S: Semiring>(&self, bytes: &[u8]) -> Result<Input<S>> {
        self.read_named(bytes, "", &[])
    }

    /// Reads matrix text or an arc list whose entries are linear in these parameters. In an arc list,
    /// a column that has a parameter's name as its heading holds slopes for it.
    ///
    /// The [`Input`] has the names and the notes. Its own graph is that where all parameters are 0.
    ///
    /// # Errors
    /// Those of [`read`](Self::read) and of [`Multiparametric::parse`].
    ///
    /// ```
    /// use tropica::prelude::*;
    ///
    /// let (file, names) = (b"from,to,weight,q\nA,B,3+p,0\nB,A,5,2", ["p".into(), "q".into()]);
    /// let (graph, input) = tropica::io::Reader::new().read_multiparametric::<Max>(file, &names)?;
    /// let lambda = graph.over([0..=1, 0..=1]).regions()?;
    /// assert_eq!(lambda.regions()[0].plane().describe(&names), "4 + p/2 + q");
    /// assert_eq!(input.names(), ["A", "B"]);
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn read_multiparametric<S: Semiring>(
        &self,
        bytes: &[u8],
        parameters: &[String],
    ) -> Result<(Multiparametric<S>, Input<S>)> {
        let mut input = self.read_named(bytes, "", parameters)?;
        Ok((input.take_multiparametric(parameters)?, input))
    }

    /// The same from a file.
    ///
    /// # Errors
    /// [`Error::File`], and the errors of [`read_multiparametric`](Self::read_multiparametric).
    pub fn read_multiparametric_file<S: Semiring>(
        &self,
        path: impl AsRef<Path>,
        parameters: &[String],
    ) -> Result<(Multiparametric<S>, Input<S>)> {
        let mut input = self.open(path.as_ref(), parameters)?;
        Ok((input.take_multiparametric(parameters)?, input))
    }

    /// Reads a matrix of any shape, without a parameter, from matrix text or Matrix Market. It
    /// gives no notes.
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
        Ok(self.sparse_with_notes(bytes)?.0)
    }

    /// The same from a file, with what the reader has assumed or left out.
    ///
    /// # Errors
    /// [`Error::File`], and those of [`read_sparse`](Self::read_sparse).
    pub fn read_sparse_file<T: Weight, S: Semiring>(
        &self,
        path: impl AsRef<Path>,
    ) -> Result<(SparseMatrix<T, S>, Vec<Note>)> {
        let path = path.as_ref();
        self.sparse_with_notes(&open::read_bytes(path)?).map_err(|error| error.in_file(path))
    }

    fn sparse_with_notes<T: Weight, S: Semiring>(
        &self,
        bytes: &[u8],
    ) -> Result<(SparseMatrix<T, S>, Vec<Note>)> {
        let parse =
            |source: &str| self.entries::<S>(source, self.detect(source, "", &[])?, Shape::Any);
        let mut notes = Vec::new();
        let entries = self.opener.parse(bytes, &mut notes, parse)?;
        notes.extend(entries.notes);
        let mut triplets = Vec::with_capacity(entries.finite.len());
        for Entry { row, column, line } in entries.finite {
            if line.slope != 0 {
                let reason =
                    format!("entry ({row}, {column}) depends on t; read it as a parametric matrix");
                return Err(Error::invalid(reason));
            }
            let Some(weight) = T::from_exact(&line.constant) else {
                return Err(Tropical::<T, S>::overflow().at(Place::Entry(row, column)));
            };
            triplets.push((row, column, weight));
        }
        Ok((SparseMatrix::from_triplets((entries.rows, entries.columns), triplets)?, notes))
    }

    /// The one place that decides what a text is. The evidence comes in falling order of weight.
    fn detect(&self, source: &str, extension: &str, parameters: &[String]) -> Result<Format> {
        if let Some(format) = self.format {
            return Ok(format);
        }
        if xml::recognizes(source) {
            return Ok(Format::GraphMl);
        }
        foreign::refuse_text(source, extension)?;
        let is_bare_list =
            || self.hints.labels.is_none() && evidence::is_bare_list(source, extension, parameters);
        // A row of parameters can look like the start of any other format.
        let starts_with_formula = source
            .split_whitespace()
            .next()
            .is_some_and(|word| is_formula(parameters, &Cell::new(word)));
        Ok(if starts_with_formula && self.columns.is_none() {
            Format::Matrix
        } else if matrix_market::recognizes(source) {
            Format::MatrixMarket
        } else if dimacs::recognizes(source) {
            Format::Dimacs
        } else if self.columns.is_some() || evidence::has_header(source) || is_bare_list() {
            Format::ArcList
        } else {
            Format::Matrix
        })
    }

    fn entries<S: Semiring>(&self, source: &str, format: Format, shape: Shape) -> Result<Entries> {
        match format {
            Format::Matrix => entries::parse::<S>(source, self.hints, shape, &[]),
            Format::MatrixMarket => matrix_market::parse::<S>(source, shape),
            _ => Err(Error::invalid("this file holds a graph; read it as one")),
        }
    }

    fn open<S: Semiring>(&self, path: &Path, parameters: &[String]) -> Result<Input<S>> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let extension =
            name.trim_end_matches(".gz").rsplit_once('.').map_or("", |(_, extension)| extension);
        self.read_named(&open::read_bytes(path)?, extension, parameters)
            .map_err(|error| error.in_file(path))
    }

    fn read_named<S: Semiring>(
        &self,
        bytes: &[u8],
        extension: &str,
        parameters: &[String],
    ) -> Result<Input<S>> {
        require_readable(parameters)?;
        let mut notes = Vec::new();
        let mut input = self
            .opener
            .parse(bytes, &mut notes, |source| self.parse(source, extension, parameters))?;
        input.notes.splice(..0, notes);
        Ok(input)
    }

    fn parse<S: Semiring>(
        &self,
        source: &str,
        extension: &str,
        parameters: &[String],
    ) -> Result<Input<S>> {
        let format = self.detect(source, extension, parameters)?;
        if self.columns.is_some() && format != Format::ArcList {
            return Err(Error::invalid("only an arc list has columns to name; leave them out"));
        }
        let mut input = match format {
            Format::ArcList => {
                list::parse(source, self.hints.decimal_mark, self.columns, parameters)?
            }
            Format::Matrix => Input::from_entries(
                entries::parse::<S>(source, self.hints, Shape::Square, parameters)?,
                format,
            )?,
            _ if !parameters.is_empty() => {
                return Err(Error::invalid(
                    "only matrix text and arc lists can have named parameters; convert the file",
                ));
            }
            Format::GraphMl => graphml::parse(source, self.hints.decimal_mark)?,
            Format::Dimacs => dimacs::parse(source)?,
            _ => Input::from_entries(self.entries::<S>(source, format, Shape::Square)?, format)?,
        };
        if self.format.is_none() && self.columns.is_none() {
            input.notes.extend(evidence::note_on_square(source, format));
        }
        input.notes.extend(note_on_semiring::<S>(source, format));
        Ok(input)
    }
}

/// For a comment near the top that names the other semiring.
fn note_on_semiring<S: Semiring>(source: &str, format: Format) -> Option<Note> {
    let comment_start = |line: &str| {
        let is_whole =
            if format == Format::Dimacs { dimacs::is_skipped(line) } else { is_comment(line) };
        if is_whole { 0 } else { without_comment(line).len() }
    };
    source
        .lines()
        .take(PREAMBLE)
        .find_map(|line| semiring::note_on::<S>(source, &line[comment_start(line)..]))
}
