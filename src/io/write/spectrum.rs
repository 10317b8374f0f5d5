//! A whole spectrum as readable tables.

use super::escape;
use super::table::{CYCLE, ENTRIES};
use crate::piecewise::display::{self, with_decimal};
use crate::scalar::{Rational, Semiring, Tropical};
use crate::spectral::Eigenspace;

/// The eigenvalues, and the vectors of each, that a brief report keeps.
const SPACES: usize = 8;
const VECTORS: usize = 6;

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
    spectrum: &'a [Eigenspace<S>],
    names: &'a [String],
    brief: bool,
}

impl<'a, S: Semiring> SpectrumReport<'a, S> {
    /// A report with vertices numbered from 0.
    pub fn new(spectrum: &'a [Eigenspace<S>]) -> Self {
        Self { spectrum, names: &[], brief: false }
    }

    /// Calls the vertices by these names.
    pub fn names(self, names: &'a [String]) -> Self {
        Self { names, ..self }
    }

    /// Cuts long lists and tables.
    pub fn brief(self) -> Self {
        Self { brief: true, ..self }
    }

    /// The readable tables, and whether [`brief`](Self::brief) has cut anything from them.
    pub fn to_table(&self) -> (String, bool) {
        let mut cut = false;
        let mut kept = |count: usize, most: usize| {
            cut |= self.brief && count > most;
            if self.brief { count.min(most) } else { count }
        };
        let more = |rest: usize, what: &str| {
            if rest > 0 { format!("\n… {rest} more {what}") } else { String::new() }
        };
        let number = |value: &Tropical<Rational, S>| with_decimal(&value.clone().into());
        let count = self.spectrum.len();
        let mut text = format!(
            "Spectrum ({}-plus): {count} eigenvalue{}",
            S::NAME,
            if count == 1 { "" } else { "s" }
        );
        let spaces = &self.spectrum[..kept(count, SPACES)];
        for space in spaces {
            let basis = &space.basis()[..kept(space.basis().len(), VECTORS)];
            let titles: Vec<String> = (1..=basis.len()).map(|k| format!("vector {k}")).collect();
            text += &format!("\n\nEigenvalue {}", number(space.eigenvalue()));
            for (title, cycle) in
                titles.iter().zip(space.cycles()).filter(|(_, cycle)| !cycle.is_empty())
            {
                text += &format!(
                    "\nCritical cycle of {title}: {}",
                    cycle.describe(self.names, kept(cycle.len(), CYCLE))
                );
            }
            let vertices = basis.first().map_or(0, |vector| vector.len());
            let row = |vertex: usize| {
                let entries = basis.iter().map(|vector| number(&vector[vertex]));
                [escape::name(self.names, vertex)].into_iter().chain(entries).collect()
            };
            let rows: Vec<Vec<String>> = (0..kept(vertices, ENTRIES)).map(row).collect();
            let heading: Vec<&str> =
                ["vertex"].into_iter().chain(titles.iter().map(String::as_str)).collect();
            text += &format!("\n{}", display::table(&heading, &rows));
            text += &(more(vertices - rows.len(), "entries")
                + &more(space.basis().len() - basis.len(), "vectors"));
        }
        (text + &more(count - spaces.len(), "eigenvalues"), cut)
    }
}

impl<S: Semiring> std::fmt::Display for SpectrumReport<'_, S> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.to_table().0)
    }
}
