//! Why the command ends without an answer.

use tropica::{Error, Setting};

pub enum Failure {
    NoAnswer(String),
    Usage(String),
    /// Whoever read the output has seen enough.
    ClosedPipe,
}

/// The library says what to change, and this adds the flag for it.
impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error.setting().and_then(flag_for) {
            Some(flag) => Self::NoAnswer(format!("{error} ({flag})")),
            None => Self::NoAnswer(error.to_string()),
        }
    }
}

fn flag_for(setting: Setting) -> Option<&'static str> {
    match setting {
        Setting::MaxPlus => Some("--max"),
        Setting::MinPlus => Some("leave out --max"),
        Setting::Labels => Some("--labels yes, or --labels no"),
        Setting::DecimalMark => Some("--decimal point, or --decimal comma"),
        Setting::Transpose => Some("--transpose"),
        Setting::Period => Some("--period"),
        _ => None,
    }
}
