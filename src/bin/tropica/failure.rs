//! Why the command ends without an answer.

use std::fmt::Display;

use tropica::{Error, Setting};

pub enum Failure {
    NoAnswer(String),
    Usage(String),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::NoAnswer(with_flag(&error, error.setting()))
    }
}

/// The library says what to change, and this adds the flag for it.
pub fn with_flag(message: &impl Display, setting: Option<Setting>) -> String {
    match setting.and_then(flag_for) {
        Some(flag) => format!("{message} ({flag})"),
        None => message.to_string(),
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
        Setting::Columns => Some("such as --columns from,to,weight,transit"),
        Setting::Format => Some("--format"),
        Setting::Encoding => Some("--encoding"),
        Setting::Sheet => Some("--sheet"),
        Setting::TimeUnit => Some("--units-per-minute"),
        Setting::Buffer => Some("--buffer"),
        Setting::Supplement => Some("such as --supplement 7%"),
        _ => None,
    }
}
