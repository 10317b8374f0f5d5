//! Answers that depend on t.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::form::{Stored, Version, form, require, serde_by_form};
use super::functions::{PieceForm, cycle, function};
use crate::base::{Cycle, Extended, Rational, Result};
use crate::parametric::{
    Certificate, ParametricEigenpair, ParametricEigenvalue, ParametricVector, ShortestPaths,
};
use crate::piecewise::{Interval, PiecewiseLinear};
use crate::scalar::Semiring;

#[derive(Serialize, Deserialize)]
pub(super) struct CriticalForm {
    from: Extended,
    to: Extended,
    constant: Extended,
    slope: Rational,
    cycle: Vec<usize>,
    arcs: Vec<usize>,
}

/// The pieces of an eigenvalue. Each cycle is built only while it is written.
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
    let (mut pieces, mut cycles) = (Vec::new(), Vec::new());
    for CriticalForm { from, to, constant, slope, cycle: vertices, arcs } in forms {
        pieces.push(PieceForm { from, to, constant, slope });
        cycles.push(cycle(vertices, arcs)?);
    }
    ParametricEigenvalue::new(function(pieces)?, cycles)
}

form!(CurveForm<S: Semiring> { eigenvalue: CriticalPieces<S> });

impl<S: Semiring> Stored for ParametricEigenvalue<S> {
    type Form = CurveForm<S>;

    fn to_form(&self) -> Self::Form {
        CurveForm::new(CriticalPieces(self.clone()))
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        Ok(form.eigenvalue.0)
    }
}
serde_by_form!([S: Semiring] ParametricEigenvalue<S>);

form!(VectorForm<S: Semiring> { domain: Interval, entries: Vec<PiecewiseLinear> });

impl<S: Semiring> Stored for ParametricVector<S> {
    type Form = VectorForm<S>;

    fn to_form(&self) -> Self::Form {
        VectorForm::new(self.domain().clone(), self.entries().collect())
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        Self::new(form.domain, form.entries)
    }
}
serde_by_form!([S: Semiring] ParametricVector<S>);

form!(CurvePairForm<S: Semiring> {
    eigenvalue: CriticalPieces<S>,
    eigenvector: Vec<PiecewiseLinear>,
    #[serde(default)]
    left: bool,
});

impl<S: Semiring> Stored for ParametricEigenpair<S> {
    type Form = CurvePairForm<S>;

    fn to_form(&self) -> Self::Form {
        CurvePairForm::new(
            CriticalPieces(self.eigenvalue().clone()),
            self.eigenvector().entries().collect(),
            self.is_left(),
        )
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        let eigenvalue = form.eigenvalue.0;
        let eigenvector =
            ParametricVector::new(eigenvalue.function().domain().clone(), form.eigenvector)?;
        Self::new(eigenvalue.clone(), eigenvector.clone())?;
        Ok(Self::solved(eigenvalue, eigenvector, form.left))
    }
}
serde_by_form!([S: Semiring] ParametricEigenpair<S>);

form!(PathsForm<S: Semiring> {
    distances: ParametricVector<S>,
    below: Option<Cycle>,
    above: Option<Cycle>,
});

impl<S: Semiring> Stored for ShortestPaths<S> {
    type Form = PathsForm<S>;

    fn to_form(&self) -> Self::Form {
        PathsForm::new(self.distances.clone(), self.below.clone(), self.above.clone())
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        let PathsForm { distances, below, above, .. } = form;

        let domain = distances.domain();
        for (cycle, end) in [(&below, domain.start()), (&above, domain.end())] {
            if let Some(cycle) = cycle {
                let fits = !cycle.is_empty() && end.finite().is_some();
                require(fits, "only a finite end has a cycle, which is not empty")?;
            }
        }
        Ok(Self { distances, below, above })
    }
}
serde_by_form!([S: Semiring] ShortestPaths<S>);

#[derive(Serialize, Deserialize)]
pub(super) struct CertificateForm {
    format_version: Version,
    potentials: Vec<(Extended, Vec<Rational>)>,
    ranks: Vec<Rational>,
}

impl Stored for Certificate {
    type Form = CertificateForm;

    fn to_form(&self) -> Self::Form {
        CertificateForm {
            format_version: Version,
            potentials: self.potentials().clone().into_iter().collect(),
            ranks: self.ranks().into(),
        }
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        Ok(Self::new(form.potentials, form.ranks))
    }
}
serde_by_form!([] Certificate);
