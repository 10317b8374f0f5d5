//! Numbers in decimals, for people to read.

use crate::base::{Extended, Rational};

/// A decimal of about five significant digits, without trailing zeros.
pub(crate) fn decimal(value: &Rational) -> String {
    let size = value.abs().to_f64();
    if value.is_integer() || !size.is_finite() {
        return format!("{value:.0}");
    }
    if size < 1e-4 {
        return format!("{:.3e}", value.to_f64());
    }
    let places = (4 - size.log10().floor() as i32).max(2) as usize;
    format!("{value:.places$}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// An infinity stays as it is.
pub(crate) fn extended_decimal(value: &Extended) -> String {
    value.finite().map_or_else(|| value.to_string(), decimal)
}
