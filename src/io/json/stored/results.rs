//! Answers. Their shape is checked on the way in; that they are right for some matrix is for the
//! checker to prove.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::form::{Version, all_differ, form, is_permutation, require, stored_as};
use super::functions::{PieceForm, cycle, function};
use crate::base::{Cycle, Extended, Rational, Result};
use crate::matrix::{Determinant, Subsolution};
use crate::parametric::{
    Certificate, ParametricEigenpair, ParametricEigenvalue, ParametricVector, ShortestPaths,
};
use crate::piecewise::{Interval, PiecewiseLinear};
use crate::scalar::{Semiring, Tropical, Weight};
use crate::spectral::{CriticalGraph, Eigenpair, Eigenspace, Eigenvalue, FrobeniusForm};

#[derive(Serialize, Deserialize)]
struct CriticalForm {
    from: Extended,
    to: Extended,
    constant: Extended,
    slope: Rational,
    cycle: Vec<usize>,
    arcs: Vec<usize>,
}

/// The pieces of an eigenvalue. Each cycle is spelt out only while it is written.
pub(crate) struct CriticalPieces<S>(pub ParametricEigenvalue<S>);

impl<S: Semiring> Serialize for CriticalPieces<S> {
    fn serialize<W: Serializer>(&self, writer: W) -> Result<W::Ok, W::Error> {
        writer.collect_seq(self.0.pieces().map(|piece| {
            let PieceForm { from, to, constant, slope } =
                PieceForm::new(piece.range(), piece.line());
            let (cycle, arcs) = (piece.cycle().vertices().into(), piece.cycle().arcs().into());
            CriticalForm { from, to, constant, slope, cycle, arcs }
        }))
    }
}

impl<'de, S: Semiring> Deserialize<'de> for CriticalPieces<S> {
    fn deserialize<R: Deserializer<'de>>(reader: R) -> Result<Self, R::Error> {
        read_curve(Vec::deserialize(reader)?).map(Self).map_err(serde::de::Error::custom)
    }
}

fn read_curve<S: Semiring>(forms: Vec<CriticalForm>) -> Result<ParametricEigenvalue<S>> {
    let split = |CriticalForm { from, to, constant, slope, cycle: vertices, arcs }| {
        Ok((PieceForm { from, to, constant, slope }, cycle(vertices, arcs)?))
    };
    let (pieces, cycles) = forms.into_iter().map(split).collect::<Result<_>>()?;
    ParametricEigenvalue::new(function(pieces)?, cycles)
}

form!(CurveForm<S: Semiring> { eigenvalue: CriticalPieces<S> });
stored_as!(
    [S: Semiring] ParametricEigenvalue<S>, CurveForm<S>,
    |eigenvalue| CurveForm::new(CriticalPieces(eigenvalue.clone())),
    |form| Ok(form.eigenvalue.0)
);

form!(VectorForm<S: Semiring> { domain: Interval, entries: Vec<PiecewiseLinear> });
stored_as!(
    [S: Semiring] ParametricVector<S>, VectorForm<S>,
    |vector| VectorForm::new(vector.domain().clone(), vector.entries().collect()),
    |form| Self::new(form.domain, form.entries)
);

form!(CurvePairForm<S: Semiring> {
    eigenvalue: CriticalPieces<S>,
    eigenvector: Vec<PiecewiseLinear>,
    #[serde(default)]
    left: bool,
});
stored_as!(
    [S: Semiring] ParametricEigenpair<S>, CurvePairForm<S>,
    |pair| CurvePairForm::new(CriticalPieces(pair.eigenvalue().clone()), pair.eigenvector().entries().collect(), pair.is_left()),
    |form| {
        let eigenvalue = form.eigenvalue.0;
        let eigenvector = ParametricVector::new(eigenvalue.function().domain().clone(), form.eigenvector)?;
        Self::new(eigenvalue.clone(), eigenvector.clone())?;
        Ok(Self::solved(eigenvalue, eigenvector, form.left))
    }
);

form!(PathsForm<S: Semiring> { distances: ParametricVector<S>, below: Option<Cycle>, above: Option<Cycle> });
stored_as!(
    [S: Semiring] ShortestPaths<S>, PathsForm<S>,
    |paths| PathsForm::new(paths.distances.clone(), paths.below.clone(), paths.above.clone()),
    |PathsForm { distances, below, above, .. }| {
        let ends = [(&below, distances.domain().start()), (&above, distances.domain().end())];
        let fits = |(cycle, end): &(&Option<Cycle>, &Extended)| cycle.as_ref().is_none_or(|c| !c.is_empty() && end.finite().is_some());
        require(ends.iter().all(fits), "only a finite end has a cycle, which is not empty")?;
        Ok(Self { distances, below, above })
    }
);

type Vector<S> = Vec<Tropical<Rational, S>>;

/// A cycle goes with a finite eigenvalue, and an eigenvector is finite on it.
fn require_pair<S: Semiring>(
    value: &Tropical<Rational, S>,
    cycle: &Cycle,
    vector: Option<&Vector<S>>,
) -> Result<()> {
    require(
        value.value().is_none() == cycle.is_empty(),
        "exactly the finite eigenvalues have a cycle",
    )?;
    let is_finite =
        |&v: &usize| vector.is_none_or(|x| x.get(v).is_some_and(|x| x.value().is_some()));
    require(
        cycle.vertices().iter().all(is_finite),
        "an eigenvector must be finite on its critical cycle",
    )
}

