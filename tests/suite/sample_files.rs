//! The files in tests/cases/files. `expected.json` gives each one's command and its `right` answer.
//! `may_refuse` allows a refusal, which must have the word in `names`, and `refuse` demands one.
//! `warns` demands a note beside an answer.

use serde_json::{Map, Value};

use crate::process;

#[test]
fn each_file_is_read_rightly_or_refused() {
    let cases: Map<String, Value> =
        serde_json::from_str(include_str!("../cases/files/expected.json")).unwrap();
    for (name, case) in &cases {
        let path = format!("tests/cases/files/{name}");
        let mut call: Vec<&str> =
            case["command"].as_array().unwrap().iter().filter_map(Value::as_str).collect();
        call.extend([&*path, "--json"]);
        let ended = process::run(&call, "");
        let errors = ended.errors.replace(&path, "");
        if ended.status != 0 {
            assert!(
                ended.status == 1 && (case["may_refuse"] == true || case["refuse"].is_string()),
                "{name}: {errors}"
            );
            let word = case["refuse"].as_str().or(case["names"].as_str());
            assert!(errors.contains(word.unwrap_or("; ")), "{name}: {errors}");
            continue;
        }
        let answer: Value = serde_json::from_str(&ended.output).unwrap();
        let found = answer.get("cycle_time").unwrap_or(&answer["eigenvalue"][0]["constant"]);
        assert!(case["refuse"].is_null(), "{name}");
        assert!(case["right"].is_null() || case["right"] == *found, "{name}: {found}");
        assert!(case["warns"].is_null() || errors.starts_with("note: "), "{name}");
        for key in ["vertices", "period"] {
            assert!(case[key].is_null() || case[key] == answer[key], "{name}: {key}");
        }
    }
    assert_eq!(cases.len() + 1, std::fs::read_dir("tests/cases/files").unwrap().count());
}
