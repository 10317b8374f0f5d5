//! The JSON of `tropica eigen`.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::stored::{BranchForm, CriticalPieces, Version};
use super::streamed::List;
use crate::base::{Cycle, Result};
use crate::io::reports::eigen::Report;
use crate::io::reports::{RegionReport, Spectrum, SpectrumReport, VertexNames};
use crate::parametric::ParametricVector;
use crate::scalar::Semiring;
use crate::spectral::{Eigenspace, LazyEigenspace};

fn vertices(names: VertexNames<'_>, at_least: usize) -> impl Serialize {
    List((0..names.count.max(at_least)).map(move |vertex| names.exact(vertex)))
}

/// The stored form of the eigenvalue, with the names and the vector beside it.
impl<S: Semiring> Serialize for Report<'_, S> {
    fn serialize<W: Serializer>(&self, writer: W) -> Result<W::Ok, W::Error> {
        let entries = self.eigenvector.map_or(0, ParametricVector::len);
        let mut map = writer.serialize_map(None)?;
        map.serialize_entry("vertices", &vertices(self.names, entries))?;
        map.serialize_entry("format_version", &Version)?;
        map.serialize_entry("semiring", S::NAME)?;
        map.serialize_entry("eigenvalue", &CriticalPieces(self.eigenvalue.clone()))?;
        if let Some(vector) = self.eigenvector {
            map.serialize_entry("eigenvector", &List(vector.entries()))?;
        }
        if let Some(within) = self.within {
            map.serialize_entry("within", within)?;
        }
        if let Some(times) = self.cycle_times {
            map.serialize_entry("cycle_times", &List(times.entries()))?;
        }
        if let Some(graphs) = self.critical_graphs {
            map.serialize_entry("critical_on_pieces", graphs.on_pieces())?;
            map.serialize_entry("critical_at_ends", graphs.at_ends())?;
        }
        if let Some((_, tolerances)) = self.tolerances {
            map.serialize_entry("tolerances", tolerances)?;
        }
        map.end()
    }
}

#[derive(Serialize)]
struct Space<B, C, E> {
    basis: B,
    cycles: C,
    eigenvalue: E,
}

fn whole_space<S: Semiring>(space: &Eigenspace<S>) -> impl Serialize {
    Space {
        basis: List(space.basis().iter().map(|vector| List(vector.iter()))),
        cycles: List(space.cycles().iter().map(Cycle::vertices)),
        eigenvalue: space.eigenvalue(),
    }
}

/// Owns a space, which its vectors borrow while they are written.
struct LazySpace<'a, S: Semiring>(LazyEigenspace<'a, S>);

impl<S: Semiring> Serialize for LazySpace<'_, S> {
    fn serialize<W: Serializer>(&self, writer: W) -> Result<W::Ok, W::Error> {
        let Self(space) = self;
        let basis = List(space.basis().map(|vector| List(vector.into_entries())));
        let cycles = List(space.cycles().map(|cycle| cycle.vertices().to_vec()));
        Space { basis, cycles, eigenvalue: space.eigenvalue() }.serialize(writer)
    }
}

impl<S: Semiring> Serialize for SpectrumReport<'_, S> {
    fn serialize<W: Serializer>(&self, writer: W) -> Result<W::Ok, W::Error> {
        let mut map = writer.serialize_map(None)?;
        map.serialize_entry("format_version", &Version)?;
        map.serialize_entry("semiring", S::NAME)?;
        let entries = match self.spectrum {
            Spectrum::Whole(spaces) => {
                map.serialize_entry("spectrum", &List(spaces.iter().map(whole_space)))?;
                spaces.iter().flat_map(Eigenspace::basis).next().map_or(0, |vector| vector.len())
            }
            Spectrum::Lazy(spectrum) => {
                map.serialize_entry("spectrum", &List(spectrum.spaces().map(LazySpace)))?;
                spectrum.vertex_count()
            }
            Spectrum::Branches(spectrum) => {
                map.serialize_entry("size", &spectrum.size)?;
                map.serialize_entry("domain", spectrum.domain())?;
                map.serialize_entry(
                    "branches",
                    &List(spectrum.branches().iter().map(BranchForm::whole)),
                )?;
                spectrum.size
            }
        };
        map.serialize_entry("vertices", &vertices(self.names, entries))?;
        map.end()
    }
}

/// The stored forms of the regions and of the bound in one object, with the names.
impl<S: Semiring> Serialize for RegionReport<'_, S> {
    fn serialize<W: Serializer>(&self, writer: W) -> Result<W::Ok, W::Error> {
        let mut map = writer.serialize_map(None)?;
        map.serialize_entry("vertices", &vertices(self.names, 0))?;
        map.serialize_entry("format_version", &Version)?;
        map.serialize_entry("semiring", S::NAME)?;
        map.serialize_entry("parameters", &self.domain.parameters)?;
        map.serialize_entry("ranges", &self.domain.ends)?;
        if let Some(regions) = self.regions {
            map.serialize_entry("regions", regions.regions())?;
        }
        if let Some(feasible) = self.feasible {
            map.serialize_entry("bound", feasible.bound())?;
            map.serialize_entry("corners", feasible.corners())?;
            map.serialize_entry("limits", feasible.limits())?;
        }
        map.end()
    }
}
