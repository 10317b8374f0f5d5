//! The order of the folders in docs/design.md, and that no two files import each other.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() { files.extend(files_in(&path)) } else { files.push(path) }
    }
    files
}

/// Without comments and unit tests.
fn code_of(file: &Path) -> String {
    let text = fs::read_to_string(file).unwrap();
    let lines = text.lines().take_while(|line| *line != "mod tests {");
    lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n")
}

/// The first column of the table under "Layout".
fn documented_folders() -> Vec<String> {
    let page = fs::read_to_string("docs/design.md").unwrap();
    let rows = page.lines().filter_map(|line| line.strip_prefix("| `")?.split_once("/` |"));
    rows.map(|(folder, _)| folder.to_owned()).collect()
}

#[test]
fn a_folder_uses_only_those_before_it() {
    let folders = documented_folders();
    for file in files_in(Path::new("src")) {
        let own = file.iter().nth(1).unwrap().to_str().unwrap();
        if own.ends_with(".rs") || own == "bin" {
            continue;
        }
        let place = folders.iter().position(|folder| folder == own).expect(own);
        for path in code_of(&file).split("crate::").skip(1) {
            let used = path.split(|c: char| !c.is_alphanumeric()).next().unwrap();
            let is_before = folders[..=place].iter().any(|folder| folder == used);
            assert!(is_before, "{} uses crate::{used}", file.display());
            let may_use_solver = own == "solver" || file.starts_with("src/graph/solve");
            assert!(used != "solver" || may_use_solver, "{} uses the solver", file.display());
        }
    }
}

/// The paths in a file's `use` statements.
fn imports(file: &Path) -> Vec<String> {
    let mut paths = Vec::new();
    for statement in code_of(file).split(';') {
        let Some((_, tree)) = statement.split_once("use ") else { continue };
        let (prefix, names) = tree.split_once('{').unwrap_or(("", tree));
        for name in names.trim_end_matches('}').split(',') {
            paths.push(format!("{prefix}{}", name.trim()));
        }
    }
    paths
}

/// The file that defines what `path` names in `file`, unless it lies in another crate.
fn source_of(path: &str, file: &Path) -> Option<PathBuf> {
    let mut module = file.with_extension("");
    if module.ends_with("mod") {
        module.pop();
    }
    for name in path.split("::") {
        if name == "crate" {
            module = "src".into();
        } else if name == "super" {
            module.pop();
        } else if module.join(name).is_dir() {
            module.push(name);
        } else if module.join(name).with_extension("rs").exists() {
            return Some(module.join(name).with_extension("rs"));
        } else {
            let index = module.join("mod.rs");
            if index == file || !index.exists() {
                return None;
            }
            let is_export = |path: &String| path.ends_with(&format!("::{name}"));
            return source_of(&imports(&index).into_iter().find(is_export)?, &index);
        }
    }
    None
}

#[test]
fn no_two_files_import_each_other() {
    let mut uses = BTreeSet::new();
    for file in files_in(Path::new("src")) {
        for path in imports(&file) {
            if let Some(source) = source_of(&path, &file) {
                uses.insert((file.clone(), source));
            }
        }
    }
    let through_two_exports =
        ("src/piecewise/line.rs".into(), "src/base/number/rational.rs".into());
    assert!(uses.contains(&through_two_exports));
    let is_mutual = |(a, b): &&(PathBuf, PathBuf)| a < b && uses.contains(&(b.clone(), a.clone()));
    let mutual: Vec<_> = uses.iter().filter(is_mutual).collect();
    assert!(mutual.is_empty(), "{mutual:#?}");
}
