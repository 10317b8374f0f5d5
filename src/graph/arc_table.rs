//! The arcs of a graph, column by column. Both graph types and all matrices come down to this.

use super::numbers::{Number, Numbers};
use super::topology::Topology;
use crate::base::error::require_index;
use crate::base::simd::vectorized;
use crate::base::{Cycle, Error, Numbering, Place, Rational, Result, limits};
use crate::piecewise::Line;
use crate::scalar::ToRational;

/// One arc of a graph. It costs `weight + slope·t`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct GraphArc {
    /// The vertex that it leaves: the row, in a matrix.
    pub from: usize,
    /// The vertex that it enters: the column, in a matrix.
    pub to: usize,
    /// Its cost at t = 0.
    pub weight: Rational,
    /// The coefficient of t in its cost; 0 in a graph without a parameter.
    pub slope: Rational,
    /// What it adds to the length of a cycle: tokens, delays or period shifts; 1 in a matrix.
    pub transit: Rational,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct ArcTable {
    pub(super) vertices: usize,
    pub(super) tails: Vec<u32>,
    pub(super) heads: Vec<u32>,
    pub(super) weights: Numbers,
    pub(super) slopes: Numbers,
    pub(super) transits: Numbers,
}

impl ArcTable {
    pub(crate) fn new(vertices: usize) -> Result<Self> {
        limits::require_vertices(vertices)?;
        Ok(Self { vertices, ..Self::default() })
    }

    pub(crate) fn vertices(&self) -> usize {
        self.vertices
    }

    pub(crate) fn len(&self) -> usize {
        self.tails.len()
    }

    pub(crate) fn add_vertex(&mut self) -> Result<usize> {
        limits::require_vertices(self.vertices + 1)?;
        self.vertices += 1;
        Ok(self.vertices - 1)
    }

    /// Adds an arc, or fails and changes nothing.
    #[inline]
    pub(crate) fn add(
        &mut self,
        (from, to): (usize, usize),
        weight: impl ToRational,
        slope: impl ToRational,
        transit: impl ToRational,
    ) -> Result<usize> {
        let arc = self.len();
        let placed = |number: Result<Number>| number.map_err(|error| error.at(Place::Arc(arc)));
        let (weight, slope) = (placed(Number::of(weight))?, placed(Number::of(slope))?);
        let transit = placed(Number::of(transit))?;
        require_index("vertex", from.max(to), self.vertices)?;
        limits::require_arcs(arc + 1)?;
        if transit.is_negative() {
            return Err(Error::NegativeTransit { arc, transit: transit.into_exact() });
        }
        self.tails.push(from as u32);
        self.heads.push(to as u32);
        self.weights.push(weight);
        self.slopes.push(slope);
        self.transits.push(transit);
        Ok(arc)
    }

    pub(crate) fn get(&self, arc: usize) -> GraphArc {
        GraphArc {
            from: self.tails[arc] as usize,
            to: self.heads[arc] as usize,
            weight: self.weights.get(arc),
            slope: self.slopes.get(arc),
            transit: self.transits.get(arc),
        }
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = GraphArc> + Clone {
        (0..self.len()).map(|arc| self.get(arc))
    }

    pub(crate) fn is_parametric(&self) -> bool {
        !self.slopes.all_zero()
    }

    pub(crate) fn has_floats(&self) -> bool {
        let has_one = |numbers: &Numbers| {
            !matches!(numbers, Numbers::Small { .. })
                && (0..self.len()).any(|arc| numbers.get(arc).is_from_a_float())
        };
        [&self.weights, &self.slopes, &self.transits].into_iter().any(has_one)
    }

    /// Whether the arcs are sorted by both ends, with none parallel and every transit 1.
    pub(crate) fn is_matrix(&self) -> bool {
        let (tails, heads) = (&self.tails, &self.heads);
        let Some(pairs) = self.len().checked_sub(1) else { return true };
        let before = tails[..pairs].iter().zip(&heads[..pairs]);
        let after = tails[1..].iter().zip(&heads[1..]);
        // No early exit, so that the loop runs in vector instructions.
        let rises = |all, ((i, j), (k, l))| all & ((i < k) | ((i == k) & (j < l)));
        self.transits.all_one() && vectorized!(before.zip(after).fold(true, rises))
    }

    /// For a table that [is a matrix](Self::is_matrix).
    pub(crate) fn find_entry(&self, row: usize, column: usize) -> Option<GraphArc> {
        let [first, end] =
            [row, row + 1].map(|row| self.tails.partition_point(|&tail| (tail as usize) < row));
        Some(self.get(first + self.heads[first..end].binary_search(&(column as u32)).ok()?))
    }

    pub(crate) fn require_unit_transits(&self) -> Result<()> {
        match (0..self.len()).find(|&arc| self.transits.get(arc) != 1) {
            Some(arc) => Err(Error::invalid(format!(
                "arc {arc} has the transit {}, and a matrix has only 1; keep it as a graph",
                self.transits.get(arc)
            ))),
            None => Ok(()),
        }
    }

    pub(crate) fn transposed(&self) -> Self {
        let mut table = self.clone();
        std::mem::swap(&mut table.tails, &mut table.heads);
        table
    }

    /// See [`Numbering::compact`].
    pub(crate) fn without_lone_vertices(&self) -> (Self, Numbering) {
        let topology = self.topology();
        let (compact, numbering) = topology.without_lone_vertices();
        let (tails, heads) = (compact.tails.into(), compact.heads.into());
        (Self { vertices: compact.vertices, tails, heads, ..self.clone() }, numbering)
    }

    pub(crate) fn topology(&self) -> Topology<'_> {
        Topology {
            vertices: self.vertices,
            tails: (&self.tails).into(),
            heads: (&self.heads).into(),
        }
    }

    pub(crate) fn tail(&self, arc: u32) -> u32 {
        self.tails[arc as usize]
    }

    pub(crate) fn head(&self, arc: u32) -> u32 {
        self.heads[arc as usize]
    }

    pub(crate) fn transit(&self, arc: u32) -> Rational {
        self.transits.get(arc as usize)
    }

    /// The cycle with these arcs, in this order.
    pub(crate) fn cycle(&self, arcs: &[u32]) -> Cycle {
        Cycle::from_steps(arcs.iter().map(|&arc| (self.tail(arc) as usize, arc as usize)))
    }

    /// The error for the cycle with these arcs.
    pub(crate) fn deadlock(&self, arcs: &[u32], t: Option<Rational>) -> Error {
        Error::Deadlock {
            cycle: self.cycle(arcs),
            t,
            names: Vec::new(),
            details: Default::default(),
            remedy: "give one of its arcs a transit",
        }
    }

    /// The ratio of a cycle that has transit.
    pub(crate) fn ratio_of(&self, cycle: &Cycle) -> Line {
        let transit = self.transits.sum(cycle.arcs());
        Line::exact(
            self.weights.sum(cycle.arcs()) / &transit,
            self.slopes.sum(cycle.arcs()) / transit,
        )
    }

    /// The same arcs with the parameter fixed.
    pub(crate) fn at(&self, t: &Rational) -> Self {
        if *t == 0 || !self.is_parametric() {
            let slopes = Numbers::Small { values: vec![0; self.len()], sizes: 0 };
            return Self { slopes, ..self.clone() };
        }
        let mut table =
            Self { weights: Numbers::default(), slopes: Numbers::default(), ..self.clone() };
        for arc in self.iter() {
            table.weights.push(Number::Exact(arc.weight + arc.slope * t));
            table.slopes.push(Number::Float(0.0));
        }
        table
    }
}
