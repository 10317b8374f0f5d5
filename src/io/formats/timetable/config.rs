//! LinTim's records, and the settings of its configuration files.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use crate::base::{Rational, Result};
use crate::io::formats::decode;
use crate::syntax::{Cell, cells, number};

/// How deep files may include each other.
const DEPTH: usize = 32;

/// Calls `visit` on the fields of each line that has any. A `#` outside quotes starts a comment.
pub(crate) fn for_each_record<'a>(
    source: &'a str,
    mut visit: impl FnMut(&[Cell<'a>]) -> Result<()>,
) -> Result<()> {
    let mut fields = Vec::new();
    for line in source.lines().filter(|line| !cells::is_remark(line.trim_start_matches('"'))) {
        let mut in_quotes = false;
        let comment = line.bytes().position(|byte| {
            in_quotes ^= byte == b'"';
            byte == b'#' && !in_quotes
        });
        cells::record(source, &line[..comment.unwrap_or(line.len())], b';', &mut fields)?;
        // A spreadsheet that saves the file again puts quotes round the quotes.
        for field in fields.iter_mut().filter(|field| field.text.starts_with('"')) {
            field.text = field.text.trim_matches('"').to_owned().into();
        }
        if !fields.iter().all(Cell::is_empty) {
            visit(&fields)?;
        }
    }
    Ok(())
}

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
        config.include(path, 0).map(|()| config)
    }

    fn include(&mut self, path: &Path, depth: usize) -> Result<()> {
        let real = path.canonicalize().ok().filter(|real| real.is_file());
        if !real.is_some_and(|real| self.seen.insert(real)) {
            return Ok(());
        }
        decode::with_file(path, |source| {
            for_each_record(source, |fields| match fields {
                [name, file, ..] if matches!(&*name.text, "include" | "include_if_exists") => {
                    if depth == DEPTH {
                        let reason = format!("includes may nest {DEPTH} deep at most; merge some");
                        return Err(file.error(source, reason));
                    }
                    self.include(&path.with_file_name(&*file.text), depth + 1)
                }
                [name, value, ..] => {
                    let positive = || {
                        let number = number::number(&value.text).ok().filter(|number| *number > 0);
                        number.ok_or_else(|| value.error(source, "expected a number above 0"))
                    };
                    match &*name.text {
                        "period_length" => self.period = Some(positive()?),
                        "time_units_per_minute" => self.units_per_minute = Some(positive()?),
                        other => drop(self.texts.insert(other.into(), value.text.to_string())),
                    }
                    Ok(())
                }
                _ => Ok(()),
            })
        })
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        self.texts.get(name).map(String::as_str)
    }
}
