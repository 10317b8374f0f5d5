//! The flags of `tropica eigen`.

use std::path::PathBuf;

use clap::{ArgGroup, Args, ValueEnum};
use tropica::io::{Columns, Format, Reader};
use tropica::{Extended, Line, ParametricMethod, Rational};

use crate::options::{self, Opening, Parameter, choice, parsed};

pub const EXAMPLES: &str = "\
Entry (i, j) of a matrix is the arc i → j. T is an integer, a fraction or a decimal.

Examples:
  echo '2+t 1; 2 3-2t' | tropica eigen -          the eigenvalue for every t
  tropica eigen a.txt --vector --plot a.svg       with the eigenvector, and a plot of both
  tropica eigen a.txt --at -1/2                   the eigenpair at one t
  tropica eigen arcs.csv --max --from 0 --json    an arc list (from,to,weight,slope,transit)
  tropica eigen arcs.csv --dot | dot -Tpdf -O     the critical cycles as a drawing
  tropica eigen a.mtx --max --all                 every eigenvalue, with a basis of its eigenvectors
  tropica eigen a.txt --max --within 60           for which t is λ at most 60?
  echo '2+p 5; 3 3+q' | tropica eigen - --max --parameter p=-6..6 --parameter q=-6..6";

#[derive(Args)]
#[command(group = ArgGroup::new("layout").args(["json", "csv", "latex", "dot"]))]
#[command(group = ArgGroup::new("more")
    .args(["within", "cycle_times", "critical_graph", "tolerances"])
    .multiple(true)
    .conflicts_with_all(["csv", "latex", "dot"]))]
pub struct Arguments {
    /// A matrix or an arc list (text, .xlsx or .ods), GraphML, DIMACS or Matrix Market; - for standard input
    pub file: PathBuf,
    /// Use max-plus instead of min-plus
    #[arg(long)]
    pub max: bool,
    /// Also compute an eigenvector
    #[arg(long)]
    pub vector: bool,
    /// Reverse every arc first, for input in which i → j means "j waits for i"
    #[arg(long)]
    pub transpose: bool,
    /// The lowest t [default: -inf]
    #[arg(long, value_name = "T", value_parser = parsed::<Extended>, allow_hyphen_values = true)]
    pub from: Option<Extended>,
    /// The highest t [default: inf]
    #[arg(long, value_name = "T", value_parser = parsed::<Extended>, allow_hyphen_values = true)]
    pub to: Option<Extended>,
    /// Compute the eigenvalue and an eigenvector at this t only
    #[arg(long, value_name = "T", value_parser = parsed::<Rational>, allow_hyphen_values = true)]
    pub at: Option<Rational>,
    /// List every eigenvalue with a basis of its eigenvectors
    #[arg(long, conflicts_with_all = ["csv", "latex", "dot", "entry", "normalize", "largest_support", "more"])]
    pub all: bool,
    /// Show only this entry of the eigenvector (repeatable)
    #[arg(long, value_name = "VERTEX", allow_hyphen_values = true, conflicts_with_all = ["json", "dot"])]
    pub entry: Vec<String>,
    /// Shift the eigenvector so that this entry is 0
    #[arg(long, alias = "normalise", value_name = "VERTEX", allow_hyphen_values = true)]
    pub normalize: Option<String>,
    /// Take the eigenvector that has the most finite entries
    #[arg(long)]
    pub largest_support: bool,
    /// The algorithm for the eigenvalue; all give the same function
    #[arg(long, value_parser = choice::<ParametricMethod>(), default_value = "auto", hide_default_value = true)]
    pub method: ParametricMethod,

    /// Say where λ is at most this in max-plus, or at least this in min-plus
    #[arg(long, value_name = "BOUND", value_parser = parsed::<Rational>, allow_hyphen_values = true, help_heading = "More answers")]
    pub within: Option<Rational>,
    /// Show the best ratio that each vertex reaches
    #[arg(long, help_heading = "More answers")]
    pub cycle_times: bool,
    /// Show the critical graph on each piece and at each breakpoint
    #[arg(long, help_heading = "More answers")]
    pub critical_graph: bool,
    /// Show how far each weight can improve before λ changes; for input without t, or with --at
    #[arg(long, help_heading = "More answers")]
    pub tolerances: bool,