form!(ValueForm<S: Semiring> { value: Tropical<Rational, S>, cycle: Cycle });
stored_as!(
    [S: Semiring] Eigenvalue<S>, ValueForm<S>,
    |eigenvalue| ValueForm::new(eigenvalue.value.clone(), eigenvalue.cycle.clone()),
    |ValueForm { value, cycle, .. }| require_pair(&value, &cycle, None).map(|()| Self { value, cycle })
);

form!(PairForm<S: Semiring> { value: Tropical<Rational, S>, cycle: Cycle, eigenvector: Vector<S> });
stored_as!(
    [S: Semiring] Eigenpair<S>, PairForm<S>,
    |pair| PairForm::new(pair.eigenvalue.value.clone(), pair.eigenvalue.cycle.clone(), pair.eigenvector.to_vec()),
    |PairForm { value, cycle, eigenvector, .. }| {
        require_pair(&value, &cycle, Some(&eigenvector))?;
        Ok(Self { eigenvalue: Eigenvalue { value, cycle }, eigenvector: eigenvector.into() })
    }
);

form!(SpaceForm<S: Semiring> { eigenvalue: Tropical<Rational, S>, basis: Vec<Vector<S>>, cycles: Vec<Cycle> });
stored_as!(
    [S: Semiring] Eigenspace<S>, SpaceForm<S>,
    |space| SpaceForm::new(space.eigenvalue.clone(), space.basis.iter().map(|x| x.to_vec()).collect(), space.cycles.clone()),
    |SpaceForm { eigenvalue, basis, cycles, .. }| {
        let even = basis.len() == cycles.len() && basis.iter().all(|x| x.len() == basis[0].len());
        require(even, "a basis has vectors of one length, and a cycle for each")?;
        basis.iter().zip(&cycles).try_for_each(|(x, cycle)| require_pair(&eigenvalue, cycle, Some(x)))?;
        Ok(Self { eigenvalue, basis: basis.into_iter().map(Into::into).collect(), cycles })
    }
);

form!(DeterminantForm<T: Weight, S: Semiring> { value: Tropical<T, S>, permutation: Option<Vec<usize>> });
stored_as!(
    [T: Weight, S: Semiring] Determinant<T, S>, DeterminantForm<T, S>,
    |best| DeterminantForm::new(best.value.clone(), best.permutation.clone()),
    |DeterminantForm { value, permutation, .. }| {
        let fits = value.value().is_some() == permutation.is_some() && permutation.as_deref().is_none_or(is_permutation);
        require(fits, "exactly the finite determinants have a permutation, which uses each column once")?;
        Ok(Self { value, permutation })
    }
);

form!(SubsolutionForm<T: Weight, S: Semiring> { vector: Vec<Tropical<T, S>>, is_solution: bool, unconstrained: Vec<usize> });
stored_as!(
    [T: Weight, S: Semiring] Subsolution<T, S>, SubsolutionForm<T, S>,
    |best| SubsolutionForm::new(best.vector.to_vec(), best.is_solution, best.unconstrained.clone()),
    |SubsolutionForm { vector, is_solution, unconstrained, .. }| {
        let fits = all_differ(&unconstrained) && unconstrained.iter().all(|&j| j < vector.len());
        require(fits, "the unconstrained entries must be different entries of the vector")?;
        Ok(Self { vector: vector.into(), is_solution, unconstrained })
    }
);

#[derive(Serialize, Deserialize)]
struct ClassesForm {
    format_version: Version,
    classes: Vec<Vec<usize>>,
    #[serde(default)]
    arcs: Vec<(usize, usize, usize)>,
}

impl ClassesForm {
    fn require_disjoint(&self) -> Result<()> {
        let fits = all_differ(self.classes.iter().flatten())
            && self.classes.iter().all(|c| !c.is_empty() && c.is_sorted());
        require(fits, "classes must be sorted, not be empty, and share no vertex")
    }
}

stored_as!(
    [] CriticalGraph, ClassesForm,
    |graph| ClassesForm { format_version: Version, classes: graph.classes.clone(), arcs: graph.arcs.clone() },
    |form| {
        form.require_disjoint()?;
        let class_of: std::collections::HashMap<usize, usize> =
            form.classes.iter().enumerate().flat_map(|(k, class)| class.iter().map(move |&v| (v, k))).collect();
        let is_inside = |(_, from, to): &(usize, usize, usize)| class_of.contains_key(from) && class_of.get(from) == class_of.get(to);
        require(form.arcs.iter().all(is_inside), "each critical arc must lie within one class")?;
        Ok(Self { arcs: form.arcs, classes: form.classes })
    }
);

stored_as!(
    [] FrobeniusForm, ClassesForm,
    |normal| ClassesForm { format_version: Version, classes: normal.classes.clone(), arcs: Vec::new() },
    |form| {
        form.require_disjoint()?;
        require(is_permutation(&form.classes.concat()), "the classes must hold every vertex")?;
        Ok(Self { classes: form.classes })
    }
);

#[derive(Serialize, Deserialize)]
struct CertificateForm {
    format_version: Version,
    potentials: Vec<(Extended, Vec<Rational>)>,
    ranks: Vec<Rational>,
}

stored_as!(
    [] Certificate, CertificateForm,
    |proof| CertificateForm {
        format_version: Version,
        potentials: proof.potentials().clone().into_iter().collect(),
        ranks: proof.ranks().into(),
    },
    |form| Ok(Self::new(form.potentials, form.ranks))
);
