//! A whole spectrum as readable tables.

use std::fmt::{self, Write};

use super::names::VertexNames;
use crate::base::{Cycle, Rational};
use crate::io::formats::Input;
use crate::io::reports::eigen::tables::{CYCLE, ENTRIES, write_rest};
use crate::render::display::{self, with_decimal};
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
/// `Display` gives a table for each eigenvalue, with a column for each basis vector.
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
    spectrum: Spectrum<'a, S>,
    names: VertexNames<'a>,
    brief: bool,
}

#[derive(Clone, Copy, Debug)]
enum Spectrum<'a, S: Semiring> {
    Whole(&'a [Eigenspace<S>]),
    Lazy(&'a LazySpectrum<S>),
}

impl<'a, S: Semiring> SpectrumReport<'a, S> {
    /// A report with vertices numbered from 0.
    pub fn new(spectrum: &'a [Eigenspace<S>]) -> Self {
        Self { spectrum: Spectrum::Whole(spectrum), names: VertexNames::listed(&[]), brief: false }
    }

    /// The same for a spectrum whose vectors are found only as far as they are shown.
    pub fn lazy(spectrum: &'a LazySpectrum<S>) -> Self {
        Self { spectrum: Spectrum::Lazy(spectrum), ..Self::new(&[]) }
    }

    /// Calls the vertices by these names.
    pub fn names(self, names: &'a [String]) -> Self {
        Self { names: VertexNames::listed(names), ..self }
    }

    /// See [`Report::names_of`](super::Report::names_of).
    pub fn names_of(self, input: &'a Input<S>) -> Self {
        Self { names: VertexNames::of(input), ..self }
    }

    /// Cuts long lists and tables.
    pub fn brief(self) -> Self {
        Self { brief: true, ..self }
    }

    /// The readable tables, and whether [`brief`](Self::brief) has cut anything from them.
    pub fn to_table(&self) -> (String, bool) {
        display::written(|out| self.write_tables(out))
    }

    fn most(&self, kept: usize) -> usize {
        if self.brief { kept } else { usize::MAX }
    }

    /// Each of these tells whether it has cut anything.
    fn write_tables(&self, out: &mut dyn Write) -> Result<bool, fmt::Error> {
        let count = match self.spectrum {
            Spectrum::Whole(spaces) => spaces.len(),
            Spectrum::Lazy(spectrum) => spectrum.spaces().len(),
        };
        let plural = if count == 1 { "" } else { "s" };
        write!(out, "Spectrum ({}-plus): {count} eigenvalue{plural}", S::NAME)?;
        let mut cut = false;
        match self.spectrum {
            Spectrum::Whole(spaces) => {
                for space in spaces.iter().take(self.most(SPACES)) {
                    let basis = space.basis().iter().map(BasisVector::of);
                    let basis = space.cycles().iter().cloned().zip(basis);
                    cut |= self.write_space(out, space.eigenvalue(), space.basis().len(), basis)?;
                }
            }
            Spectrum::Lazy(spectrum) => {
                for space in spectrum.spaces().take(self.most(SPACES)) {
                    let basis = space.cycles().zip(space.basis());
                    cut |= self.write_space(out, space.eigenvalue(), space.dimension(), basis)?;
                }
            }
        }
        Ok(write_rest(out, count, self.most(SPACES), "eigenvalues")? || cut)
    }

    fn write_space(
        &self,
        out: &mut dyn Write,
        eigenvalue: &Tropical<Rational, S>,
        dimension: usize,
        basis: impl Iterator<Item = (Cycle, BasisVector<S>)>,
    ) -> Result<bool, fmt::Error> {
        write!(out, "\n\nEigenvalue {}", number(eigenvalue.clone()))?;
        let (mut cut, mut columns, mut held) = (false, Vec::new(), 0);
        let kept = dimension.min(self.most(VECTORS));
        for (place, (cycle, vector)) in (1..=kept).zip(basis) {
            let title = format!("vector {place}");
            if !cycle.is_empty() {
                let stops = self.names.cycle(&cycle, self.most(CYCLE));
                write!(out, "\nCritical cycle of {title}: {stops}")?;
                cut |= cycle.len() > self.most(CYCLE);
            }
            held += vector.finite_count();
            columns.push((title, vector));
            if place == kept || held >= ENTRIES_OF_A_TABLE || columns.len() == VECTORS_OF_A_TABLE {
                cut |= self.write_vectors(out, &std::mem::take(&mut columns))?;
                held = 0;
            }
        }
        Ok(write_rest(out, dimension, kept, "vectors")? || cut)
    }

    fn write_vectors(
        &self,
        out: &mut dyn Write,
        columns: &[(String, BasisVector<S>)],
    ) -> Result<bool, fmt::Error> {
        let vertices = columns[0].1.len();
        let row = |vertex: usize| -> Vec<String> {
            let entries = columns.iter().map(|(_, vector)| number(vector.entry(vertex)));
            [self.names.vertex(vertex)].into_iter().chain(entries).collect()
        };
        let titles = columns.iter().map(|(title, _)| title.as_str());
        let heading: Vec<&str> = ["vertex"].into_iter().chain(titles).collect();
        writeln!(out)?;
        display::write_table(out, &heading, (0..vertices.min(self.most(ENTRIES))).map(row))?;
        write_rest(out, vertices, self.most(ENTRIES), "entries")
    }
}

fn number<S: Semiring>(value: Tropical<Rational, S>) -> String {
    with_decimal(&value.into())
}

impl<S: Semiring> fmt::Display for SpectrumReport<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_tables(f).map(drop)
    }
}
