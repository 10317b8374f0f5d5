//! By shortest paths: the Kleene star of a sparse matrix, and x = A ⊗ x ⊕ b.

use std::ops::Range;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use ndarray::{Array1, ArrayRef1};

use super::residual::ONE_FOR_EACH_ROW;
use super::sparse::Entry;
use crate::base::{Error, Groups, Place, Rational, Result, limits, threads};
use crate::graph::{ArcTable, Paths, Scaled};
use crate::scalar::{Semiring, Tropical, Weight};

/// A star of this many vertices and arcs is shared between threads.
const SIZE_FOR_THREADS: usize = 2_000;
/// Each thread gets this many ranges of columns, since their costs differ.
const SHARES: usize = 4;

/// The finite entries of the star, row by row.
pub(super) fn by_columns<T: Weight, S: Semiring>(table: &ArcTable) -> Result<Vec<Entry<T, S>>> {
    let (n, scaled) = (table.vertices(), Scaled::new::<S>(table));
    let is_large = n + table.len() >= SIZE_FOR_THREADS && threads::count() > 1;
    let width = n.div_ceil(if is_large { SHARES * threads::count() } else { 1 }).max(1);
    let count = AtomicUsize::new(0);
    let shares = threads::map(is_large, (0..n).step_by(width).collect(), |first| {
        scaled.with_paths(None, &Rational::ZERO, |paths| {
            columns(paths, first..n.min(first + width), &count)
        })
    });
    let shares = shares.into_iter().collect::<Result<Vec<_>>>()?;
    let rows: Vec<u32> = shares.iter().flatten().map(|&(row, ..)| row).collect();
    Ok(Groups::new(n, &rows, shares.into_iter().flatten()).into_items())
}

/// `count` has the entries that all threads have found.
fn columns<T: Weight, S: Semiring>(
    paths: Paths<'_>,
    columns: Range<usize>,
    count: &AtomicUsize,
) -> Result<Vec<Entry<T, S>>> {
    let (mut distances, mut entries) = (paths.distances(), Vec::new());
    for j in columns {
        let column = distances(j as u32);
        limits::require_sparse(count.fetch_add(column.len(), Relaxed) + column.len())?;
        for (i, distance) in column {
            let placed = |error: Error| error.at(Place::Entry(i as usize, j));
            entries.push((i, j as u32, Tropical::from_exact(&distance).map_err(placed)?));
        }
    }
    Ok(entries)
}

/// The solution is the distance to one more vertex, to which `b` gives the arcs.
pub(super) fn solve<T: Weight, S: Semiring>(
    mut table: ArcTable,
    b: &ArrayRef1<Tropical<T, S>>,
) -> Result<Array1<Tropical<T, S>>> {
    let n = table.vertices();
    if b.len() != n {
        return Err(Error::shapes(&[n, n], b.shape(), ONE_FOR_EACH_ROW));
    }
    let sink = table.add_vertex()?;
    for (i, entry) in b.iter().enumerate() {
        if let Some(weight) = entry.exact().map_err(|error| error.at(Place::Index(i)))? {
            table.add((i, sink), weight, 0, 1)?;
        }
    }
    let arcs = table.topology().arcs_towards(sink as u32);
    let to_sink = |paths: Paths<'_>| Ok(paths.distances()(sink as u32));
    let mut x = Array1::default(n);
    for (i, distance) in
        Scaled::new::<S>(&table).with_paths(Some(&arcs), &Rational::ZERO, to_sink)?
    {
        let i = i as usize;
        if i != sink {
            x[i] = Tropical::from_exact(&distance).map_err(|error| error.at(Place::Index(i)))?;
        }
    }
    Ok(x)
}
