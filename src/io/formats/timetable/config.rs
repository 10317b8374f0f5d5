//! The settings in LinTim's configuration files.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::records;
use crate::base::{Rational, Result};
use crate::io::formats::decode;
use crate::syntax::number;

/// How deep files may include each other.
const DEPTH: usize = 32;

/// Settings by name. A later value replaces an earlier one.
#[derive(Default)]
pub(crate) struct Config {
    pub period: Option<Rational>,
    pub units_per_minute: Option<Rational>,
    texts: HashMap<String, String>,
    seen: HashSet<PathBuf>,
}

impl Config {
    /// A file that is not there gives no settings: data sets travel without the global one.
    pub fn read(path: &Path) -> Result<Self> {
        let mut config = Self::default();
        config.include(path, 0)?;
        Ok(config)
    }

    /// Reads a file, unless it is missing or has been read before.
    fn include(&mut self, path: &Path, depth: usize) -> Result<()> {
        let Ok(real) = path.canonicalize() else { return Ok(()) };
        if !real.is_file() || !self.seen.insert(real) {
            return Ok(());
        }
        decode::with_file(path, |source| {
            records::for_each(source, |fields| {
                let [name, value, ..] = fields else { return Ok(()) };
                if !matches!(&*name.text, "include" | "include_if_exists") {
                    return self
                        .set(&name.text, &value.text)
                        .map_err(|reason| value.error(source, reason));
                }
                if depth == DEPTH {
                    let reason = format!("includes may nest at most {DEPTH} deep; merge some");
                    return Err(value.error(source, reason));
                }
                self.include(&path.with_file_name(&*value.text), depth + 1)
            })
        })
    }

    fn set(&mut self, name: &str, value: &str) -> Result<(), &'static str> {
        let positive = || match number::parse(value) {
            Ok(number) if number > 0 => Ok(number),
            _ => Err("expected a number above 0"),
        };
        match name {
            "period_length" => self.period = Some(positive()?),
            "time_units_per_minute" => self.units_per_minute = Some(positive()?),
            _ => {
                self.texts.insert(name.into(), value.into());
            }
        }
        Ok(())
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        self.texts.get(name).map(String::as_str)
    }
}
