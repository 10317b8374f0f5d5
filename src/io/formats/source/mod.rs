//! From the bytes of a file to text: encodings, gzip and workbooks.

mod archive;
mod cell_text;
pub(crate) mod decode;
mod encoding;
pub(crate) mod foreign;
pub(crate) mod open;
mod workbook;

pub use encoding::Encoding;
pub(crate) use open::Opener;
