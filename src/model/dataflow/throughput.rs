//! The period, and what sets it.

use std::collections::BTreeSet;

use super::bottleneck::Bottleneck;
use super::expansion::Expansion;
use super::links::Link;
use super::network::Dataflow;
use crate::base::{Extended, Rational, Result};
use crate::graph::Graph;
use crate::scalar::Max;
use crate::spectral::Spectral;

/// The answer of [`Dataflow::throughput`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Throughput {
    period: Rational,
    bottleneck: Bottleneck,
    limiting_buffers: Vec<usize>,
    relieved_period: Rational,
}

impl Throughput {
    /// The time of one [iteration](Dataflow::repetition_vector) in the long run; 0 without a cycle.
    pub fn period(&self) -> &Rational {
        &self.period
    }

    /// The iterations in a unit of time, which is one over the period.
    pub fn value(&self) -> Extended {
        if self.period == 0 { Extended::PosInf } else { (Rational::ONE / &self.period).into() }
    }

    /// A cycle that sets the period. Others may tie with it.
    pub fn bottleneck(&self) -> &Bottleneck {
        &self.bottleneck
    }

    /// The channels whose buffers lie on any cycle that sets the period. There are none if no larger
    /// buffer would shorten it.
    pub fn limiting_buffers(&self) -> &[usize] {
        &self.limiting_buffers
    }

    /// The period if those buffers had no limit.
    pub fn relieved_period(&self) -> &Rational {
        &self.relieved_period
    }
}

impl Dataflow {
    /// The exact period when every actor fires as soon as it can, and its bottleneck. Takes one
    /// cycle-ratio solve on the firings of the strong components, or three if there are buffers.
    ///
    /// # Errors
    /// [`Inconsistent`](crate::Error::Inconsistent) and [`Deadlock`](crate::Error::Deadlock), which name
    /// the channels. [`TooLarge`](crate::Error::TooLarge) comes at once, above 10⁷ firings or 5·10⁷ waits between them.
    pub fn throughput(&self) -> Result<Throughput> {
        let mut links = self.links();
        let (expansion, table) = Expansion::of_cycles(self, links.clone(), &[])?;
        expansion.arcs_in_order(&table)?;
        let graph = Graph::<Max>::from_table(table);
        let best = graph.eigenvalue()?;
        let period = best.value().value().cloned().unwrap_or_default();
        let bottleneck = Bottleneck::new(&expansion, &graph.table, best.cycle());

        let (mut critical, mut relieved_period) = (BTreeSet::new(), period.clone());
        if !bottleneck.buffers().is_empty() {
            for &(arc, ..) in graph.critical_graph()?.arcs() {
                critical.extend(
                    expansion.link_of(arc).filter(|link| link.is_buffer).map(|link| link.channel),
                );
            }
            links.retain(|link| !(link.is_buffer && critical.contains(&link.channel)));
            relieved_period = self.period_with(links)?;
        }
        let limiting_buffers =
            if relieved_period < period { critical.into_iter().collect() } else { Vec::new() };
        Ok(Throughput { period, bottleneck, limiting_buffers, relieved_period })
    }

    fn period_with(&self, links: Vec<Link<'_>>) -> Result<Rational> {
        let (_, table) = Expansion::of_cycles(self, links, &[])?;
        Ok(Graph::<Max>::from_table(table)
            .eigenvalue()?
            .value()
            .value()
            .cloned()
            .unwrap_or_default())
    }
}
