//! Options that both subcommands take, and the reading of their values.

use std::io::Read;
use std::path::Path;
use std::str::FromStr;

use clap::ValueEnum;
use tropica::io::DecimalMark;
use tropica::{Error, Extended, Interval};

use crate::output::Failure;

/// Reads a flag's value. A line and a column would mean nothing there.
pub fn number<T: FromStr<Err = Error>>(text: &str) -> Result<T, String> {
    text.parse().map_err(|error| match error {
        Error::Parse(error) => error.reason().into(),
        error => error.to_string(),
    })
}

pub fn range(
    from: Option<&Extended>,
    to: Option<&Extended>,
    usual_start: Extended,
) -> Result<Interval, Failure> {
    let (start, end) =
        (from.cloned().unwrap_or(usual_start), to.cloned().unwrap_or(Extended::PosInf));
    Interval::new(start, end)
        .map_err(|error| Failure::WrongCall(format!("--from and --to: {error}")))
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Decimal {
    Point,
    Comma,
}

impl From<Decimal> for DecimalMark {
    fn from(mark: Decimal) -> Self {
        match mark {
            Decimal::Point => Self::Point,
            Decimal::Comma => Self::Comma,
        }
    }
}

/// All of standard input, if `path` stands for that.
pub fn standard_input(path: &Path) -> Result<Option<Vec<u8>>, Failure> {
    if path.as_os_str() != "-" {
        return Ok(None);
    }
    let mut bytes = Vec::new();
    let read = std::io::stdin().read_to_end(&mut bytes);
    read.map(|_| Some(bytes))
        .map_err(|e| Failure::NoAnswer(format!("cannot read standard input: {e}")))
}
