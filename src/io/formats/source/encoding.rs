//! A text encoding that the user names.

use std::str::FromStr;

use crate::base::{Error, Result};

/// A text encoding, parsed from its usual name, such as `utf-8`, `latin1`, `windows-1251` or `shift_jis`.
///
/// ```
/// let reader = tropica::io::Reader::new().encoding("koi8-r".parse()?);
/// assert_eq!(reader.read::<tropica::Min>(b"from,to,weight\n\xF1,\xF1,1")?.names(), ["Я"]);
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(super) &'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        // Python writes `utf_8`, `latin-1`, `cp932` and `mac_roman`.
        let lower = name.to_ascii_lowercase().replace('_', "-");
        let label = match lower.as_str() {
            "utf-8-sig" => "utf-8",
            "latin-1" => "latin1",
            "mac-roman" | "macroman" => "macintosh",
            "cp932" => "shift_jis",
            "cp936" => "gbk",
            "cp949" => "euc-kr",
            label => label,
        };
        let find = |label: &str| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        find(name).or_else(|| find(label)).map(Self).ok_or_else(|| Error::UnknownName {
            what: "encoding",
            name: name.into(),
            remedy: "give one such as utf-8, utf-16, windows-1252, iso-8859-2, koi8-r or shift_jis"
                .into(),
        })
    }
}
