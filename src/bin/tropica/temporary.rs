//! Replaces a file only once its successor is whole, and leaves nothing behind at Ctrl-C.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use tempfile::TempPath;

/// What a shell reports for a command that Ctrl-C has ended.
const INTERRUPTED: i32 = 130;

/// The file that is being written. Dropping it removes the file.
static UNFINISHED: Mutex<Option<TempPath>> = Mutex::new(None);

fn unfinished() -> MutexGuard<'static, Option<TempPath>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

fn clean_up_on_signals() {
    static HANDLER: Once = Once::new();
    HANDLER.call_once(|| {
        let stop = || {
            // The lock is kept, so that no new file is made.
            let mut file = unfinished();
            *file = None;
            std::process::exit(INTERRUPTED);
        };
        // Without the handler the output is still safe, so that is no reason to stop.
        let _ = ctrlc::set_handler(stop);
    });
}

/// Fills a new file beside `path`, and moves it there.
pub fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let permissions = fs::metadata(path).ok().map(|old| old.permissions());
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    clean_up_on_signals();
    let mut file = create_beside(path)?;
    let write = || {
        if let Some(old) = permissions {
            file.set_permissions(old)?;
        }
        fill(&mut file)?;
        file.sync_all()
    };
    let written = write();
    let mut slot = unfinished();
    match slot.take() {
        Some(temporary) if written.is_ok() => temporary.persist(path).map_err(|error| error.error),
        _ => written,
    }
}

fn create_beside(path: &Path) -> io::Result<File> {
    let mut slot = unfinished();
    let folder = path.parent().unwrap_or(Path::new("."));
    let (file, temporary) =
        tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?.into_parts();
    *slot = Some(temporary);
    Ok(file)
}
