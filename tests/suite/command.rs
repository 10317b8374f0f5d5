//! The command, as a process.

use std::process::Command;

use serde_json::{Value, json};

use crate::process;
use crate::support::shared;

/// The exit status, standard output and standard error.
fn run(arguments: &[&str], input: &str) -> (i32, String, String) {
    let ended = process::run(arguments, input);
    (ended.status, ended.output, ended.errors)
}

fn answer(call: &str, input: &str) -> Value {
    let (status, output, errors) =
        run(&call.split(' ').chain(["--json"]).collect::<Vec<_>>(), input);
    assert_eq!((status, errors.as_str()), (0, ""));
    serde_json::from_str(&output).unwrap()
}

fn piece([from, to, constant, slope]: [&str; 4]) -> Value {
    json!({"from": from, "to": to, "constant": constant, "slope": slope})
}

#[test]
fn an_empty_vector_has_no_table() {
    let (status, output, _) = run(&["eigen", "-", "--vector"], "[]");
    assert!(status == 0 && output.ends_with("no cycle\n\nEigenvector\n"), "{output}");
}

#[test]
fn the_json_of_eigen() {
    let found = answer("eigen - --vector", "t 1; 1 -t");
    assert_eq!(
        (&found["semiring"], &found["vertices"], &found["format_version"]),
        (&json!("min"), &json!(["1", "2"]), &json!(1))
    );
    assert_eq!(
        found["eigenvalue"][1],
        json!({"from": "0", "to": "inf", "constant": "0", "slope": "-1", "cycle": [1], "arcs": [3]})
    );
    assert_eq!(
        found["eigenvector"][0],
        json!([piece(["-inf", "0", "0", "0"]), piece(["0", "inf", "1", "1"])])
    );
    assert!(serde_json::from_value::<tropica::ParametricEigenpair<tropica::Min>>(found).is_ok());

    let acyclic = answer("eigen - --max", "from,to,weight\nx,y,1");
    assert_eq!(
        (&acyclic["eigenvalue"][0]["constant"], &acyclic["eigenvalue"][0]["cycle"]),
        (&json!("-inf"), &json!([]))
    );
    assert!(acyclic.get("eigenvector").is_none());
    assert_eq!(answer("eigen - --from -1/2 --to -0.25", "t")["eigenvalue"][0]["to"], "-1/4");
    assert_eq!(
        answer("eigen - --at -3 --transpose", "t 1; 5 9")["eigenvector"][1],
        json!([piece(["-3", "-3", "4", "0"])])
    );
    assert_eq!(answer("eigen - --normalize 2", "0 1; 5 9")["eigenvector"][0][0]["constant"], "-5");
    let spectrum = answer("eigen - --max --all", "0 0; . 1");
    assert_eq!(
        spectrum["spectrum"][1],
        json!({"eigenvalue": "0", "basis": [["0", "-inf"]], "cycles": [[0]]})
    );
}

#[test]
fn the_json_of_timetable() {
    let found = answer(
        "timetable examples/railway.csv --scale drive --from -1/2 --event-times --compressed",
        "",
    );
    let figures = ["period", "cycle_time", "margin", "stable_until", "verdict"]
        .map(|key| found[key].as_str().unwrap());
    assert_eq!(figures, ["60", "56", "4/5", "9/94", "stable"]);
    assert_eq!(found["sensitivity"][1], piece(["1/18", "inf", "111/2", "47"]));
    assert_eq!(found["critical_circuit"][1], "Local dep Brook");
    assert_eq!(
        found["compressed"]["Local dep Brook"],
        json!({"time": "2", "time_in_cycle": "2", "driven": true})
    );
    assert!(found["event_times"]["IC arr Cove"].is_array());

    let open = answer(
        "timetable - --period 30 --delay A=5 --recovery A",
        "type,from,to,start,end,min\ndrive,A,B,0,9,7",
    );
    assert!(
        open["cycle_time"].is_null()
            && open["margin"].is_null()
            && open.get("sensitivity").is_none()
    );
    assert_eq!(open["recovery_times"], json!({"A": null, "B": "2"}));
    assert_eq!(
        open["delay_spread"],
        json!({"dies_out": true, "gone_from": 1, "periods": [{"A": "5", "B": "3"}], "trains": [{"start": "A", "period": 0, "late_from": "A", "largest_delay": "5", "final_delay": "3"}]})
    );
}

#[test]
fn exit_statuses() {
    for (call, input, status, expected) in [
        ("eigen -", "1 2\n3", 1, "line 2"),
        ("eigen missing.txt", "", 1, "missing.txt"),
        ("eigen -", "from,to,weight,transit\nx,y,t,0\ny,x,1,0", 1, "x → y → x"),
        ("eigen - --tolerances", "t", 2, "--at"),
        ("eigen - --entry z", "t", 1, "no vertex `z`"),
        ("eigen - --from 1 --to 0", "t", 2, "empty"),
        ("eigen - --from x", "t", 2, "--from"),
        ("eigen - --json --csv", "t", 2, "--csv"),
        ("eigen", "", 2, "FILE"),
        ("timetable examples/railway.csv --scale fly", "", 1, "`fly`"),
        ("timetable examples/railway.csv --scale drive --from -2", "", 1, "negative"),
        ("timetable examples/railway.csv --line IC", "", 2, "--scale"),
        ("timetable examples", "", 1, "Events.csv"),
    ] {
        let (found, output, errors) = run(&call.split(' ').collect::<Vec<_>>(), input);
        assert!(
            found == status && output.is_empty() && errors.contains(expected),
            "{call}: {found} {errors}"
        );
    }
}

