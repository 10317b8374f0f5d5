//! The flags of `tropica timetable`.

use std::path::PathBuf;

use clap::{ArgGroup, Args};
use tropica::{Extended, Rational};

use crate::options::{self, Opening, Parameter, parsed, positive};

pub const EXAMPLES: &str = "\
A CSV file has a row for each activity. Times are minutes or clock times:
  period,60
  type,from,to,from time,to time,minimum
  drive,IC dep Ashby,IC arr Brook,7:00,7:25,24
Durations in flags are in the input's time unit: minutes, unless a LinTim folder says otherwise.

Examples:
  tropica timetable plan.csv                            the verdict and the critical circuit
  tropica timetable plan.csv --advice                   what to change, and what to watch
  tropica timetable netzgrafik.json --supplement 7% --html report.html
  tropica timetable plan.csv --scale drive              what if running times grow?
  tropica timetable plan.csv --add wait --stop Brook    what if dwells at one stop grow?
  tropica timetable plan.csv --scale drive --add wait --parameter drive=0..20% --parameter wait=0..3
  tropica timetable plan.csv --delay 'IC dep Ashby=10'  how does a delay spread?
  tropica timetable plan.csv --csv -o compressed.csv    the timetable at the minimum cycle time
  tropica timetable lintim/ --max-transfer-wait 10 --scale drive --html report.html";

#[derive(Args)]
#[command(group = ArgGroup::new("what_if").args(["scale", "add"]).multiple(true))]
pub struct Arguments {
    /// A CSV file or a workbook of activities, a Netzgrafik-Editor export, or a LinTim or TimPassLib folder; - for standard input
    pub path: PathBuf,
    /// The period; overrides the one in the input
    #[arg(long, value_name = "P", value_parser = positive, allow_negative_numbers = true)]
    pub period: Option<Rational>,
    /// Leave out the activities of this type (repeatable)
    #[arg(long, value_name = "TYPE")]
    pub without: Vec<String>,
    /// Leave out the activity with this id (repeatable)
    #[arg(long, value_name = "ID")]
    pub without_activity: Vec<String>,
    /// Keep only the transfers that are planned to take at most this long
    #[arg(long, value_name = "TIME", value_parser = parsed::<Rational>)]
    pub max_transfer_wait: Option<Rational>,
    /// Where the input has no minimum running time, take the planned one less this share, such as 7%
    #[arg(long, value_name = "SHARE", value_parser = supplement, help_heading = "Input")]
    pub supplement: Option<Rational>,
    /// How many of a folder's time units make a minute: 60 for seconds
    #[arg(long, value_name = "N", value_parser = positive, help_heading = "Input")]
    pub units_per_minute: Option<Rational>,
    #[command(flatten)]
    pub opening: Opening,

    /// Multiply the minimum times of this type by 1 + t
    #[arg(long, value_name = "TYPE", help_heading = "What if")]
    pub scale: Vec<String>,
    /// Add t to the minimum times of this type
    #[arg(long, value_name = "TYPE", help_heading = "What if")]
    pub add: Vec<String>,
    /// Change only activities on this line (repeatable)
    #[arg(long, requires = "what_if", help_heading = "What if")]
    pub line: Vec<String>,
    /// Change only activities at this stop (repeatable)
    #[arg(long, requires = "what_if", help_heading = "What if")]
    pub stop: Vec<String>,
    /// Vary this parameter instead of t (repeatable). --scale TYPE and --add TYPE take the one named TYPE, and TYPE=NAME any other
    #[arg(long, value_name = "NAME=FROM..TO", value_parser = options::parameter_or_percent, help_heading = "What if")]
    #[arg(requires = "what_if", conflicts_with_all = ["from", "to", "at", "event_times"])]
    pub parameter: Vec<Parameter>,
    /// The lowest t; with --scale, such as -5% [default: 0]
    #[arg(long, value_name = "T", value_parser = value_of_t, allow_hyphen_values = true)]
    #[arg(requires = "what_if", help_heading = "What if")]
    pub from: Option<ValueOfT>,
    /// The highest t [default: inf]
    #[arg(long, value_name = "T", value_parser = value_of_t, allow_hyphen_values = true)]
    #[arg(requires = "what_if", help_heading = "What if")]
    pub to: Option<ValueOfT>,
    /// Use this t only
    #[arg(long, value_name = "T", value_parser = value_of_t, allow_hyphen_values = true)]
    #[arg(requires = "what_if", conflicts_with_all = ["from", "to"], help_heading = "What if")]
    pub at: Option<ValueOfT>,
    /// Show each event's time as a function of t
    #[arg(long, requires = "what_if", help_heading = "What if")]
    pub event_times: bool,

    /// Show the relief, the allowances, and the impact of a delay of 5 minutes
    #[arg(long, help_heading = "Advice")]
    pub advice: bool,
    /// Show what it gains to drop or shorten each transfer, turnaround and headway of the critical circuit
    #[arg(long, help_heading = "Advice")]
    pub relief: bool,
    /// List transfers to give up, to reach this cycle time
    #[arg(long, value_name = "TIME", value_parser = positive, help_heading = "Advice")]
    pub reach: Option<Rational>,
    /// Show how much each minimum can grow, and the tightest circuits
    #[arg(long, help_heading = "Advice")]
    pub allowances: bool,
    /// Rank the events and lines that pass on and receive most of a delay of this size
    #[arg(long, value_name = "TIME", value_parser = positive, help_heading = "Advice")]
    pub impact: Option<Rational>,

    /// Show the timetable that runs at the minimum cycle time
    #[arg(long, help_heading = "More answers")]
    pub compressed: bool,
    /// Show the recovery time from this event to every other
    #[arg(long, value_name = "EVENT", help_heading = "More answers")]
    pub recovery: Option<String>,
    /// Follow this delay from period to period, and list the late trains (repeatable)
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
    /// Write the table that another flag asks for as CSV, or else the compressed timetable
    #[arg(long, conflicts_with = "json", help_heading = "Output")]
    pub csv: bool,
    /// Write the table with this heading as CSV, such as critical-circuit
    #[arg(long, value_name = "NAME", conflicts_with = "json", help_heading = "Output")]
    pub table: Option<String>,
    /// Show long tables in full, and list every circuit
    #[arg(long, help_heading = "Output")]
    pub full: bool,
    /// Write to this file instead of standard output
    #[arg(long, short, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
    /// Also write the whole report as one web page, with a map and, unless the network is huge, the advice
    #[arg(long, value_name = "OUT.html", help_heading = "Output")]
    pub html: Option<PathBuf>,
    /// Also plot the cycle time against t, or map two parameters
    #[arg(long, value_name = "OUT.svg", requires = "what_if", help_heading = "Output")]
    pub plot: Option<PathBuf>,
}

fn supplement(text: &str) -> Result<Rational, String> {
    let share = options::share(text)?;
    if (Rational::ZERO..Rational::ONE).contains(&share) {
        Ok(share)
    } else {
        Err("give a share from 0 to below 100%, such as 7% or 0.07".into())
    }
}

#[derive(Clone)]
pub struct ValueOfT {
    pub t: Extended,
    pub is_in_percent: bool,
}

fn value_of_t(text: &str) -> Result<ValueOfT, String> {
    let is_in_percent = text.contains('%');
    Ok(ValueOfT {
        t: if is_in_percent { options::share(text)?.into() } else { parsed(text)? },
        is_in_percent,
    })
}

fn delay(text: &str) -> Result<(String, Rational), String> {
    let (event, time) = text.rsplit_once('=').ok_or("write the event, then = and its delay")?;
    Ok((event.trim().into(), parsed(time)?))
}
