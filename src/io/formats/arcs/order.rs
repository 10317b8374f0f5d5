//! The order of an arc list's columns, as the user gives it.

use std::str::FromStr;

use crate::base::{Error, Result};

/// What each column of an arc list holds, parsed from a list such as `from,to,_,weight`.
///
/// The names are `from`, `to` and `weight`, perhaps `slope` and `transit`, and `_` for a column
/// that is not used. They replace the file's own header, if it has one.
///
/// ```
/// use tropica::prelude::*;
///
/// let reader = tropica::io::Reader::new().columns("to,from,weight,transit".parse()?);
/// let input = reader.read::<Max>(b"1 2 5 1\n2 1 4 2")?;
/// assert_eq!(input.eigenvalue()?.function().eval(0)?, 3.into());
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Columns {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) weight: usize,
    pub(super) slope: Option<usize>,
    pub(super) transit: Option<usize>,
}

impl Columns {
    pub(super) const USUAL: Self = Self { from: 0, to: 1, weight: 2, slope: None, transit: None };

    pub(super) fn used(self) -> impl Iterator<Item = usize> {
        [Some(self.from), Some(self.to), Some(self.weight), self.slope, self.transit]
            .into_iter()
            .flatten()
    }
}

impl FromStr for Columns {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (mut from, mut to, mut weight, mut slope, mut transit) = (None, None, None, None, None);
        for (place, name) in text.split(',').map(str::trim).enumerate() {
            let column = match name.to_ascii_lowercase().as_str() {
                "from" | "source" => &mut from,
                "to" | "target" => &mut to,
                "weight" => &mut weight,
                "slope" => &mut slope,
                "transit" | "tokens" => &mut transit,
                "_" | "-" | "" => continue,
                _ => {
                    let known = ["from", "to", "weight", "slope", "transit", "_"];
                    return Err(Error::unknown("kind of column", name, known.into_iter()));
                }
            };
            if column.replace(place).is_some() {
                return Err(Error::DuplicateName { what: "column", name: name.into() });
            }
        }
        let (Some(from), Some(to), Some(weight)) = (from, to, weight) else {
            return Err(Error::invalid(
                "the columns must include from, to and weight; list them in the file's order",
            ));
        };
        Ok(Self { from, to, weight, slope, transit })
    }
}
