//! The spectrum for every t, and what goes with it.

use serde::{Deserialize, Serialize};

use super::curves::CriticalPieces;
use super::form::{Stored, Version, form, require, serde_by_form};
use super::functions::{PieceForm, cycle, line};
use crate::base::{Cycle, Extended, Rational, Result, limits};
use crate::graph::LazyCycle;
use crate::parametric::{Branch, CriticalGraphs, ParametricSpectrum, ParametricVector, Within};
use crate::piecewise::{Interval, Optimum, PiecewiseLinear};
use crate::scalar::Semiring;
use crate::spectral::CriticalGraph;

#[derive(Serialize, Deserialize)]
pub(crate) struct BranchForm {
    from: Extended,
    to: Extended,
    constant: Extended,
    slope: Rational,
    cycle: Vec<usize>,
    arcs: Vec<usize>,
    /// If this is given, the vector has only these entries, and the others are the tropical zero.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    support: Option<Vec<usize>>,
    eigenvector: Vec<PiecewiseLinear>,
}

impl BranchForm {
    /// With every entry, as the command writes it.
    pub fn whole<S: Semiring>(branch: &Branch<S>) -> Self {
        Self::new(branch, None, branch.eigenvector().entries().collect())
    }

    fn sparse<S: Semiring>(branch: &Branch<S>) -> Self {
        let support = branch.support();
        let entries = support.iter().map(|&vertex| branch.eigenvector().make(vertex)).collect();
        Self::new(branch, Some(support), entries)
    }

    fn new<S: Semiring>(
        branch: &Branch<S>,
        support: Option<Vec<usize>>,
        eigenvector: Vec<PiecewiseLinear>,
    ) -> Self {
        let PieceForm { from, to, constant, slope } = PieceForm::new(branch.range(), branch.line());
        let own = branch.spelled_cycle();
        Self {
            from,
            to,
            constant,
            slope,
            cycle: own.vertices().into(),
            arcs: own.arcs().into(),
            support,
            eigenvector,
        }
    }

    fn into_branch<S: Semiring>(self, size: usize, domain: &Interval) -> Result<Branch<S>> {
        let (range, line) = (Interval::new(self.from, self.to)?, line(self.constant, self.slope)?);
        require(
            range.intersect(domain).as_ref() == Ok(&range),
            "a branch must lie within the domain",
        )?;
        let listed = self.support.unwrap_or_else(|| (0..size).collect());
        let fits = listed.len() == self.eigenvector.len()
            && listed.is_sorted_by(|a, b| a < b)
            && listed.iter().all(|&vertex| vertex < size);
        require(fits, "a vector needs one entry for each vertex of its support, which rises")?;

        let zero = PiecewiseLinear::start(range.clone(), S::ZERO.into());
        let finite = listed.into_iter().zip(self.eigenvector).filter(|(_, entry)| *entry != zero);
        let (support, entries): (Vec<u32>, Vec<PiecewiseLinear>) =
            finite.map(|(vertex, entry)| (vertex as u32, entry)).unzip();
        let is_finite = !entries.is_empty() && entries.iter().all(PiecewiseLinear::is_finite);
        require(is_finite, "a basis vector has finite entries, and those are finite throughout")?;
        let has_root = if line.is_finite() {
            !self.cycle.is_empty()
        } else {
            self.cycle.is_empty() && *line.constant() == S::ZERO
        };
        let is_covered = self
            .cycle
            .iter()
            .all(|&vertex| vertex < size && support.binary_search(&(vertex as u32)).is_ok());
        require(
            has_root && is_covered,
            "exactly the finite eigenvalues have a cycle, on which the vector is finite",
        )?;
        let vector = ParametricVector::new(range, entries)?.spread(size, support.into());
        Ok(Branch::new(line, LazyCycle::Known(cycle(self.cycle, self.arcs)?), vector))
    }
}

form!(BranchesForm<S: Semiring> { size: usize, domain: Interval, branches: Vec<BranchForm> });

impl<S: Semiring> Stored for ParametricSpectrum<S> {
    type Form = BranchesForm<S>;

    fn to_form(&self) -> Self::Form {
        BranchesForm::new(
            self.size,
            self.domain.clone(),
            self.branches.iter().map(BranchForm::sparse).collect(),
        )
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        let (size, domain) = (form.size, form.domain.closed());
        limits::require_vertices(size)?;
        let branches = form
            .branches
            .into_iter()
            .map(|branch| branch.into_branch(size, &domain))
            .collect::<Result<_>>()?;
        Ok(Self { size, domain, branches })
    }
}
serde_by_form!([S: Semiring] ParametricSpectrum<S>);

form!(GraphsForm<S: Semiring> {
    eigenvalue: CriticalPieces<S>,
    critical_on_pieces: Vec<CriticalGraph>,
    critical_at_ends: Vec<(Rational, CriticalGraph)>,
});

impl<S: Semiring> Stored for CriticalGraphs<S> {
    type Form = GraphsForm<S>;

    fn to_form(&self) -> Self::Form {
        GraphsForm::new(
            CriticalPieces(self.eigenvalue.clone()),
            self.inside.clone(),
            self.ends.clone(),
        )
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        let GraphsForm {
            eigenvalue: CriticalPieces(eigenvalue),
            critical_on_pieces: on_pieces,
            critical_at_ends: at_ends,
            ..
        } = form;
        let has_ends = at_ends.iter().map(|(t, _)| t).eq(&eigenvalue.function().ends());
        require(
            has_ends && on_pieces.len() == eigenvalue.pieces().len(),
            "each piece and each finite end needs one graph",
        )?;
        Ok(Self { eigenvalue, inside: on_pieces, ends: at_ends })
    }
}
serde_by_form!([S: Semiring] CriticalGraphs<S>);

#[derive(Serialize, Deserialize)]
pub(super) struct OptimumForm {
    value: Extended,
    t: Extended,
    attained: bool,
}

impl Stored for Optimum {
    type Form = OptimumForm;

    fn to_form(&self) -> Self::Form {
        OptimumForm { value: self.value.clone(), t: self.t.clone(), attained: self.attained }
    }

    fn from_form(OptimumForm { value, t, attained }: Self::Form) -> Result<Self> {
        require(!attained || t.finite().is_some(), "an optimum is attained at a finite t only")?;
        Ok(Self { value, t, attained })
    }
}
serde_by_form!([] Optimum);

#[derive(Serialize, Deserialize)]
pub(super) struct WithinForm {
    format_version: Version,
    bound: Rational,
    range: Option<Interval>,
    below: Option<Cycle>,
    above: Option<Cycle>,
    optimum: Optimum,
}

impl Stored for Within {
    type Form = WithinForm;

    fn to_form(&self) -> Self::Form {
        let Self { bound, range, below, above, optimum } = self.clone();
        WithinForm { format_version: Version, bound, range, below, above, optimum }
    }

    fn from_form(
        WithinForm { bound, range, below, above, optimum, .. }: Self::Form,
    ) -> Result<Self> {
        require(
            range.is_some() || (below.is_none() && above.is_none()),
            "only a range has cycles that end it",
        )?;
        Ok(Self { bound, range, below, above, optimum })
    }
}
serde_by_form!([] Within);
