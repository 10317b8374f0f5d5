//! Chooses the format of a timetable, and reads it.

use std::path::Path;

use super::{lintim, sheet};
use crate::base::{Rational, Result};
use crate::io::formats::decode;
use crate::model::Timetable;
use crate::scalar::ToRational;
use crate::syntax::DecimalMark;

/// Reads a CSV file of activities, or a LinTim or TimPassLib folder. Needs the `io` feature.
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
    decimal_mark: Option<DecimalMark>,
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

    /// Says what `1.234` and `1,234` mean in a CSV file.
    pub fn decimal_mark(self, mark: DecimalMark) -> Self {
        Self { decimal_mark: Some(mark), ..self }
    }

    /// Reads a CSV file of activities, or a LinTim or TimPassLib folder.
    ///
    /// # Errors
    /// [`Error::File`](crate::Error::File), and the errors of [`read`](Self::read) with the file's name.
    pub fn read_file(&self, path: impl AsRef<Path>) -> Result<Timetable> {
        let (path, period) = (path.as_ref(), self.period.clone().transpose()?);
        let mut plan = if path.is_dir() {
            lintim::read(path, period)?
        } else {
            decode::with_file(path, |source| sheet::parse(source, period, self.decimal_mark))?
        };
        if plan.origin.name.is_empty() {
            plan.origin.name = path.file_name().unwrap_or_default().to_string_lossy().into();
        }
        Ok(plan.finish())
    }

    /// Reads the bytes of a CSV file of activities.
    ///
    /// # Errors
    /// [`Error::Parse`](crate::Error::Parse), with line, column and the offending text;
    /// [`Error::Invalid`](crate::Error::Invalid) if the period is missing or not positive.
    pub fn read(&self, bytes: &[u8]) -> Result<Timetable> {
        let (source, period) = (decode::text(bytes)?, self.period.clone().transpose()?);
        Ok(sheet::parse(&source, period, self.decimal_mark)?.finish())
    }
}
