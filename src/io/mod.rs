//! Reads matrices and graphs from files, and writes answers as tables, CSV, LaTeX, DOT and SVG.
//!
//! The formats are described in the [manual](crate::manual::formats). Needs the `io` feature.
//!
//! ```
//! use tropica::io::{Reader, Report};
//! use tropica::prelude::*;
//!
//! let input = Reader::new().read::<Max>(b"from,to,weight\nA,B,3+t\nB,A,5\nB,B,6")?;
//! let lambda = input.eigenvalue()?;
//! let report = Report::new(&lambda).names(input.names());
//! assert!(report.to_string().contains("A → B → A"));
//! assert!(report.to_svg().starts_with("<svg"));
//! # Ok::<(), tropica::Error>(())
//! ```

#[cfg(feature = "io")]
pub(crate) mod formats;
#[cfg(feature = "serde")]
mod json;
#[cfg(feature = "io")]
pub(crate) mod reports;

#[cfg(feature = "io")]
pub use self::{
    formats::{Columns, Encoding, Format, Input, Reader, read},
    reports::{RegionReport, Report, SpectrumReport},
};
#[cfg(feature = "io")]
pub use crate::base::text::printable;
#[cfg(feature = "io")]
pub use crate::syntax::DecimalMark;
#[cfg(all(feature = "io", feature = "serde"))]
pub use json::writer::write_json;
