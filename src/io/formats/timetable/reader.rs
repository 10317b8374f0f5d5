//! Chooses the format of a timetable, and reads it.

use std::path::Path;

use super::{lintim, sheet};
use crate::base::{Error, Note, Rational, Result};
use crate::io::formats::source::{Encoding, Opener, open};
use crate::io::formats::timetable::netzgrafik::export;
use crate::model::{Assembly, Timetable};
use crate::scalar::ToRational;
use crate::syntax::DecimalMark;

/// Reads a table of activities, a Netzgrafik-Editor export, or a LinTim or TimPassLib folder. Needs the `io` feature.
///
/// # Errors
/// As for [`Reader::read_file`].
///
/// ```
/// assert_eq!(*tropica::timetable::read("examples/railway.csv")?.period(), 60);
/// # Ok::<(), tropica::Error>(())
/// ```
pub fn read(path: impl AsRef<Path>) -> Result<Timetable> {
    Reader::new().read_file(path)
}

/// Reads timetables, in time linear in their size. Its options decide what a file leaves open.
/// The formats are in the [manual](crate::manual::formats). Needs the `io` feature.
///
/// ```
/// let csv = "type,from,to,from time,to time,minimum\ndrive,A,B,7:00,7:20,18\ndrive,B,A,7:20,7:30,9";
/// let shuttle = tropica::timetable::Reader::new().period(30).read(csv.as_bytes())?;
/// assert_eq!(shuttle.stability()?.cycle_time(), Some(&27.into()));
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Reader {
    period: Option<Result<Rational>>,
    units_per_minute: Option<Result<Rational>>,
    supplement: Option<Result<Rational>>,
    decimal_mark: Option<DecimalMark>,
    opener: Opener,
}

impl Reader {
    /// A reader that detects everything from the content.
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses this period, in the input's time unit, instead of any that the input gives.
    pub fn period(self, period: impl ToRational) -> Self {
        Self { period: Some(period.to_rational()), ..self }
    }

    /// Where the input gives no minimum running time, takes the planned one less this share of it,
    /// such as `"0.07"`. A table's other blank minimums are then the planned times.
    pub fn supplement(self, share: impl ToRational) -> Self {
        Self { supplement: Some(share.to_rational()), ..self }
    }

    /// Says what `1.234` and `1,234` mean in a CSV file.
    pub fn decimal_mark(self, mark: DecimalMark) -> Self {
        Self { decimal_mark: Some(mark), ..self }
    }

    /// Says how many of a folder's time units make a minute: 60 for seconds.
    pub fn units_per_minute(self, units: impl ToRational) -> Self {
        Self { units_per_minute: Some(units.to_rational()), ..self }
    }

    /// Reads text in this encoding, unless it starts with a byte-order mark.
    pub fn encoding(mut self, encoding: Encoding) -> Self {
        self.opener.encoding = Some(encoding);
        self
    }

    /// Reads this sheet of a workbook, counted from 1.
    pub fn sheet(mut self, number: usize) -> Self {
        self.opener.sheet = Some(number);
        self
    }

    /// Reads a table of activities, a Netzgrafik-Editor export, or a LinTim or TimPassLib folder.
    ///
    /// # Errors
    /// [`Error::File`], and the errors of [`read`](Self::read) with the file's name.
    pub fn read_file(&self, path: impl AsRef<Path>) -> Result<Timetable> {
        let path = path.as_ref();
        let mut plan;
        if path.is_dir() {
            plan = lintim::read(
                path,
                self.period.clone().transpose()?,
                self.units()?,
                self.opener.encoding,
            )?;
            plan.origin.notes.extend(self.share()?.map(|_| Note::new(sheet::NO_BLANKS)));
        } else {
            plan =
                self.read_table(&open::read_bytes(path)?).map_err(|error| error.in_file(path))?;
            plan.origin.files.push(path.into());
        }
        if plan.origin.name.is_empty() {
            plan.origin.name = path.file_name().unwrap_or_default().to_string_lossy().into();
        }
        Ok(plan.finish())
    }

    /// Reads the bytes of a CSV file, a workbook or a Netzgrafik-Editor export.
    ///
    /// # Errors
    /// [`Error::Parse`], with line, column and the offending text;
    /// [`Error::Invalid`] if the period is missing or not positive.
    pub fn read(&self, bytes: &[u8]) -> Result<Timetable> {
        Ok(self.read_table(bytes)?.finish())
    }

    fn units(&self) -> Result<Option<Rational>> {
        match self.units_per_minute.clone().transpose()? {
            Some(units) if units <= 0 => Err(Error::invalid(format!(
                "there are {units} units to the minute; give a number above 0"
            ))),
            units => Ok(units),
        }
    }

    fn share(&self) -> Result<Option<Rational>> {
        match self.supplement.clone().transpose()? {
            Some(share) if !(Rational::ZERO..Rational::ONE).contains(&share) => {
                Err(Error::invalid(format!(
                    "the supplement is {share}; give a share from 0 to below 1, such as 7% or 0.07"
                )))
            }
            share => Ok(share),
        }
    }

    fn read_table(&self, bytes: &[u8]) -> Result<Assembly> {
        if self.units()?.is_some_and(|units| units != 1) {
            return Err(Error::invalid(
                "a file has minutes and clock times, and only a folder has other units; convert its times",
            ));
        }
        let (period, mut notes) = (self.period.clone().transpose()?, Vec::new());
        let mut plan = self.opener.parse(bytes, &mut notes, |source| {
            if export::recognizes(source) {
                export::parse(source, period.clone(), self.share()?)
            } else {
                sheet::parse(source, period.clone(), self.share()?, self.decimal_mark)
            }
        })?;
        plan.origin.notes.splice(..0, notes);
        Ok(plan)
    }
}