#[test]
fn files_are_replaced_only_by_whole_answers() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("kept.svg").into_os_string().into_string().unwrap();
    std::fs::write(&path, "1").unwrap();
    assert_eq!(run(&["eigen", "-", "--plot", &path], "1 2").0, 1);
    assert_eq!(run(&["eigen", &path, "--output", &path], "").0, 2);
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "1");
    assert_eq!(run(&["eigen", "-", "--plot", &path], "t").0, 0);
    assert!(std::fs::read_to_string(&path).unwrap().ends_with("</svg>\n"));
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for layout in ["--json", "--csv", "--full"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(env!("CARGO_BIN_EXE_tropica"));
        let output = command
            .args(["eigen", "examples/three_cycles.txt", layout])
            .stdout(writer)
            .output()
            .unwrap();
        assert!(output.status.success() && output.stderr.is_empty());
    }
}

/// In a `console` block, each `$ tropica` line is followed by what it prints; `…` skips lines.
#[test]
fn the_manual_shows_real_output() {
    let mut calls = 0;
    for page in [
        "README.md",
        "docs/timetables.md",
        "docs/formats.md",
        "docs/parameters.md",
        "docs/dataflow.md",
    ] {
        let text = std::fs::read_to_string(page).unwrap();
        let blocks =
            text.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap());
        for session in blocks.flat_map(|block| block.split("$ ").skip(1)) {
            let (call, shown) = session.split_once('\n').unwrap();
            let call = call.trim_start_matches("tropica ").trim_start_matches("cargo run -q -- ");
            let (_, output, errors) = run(&process::words(call), "");
            let printed = output + &errors;
            shown
                .split("…\n")
                .for_each(|part| assert!(printed.contains(part), "{page}: {call}\n{printed}"));
            calls += 1;
        }
    }
    assert!(calls >= 8);
}

#[test]
#[ignore = "needs the reference data"]
fn the_ratios_of_real_circuits() {
    let table = std::fs::read_to_string(shared("data/graphs/ratios.tsv")).unwrap();
    let rows: Vec<Vec<&str>> =
        table.lines().skip(1).map(|line| line.split('\t').collect()).collect();
    assert!(rows.len() >= 13);
    for row in rows {
        let path = shared("data/graphs").join(row[0]);
        for (flags, expected) in [(&["--json"][..], row[1]), (&["--json", "--max"], row[2])] {
            let (_, output, _) = run(&[&["eigen", path.to_str().unwrap()], flags].concat(), "");
            assert_eq!(
                serde_json::from_str::<Value>(&output).unwrap()["eigenvalue"][0]["constant"],
                expected
            );
        }
    }
}

/// One byte for each vertex would pass the limit.
#[cfg(target_os = "linux")]
#[test]
fn memory_follows_the_answer() {
    let folder = tempfile::tempdir().unwrap();
    let limited = |text: &str, flags: &str| {
        let path = folder.path().join("input");
        std::fs::write(&path, text).unwrap();
        let script = format!("ulimit -d 16000; exec \"$0\" eigen \"$1\" {flags}");
        let mut shell = Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_tropica")]).arg(path);
        let output = shell.env("RAYON_NUM_THREADS", "1").output().unwrap();
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
    };
    let sparse = "p x 19000000 2\na 5 18000000 3\na 18000000 5 4\n";
    assert!(limited(sparse, "").contains("7/2 (3.5)\nCritical cycle: 5 → 18000000 → 5"));
    assert!(limited(sparse, "--vector").contains("… 18999980 more entries"));
    assert!(limited(sparse, "--entry 18000000").contains("18000000  1/2"));
    assert!(limited(sparse, "--entry 0").contains("choose a number from 1 to 19000000"));
    assert!(limited(sparse, "--all").contains("… 18999992 more vectors"));
    assert!(limited("p x 19000000 1\na 7 7 -1 0\n", "").contains("the cycle 7 → 7 has no transit"));

    let pairs: String = (0..6_000).map(|v| format!("{v},{},{}\n", v ^ 1, v / 4)).collect();
    let table = limited(&format!("from,to,weight\n{pairs}"), "--all");
    assert!(table.starts_with("Spectrum (min-plus): 1500 eigenvalues"), "{table}");

    // Its cycles would take 24 MB, and it streams.
    let mut rng = fastrand::Rng::with_seed(1);
    let mut arc = |k: usize| {
        format!(
            "{},{},{},{}\n",
            k / 3,
            (k / 3 + k % 3 + 1) % 2_400,
            rng.i32(1..9_999),
            rng.i32(-99..99)
        )
    };
    let band = format!("from,to,weight,slope\n{}", (0..7_200).map(&mut arc).collect::<String>());
    let json: Value = serde_json::from_str(&limited(&band, "--json")).unwrap();
    let pieces = json["eigenvalue"].as_array().unwrap();
    let arcs: usize = pieces.iter().map(|piece| piece["arcs"].as_array().unwrap().len()).sum();
    assert!(arcs > 1_500_000, "{arcs}");
    assert_eq!(limited(&band, "--full").matches('→').count(), arcs);
}
