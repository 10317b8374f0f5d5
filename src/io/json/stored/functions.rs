//! Lines, ranges, cycles and functions.

use serde::{Deserialize, Serialize};

use super::form::{Stored, all_differ, require, serde_by_form};
use crate::base::{Cycle, Error, Extended, Rational, Result};
use crate::piecewise::{Interval, Line, PiecewiseLinear};

#[derive(Serialize, Deserialize)]
pub(super) struct LineForm {
    constant: Extended,
    slope: Rational,
}

pub(super) fn line(constant: Extended, slope: Rational) -> Result<Line> {
    match constant {
        Extended::Finite(constant) => Ok(Line::exact(constant, slope)),
        infinite => {
            require(slope == 0, "an infinite piece must have slope 0")?;
            Ok(infinite.into())
        }
    }
}

impl Stored for Line {
    type Form = LineForm;

    fn to_form(&self) -> Self::Form {
        LineForm { constant: self.constant().clone(), slope: self.slope().clone() }
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        line(form.constant, form.slope)
    }
}
serde_by_form!([] Line);

#[derive(Serialize, Deserialize)]
pub(super) struct IntervalForm {
    from: Extended,
    to: Extended,
    includes_end: bool,
}

impl Stored for Interval {
    type Form = IntervalForm;

    fn to_form(&self) -> Self::Form {
        IntervalForm {
            from: self.start().clone(),
            to: self.end().clone(),
            includes_end: self.includes_end(),
        }
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        Self::new(form.from.clone(), form.to.clone())?;
        require(form.from != form.to || form.includes_end, "a range must not be empty")?;
        Ok(Self::span(form.from, form.to, form.includes_end))
    }
}
serde_by_form!([] Interval);

#[derive(Serialize, Deserialize)]
pub(super) struct CycleForm {
    vertices: Vec<usize>,
    arcs: Vec<usize>,
}

pub(crate) fn cycle(vertices: Vec<usize>, arcs: Vec<usize>) -> Result<Cycle> {
    let is_cycle = vertices.len() == arcs.len() && all_differ(&vertices) && all_differ(&arcs);
    require(is_cycle, "a cycle needs one arc for each vertex, and repeats neither")?;
    Ok(Cycle::from_steps(vertices.into_iter().zip(arcs)))
}

impl Stored for Cycle {
    type Form = CycleForm;

    fn to_form(&self) -> Self::Form {
        CycleForm { vertices: self.vertices().into(), arcs: self.arcs().into() }
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        cycle(form.vertices, form.arcs)
    }
}
serde_by_form!([] Cycle);

#[derive(Serialize, Deserialize)]
pub(crate) struct PieceForm {
    pub from: Extended,
    pub to: Extended,
    pub constant: Extended,
    pub slope: Rational,
}

impl PieceForm {
    pub fn new(range: &Interval, line: &Line) -> Self {
        let (from, to) = (range.start().clone(), range.end().clone());
        Self { from, to, constant: line.constant().clone(), slope: line.slope().clone() }
    }
}

pub(crate) fn function(pieces: Vec<PieceForm>) -> Result<PiecewiseLinear> {
    let (Some(first), Some(last)) = (pieces.first(), pieces.last()) else {
        return Err(Error::invalid("a function needs at least one piece"));
    };
    let domain = Interval::new(first.from.clone(), last.to.clone())?;
    require(
        pieces.windows(2).all(|pair| pair[0].to == pair[1].from),
        "each piece must start where the last ends",
    )?;
    let breakpoints: Vec<Rational> =
        pieces[1..].iter().filter_map(|piece| piece.from.finite().cloned()).collect();
    let lines: Result<Vec<Line>> =
        pieces.into_iter().map(|piece| line(piece.constant, piece.slope)).collect();
    PiecewiseLinear::new(domain, breakpoints, lines?)
}

impl Stored for PiecewiseLinear {
    type Form = Vec<PieceForm>;

    fn to_form(&self) -> Self::Form {
        self.pieces().map(|piece| PieceForm::new(piece.range(), piece.line())).collect()
    }

    fn from_form(pieces: Self::Form) -> Result<Self> {
        function(pieces)
    }
}
serde_by_form!([] PiecewiseLinear);
