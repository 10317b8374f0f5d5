//! Writes answers to standard output or to files, and messages to standard error.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;

use crate::failure::Failure;

/// Names from a file must not steer the terminal, and a closed standard error is no reason to stop.
pub fn tell(label: &str, message: &str) {
    let _ = writeln!(io::stderr(), "{label}: {}", message.replace(char::is_control, " "));
}

pub fn tell_of_ignored(columns: &[String]) {
    if !columns.is_empty() {
        tell("note", &format!("these columns are not used: {}", columns.join(", ")));
    }
}

/// Refuses, before any work is done, outputs that would replace the input or each other.
pub fn require_apart(input: &Path, outputs: &[Option<&Path>]) -> Result<(), Failure> {
    let mut taken = vec![resolved(input)];
    for path in outputs.iter().flatten() {
        if is_stream(path) {
            continue;
        }
        if taken.contains(&resolved(path)) {
            let reason =
                format!("{} is the input or another output; choose a new name", path.display());
            return Err(Failure::Usage(reason));
        }
        taken.push(resolved(path));
    }
    Ok(())
}

/// The file that `path` leads to, or would once it exists.
fn resolved(path: &Path) -> PathBuf {
    let in_folder = || {
        let path = std::path::absolute(path).ok()?;
        Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
    };
    path.canonicalize().ok().or_else(in_folder).unwrap_or_else(|| path.into())
}

/// A device or a pipe, which is written to and never replaced.
fn is_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
        || fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

/// Runs `fill` on the file at `path`, or on standard output.
pub fn write(
    path: Option<&Path>,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Failure> {
    let buffered = |out: &mut dyn Write| {
        let mut out = BufWriter::new(out);
        fill(&mut out).and_then(|()| out.flush())
    };
    let path = path.filter(|path| path.as_os_str() != "-");
    let written = match path {
        None => buffered(&mut io::stdout().lock()),
        Some(path) if is_stream(path) => {
            File::create(path).and_then(|mut file| buffered(&mut file))
        }
        Some(path) => replace(&resolved(path), buffered),
    };
    written.map_err(|error| match (error.kind(), path) {
        (io::ErrorKind::BrokenPipe, _) => Failure::ClosedPipe,
        (_, None) => Failure::NoAnswer(format!("cannot write to standard output: {error}")),
        (_, Some(path)) => Failure::NoAnswer(format!("cannot write {}: {error}", path.display())),
    })
}

/// Fills a new file beside `path`, and moves it there once it is whole.
fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let permissions = fs::metadata(path).ok().map(|old| old.permissions());
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    let folder = path.parent().unwrap_or(Path::new("."));
    let mut file = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    if let Some(old) = permissions {
        file.as_file().set_permissions(old)?;
    }
    fill(file.as_file_mut())?;
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|error| error.error)
}

pub fn write_text(path: Option<&Path>, text: &str) -> Result<(), Failure> {
    write(path, |out| writeln!(out, "{}", text.trim_end()))
}

pub fn write_json(path: Option<&Path>, value: &impl Serialize) -> Result<(), Failure> {
    write(path, |out| {
        serde_json::to_writer(&mut *out, value)?;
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
