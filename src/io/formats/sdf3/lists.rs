//! Lists of rates and times, such as `3*1,0` for 1, 1, 1, 0.

use crate::base::{Rational, Result};
use crate::io::formats::xml::Element;
use crate::syntax::number;

/// All values of a file, once its repeats are written out.
const MOST_VALUES: u64 = 20_000_000;

pub(super) struct Lists<'a> {
    pub source: &'a str,
    has_phases: bool,
    values: u64,
}

impl<'a> Lists<'a> {
    pub fn new(source: &'a str, has_phases: bool) -> Self {
        Self { source, has_phases, values: 0 }
    }

    pub fn rates(&mut self, port: &Element<'_>) -> Result<Vec<u32>> {
        self.list(port, "rate", "a whole number from 0 to 4294967295", |text| {
            whole(text)?.try_into().ok()
        })
    }

    pub fn times(&mut self, element: &Element<'_>) -> Result<Vec<Rational>> {
        self.list(element, "time", "a number of 0 or more", |text| {
            number::parse(text).ok().filter(|time| *time >= 0)
        })
    }

    fn list<T: Clone>(
        &mut self,
        element: &Element<'_>,
        attribute: &str,
        expected: &str,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Result<Vec<T>> {
        let (source, mut list) = (self.source, Vec::new());
        let text = element.required(source, attribute)?;
        if text.contains(';') {
            return Err(element.error(source, "phases that run only once, before a `;`, are not read; they do not change the period if you add what they leave to the initial tokens"));
        }
        if !self.has_phases && text.contains(',') {
            return Err(element.error(source, "a graph of the type sdf has no phases; write decimals with a point, or make its type csdf"));
        }
        for item in text.split(',') {
            let (count, value) = item.split_once('*').unwrap_or(("1", item));
            let (Some(count @ 1..), Some(value)) = (whole(count), parse(value.trim())) else {
                let reason = format!(
                    "the {attribute} `{}` cannot be read; give {expected} for each phase, as in 1,2 or 3*1,0",
                    item.trim()
                );
                return Err(element.error(source, reason));
            };
            self.values = self.values.saturating_add(count);
            if self.values > MOST_VALUES {
                return Err(element.error(source, format!("the lists have over {MOST_VALUES} values in all; write one value where all phases agree")));
            }
            list.extend(std::iter::repeat_n(value, count as usize));
        }
        Ok(list)
    }
}

pub(super) fn whole(text: &str) -> Option<u64> {
    if number::is_digits(text.trim()) { text.trim().parse().ok() } else { None }
}
