//! The Kleene star, and x = A ⊗ x ⊕ b.

use ndarray::{Array1, Array2, ArrayRef1, ArrayRef2, s};
use num_traits::One;

use super::elementwise::times;
use super::product::MatMul;
use super::residual::ONE_FOR_EACH_ROW;
use super::sparse::SparseMatrix;
use crate::base::{Error, Place, Rational, Result, limits};
use crate::graph::components::arcs_towards;
use crate::graph::{ArcTable, Scaled};
use crate::scalar::{Semiring, Tropical, Weight};
use crate::solver::input::problem::restore;
use crate::solver::shortest_paths::potentials;
use crate::solver::{Layout, Potentials, Probe};

/// Potentials for the plain weights of a layout. `arcs` are those it was made from, unless it has all.
fn converge<'a>(
    scaled: &Scaled<'_>,
    layout: &'a Layout<'a>,
    arcs: Option<&[u32]>,
) -> Result<Box<dyn Potentials<'a> + 'a>> {
    potentials::find(layout, &Probe::cost_at(&Rational::ZERO)).map_err(|mut cycle| {
        if let Some(arcs) = arcs {
            restore(&mut cycle, arcs);
        }
        Error::Divergent { cycle: scaled.cycle(&cycle) }
    })
}

pub(super) fn require_convergent<S: Semiring>(table: &ArcTable) -> Result<()> {
    let scaled = Scaled::new::<S>(table);
    converge(&scaled, &Layout::for_cycles(&scaled.problem), None).map(drop)
}

/// The star of a convergent matrix. Halving leaves all but O(n²) of the work to the tuned product.
pub(super) fn blocked<T: Weight, S: Semiring>(
    a: &ArrayRef2<Tropical<T, S>>,
) -> Result<Array2<Tropical<T, S>>> {
    let n = a.nrows();
    let mut star = a.to_owned();
    if n <= 8 {
        star.diag_mut().fill(One::one());
        for (k, i, j) in
            ndarray::indices((n, n, n)).into_iter().filter(|(k, i, j)| k != i && k != j && i != j)
        {
            let through = times(&star[[i, k]], &star[[k, j]])?;
            star[[i, j]] += through;
        }
        return Ok(star);
    }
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

pub(super) fn sparse<T: Weight, S: Semiring>(table: &ArcTable) -> Result<SparseMatrix<T, S>> {
    let (n, scaled) = (table.vertices(), Scaled::new::<S>(table));
    let layout = Layout::new(&scaled.problem);
    let mut distances = converge(&scaled, &layout, None)?.distances();
    let mut entries = Vec::new();
    for j in 0..n {
        for (i, distance) in distances(j as u32) {
            let entry = Tropical::from_exact(&scaled.units.cost_out(&distance));
            entries.push((
                i,
                j as u32,
                entry.map_err(|error| error.at(Place::Entry(i as usize, j)))?,
            ));
        }
        limits::require_sparse(entries.len())?;
    }
    Ok(SparseMatrix::gather((n, n), entries))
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
    let scaled = Scaled::new::<S>(&table);
    let arcs = arcs_towards(&scaled.problem, sink as u32);
    let part = scaled.problem.select(&arcs);
    let layout = Layout::new(&part);
    let potentials = converge(&scaled, &layout, Some(&arcs))?;
    let mut x = Array1::default(n);
    for (i, distance) in
        potentials.distances()(sink as u32).into_iter().filter(|(i, _)| *i as usize != sink)
    {
        let entry = Tropical::from_exact(&scaled.units.cost_out(&distance));
        x[i as usize] = entry.map_err(|error| error.at(Place::Index(i as usize)))?;
    }
    Ok(x)
}
