//! Nothing of the user's is lost, wherever the output goes.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::process;

/// Runs a line of shell in `folder`, with `tropica` for the command. Returns its exit status.
fn shell(folder: &Path, line: &str) -> i32 {
    let script = format!("tropica() {{ \"$0\" \"$@\"; }}; {line}");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_tropica")]).current_dir(folder);
    shell.output().unwrap().status.code().unwrap()
}

#[test]
fn no_file_that_was_read_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let source = fs::canonicalize("tests/cases/files/include_twice").unwrap();
    let setup = format!(
        "cp -R '{}' set && cp -R set kept && echo 1 > a && ln a hard && ln -s set/basis link",
        source.display()
    );
    assert_eq!(shell(folder.path(), &setup), 0);
    for call in [
        "timetable set --csv -o set/timetabling/Timetable-periodic.tim",
        "timetable set --html link/base.cnf",
        "eigen a -o hard",
        "eigen - --plot a < a",
        "eigen a -o new --plot ./new",
    ] {
        assert_eq!(shell(folder.path(), &format!("tropica {call}")), 2, "{call}");
    }
    assert_eq!(shell(folder.path(), "diff -r set kept && test \"$(cat a)\" = 1"), 0);
    assert_eq!(shell(folder.path(), "tropica timetable set --csv -o set/new.csv"), 0);
}

#[test]
fn streams_are_added_to_and_links_are_followed() {
    let folder = tempfile::tempdir().unwrap();
    for output in ["/dev/stdout >> log", "/dev/stderr 2>> log", "/dev/fd/3 3>> log", "log >> log"] {
        assert_eq!(
            shell(folder.path(), &format!("echo kept > log; echo 7 | tropica eigen - -o {output}")),
            0
        );
        let log = fs::read_to_string(folder.path().join("log")).unwrap();
        assert!(log.starts_with("kept\nMatrix"), "{output}: {log}");
    }
    let line = "ln -s target link && echo 7 | tropica eigen - -o link && test -L link && grep -q Matrix target";
    assert_eq!(shell(folder.path(), line), 0);
}

#[test]
fn a_closed_pipe_skips_only_that_output() {
    let folder = tempfile::tempdir().unwrap();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = Command::new(env!("CARGO_BIN_EXE_tropica"));
    command.args(["eigen", "examples/three_cycles.txt", "--plot", "/dev/stdout", "-o"]);
    assert!(command.arg(folder.path().join("out")).stdout(writer).status().unwrap().success());
    assert!(fs::read_to_string(folder.path().join("out")).unwrap().contains("3 pieces"));
}

#[test]
fn an_interrupt_leaves_no_temporary_file() {
    let folder = tempfile::tempdir().unwrap();
    // Its spectrum has 10¹⁰ entries, so the writing is still going on.
    fs::write(folder.path().join("in"), "p x 100000 1\na 1 1 1").unwrap();
    fs::write(folder.path().join("out"), "kept").unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_tropica"));
    command.args(["eigen", "in", "--all", "--json", "-o", "out"]).current_dir(folder.path());
    let mut child = command.stdin(Stdio::null()).spawn().unwrap();
    let count = || fs::read_dir(folder.path()).unwrap().count();
    while count() == 2 {
        assert!(child.try_wait().unwrap().is_none());
    }
    assert_eq!(shell(folder.path(), &format!("kill -INT {}", child.id())), 0);
    assert_eq!((child.wait().unwrap().code(), count()), (Some(130), 2));
    assert_eq!(fs::read_to_string(folder.path().join("out")).unwrap(), "kept");
}

#[test]
fn names_cannot_steer_a_terminal_in_any_output() {
    let name = "a\u{1b}[2J\u{202e}\u{9b}b";
    let arcs = format!("from,to,weight,{name}\n{name},{name},t,x");
    let plan =
        format!("period,60\ntype,from,to,start,end,min,line\n{name},{name},{name},0,0,9,{name}");
    let calls =
        ["", "--json", "--csv", "--latex", "--dot", "--plot -", "--entry z", "--all --at 0"];
    let calls = calls.map(|flags| (format!("eigen - --vector {flags}"), &arcs));
    let more = ["--compressed", "--json", "--csv", "--html -", "--without z"];
    for (call, input) in
        calls.into_iter().chain(more.map(|flags| (format!("timetable - {flags}"), &plan)))
    {
        let ended = process::run(&process::words(&call), input);
        let printed = ended.output + &ended.errors;
        assert!(
            printed.contains("[2") && !printed.contains(['\u{1b}', '\u{202e}', '\u{9b}']),
            "{call}"
        );
    }
    let json = process::run(&["eigen", "-", "--json"], &arcs).output;
    assert_eq!(serde_json::from_str::<serde_json::Value>(&json).unwrap()["vertices"][0], name);
}