    /// Name a parameter that entries may use, and find λ's regions over its range (repeatable)
    #[arg(long, value_name = "NAME=FROM..TO", value_parser = options::parameter, help_heading = "Several parameters")]
    #[arg(conflicts_with_all = [
        "set", "from", "to", "at", "all", "vector", "entry", "normalize", "largest_support", "method",
        "cycle_times", "critical_graph", "tolerances", "csv", "latex", "dot",
    ])]
    pub parameter: Vec<Parameter>,
    /// Name a parameter, and replace it by a number or a line in t, such as p=1+2t (repeatable)
    #[arg(long, value_name = "NAME=LINE", value_parser = setting, help_heading = "Several parameters")]
    pub set: Vec<Setting>,
    /// Give up above this many regions [default: 10000]
    #[arg(long, value_name = "N", requires = "parameter", help_heading = "Several parameters")]
    pub max_regions: Option<usize>,

    /// Read this format, whatever the content looks like
    #[arg(long, value_parser = choice::<Format>(), help_heading = "Input")]
    format: Option<Format>,
    /// Read an arc list with these columns, such as from,to,_,weight,transit; _ skips one
    #[arg(long, value_parser = parsed::<Columns>, value_name = "LIST", allow_hyphen_values = true, help_heading = "Input")]
    columns: Option<Columns>,
    /// Whether a matrix's first row and column are labels
    #[arg(long, value_enum, help_heading = "Input")]
    labels: Option<Answer>,
    #[command(flatten)]
    opening: Opening,

    /// Write JSON, with exact numbers as strings
    #[arg(long, help_heading = "Output")]
    pub json: bool,
    /// Write CSV, with a row for each piece
    #[arg(long, help_heading = "Output")]
    pub csv: bool,
    /// Write LaTeX `cases` formulas
    #[arg(long, help_heading = "Output")]
    pub latex: bool,
    /// Write the critical cycles in Graphviz DOT
    #[arg(long, help_heading = "Output")]
    pub dot: bool,
    /// Show exact fractions even for input with six decimals or more
    #[arg(long, help_heading = "Output")]
    pub exact: bool,
    /// Show long tables in full
    #[arg(long, help_heading = "Output")]
    pub full: bool,
    /// Write to this file instead of standard output
    #[arg(long, short, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
    /// Also plot the eigenvalue and any eigenvector, or map two parameters, into this file
    #[arg(long, value_name = "OUT.svg", help_heading = "Output")]
    pub plot: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Answer {
    Yes,
    No,
}

/// A named parameter that is `origin + direction·t`.
#[derive(Clone)]
pub struct Setting {
    pub name: String,
    pub origin: Rational,
    pub direction: Rational,
}

fn setting(text: &str) -> Result<Setting, String> {
    let (name, line) =
        text.split_once('=').ok_or("write a name and its value, such as p=3 or p=1+2t")?;
    let line: Line = parsed(line)?;
    let origin = line.constant().finite().ok_or("the value must be finite")?.clone();
    Ok(Setting { name: name.trim().into(), origin, direction: line.slope().clone() })
}

impl Arguments {
    pub fn wants_vector(&self) -> bool {
        self.vector
            || self.largest_support
            || self.at.is_some()
            || !self.entry.is_empty()
            || self.normalize.is_some()
    }

    pub fn reader(&self) -> Reader {
        let mut reader = Reader::new();
        if let Some(format) = self.format {
            reader = reader.format(format);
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
        if let Some(columns) = self.columns {
            reader = reader.columns(columns);
        }
        if let Some(answer) = self.labels {
            reader = reader.labels(answer == Answer::Yes);
        }
        reader
    }
}
