//! The flags of `tropica eigen`.

use std::path::PathBuf;

use clap::{ArgGroup, Args, ValueEnum};
use tropica::io::{Format, Reader};
use tropica::{Extended, ParametricMethod, Rational};

use crate::options::{Decimal, number};

pub const EXAMPLES: &str = "\
Entry (i, j) of a matrix is the arc i → j. T is an integer, a fraction or a decimal.

Examples:
  echo '2+t 1; 2 3-2t' | tropica eigen -          the eigenvalue for every t
  tropica eigen a.txt --vector --plot a.svg       with the eigenvector, and a plot of both
  tropica eigen a.txt --at -1/2                   the eigenpair at one t
  tropica eigen arcs.csv --max --from 0 --json    an arc list (from,to,weight,slope,transit)
  tropica eigen arcs.csv --dot | dot -Tpdf -O     the critical cycles as a drawing
  tropica eigen a.mtx --max --all                 every eigenvalue of a matrix without t";

#[derive(Args)]
#[command(group = ArgGroup::new("layout").args(["json", "csv", "latex", "dot"]))]
pub struct Arguments {
    /// A matrix, a CSV arc list, a DIMACS or a Matrix Market file; - for standard input
    pub file: PathBuf,
    /// Work in max-plus, in place of min-plus
    #[arg(long)]
    pub max: bool,
    /// Give an eigenvector too
    #[arg(long)]
    pub vector: bool,
    /// Turn every arc round first, for input in which i → j means "j waits for i"
    #[arg(long)]
    pub transpose: bool,
    /// The least t [default: -inf]
    #[arg(long, value_name = "T", value_parser = number::<Extended>, allow_hyphen_values = true)]
    pub from: Option<Extended>,
    /// The greatest t [default: inf]
    #[arg(long, value_name = "T", value_parser = number::<Extended>, allow_hyphen_values = true)]
    pub to: Option<Extended>,
    /// Give the eigenvalue and an eigenvector at this t alone
    #[arg(long, value_name = "T", value_parser = number::<Rational>, allow_hyphen_values = true)]
    pub at: Option<Rational>,
    /// List every eigenvalue with a basis of its eigenvectors; for input without t, or with --at
    #[arg(long, conflicts_with_all = ["from", "to", "plot", "csv", "latex", "dot", "entry", "normalize", "method"])]
    pub all: bool,
    /// Show this entry of the eigenvector, and no others but those named likewise
    #[arg(long, value_name = "VERTEX", allow_hyphen_values = true, conflicts_with_all = ["json", "dot"])]
    pub entry: Vec<String>,
    /// Shift the eigenvector so that this entry is 0
    #[arg(long, alias = "normalise", value_name = "VERTEX", allow_hyphen_values = true)]
    pub normalize: Option<String>,
    /// How to find the eigenvalue; all give the same function
    #[arg(long, value_enum, default_value = "auto", hide_default_value = true)]
    method: MethodName,

    /// Read this format, whatever the content looks like
    #[arg(long, value_enum, help_heading = "Input")]
    format: Option<FormatName>,
    /// The decimal mark, where 1.234 or 1,234 could mean two things
    #[arg(long, value_enum, value_name = "MARK", help_heading = "Input")]
    decimal: Option<Decimal>,
    /// Whether a matrix's first row and column are labels
    #[arg(long, value_enum, help_heading = "Input")]
    labels: Option<Answer>,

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
    /// Cut nothing from long tables
    #[arg(long, help_heading = "Output")]
    pub full: bool,
    /// Write to this file, in place of standard output
    #[arg(long, short, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
    /// Also draw the eigenvalue, and any eigenvector, into this file
    #[arg(long, value_name = "OUT.svg", help_heading = "Output")]
    pub plot: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum MethodName {
    Auto,
    Nishida,
    EisnerSeverance,
    SymbolicKarp,
}

#[derive(Clone, Copy, ValueEnum)]
enum FormatName {
    Matrix,
    ArcList,
    Dimacs,
    MatrixMarket,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Answer {
    Yes,
    No,
}

impl Arguments {
    pub fn wants_vector(&self) -> bool {
        self.vector || self.at.is_some() || !self.entry.is_empty() || self.normalize.is_some()
    }

    pub fn method(&self) -> ParametricMethod {
        match self.method {
            MethodName::Auto => ParametricMethod::Auto,
            MethodName::Nishida => ParametricMethod::Nishida,
            MethodName::EisnerSeverance => ParametricMethod::EisnerSeverance,
            MethodName::SymbolicKarp => ParametricMethod::SymbolicKarp,
        }
    }

    pub fn reader(&self) -> Reader {
        let format = self.format.map(|format| match format {
            FormatName::Matrix => Format::Matrix,
            FormatName::ArcList => Format::ArcList,
            FormatName::Dimacs => Format::Dimacs,
            FormatName::MatrixMarket => Format::MatrixMarket,
        });
        let reader = format.into_iter().fold(Reader::new(), Reader::format);
        let reader = self.decimal.map_or(reader, |mark| reader.decimal_mark(mark.into()));
        self.labels.map_or(reader, |answer| reader.labels(answer == Answer::Yes))
    }
}
