//! An answer in several parameters with names, ready to be written out.

use std::fmt;

use super::names::{CYCLE_STOPS, VertexNames, counted};
use crate::base::{Error, Result};
use crate::io::formats::Input;
use crate::io::reports::eigen::tables::PIECES;
use crate::parametric::{Domain, FeasibleRegion, Region, Regions};
use crate::piecewise::Interval;
use crate::render::planes::{extent_in_words, region_table};
use crate::render::{Block, Content, Digits, Document, Map, Style};
use crate::scalar::Semiring;

/// The corners of a region that a brief report keeps.
pub(crate) const CORNERS: usize = 8;

/// The regions of an eigenvalue, or where it keeps a bound, or both, ready to be written out.
///
/// `Display` gives the readable tables. With the `serde` feature it serialises to the command's JSON.
///
/// ```
/// use tropica::io::RegionReport;
/// use tropica::prelude::*;
///
/// let a = Multiparametric::<Max>::parse(["p", "q"], "2+p 5; 3 3+q")?;
/// let solver = a.over([-6..=6, -6..=6]);
/// let (regions, kept) = (solver.regions()?, solver.within(5)?);
/// let map = RegionReport::new(&regions).within(&kept)?.to_svg().unwrap();
/// assert!(map.contains("0 → 1 → 0"));
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct RegionReport<'a, S> {
    pub(crate) domain: &'a Domain,
    pub(crate) regions: Option<&'a Regions<S>>,
    pub(crate) feasible: Option<&'a FeasibleRegion<S>>,
    pub(crate) names: VertexNames<'a>,
    brief: bool,
    digits: Digits,
}

impl<'a, S: Semiring> RegionReport<'a, S> {
    /// A report of the regions, with vertices numbered from 0.
    pub fn new(regions: &'a Regions<S>) -> Self {
        Self { regions: Some(regions), ..Self::of_box(&regions.domain) }
    }

    /// A report of a bound alone.
    pub fn of_bound(feasible: &'a FeasibleRegion<S>) -> Self {
        Self { feasible: Some(feasible), ..Self::of_box(&feasible.domain) }
    }

    /// Adds where a bound is kept.
    ///
    /// # Errors
    /// [`Error::Invalid`] if that was found on another box.
    pub fn within(self, feasible: &'a FeasibleRegion<S>) -> Result<Self> {
        if feasible.domain != *self.domain {
            return Err(Error::invalid(
                "the regions and the bound have different boxes; solve both on one",
            ));
        }
        Ok(Self { feasible: Some(feasible), ..self })
    }

    /// Calls the vertices by these names.
    pub fn names(self, names: &'a [String]) -> Self {
        Self { names: VertexNames::listed(names), ..self }
    }

    /// See [`Report::names_of`](crate::io::Report::names_of).
    pub fn names_of(self, input: &'a Input<S>) -> Self {
        Self { names: VertexNames::of(input), ..self }
    }

    /// See [`Report::in_decimals`](crate::io::Report::in_decimals).
    pub fn in_decimals(self) -> Self {
        Self { digits: Digits::Decimals, ..self }
    }

    /// Cuts long tables and lists.
    pub fn brief(self) -> Self {
        Self { brief: true, ..self }
    }

    /// The readable tables, and whether [`brief`](Self::brief) has cut anything from them.
    pub fn to_table(&self) -> (String, bool) {
        let written = self.written(Style::Terse);
        (written.text, written.is_cut)
    }

    /// A map of the regions with their cycles, and the outline of the bound. `None` unless exactly
    /// two parameters vary.
    pub fn to_svg(&self) -> Option<String> {
        let regions = self.regions.map(Regions::regions).unwrap_or_default();
        let map = Map {
            title: format!(
                "Eigenvalue λ, {}-plus, with the critical cycle of each region",
                S::NAME
            ),
            domain: self.domain,
            regions,
            labels: regions.iter().map(|region| self.names.label(region.cycle())).collect(),
            axis_names: &self.domain.parameters,
            outline: self.feasible.map(|feasible| (feasible.corners(), bound_in_words(feasible))),
        };
        map.to_svg()
    }

    fn of_box(domain: &'a Domain) -> Self {
        Self {
            domain,
            regions: None,
            feasible: None,
            names: VertexNames::listed(&[]),
            brief: false,
            digits: Digits::Exact,
        }
    }

    fn add_regions(
        &self,
        document: &mut Document<'_>,
        regions: &[Region],
        what: &str,
    ) -> fmt::Result {
        let (stops, corners) = (document.most(CYCLE_STOPS), document.most(CORNERS));
        let shown = &regions[..regions.len().min(document.most(PIECES))];
        for region in shown {
            document.note_cut(region.cycle().len(), stops);
            document.note_cut(region.corners().len(), corners);
        }
        document.table(region_table(
            shown,
            &self.domain.parameters,
            corners,
            self.digits,
            |cycle| self.names.cycle(cycle, stops),
        ))?;
        document.say_rest(regions.len(), shown.len(), what)
    }

    fn add_bound(&self, document: &mut Document<'_>, feasible: &FeasibleRegion<S>) -> fmt::Result {
        document.heading(format!("Bound: {}", bound_in_words(feasible)))?;
        let (corners, most) = (feasible.corners(), document.most(2 * CORNERS));
        if feasible.limits().is_empty() {
            return document.sentence("It holds on the whole box.");
        }
        if corners.is_empty() {
            document.sentence("It holds nowhere. At each point, one of these cycles breaks it:")?;
        } else {
            document.note_cut(corners.len(), most);
            document.sentence(format!(
                "It holds {}.",
                extent_in_words(feasible.parameters(), corners, most, self.digits)
            ))?;
            document.sentence("These cycles limit it:")?;
        }
        self.add_regions(document, feasible.limits(), "cycles")
    }
}

fn bound_in_words<S: Semiring>(feasible: &FeasibleRegion<S>) -> String {
    format!("λ {} {}", if S::IS_MAX { "≤" } else { "≥" }, Digits::Exact.number(feasible.bound()))
}

/// Such as `p in [0, 1], q = 2`.
pub(crate) fn box_in_words(domain: &Domain) -> String {
    let side = |(name, range): (&String, &Interval)| {
        if range.is_point() {
            format!("{name} = {}", range.start())
        } else {
            format!("{name} in {range}")
        }
    };
    domain.parameters.iter().zip(&domain.ranges).map(side).collect::<Vec<_>>().join(", ")
}

impl<S: Semiring> Content for RegionReport<'_, S> {
    fn digits(&self) -> Digits {
        self.digits
    }

    fn is_brief(&self) -> bool {
        self.brief
    }

    fn add_to(&self, document: &mut Document<'_>) -> fmt::Result {
        let title = format!("Eigenvalue λ ({}-plus) for {}", S::NAME, box_in_words(self.domain));
        match self.regions.map(Regions::regions) {
            Some(regions) => {
                document.add(Block::Title(format!(
                    "{title}: {}",
                    counted(regions.len(), "region", "regions")
                )))?;
                self.add_regions(document, regions, "regions")?;
            }
            None => document.add(Block::Title(title))?,
        }
        match self.feasible {
            Some(feasible) => self.add_bound(document, feasible),
            None => Ok(()),
        }
    }
}

impl<S: Semiring> fmt::Display for RegionReport<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, Style::Terse).map(drop)
    }
}
