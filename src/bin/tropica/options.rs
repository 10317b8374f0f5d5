//! Options that several subcommands take, and the reading of their values.

use std::io::Read;
use std::path::Path;
use std::str::FromStr;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use tropica::io::{DecimalMark, Encoding};
use tropica::{Choice, Error, Extended, Interval, Rational};

use crate::failure::Failure;

/// Reads a flag's value. A line and a column would mean nothing there.
pub fn parsed<T: FromStr<Err = Error>>(text: &str) -> Result<T, String> {
    text.parse().map_err(reason)
}

/// Reads a number that may be a percentage.
pub fn share(text: &str) -> Result<Rational, String> {
    tropica::timetable::share(text).map_err(reason)
}

fn reason(error: Error) -> String {
    match error {
        Error::Parse(error) => error.reason().into(),
        error => error.to_string(),
    }
}

pub fn positive(text: &str) -> Result<Rational, String> {
    let number: Rational = parsed(text)?;
    if number > 0 { Ok(number) } else { Err("it must be above 0".into()) }
}

/// The flags that say how to get at a file's text.
#[derive(Args)]
#[command(next_help_heading = "Input")]
pub struct Opening {
    /// The decimal mark, where 1.234 or 1,234 could mean two things
    #[arg(long, value_parser = choice::<DecimalMark>(), value_name = "MARK")]
    pub decimal: Option<DecimalMark>,
    /// The text encoding, such as windows-1250 or shift_jis [default: detected]
    #[arg(long, value_parser = parsed::<Encoding>, value_name = "NAME")]
    pub encoding: Option<Encoding>,
    /// The sheet of a workbook, counted from 1
    #[arg(long, value_name = "N")]
    pub sheet: Option<usize>,
}

/// A named parameter with its range.
#[derive(Clone)]
pub struct Parameter {
    pub name: String,
    pub range: Interval,
    pub is_in_percent: bool,
}

/// Reads `NAME=FROM..TO`, or `NAME=VALUE` for a fixed one.
pub fn parameter(text: &str) -> Result<Parameter, String> {
    let own = parameter_or_percent(text)?;
    if own.is_in_percent { Err("write a share as a number, such as 0.05".into()) } else { Ok(own) }
}

/// The same, where the ends may be percentages.
pub fn parameter_or_percent(text: &str) -> Result<Parameter, String> {
    let (name, range) = text.split_once('=').ok_or("write a name and its range, such as p=0..5")?;
    if range.contains("...") {
        return Err("write two dots between the ends, such as p=0..5 or p=0..0.5".into());
    }
    let (from, to) = range.split_once("..").unwrap_or((range, range));
    let end = |text: &str| {
        share(text).map_err(|reason| format!("a range needs two finite ends: {reason}"))
    };
    let is_in_percent = range.contains('%');
    if is_in_percent
        && [from, to].iter().any(|text| !text.contains('%') && end(text).is_ok_and(|end| end != 0))
    {
        return Err("give both ends in percent, such as 2%..10%".into());
    }
    let range = Interval::new(end(from)?, end(to)?).map_err(|error| error.to_string())?;
    Ok(Parameter { name: name.trim().into(), range, is_in_percent })
}

/// Any parameters must be fit for a map.
pub fn require_mappable(parameters: &[Parameter]) -> Result<(), Failure> {
    let varying = parameters.iter().filter(|own| own.range.start() != own.range.end()).count();
    if parameters.is_empty() || varying == 2 {
        return Ok(());
    }
    Err(Failure::Usage(format!(
        "--plot maps two parameters, and here {varying} vary; fix any others, as in --parameter r=0"
    )))
}

pub fn range(
    from: Option<&Extended>,
    to: Option<&Extended>,
    usual_start: Extended,
) -> Result<Interval, Failure> {
    let (start, end) =
        (from.cloned().unwrap_or(usual_start), to.cloned().unwrap_or(Extended::PosInf));
    Interval::new(start, end).map_err(|error| Failure::Usage(format!("--from and --to: {error}")))
}

/// Reads the name of one of the library's options. `--help` lists them all.
pub fn choice<T: Choice>() -> impl TypedValueParser<Value = T> {
    let names = T::ALL.iter().map(|value| value.name());
    PossibleValuesParser::new(names).try_map(|name| T::from_name(&name).ok_or("unknown name"))
}

/// All of standard input, if `path` stands for that.
pub fn standard_input(path: &Path) -> Result<Option<Vec<u8>>, Failure> {
    if path.as_os_str() != "-" {
        return Ok(None);
    }
    let mut bytes = Vec::new();
    match std::io::stdin().read_to_end(&mut bytes) {
        Ok(_) => Ok(Some(bytes)),
        Err(error) => Err(Failure::NoAnswer(format!("cannot read standard input: {error}"))),
    }
}
