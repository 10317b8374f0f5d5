//! What the algorithms need from a matrix, dense or sparse.

use std::borrow::Cow;

use crate::base::error::require_square;
use crate::base::{Place, Rational, Result};
use crate::graph::ArcTable;
use crate::scalar::{Semiring, Tropical, Weight};

pub(crate) trait Storage<T: Weight, S: Semiring> {
    fn dimensions(&self) -> (usize, usize);

    /// The entries that are not ε, row by row.
    fn stored(&self) -> impl Iterator<Item = (usize, usize, &Tropical<T, S>)>;

    fn require_valid(&self) -> Result<()> {
        for (i, j, entry) in self.stored() {
            entry.validate().map_err(|error| error.at(Place::Entry(i, j)))?;
        }
        Ok(())
    }

    /// The finite entries as fractions, row by row.
    fn exact_entries(&self) -> Result<Vec<(usize, usize, Rational)>> {
        let mut entries = Vec::new();
        for (i, j, entry) in self.stored() {
            if let Some(weight) = entry.exact().map_err(|error| error.at(Place::Entry(i, j)))? {
                entries.push((i, j, weight));
            }
        }
        Ok(entries)
    }

    /// The graph of a square matrix.
    fn table(&self) -> Result<Cow<'_, ArcTable>> {
        let mut table = ArcTable::new(require_square(self.dimensions())?)?;
        for (i, j, weight) in self.exact_entries()? {
            table.add((i, j), weight, 0, 1)?;
        }
        Ok(Cow::Owned(table))
    }
}
