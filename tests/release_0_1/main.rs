//! What release 0.1.0 promised. Never edit these files: if one fails, a user's program or data would.
//!
//! `stored/` and `calls.json` were written by commit dbb1f6c, at which all of this passes.

// Later lints must not force an edit.
#![allow(warnings, clippy::all)]

mod algebra;
mod calls;
mod files;
mod functions;
mod parametric;
mod stored;
mod timetables;

fn path(name: &str) -> std::path::PathBuf {
    std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/release_0_1").join(name)
}

/// Compiles only if a type has the traits that every value had.
fn is_value<T: Clone + std::fmt::Debug + PartialEq + Send + Sync + Unpin>() {}

fn is_key<T: Clone + std::fmt::Debug + Eq + std::hash::Hash + Send + Sync>() {}
