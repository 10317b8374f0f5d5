//! The Kleene star, and x = A ⊗ x ⊕ b.

use ndarray::{Array1, Array2, ArrayRef1, ArrayRef2, s};
use num_traits::One;

use super::elementwise::times;
use super::product::MatMul;
use super::residual::ONE_FOR_EACH_ROW;
use crate::base::{Error, Place, Rational, Result, limits};
use crate::graph::{ArcTable, Paths, Scaled};
use crate::scalar::{Semiring, Tropical, Weight};

/// Up to this size, the star is found by Floyd and Warshall's method.
const LARGEST_UNBLOCKED: usize = 8;

/// The star of a convergent matrix. Halving leaves all but O(n²) of the work to the tuned product.
pub(super) fn blocked<T: Weight, S: Semiring>(
    a: &ArrayRef2<Tropical<T, S>>,
) -> Result<Array2<Tropical<T, S>>> {
    let n = a.nrows();
    if n <= LARGEST_UNBLOCKED {
        return floyd_warshall(a);
    }
    let mut star = a.to_owned();
    let (first, second) = (..n / 2, n / 2..);
    // Paths that stay in the first half between their ends.
    let within = blocked(&a.slice(s![first, first]))?;
    let out = within.matmul(&a.slice(s![first, second.clone()]))?;
    let back = a.slice(s![second.clone(), first]);
    // All paths between vertices of the second half, and from there those with other ends.
    let across = blocked(&(back.matmul(&out)? + a.slice(s![second.clone(), second.clone()])))?;
    let home = across.matmul(&back.matmul(&within)?)?;
    star.slice_mut(s![first, second.clone()]).assign(&out.matmul(&across)?);
    star.slice_mut(s![first, first]).assign(&(out.matmul(&home)? + within));
    star.slice_mut(s![second.clone(), first]).assign(&home);
    star.slice_mut(s![second.clone(), second]).assign(&across);
    // Rounding can make a cycle of weight 0 look better than that.
    star.diag_mut().fill(One::one());
    Ok(star)
}

fn floyd_warshall<T: Weight, S: Semiring>(
    a: &ArrayRef2<Tropical<T, S>>,
) -> Result<Array2<Tropical<T, S>>> {
    let n = a.nrows();
    let mut star = a.to_owned();
    star.diag_mut().fill(One::one());
    for (k, i, j) in ndarray::indices((n, n, n)) {
        if k != i && k != j && i != j {
            let through = times(&star[[i, k]], &star[[k, j]])?;
            star[[i, j]] += through;
        }
    }
    Ok(star)
}

/// A row, a column and the entry there.
type Triplet<T, S> = (u32, u32, Tropical<T, S>);

/// The finite entries of the star.
pub(super) fn by_columns<T: Weight, S: Semiring>(table: &ArcTable) -> Result<Vec<Triplet<T, S>>> {
    Scaled::new::<S>(table).with_paths(None, &Rational::ZERO, |paths| {
        let mut distances = paths.distances();
        let mut entries = Vec::new();
        for j in 0..table.vertices() as u32 {
            for (i, distance) in distances(j) {
                let placed = |error: Error| error.at(Place::Entry(i as usize, j as usize));
                entries.push((i, j, Tropical::from_exact(&distance).map_err(placed)?));
            }
            limits::require_sparse(entries.len())?;
        }
        Ok(entries)
    })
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
