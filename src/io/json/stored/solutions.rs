//! Determinants and subsolutions.

use super::form::{Stored, all_differ, form, is_permutation, require, serde_by_form};
use crate::base::Result;
use crate::matrix::{Determinant, Subsolution};
use crate::scalar::{Semiring, Tropical, Weight};

form!(DeterminantForm<T: Weight, S: Semiring> {
    value: Tropical<T, S>,
    permutation: Option<Vec<usize>>,
});

impl<T: Weight, S: Semiring> Stored for Determinant<T, S> {
    type Form = DeterminantForm<T, S>;

    fn to_form(&self) -> Self::Form {
        DeterminantForm::new(self.value.clone(), self.permutation.clone())
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        let DeterminantForm { value, permutation, .. } = form;

        let fits = value.value().is_some() == permutation.is_some()
            && permutation.as_deref().is_none_or(is_permutation);
        require(
            fits,
            "exactly the finite determinants have a permutation, which uses each column once",
        )?;
        Ok(Self { value, permutation })
    }
}
serde_by_form!([T: Weight, S: Semiring] Determinant<T, S>);

form!(SubsolutionForm<T: Weight, S: Semiring> {
    vector: Vec<Tropical<T, S>>,
    is_solution: bool,
    unconstrained: Vec<usize>,
});

impl<T: Weight, S: Semiring> Stored for Subsolution<T, S> {
    type Form = SubsolutionForm<T, S>;

    fn to_form(&self) -> Self::Form {
        SubsolutionForm::new(self.vector.to_vec(), self.is_solution, self.unconstrained.clone())
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        let SubsolutionForm { vector, is_solution, unconstrained, .. } = form;

        let fits = all_differ(&unconstrained) && unconstrained.iter().all(|&j| j < vector.len());
        require(fits, "the unconstrained entries must be different entries of the vector")?;
        Ok(Self { vector: vector.into(), is_solution, unconstrained })
    }
}
serde_by_form!([T: Weight, S: Semiring] Subsolution<T, S>);
