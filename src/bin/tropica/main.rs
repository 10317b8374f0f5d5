//! The `tropica` command. It parses, calls the library and prints.

mod dataflow;
mod destination;
mod eigen;
mod failure;
mod options;
mod output;
mod progress;
mod temporary;
mod timetable;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::failure::Failure;

const EXAMPLES: &str = "\
Examples:
  tropica eigen matrix.txt --vector           eigenvalue and eigenvector for every t
  echo 't 1; 1 -t' | tropica eigen -          the same from standard input
  tropica timetable railway.csv               cycle time and critical circuit
  tropica timetable railway.csv --advice      what to change
  tropica timetable railway.csv --scale drive what if running times grow?
  tropica dataflow graph.xml                  throughput and bottleneck

Exit status: 0 for an answer, 1 for input that has none or cannot be read, 2 for a usage error.
RAYON_NUM_THREADS limits the threads.";

/// Exact min-plus and max-plus eigenvalues, for every value of a parameter t at once.
#[derive(Parser)]
#[command(version, after_help = EXAMPLES)]
struct Call {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// The eigenvalue (best cycle mean or ratio) and eigenvector of a matrix or graph
    #[command(after_help = eigen::EXAMPLES)]
    Eigen(eigen::Arguments),
    /// The stability of a periodic timetable, and what happens when times grow
    #[command(after_help = timetable::EXAMPLES)]
    Timetable(Box<timetable::Arguments>),
    /// The throughput of a dataflow graph, and how it depends on execution times
    #[command(after_help = dataflow::EXAMPLES)]
    Dataflow(dataflow::Arguments),
}

fn main() -> ExitCode {
    let outcome = match Call::parse().command {
        Command::Eigen(arguments) => eigen::run(&arguments),
        Command::Timetable(arguments) => timetable::run(&arguments),
        Command::Dataflow(arguments) => dataflow::run(&arguments),
    };
    let (status, message) = match outcome {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::NoAnswer(message)) => (1, message),
        Err(Failure::Usage(message)) => (2, message),
    };
    output::tell("error", &message);
    ExitCode::from(status)
}
