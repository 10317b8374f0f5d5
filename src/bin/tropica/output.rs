//! Writes answers to standard output or to files, and messages to standard error.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use serde::Serialize;
use tropica::Note;

use crate::destination::Destination;
use crate::failure::{Failure, with_flag};
use crate::temporary;

/// A path must not steer the terminal, and a closed standard error is no reason to stop.
pub fn tell(label: &str, message: &str) {
    let _ = writeln!(io::stderr(), "{label}: {}", tropica::io::printable(message));
}

pub fn tell_notes(notes: &[Note]) {
    for note in notes {
        tell("note", &with_flag(note, note.setting()));
    }
}

/// Runs `fill` on the file at `path`, or on standard output. If nobody reads on, it just stops.
pub fn write(
    path: Option<&Path>,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Failure> {
    let buffered = |out: &mut dyn Write| {
        let mut out = BufWriter::new(out);
        fill(&mut out).and_then(|()| out.flush())
    };
    let written = match Destination::of(path) {
        Destination::StandardOutput => buffered(&mut io::stdout().lock()),
        Destination::StandardError => buffered(&mut io::stderr().lock()),
        Destination::Stream(path) => {
            File::options().append(true).open(path).and_then(|mut file| buffered(&mut file))
        }
        Destination::File(path) => temporary::replace(&path, buffered),
    };
    match (written, path) {
        (Ok(()), _) => Ok(()),
        (Err(error), _) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        (Err(error), None) => {
            Err(Failure::NoAnswer(format!("cannot write to standard output: {error}")))
        }
        (Err(error), Some(path)) => {
            Err(Failure::NoAnswer(format!("cannot write {}: {error}", path.display())))
        }
    }
}

pub fn write_text(path: Option<&Path>, text: &str) -> Result<(), Failure> {
    write(path, |out| writeln!(out, "{}", text.trim_end()))
}

pub fn write_json(path: Option<&Path>, value: &impl Serialize) -> Result<(), Failure> {
    write(path, |out| {
        tropica::io::write_json(&mut *out, value)?;
        writeln!(out)
    })
}

/// Writes a table, and says how to get what was cut from it.
pub fn write_table(
    path: Option<&Path>,
    (table, cut): (String, bool),
    hint: &str,
) -> Result<(), Failure> {
    write_text(path, &if cut { format!("{table}\n\n{hint}") } else { table })
}
