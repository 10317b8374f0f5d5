//! A whole spectrum as readable tables.

use std::fmt;

use super::branches;
use super::names::{CYCLE_STOPS, ENTRIES, VertexNames, counted};
use crate::base::{Cycle, Rational};
use crate::io::formats::Input;
use crate::parametric::ParametricSpectrum;
use crate::render::{Block, Content, Digits, Document, Style, Table};
use crate::scalar::{Semiring, Tropical};
use crate::spectral::{BasisVector, Eigenspace, LazySpectrum};

/// The eigenvalues, and the vectors of each, that a brief report keeps.
const SPACES: usize = 8;
const VECTORS: usize = 6;
/// A table ends once it has this many finite entries or vectors, and the next takes the rest.
const ENTRIES_OF_A_TABLE: usize = 2_000_000;
const VECTORS_OF_A_TABLE: usize = 1_000;

/// The answer of [`Spectral::spectrum`](crate::Spectral::spectrum), ready to be written out.
///
/// `Display` gives a table for each eigenvalue, with a column for each basis vector. With the
/// `serde` feature it serialises to the command's JSON.
///
/// ```
/// use tropica::io::SpectrumReport;
/// use tropica::prelude::*;
///
/// let spectrum = ndarray::array![[5, 1], [1, 5]].mapv(MaxPlus::new).spectrum()?;
/// let names = ["mill".to_owned(), "lathe".to_owned()];
/// assert!(SpectrumReport::new(&spectrum).names(&names).to_string().contains("lathe → lathe"));
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct SpectrumReport<'a, S: Semiring> {
    pub(crate) spectrum: Spectrum<'a, S>,
    pub(crate) names: VertexNames<'a>,
    brief: bool,
    digits: Digits,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Spectrum<'a, S: Semiring> {
    Whole(&'a [Eigenspace<S>]),
    Lazy(&'a LazySpectrum<S>),
    Branches(&'a ParametricSpectrum<S>),
}

impl<'a, S: Semiring> SpectrumReport<'a, S> {
    /// A report with vertices numbered from 0.
    pub fn new(spectrum: &'a [Eigenspace<S>]) -> Self {
        Self {
            spectrum: Spectrum::Whole(spectrum),
            names: VertexNames::listed(&[]),
            brief: false,
            digits: Digits::Exact,
        }
    }

    /// The same for a spectrum whose vectors are found only as far as they are shown.
    pub fn lazy(spectrum: &'a LazySpectrum<S>) -> Self {
        Self { spectrum: Spectrum::Lazy(spectrum), ..Self::new(&[]) }
    }

    /// The same for every t: a table of the branches, and then the vector of each.
    pub fn parametric(spectrum: &'a ParametricSpectrum<S>) -> Self {
        Self { spectrum: Spectrum::Branches(spectrum), ..Self::new(&[]) }
    }

    /// A plot of the eigenvalues against t; `None` unless the spectrum is [`parametric`](Self::parametric).
    pub fn to_svg(&self) -> Option<String> {
        match self.spectrum {
            Spectrum::Branches(spectrum) => {
                Some(branches::to_svg(spectrum, self.names, self.digits))
            }
            _ => None,
        }
    }

    /// Calls the vertices by these names.
    pub fn names(self, names: &'a [String]) -> Self {
        Self { names: VertexNames::listed(names), ..self }
    }

    /// See [`Report::names_of`](crate::io::Report::names_of).
    pub fn names_of(self, input: &'a Input<S>) -> Self {
        Self { names: VertexNames::of(input), ..self }
    }

    /// See [`Report::in_decimals`](crate::io::Report::in_decimals).
    pub fn in_decimals(self) -> Self {
        Self { digits: Digits::Decimals, ..self }
    }

    /// Cuts long lists and tables.
    pub fn brief(self) -> Self {
        Self { brief: true, ..self }
    }

    /// The readable tables, and whether [`brief`](Self::brief) has cut anything from them.
    pub fn to_table(&self) -> (String, bool) {
        let written = self.written(Style::Terse);
        (written.text, written.is_cut)
    }

    /// `basis` has each vector with its critical cycle.
    fn add_space(
        &self,
        document: &mut Document<'_>,
        eigenvalue: &Tropical<Rational, S>,
        dimension: usize,
        basis: impl Iterator<Item = (Cycle, BasisVector<S>)>,
    ) -> fmt::Result {
        document
            .heading(format!("Eigenvalue {}", self.digits.extended(&eigenvalue.clone().into())))?;
        let (shown, stops) = (dimension.min(document.most(VECTORS)), document.most(CYCLE_STOPS));
        let (mut columns, mut held) = (Vec::new(), 0);
        for (number, (cycle, vector)) in (1..=shown).zip(basis) {
            let title = format!("vector {number}");
            if !cycle.is_empty() {
                document.sentence(format!(
                    "Critical cycle of {title}: {}",
                    self.names.cycle(&cycle, stops)
                ))?;
                document.note_cut(cycle.len(), stops);
            }
            held += vector.finite_count();
            columns.push((title, vector));
            let is_full = held >= ENTRIES_OF_A_TABLE || columns.len() == VECTORS_OF_A_TABLE;
            if is_full || number == shown {
                self.add_vectors(document, &columns)?;
                (columns, held) = (Vec::new(), 0);
            }
        }
        document.say_rest(dimension, shown, "vectors")
    }

    fn add_vectors(
        &self,
        document: &mut Document<'_>,
        columns: &[(String, BasisVector<S>)],
    ) -> fmt::Result {
        let (mut heading, mut vertices) = (vec!["vertex"], 0);
        for (title, vector) in columns {
            heading.push(title);
            vertices = vector.len();
        }
        let row = |vertex: usize| {
            let mut cells = vec![self.names.vertex(vertex)];
            cells.extend(
                columns
                    .iter()
                    .map(|(_, vector)| self.digits.extended(&vector.entry(vertex).into())),
            );
            cells
        };
        let shown = vertices.min(document.most(ENTRIES));
        document.table(Table::new(&heading, (0..shown).map(row)))?;
        document.say_rest(vertices, shown, "entries")
    }
}

impl<S: Semiring> Content for SpectrumReport<'_, S> {
    fn digits(&self) -> Digits {
        self.digits
    }

    fn is_brief(&self) -> bool {
        self.brief
    }

    fn add_to(&self, document: &mut Document<'_>) -> fmt::Result {
        let most = document.most(SPACES);
        let title = |count: usize| {
            let eigenvalues = counted(count, "eigenvalue", "eigenvalues");
            Block::Title(format!("Spectrum ({}-plus): {eigenvalues}", S::NAME))
        };
        match self.spectrum {
            Spectrum::Whole(spaces) => {
                document.add(title(spaces.len()))?;
                for space in spaces.iter().take(most) {
                    let basis = space
                        .cycles()
                        .iter()
                        .cloned()
                        .zip(space.basis().iter().map(BasisVector::of));
                    self.add_space(document, space.eigenvalue(), space.basis().len(), basis)?;
                }
                document.say_rest(spaces.len(), most, "eigenvalues")
            }
            Spectrum::Lazy(spectrum) => {
                document.add(title(spectrum.spaces().len()))?;
                for space in spectrum.spaces().take(most) {
                    let basis = space.cycles().zip(space.basis());
                    self.add_space(document, space.eigenvalue(), space.dimension(), basis)?;
                }
                document.say_rest(spectrum.spaces().len(), most, "eigenvalues")
            }
            Spectrum::Branches(spectrum) => branches::add(document, spectrum, self.names),
        }
    }
}

impl<S: Semiring> fmt::Display for SpectrumReport<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, Style::Terse).map(drop)
    }
}
