//! The settings in LinTim's configuration files.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::records::{self, Files};
use crate::base::{Note, Rational, Result};
use crate::syntax::cells::note_at;
use crate::syntax::{Cell, number};

/// How deep files may include each other, and how often in all.
const DEPTH: usize = 32;
const MOST_INCLUDES: usize = 1_000;
const GLOBAL: &str = "Global-Config.cnf";

/// Settings by name. A later value replaces an earlier one.
#[derive(Default)]
pub(crate) struct Config {
    pub period: Option<Rational>,
    pub units_per_minute: Option<Rational>,
    texts: HashMap<String, String>,
    /// The same without LinTim's global defaults, each with the file that gives it.
    own: HashMap<String, (String, PathBuf)>,
    /// The data set's folder, and the files that are being read, all without links.
    folder: PathBuf,
    open: Vec<PathBuf>,
    includes: usize,
}

impl Config {
    /// A file that is not there gives no settings.
    pub fn read(files: &mut Files, folder: &Path, path: &Path) -> Result<Self> {
        let mut config =
            Self { folder: folder.canonicalize().unwrap_or_default(), ..Self::default() };
        config.include(files, path)?;
        // LinTim records there how it made the files, whether or not that is included.
        let state = path.with_file_name("State-Config.cnf");
        if !files.read.contains(&state) {
            let mut recorded = Self { folder: config.folder.clone(), ..Self::default() };
            recorded.include(files, &state)?;
            config.own.extend(recorded.own);
        }
        Ok(config)
    }

    /// Reads a file, unless it is missing or would include itself.
    fn include(&mut self, files: &mut Files, path: &Path) -> Result<()> {
        let Ok(real) = path.canonicalize() else { return Ok(()) };
        if !real.is_file() || self.open.contains(&real) {
            return Ok(());
        }
        let is_own = real.starts_with(&self.folder) && !real.ends_with(GLOBAL);
        self.open.push(real);
        files.parse(path, |files, source| {
            records::for_each(source, |fields| match fields {
                [name, value, ..] if matches!(&*name.text, "include" | "include_if_exists") => {
                    self.follow(files, path, source, [name, value])
                }
                [name, value, ..] => {
                    if is_own {
                        self.own
                            .insert(name.text.to_string(), (value.text.to_string(), path.into()));
                    }
                    self.set(&name.text, &value.text).map_err(|reason| value.error(source, reason))
                }
                _ => {
                    let note =
                        note_at(source, fields[0].raw, "this is no `name; value`, and is not used");
                    add_once(&mut files.notes, note.after(&path.to_string_lossy()));
                    Ok(())
                }
            })
        })?;
        self.open.pop();
        Ok(())
    }

    fn follow(
        &mut self,
        files: &mut Files,
        path: &Path,
        source: &str,
        [name, value]: [&Cell<'_>; 2],
    ) -> Result<()> {
        self.includes += 1;
        if self.open.len() > DEPTH || self.includes > MOST_INCLUDES {
            let reason =
                format!("there may be {MOST_INCLUDES} includes, nested {DEPTH} deep; merge some");
            return Err(value.error(source, reason));
        }
        let included = path.with_file_name(&*value.text);
        // Data sets travel without the global file, and a note on the time unit covers that.
        if name.text == "include" && !included.exists() && !included.ends_with(GLOBAL) {
            let note =
                note_at(source, value.raw, "this file is missing, so its settings are not used");
            add_once(&mut files.notes, note.after(&path.to_string_lossy()));
        }
        self.include(files, &included)
    }

    /// The data set's own file that gives a setting this value.
    pub fn file_that_sets(&self, name: &str, value: &str) -> Option<&Path> {
        let (own, file) = self.own.get(name)?;
        if own.eq_ignore_ascii_case(value) { Some(file) } else { None }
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

/// A file can be read many times, and have many such lines.
fn add_once(notes: &mut Vec<Note>, note: Note) {
    const MOST: usize = 10;
    if notes.len() < MOST && !notes.contains(&note) {
        notes.push(note);
    }
}
