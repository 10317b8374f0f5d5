//! The flags of `tropica dataflow`.

use std::path::PathBuf;

use clap::Args;
use tropica::io::Encoding;
use tropica::{Extended, Rational};

use crate::options::{parsed, positive};

pub const EXAMPLES: &str = "\
The period is the time of one iteration, and the throughput is one over it.

Examples:
  tropica dataflow graph.xml                            the period and the bottleneck
  tropica dataflow graph.xml --buffer frames=4          the same with a bounded channel
  tropica dataflow graph.xml --vary fft --within 900    how slow may fft be?
  tropica dataflow graph.xml --vary fft --vary mix --apart --plot map.svg
  tropica dataflow graph.xml --schedule --plot gantt.svg";

#[derive(Args)]
pub struct Arguments {
    /// A synchronous or cyclo-static graph in SDF3's XML; - for standard input
    pub file: PathBuf,
    /// Let this channel hold at most so many tokens (repeatable)
    #[arg(long, value_name = "CHANNEL=TOKENS", value_parser = buffer)]
    pub buffer: Vec<(String, u64)>,
    /// The text encoding, such as windows-1250 [default: detected]
    #[arg(long, value_parser = parsed::<Encoding>, value_name = "NAME")]
    pub encoding: Option<Encoding>,

    /// Let every phase of this actor take the time t (repeatable)
    #[arg(long, value_name = "ACTOR", help_heading = "What if")]
    pub vary: Vec<String>,
    /// Give each of those actors a time of its own, and find the regions
    #[arg(long, requires = "vary", help_heading = "What if")]
    pub apart: bool,
    /// The lowest t [default: 0]
    #[arg(long, value_name = "T", value_parser = parsed::<Extended>, allow_hyphen_values = true)]
    #[arg(requires = "vary", help_heading = "What if")]
    pub from: Option<Extended>,
    /// The highest t [default: inf, or with --apart twice the time at which the actor fills the period]
    #[arg(long, value_name = "T", value_parser = parsed::<Extended>, allow_hyphen_values = true)]
    #[arg(requires = "vary", help_heading = "What if")]
    pub to: Option<Extended>,
    /// The required period; with --vary, say how slow the actors may be
    #[arg(long, value_name = "PERIOD", value_parser = positive, allow_negative_numbers = true, help_heading = "What if")]
    pub within: Option<Rational>,

    /// Show a periodic schedule
    #[arg(long, help_heading = "More answers")]
    pub schedule: bool,
    /// Write only the max-plus matrix of one iteration, as CSV
    #[arg(long, conflicts_with_all = ["vary", "within", "schedule", "json", "plot"], help_heading = "More answers")]
    pub matrix: bool,

    /// Write JSON, with exact numbers as strings
    #[arg(long, help_heading = "Output")]
    pub json: bool,
    /// Write only the schedule, as CSV
    #[arg(long, conflicts_with_all = ["vary", "within", "json", "matrix"], help_heading = "Output")]
    pub csv: bool,
    /// Show long tables in full
    #[arg(long, help_heading = "Output")]
    pub full: bool,
    /// Write to this file instead of standard output
    #[arg(long, short, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
    /// Also plot the period for --vary, or else the schedule as a Gantt chart
    #[arg(long, value_name = "OUT.svg", help_heading = "Output")]
    pub plot: Option<PathBuf>,
    /// The iterations in the Gantt chart
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    #[arg(requires = "plot", conflicts_with = "vary", help_heading = "Output")]
    pub iterations: u32,
}

fn buffer(text: &str) -> Result<(String, u64), String> {
    let (channel, tokens) =
        text.rsplit_once('=').ok_or("write the channel, then = and its capacity")?;
    let tokens = tokens.trim().parse().map_err(|_| "a capacity is a whole number of 0 or more")?;
    Ok((channel.trim().into(), tokens))
}
