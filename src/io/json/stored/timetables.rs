//! Answers about a timetable. Events and activities go by their positions.

use serde::{Deserialize, Serialize};

use super::form::{Stored, Version, require, serde_by_form};
use crate::base::{Rational, Result};
use crate::model::{Circuit, Leg, SensitivityMap};
use crate::parametric::{FeasibleRegion, Regions};
use crate::scalar::Max;

#[derive(Serialize, Deserialize)]
pub(super) struct LegForm {
    activity: usize,
    from: usize,
    to: usize,
    minimum: Rational,
    slack: Rational,
    tokens: usize,
}

impl Stored for Circuit {
    type Form = Vec<LegForm>;

    fn to_form(&self) -> Self::Form {
        let form = |Leg { activity, from, to, minimum, slack, tokens }| LegForm {
            activity,
            from,
            to,
            minimum,
            slack,
            tokens,
        };
        self.legs.iter().cloned().map(form).collect()
    }

    fn from_form(forms: Self::Form) -> Result<Self> {
        let leg = |LegForm { activity, from, to, minimum, slack, tokens }| Leg {
            activity,
            from,
            to,
            minimum,
            slack,
            tokens,
        };
        let legs: Vec<Leg> = forms.into_iter().map(leg).collect();
        let is_closed = (0..legs.len()).all(|k| legs[k].to == legs[(k + 1) % legs.len()].from);
        require(is_closed, "each leg of a circuit must start where the last ends")?;
        Ok(Self { legs })
    }
}
serde_by_form!([] Circuit);

#[derive(Serialize, Deserialize)]
pub(super) struct MapForm {
    format_version: Version,
    changes: Vec<String>,
    cycle_time: Regions<Max>,
    bottlenecks: Vec<Circuit>,
    stable: FeasibleRegion<Max>,
    limits: Vec<Circuit>,
}

impl Stored for SensitivityMap {
    type Form = MapForm;

    fn to_form(&self) -> Self::Form {
        let Self { changes, cycle_time, bottlenecks, stable, limits } = self.clone();
        MapForm { format_version: Version, changes, cycle_time, bottlenecks, stable, limits }
    }

    fn from_form(
        MapForm { changes, cycle_time, bottlenecks, stable, limits, .. }: Self::Form,
    ) -> Result<Self> {
        let fits = cycle_time.domain == stable.domain
            && changes.len() == cycle_time.parameters().len()
            && bottlenecks.len() == cycle_time.regions().len()
            && limits.len() == stable.limits().len();
        require(
            fits,
            "a map has one box, a change for each parameter, and a circuit for each region and limit",
        )?;
        Ok(Self { changes, cycle_time, bottlenecks, stable, limits })
    }
}
serde_by_form!([] SensitivityMap);
