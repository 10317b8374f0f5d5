//! What a caller can change to avoid an error. Each front end has its own words for it.

/// A choice of the caller's that could mend an error, from [`Error::setting`](crate::Error::setting).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Setting {
    /// Work in max-plus.
    MaxPlus,
    /// Work in min-plus.
    MinPlus,
    /// Tell the reader whether a matrix has labels.
    Labels,
    /// Tell the reader which decimal mark the file uses.
    DecimalMark,
    /// Transpose the input after reading it.
    Transpose,
    /// Tell the reader the timetable's period.
    Period,
    /// Tell the reader what the columns of an arc list hold.
    Columns,
    /// Tell the reader the file's encoding.
    Encoding,
    /// Tell the reader which sheet of a workbook to read.
    Sheet,
    /// Tell the reader how many of a timetable's time units make a minute.
    TimeUnit,
    /// Tell the reader the file's format.
    Format,
    /// Tell the reader what share of each running time is a supplement.
    Supplement,
    /// Give a channel of a dataflow graph a capacity.
    Buffer,
}

/// The cause of an error and its remedy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Reason {
    pub text: String,
    pub setting: Option<Setting>,
}

impl Reason {
    /// `text` must end with the remedy that the setting stands for.
    pub fn with_setting(text: impl Into<String>, setting: Setting) -> Self {
        Self { text: text.into(), setting: Some(setting) }
    }
}

impl From<String> for Reason {
    fn from(text: String) -> Self {
        Self { text, setting: None }
    }
}

impl From<&str> for Reason {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}
