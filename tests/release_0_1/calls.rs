//! Each flag of the command, with the JSON or CSV that it gave.
#![cfg(feature = "cli")]

use std::process::Command;

use serde_json::Value;

/// Later releases may add keys.
fn includes(found: &Value, expected: &Value) -> bool {
    match (found, expected) {
        (Value::Object(found), Value::Object(expected)) => expected
            .iter()
            .all(|(key, value)| found.get(key).is_some_and(|own| includes(own, value))),
        (Value::Array(found), Value::Array(expected)) => {
            found.len() == expected.len() && found.iter().zip(expected).all(|(a, b)| includes(a, b))
        }
        _ => found == expected,
    }
}

/// Later releases may add columns at the end.
fn has_rows(found: &str, expected: &str) -> bool {
    let starts = |(own, row): (&str, &str)| format!("{own},").starts_with(&format!("{row},"));
    found.lines().count() == expected.lines().count()
        && found.lines().zip(expected.lines()).all(starts)
}

/// `OUT` stands for a file, whose text then counts as the output.
#[test]
fn every_call_gives_what_it_gave() {
    let calls: Vec<Value> =
        serde_json::from_slice(&std::fs::read(crate::path("calls.json")).unwrap()).unwrap();
    assert_eq!(calls.len(), 77);
    for call in calls {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("out");
        let mut command = Command::new(env!("CARGO_BIN_EXE_tropica"));
        for word in call["call"].as_str().unwrap().split(' ') {
            command.arg(if word == "OUT" { file.as_os_str() } else { word.as_ref() });
        }
        if let Some(name) = call["stdin"].as_str() {
            command.stdin(std::fs::File::open(crate::path("inputs").join(name)).unwrap());
        }
        let output = command.current_dir(crate::path("inputs")).output().unwrap();
        let text = String::from_utf8(std::fs::read(&file).unwrap_or(output.stdout)).unwrap();
        assert_eq!(output.status.code().unwrap(), call["status"], "{}", call["call"]);
        let is_kept = match (&call["csv"], &call["contains"]) {
            (Value::String(rows), _) => has_rows(&text, rows),
            (_, Value::String(part)) => text.contains(part),
            _ if call["status"] != 0 => text.is_empty(),
            _ => includes(&serde_json::from_str(&text).unwrap(), &call["json"]),
        };
        assert!(is_kept, "{}\n{text}", call["call"]);
    }
}
