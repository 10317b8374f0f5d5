//! The flags of `tropica timetable`.

use std::path::PathBuf;

use clap::{ArgGroup, Args};
use tropica::timetable::{Reader, WhatIf};
use tropica::{Extended, Rational};

use crate::failure::Failure;
use crate::options::{self, Opening, Parameter, parsed, positive};

pub const EXAMPLES: &str = "\
A CSV file has a row for each activity. Times are minutes or clock times:
  period,60
  type,from,to,from time,to time,minimum
  drive,IC dep Ashby,IC arr Brook,7:00,7:25,24
Durations in flags are in the input's time unit: minutes, unless a LinTim folder says otherwise.

Examples:
  tropica timetable plan.csv                            the verdict and the critical circuit
  tropica timetable plan.csv --scale drive              what if running times grow?
  tropica timetable plan.csv --add wait --stop Brook    what if dwells at one stop grow?
  tropica timetable plan.csv --scale drive --add wait --parameter drive=0..0.2 --parameter wait=0..3
  tropica timetable plan.csv --delay 'IC dep Ashby=10'  how does a delay spread?
  tropica timetable plan.csv --csv -o compressed.csv    the timetable at the minimum cycle time
  tropica timetable lintim/ --max-transfer-wait 10 --scale drive --html report.html";

#[derive(Args)]
#[command(group = ArgGroup::new("what_if").args(["scale", "add"]).multiple(true))]
pub struct Arguments {
    /// A CSV file or a workbook of activities, or a LinTim or TimPassLib folder; - for standard input
    pub path: PathBuf,
    /// The period; overrides the one in the input
    #[arg(long, value_name = "P", value_parser = positive, allow_negative_numbers = true)]
    period: Option<Rational>,
    /// Leave out the activities of this type (repeatable)
    #[arg(long, value_name = "TYPE")]
    pub without: Vec<String>,
    /// Keep only the transfers that are planned to take at most this long
    #[arg(long, value_name = "TIME", value_parser = parsed::<Rational>)]
    pub max_transfer_wait: Option<Rational>,
    /// How many of a folder's time units make a minute: 60 for seconds
    #[arg(long, value_name = "N", value_parser = positive, help_heading = "Input")]
    units_per_minute: Option<Rational>,
    #[command(flatten)]
    opening: Opening,

    /// Multiply the minimum times of this type by 1 + t
    #[arg(long, value_name = "TYPE", help_heading = "What if")]
    scale: Vec<String>,
    /// Add t to the minimum times of this type
    #[arg(long, value_name = "TYPE", help_heading = "What if")]
    add: Vec<String>,
    /// Change only activities on this line (repeatable)
    #[arg(long, requires = "what_if", help_heading = "What if")]
    line: Vec<String>,
    /// Change only activities at this stop (repeatable)
    #[arg(long, requires = "what_if", help_heading = "What if")]
    stop: Vec<String>,
    /// Vary this parameter instead of t (repeatable). --scale TYPE and --add TYPE take the one named TYPE, and TYPE=NAME any other
    #[arg(long, value_name = "NAME=FROM..TO", value_parser = options::parameter, help_heading = "What if")]
    #[arg(requires = "what_if", conflicts_with_all = ["from", "to", "at", "event_times"])]
    pub parameter: Vec<Parameter>,
    /// The lowest t [default: 0]
    #[arg(long, value_name = "T", value_parser = parsed::<Extended>, allow_hyphen_values = true)]
    #[arg(requires = "what_if", help_heading = "What if")]
    from: Option<Extended>,
    /// The highest t [default: inf]
    #[arg(long, value_name = "T", value_parser = parsed::<Extended>, allow_hyphen_values = true)]
    #[arg(requires = "what_if", help_heading = "What if")]
    to: Option<Extended>,
    /// Use this t only
    #[arg(long, value_name = "T", value_parser = parsed::<Extended>, allow_hyphen_values = true)]
    #[arg(requires = "what_if", conflicts_with_all = ["from", "to"], help_heading = "What if")]
    at: Option<Extended>,
    /// Show each event's time as a function of t
    #[arg(long, requires = "what_if", help_heading = "What if")]
    pub event_times: bool,

    /// Show the timetable that runs at the minimum cycle time
    #[arg(long, help_heading = "More answers")]
    pub compressed: bool,
    /// Show the recovery time from this event to every other
    #[arg(long, value_name = "EVENT", help_heading = "More answers")]
    pub recovery: Option<String>,
    /// Follow this delay from period to period (repeatable)
    #[arg(long, value_name = "EVENT=TIME", value_parser = delay, help_heading = "More answers")]
    pub delay: Vec<(String, Rational)>,
    /// List the delays of at most this many periods
    #[arg(
        long,
        value_name = "N",
        default_value_t = 24,
        requires = "delay",
        help_heading = "More answers"
    )]
    pub periods: usize,

    /// Write JSON, with exact numbers as strings
    #[arg(long, help_heading = "Output")]
    pub json: bool,
    /// Write the compressed timetable, or the --event-times, as CSV
    #[arg(long, conflicts_with_all = ["json", "recovery", "delay"], help_heading = "Output")]
    pub csv: bool,
    /// Show long tables in full, and list every circuit
    #[arg(long, help_heading = "Output")]
    pub full: bool,
    /// Write to this file instead of standard output
    #[arg(long, short, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
    /// Also write the whole report as one web page
    #[arg(long, value_name = "OUT.html", help_heading = "Output")]
    pub html: Option<PathBuf>,
    /// Also plot the cycle time against t, or map two parameters
    #[arg(long, value_name = "OUT.svg", requires = "what_if", help_heading = "Output")]
    pub plot: Option<PathBuf>,
}

fn delay(text: &str) -> Result<(String, Rational), String> {
    let (event, time) = text.rsplit_once('=').ok_or("write the event, then = and its delay")?;
    Ok((event.trim().into(), parsed(time)?))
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

    pub fn what_if(&self) -> Result<Option<WhatIf>, Failure> {
        if (self.scale.is_empty() && self.add.is_empty()) || !self.parameter.is_empty() {
            return Ok(None);
        }
        let range = match &self.at {
            Some(t) => options::range(Some(t), Some(t), 0.into())?,
            None => options::range(self.from.as_ref(), self.to.as_ref(), 0.into())?,
        };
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
        for Parameter { name, range } in &self.parameter {
            let (scale, add) = (kinds_with(name, &self.scale), kinds_with(name, &self.add));
            if scale.is_empty() && add.is_empty() {
                return Err(Failure::Usage(format!(
                    "nothing uses `{name}`; write --scale TYPE={name} or --add TYPE={name}"
                )));
            }
            what_ifs.push((
                name.clone(),
                WhatIf::from_names(&scale, &add, &self.line, &self.stop).range(range),
            ));
        }
        Ok(what_ifs)
    }
}
