//! A workbook's cell as text.

use std::borrow::Cow;

use calamine::{Data, ExcelDateTime};

const SECONDS_IN_A_DAY: f64 = 86_400.0;
/// A time such as 25:10 is saved as a date in the first days of 1900.
const DAYS_OF_CLOCK_TIMES: f64 = 10.0;

pub(super) fn of(value: &Data) -> String {
    match value {
        Data::Float(number) => float(*number),
        Data::DateTime(time) => date_or_clock(time),
        Data::DurationIso(text) => iso_seconds(text).map_or_else(|| text.clone(), clock),
        other => other.to_string().replace(['\n', '\r', '\0'], " ").trim().into(),
    }
}

pub(super) fn quoted(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".-:".contains(&byte)) {
        return text.into();
    }
    format!("\"{}\"", text.replace('"', "\"\"")).into()
}

/// To the 15 digits that a spreadsheet shows, so that 0.1 + 0.2 is 0.3. Integers keep all digits.
fn float(number: f64) -> String {
    if number.fract() == 0.0 {
        return number.to_string();
    }
    let shown: f64 = format!("{number:.14e}").parse().unwrap_or(number);
    let text = shown.to_string();
    // One more zero shows that the point in 1.234 does not mark thousands.
    if text.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3) {
        text + "0"
    } else {
        text
    }
}

fn date_or_clock(time: &ExcelDateTime) -> String {
    let days = time.as_f64();
    if time.is_duration() || (0.0..DAYS_OF_CLOCK_TIMES).contains(&days) {
        return clock(days * SECONDS_IN_A_DAY);
    }
    // Outside the years 1900 to 9999 it is no date either.
    if !(0.0..2_958_466.0).contains(&days) {
        return "#NUM!".into();
    }
    let (year, month, day, hour, minute, ..) = time.to_ymd_hms_milli();
    let date = format!("{year}-{month:02}-{day:02}");
    if days.fract() == 0.0 { date } else { format!("{date} {hour}:{minute:02}") }
}

/// A fraction of a second is kept, for the reader of clock times to refuse.
fn clock(seconds: f64) -> String {
    let thousandths = (seconds.abs() * 1000.0).round() as u64;
    let (whole, rest) = (thousandths / 1000, thousandths % 1000);
    let sign = if seconds < 0.0 { "-" } else { "" };
    let mut text = format!("{sign}{}:{:02}", whole / 3600, whole / 60 % 60);
    if !thousandths.is_multiple_of(60_000) {
        text += &format!(":{:02}", whole % 60);
    }
    if rest > 0 {
        text += &format!(".{rest:03}");
    }
    text
}

/// Reads `PT07H05M00S`.
fn iso_seconds(text: &str) -> Option<f64> {
    let mut rest = text.strip_prefix("PT")?;
    let mut seconds = 0.0;
    for (unit, length) in [('H', 3600.0), ('M', 60.0), ('S', 1.0)] {
        if let Some((count, after)) = rest.split_once(unit) {
            seconds += count.parse::<f64>().ok()? * length;
            rest = after;
        }
    }
    if rest.is_empty() { Some(seconds) } else { None }
}
