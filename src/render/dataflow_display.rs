//! `Display` for the answers about a dataflow graph.

use std::fmt::{self, Display, Formatter};

use super::table::Table;
use crate::base::Rational;
use crate::model::dataflow::{
    Actor, IterationMatrix, Schedule, Sensitivity, SensitivityMap, Throughput,
};

impl Display for Throughput {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "period {}, throughput {}", self.period(), self.value())
    }
}

/// Prints the period as a table.
impl Display for Sensitivity {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.period().fmt(f)
    }
}

/// Prints the period as a table.
impl Display for SensitivityMap {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.period().fmt(f)
    }
}

/// Prints a table with the starts of each actor.
impl Display for Schedule {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let row = |(actor, starts): (&Actor, &Vec<Rational>)| {
            vec![
                actor.name().into(),
                starts.iter().map(Rational::to_string).collect::<Vec<_>>().join(", "),
            ]
        };
        writeln!(f, "period {}", self.period())?;
        Table::new(&["actor", "starts"], self.actors.iter().zip(self.starts()).map(row))
            .write_text(f, "")
    }
}

impl Display for IterationMatrix {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.matrix().fmt(f)
    }
}
