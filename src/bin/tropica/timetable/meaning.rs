//! What the flags of `tropica timetable` ask for.

use tropica::timetable::{Reader, WhatIf};

use super::arguments::Arguments;
use crate::failure::Failure;
use crate::options::{self, Parameter};

fn percent_of_nothing() -> Failure {
    Failure::Usage(
        "--add adds a time, and only --scale takes a percentage; give a plain number".into(),
    )
}

/// Splits `TYPE=NAME`. A type alone names its parameter too.
fn kind_and_parameter(change: &str) -> (&str, &str) {
    change.rsplit_once('=').unwrap_or((change, change))
}

fn kinds_with(parameter: &str, changes: &[String]) -> Vec<String> {
    let pairs = changes.iter().map(|change| kind_and_parameter(change));
    pairs.filter(|(_, name)| *name == parameter).map(|(kind, _)| kind.into()).collect()
}

impl Arguments {
    pub fn reader(&self) -> Reader {
        let mut reader = Reader::new();
        if let Some(period) = &self.period {
            reader = reader.period(period);
        }
        if let Some(share) = &self.supplement {
            reader = reader.supplement(share);
        }
        if let Some(mark) = self.opening.decimal {
            reader = reader.decimal_mark(mark);
        }
        if let Some(encoding) = self.opening.encoding {
            reader = reader.encoding(encoding);
        }
        if let Some(number) = self.opening.sheet {
            reader = reader.sheet(number);
        }
        if let Some(units) = &self.units_per_minute {
            reader = reader.units_per_minute(units);
        }
        reader
    }

    /// The table of the report that is to be written as CSV, if any.
    pub fn table(&self) -> Result<Option<&str>, Failure> {
        if self.table.is_some() || !self.csv {
            return Ok(self.table.as_deref());
        }
        let choices = [
            (self.relief, "relief"),
            (self.reach.is_some(), "transfers-to-give-up"),
            (self.allowances, "allowances"),
            (self.impact.is_some(), "events-that-pass-on-most"),
            (self.recovery.is_some(), "recovery-times"),
            (!self.delay.is_empty(), "late-trains"),
        ];
        let asked: Vec<&str> =
            choices.iter().filter(|(is_asked, _)| *is_asked).map(|(_, name)| *name).collect();
        match asked[..] {
            [] if !self.advice => Ok(None),
            [name] if !(self.advice || self.compressed || self.event_times) => Ok(Some(name)),
            _ => Err(Failure::Usage("--csv writes one table; choose it with --table NAME".into())),
        }
    }

    pub fn what_if(&self) -> Result<Option<WhatIf>, Failure> {
        if (self.scale.is_empty() && self.add.is_empty()) || !self.parameter.is_empty() {
            return Ok(None);
        }
        let ends = [&self.from, &self.to].map(|end| self.at.as_ref().or(end.as_ref()));
        if !self.add.is_empty() && ends.iter().flatten().any(|end| end.is_in_percent) {
            return Err(percent_of_nothing());
        }
        let [from, to] = ends.map(|end| end.map(|end| &end.t));
        let range = options::range(from, to, 0.into())?;
        Ok(Some(WhatIf::from_names(&self.scale, &self.add, &self.line, &self.stop).range(range)))
    }

    /// A what-if for each named parameter.
    pub fn what_ifs(&self) -> Result<Vec<(String, WhatIf)>, Failure> {
        if self.parameter.is_empty() {
            return Ok(Vec::new());
        }
        let changes =
            || self.scale.iter().chain(&self.add).map(|change| kind_and_parameter(change));
        if let Some((kind, name)) =
            changes().find(|(_, name)| self.parameter.iter().all(|own| own.name != *name))
        {
            let known = &self.parameter[0].name;
            return Err(Failure::Usage(format!(
                "there is no parameter `{name}`; add --parameter {name}=FROM..TO, or write {kind}={known}"
            )));
        }
        let mut what_ifs = Vec::new();
        for Parameter { name, range, is_in_percent } in &self.parameter {
            let (scale, add) = (kinds_with(name, &self.scale), kinds_with(name, &self.add));
            if scale.is_empty() && add.is_empty() {
                return Err(Failure::Usage(format!(
                    "nothing uses `{name}`; write --scale TYPE={name} or --add TYPE={name}"
                )));
            }
            if *is_in_percent && !add.is_empty() {
                return Err(percent_of_nothing());
            }
            what_ifs.push((
                name.clone(),
                WhatIf::from_names(&scale, &add, &self.line, &self.stop).range(range),
            ));
        }
        Ok(what_ifs)
    }
}
