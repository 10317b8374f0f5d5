//! Eigenvalues, eigenvectors and classes.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::form::{Stored, Version, all_differ, form, is_permutation, require, serde_by_form};
use crate::base::{Cycle, Rational, Result};
use crate::scalar::{Semiring, Tropical};
use crate::spectral::{CriticalGraph, Eigenpair, Eigenspace, Eigenvalue, FrobeniusForm};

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
    if let Some(vector) = vector {
        for &vertex in cycle.vertices() {
            let is_finite = vector.get(vertex).is_some_and(|entry| entry.value().is_some());
            require(is_finite, "an eigenvector must be finite on its critical cycle")?;
        }
    }
    Ok(())
}

form!(ValueForm<S: Semiring> { value: Tropical<Rational, S>, cycle: Cycle });

impl<S: Semiring> Stored for Eigenvalue<S> {
    type Form = ValueForm<S>;

    fn to_form(&self) -> Self::Form {
        ValueForm::new(self.value.clone(), self.cycle.clone())
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        let ValueForm { value, cycle, .. } = form;
        require_pair(&value, &cycle, None)?;
        Ok(Self { value, cycle })
    }
}
serde_by_form!([S: Semiring] Eigenvalue<S>);

form!(PairForm<S: Semiring> { value: Tropical<Rational, S>, cycle: Cycle, eigenvector: Vector<S> });

impl<S: Semiring> Stored for Eigenpair<S> {
    type Form = PairForm<S>;

    fn to_form(&self) -> Self::Form {
        PairForm::new(
            self.eigenvalue.value.clone(),
            self.eigenvalue.cycle.clone(),
            self.eigenvector.to_vec(),
        )
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        let PairForm { value, cycle, eigenvector, .. } = form;

        require_pair(&value, &cycle, Some(&eigenvector))?;
        Ok(Self { eigenvalue: Eigenvalue { value, cycle }, eigenvector: eigenvector.into() })
    }
}
serde_by_form!([S: Semiring] Eigenpair<S>);

form!(SpaceForm<S: Semiring> {
    eigenvalue: Tropical<Rational, S>,
    basis: Vec<Vector<S>>,
    cycles: Vec<Cycle>,
});

impl<S: Semiring> Stored for Eigenspace<S> {
    type Form = SpaceForm<S>;

    fn to_form(&self) -> Self::Form {
        SpaceForm::new(
            self.eigenvalue.clone(),
            self.basis.iter().map(|x| x.to_vec()).collect(),
            self.cycles.clone(),
        )
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        let SpaceForm { eigenvalue, basis, cycles, .. } = form;

        let even = basis.len() == cycles.len() && basis.iter().all(|x| x.len() == basis[0].len());
        require(even, "a basis has vectors of one length, and a cycle for each")?;
        for (vector, cycle) in basis.iter().zip(&cycles) {
            require_pair(&eigenvalue, cycle, Some(vector))?;
        }
        Ok(Self { eigenvalue, basis: basis.into_iter().map(Into::into).collect(), cycles })
    }
}
serde_by_form!([S: Semiring] Eigenspace<S>);

#[derive(Serialize, Deserialize)]
pub(super) struct ClassesForm {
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

impl Stored for CriticalGraph {
    type Form = ClassesForm;

    fn to_form(&self) -> Self::Form {
        ClassesForm {
            format_version: Version,
            classes: self.classes.clone(),
            arcs: self.arcs.clone(),
        }
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        form.require_disjoint()?;
        let mut class_of = HashMap::new();
        for (number, class) in form.classes.iter().enumerate() {
            for &vertex in class {
                class_of.insert(vertex, number);
            }
        }
        let is_inside = |(_, from, to): &(usize, usize, usize)| {
            class_of.contains_key(from) && class_of.get(from) == class_of.get(to)
        };
        require(form.arcs.iter().all(is_inside), "each critical arc must lie within one class")?;
        Ok(Self { arcs: form.arcs, classes: form.classes })
    }
}
serde_by_form!([] CriticalGraph);

impl Stored for FrobeniusForm {
    type Form = ClassesForm;

    fn to_form(&self) -> Self::Form {
        ClassesForm { format_version: Version, classes: self.classes.clone(), arcs: Vec::new() }
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        form.require_disjoint()?;
        require(is_permutation(&form.classes.concat()), "the classes must hold every vertex")?;
        Ok(Self { classes: form.classes })
    }
}
serde_by_form!([] FrobeniusForm);
