//! Where an output path leads, and whether it may be written.

use std::fs;
use std::path::{Path, PathBuf};

use same_file::Handle;

use crate::failure::Failure;

const MOST_LINKS: usize = 40;

#[derive(PartialEq, Eq)]
pub enum Destination {
    StandardOutput,
    StandardError,
    /// A device, a pipe or another open descriptor. It is added to, and never replaced.
    Stream(PathBuf),
    /// The path has no links, and the file need not exist yet.
    File(PathBuf),
}

impl Destination {
    pub fn of(path: Option<&Path>) -> Self {
        let Some(path) = path.filter(|path| path.as_os_str() != "-") else {
            return Self::StandardOutput;
        };
        let mut path = in_real_folder(path);
        for _ in 0..MOST_LINKS {
            match descriptor(&path) {
                Some("1") => return Self::StandardOutput,
                Some("2") => return Self::StandardError,
                Some(_) => return Self::Stream(path),
                None => {}
            }
            let Ok(target) = fs::read_link(&path) else { break };
            path = in_real_folder(&path.with_file_name(target));
        }
        if path.is_symlink()
            || fs::metadata(&path).is_ok_and(|found| !found.is_file() && !found.is_dir())
        {
            Self::Stream(path)
        } else if is_open_as(&path, Handle::stdout()) {
            Self::StandardOutput
        } else if is_open_as(&path, Handle::stderr()) {
            Self::StandardError
        } else {
            Self::File(path)
        }
    }
}

/// The path with no link among its folders.
fn in_real_folder(path: &Path) -> PathBuf {
    let resolve = || {
        let path = std::path::absolute(path).ok()?;
        Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
    };
    resolve().unwrap_or_else(|| path.into())
}

/// The number in `/dev/fd/1` or `/proc/77/fd/1`, where `/dev/stdout` leads.
fn descriptor(path: &Path) -> Option<&str> {
    let folder = path.parent()?;
    let own = Path::new("/proc").join(std::process::id().to_string());
    let holds_descriptors =
        folder == Path::new("/dev/fd") || (folder.starts_with(own) && folder.ends_with("fd"));
    if holds_descriptors { path.file_name()?.to_str() } else { None }
}

/// Only a plain file is looked at, since opening a pipe would wait for its other end.
fn is_open_as(path: &Path, handle: std::io::Result<Handle>) -> bool {
    path.is_file()
        && handle.is_ok_and(|handle| Handle::from_path(path).is_ok_and(|own| own == handle))
}

/// Refuses outputs that would replace an input or each other. An input of `-` is standard input.
pub fn require_apart(inputs: &[PathBuf], outputs: &[Option<&Path>]) -> Result<(), Failure> {
    let mut taken = Vec::new();
    for &path in outputs.iter().flatten() {
        let Destination::File(file) = Destination::of(Some(path)) else { continue };
        let is_input = |input: &PathBuf| match input.as_os_str().to_str() {
            Some("-") => is_open_as(&file, Handle::stdin()),
            _ => input.is_file() && is_open_as(&file, Handle::from_path(input)),
        };
        if taken.contains(&file) || inputs.iter().any(is_input) {
            let reason =
                format!("{} is an input or another output; choose a new name", path.display());
            return Err(Failure::Usage(reason));
        }
        taken.push(file);
    }
    Ok(())
}
