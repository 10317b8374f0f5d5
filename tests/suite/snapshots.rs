//! Every output format, as the command writes it. After a change that is meant, review the new
//! snapshots with `cargo insta review`.

use crate::process::{run, words};

const MATRIX: &str = "2+t 1; 2 3-2t";
const ARCS: &str = "from,to,weight,slope,transit,note\nmill,<l&the>,3,1,1,\n<l&the>,mill,5,0,2,\nmill,mill,2.5,0,1,\nmill,=saw,1,0,1,";
const RAILWAY: &str = "timetable examples/railway.csv";
const SHEET: &str = "period,60\ntype,from,to,from time,to time,minimum,maximum\n";

/// One snapshot of several calls, each with its standard input. `OUT` stands for a file.
fn assert_calls(name: &str, calls: &[(&str, &str)]) {
    let mut transcript = String::new();
    for (call, input) in calls {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("out");
        let mut arguments = words(call);
        if let Some(word) = arguments.iter_mut().find(|word| **word == "OUT") {
            *word = file.to_str().unwrap();
        }
        let ended = run(&arguments, input);
        let output = std::fs::read_to_string(&file).unwrap_or(ended.output);
        transcript += &format!("$ tropica {call}\n{}{output}[{}]\n\n", ended.errors, ended.status);
    }
    insta::with_settings!({ omit_expression => true, prepend_module_to_snapshot => false }, {
        insta::assert_snapshot!(name, transcript);
    });
}

fn assert_railway(name: &str, flags: &[&str]) {
    let calls: Vec<String> = flags.iter().map(|flags| format!("{RAILWAY} {flags}")).collect();
    assert_calls(name, &calls.iter().map(|call| (call.as_str(), "")).collect::<Vec<_>>());
}

/// A ring of 24 vertices, and 45 loops that are each critical somewhere.
fn long_answer() -> String {
    let ring = (0..24).map(|v| format!("{v},{},{}\n", (v + 1) % 24, v % 5 - 900));
    let loops = (1..=45).map(|k| format!("0,0,{}-{k}t\n", k * k));
    format!("from,to,weight\n{}", ring.chain(loops).collect::<String>())
}

#[test]
fn eigen_tables() {
    let classes: String = (0..24).map(|v| format!("{v},{v},{}\n", (v - 7).max(0))).collect();
    assert_calls(
        "eigen_tables",
        &[
            ("eigen -", MATRIX),
            ("eigen - --vector --transpose", MATRIX),
            ("eigen - --at 1/3", MATRIX),
            ("eigen - --from 0 --to 1/2", MATRIX),
            ("eigen - --max --entry =saw --entry mill", ARCS),
            ("eigen - --vector", ". 1; . ."),
            ("eigen - --vector", &long_answer()),
            ("eigen - --all --max", "0 1/3; . 1"),
            ("eigen - --all", &format!("from,to,weight\n{classes}")),
        ],
    );
}

#[test]
fn answers_to_floats() {
    let floats =
        "0.30000000000000004+0.7123456789012345t 1.1e-9; 2.718281828459045 3-1.4142135623730951t";
    let flags = [
        "--vector --within 1 --critical-graph",
        "--at 0 --tolerances",
        "--all",
        "--all --at 1",
        "--latex",
        "--dot",
        "--exact",
    ];
    let calls = flags.map(|flags| format!("eigen - {flags}"));
    let mut calls: Vec<_> = calls.iter().map(|call| (call.as_str(), floats)).collect();
    calls.push((
        "eigen - --parameter p=0..4 --parameter q=0..4 --within 1",
        "0.1234567+p 1; 2 0.7654321*q",
    ));
    calls.push(("eigen -", "1/1000000007 5; 5 0.25"));
    let sheet = format!("{SHEET}drive,A,B,0,30,23.333333333333\nturnaround,B,A,30,60,27");
    calls.push(("timetable - --scale drive", &sheet));
    assert_calls("floats", &calls);
}

const SEVERAL: &str = "p q 4\n1 0 1\n2*q 2 p+q";
const BOX: &str = "--max --parameter p=-6..6 --parameter q=-6..6";

#[test]
fn spectra_and_further_answers() {
    let reducible = "1 0 0 .; . t -1 .; . -1 -t .; 1 . . .";
    let more = "eigen - --max --within 5 --cycle-times --critical-graph";
    assert_calls(
        "eigen_spectrum",
        &[
            ("eigen - --max --all", reducible),
            ("eigen - --max --all --json", "0 0; -inf t"),
            ("eigen - --max --all --from -3 --plot OUT", reducible),
            (more, "2+t 1; 2 8-2t"),
            (&format!("{more} --json --at 2 --tolerances"), "2+t 1; 2 8-2t"),
            ("eigen - --within 9 --at 1/3 --tolerances", ARCS),
            ("eigen - --tolerances", MATRIX),
            ("eigen - --max --largest-support", "t 0; -inf t"),
            ("eigen - --max --normalize 2", "t 0; -inf t"),
        ],
    );
}

#[test]
fn several_parameters() {
    let railway = format!("{RAILWAY} --scale drive --add wait=dwell --parameter drive=0..0.2");
    assert_calls(
        "several_parameters",
        &[
            (&format!("eigen - {BOX}"), SEVERAL),
            (&format!("eigen - {BOX} --json"), "2+p 5; 3 3+q"),
            (&format!("eigen - {BOX} --within 5"), SEVERAL),
            (&format!("eigen - {BOX} --within 1 --json"), SEVERAL),
            (&format!("eigen - {BOX} --within 5 --plot OUT"), SEVERAL),
            (&format!("eigen - {BOX} --max-regions 2"), SEVERAL),
            (&format!("eigen - {BOX}"), "from,to,weight,q,transit\na,b,p,1,0\nb,a,-3,,0"),
            (&format!("eigen - {BOX}"), "p 1; 2 3+t"),
            (&format!("eigen - {BOX}"), "p 1; 2 p*q"),
            ("eigen - --parameter p=0..inf", SEVERAL),
            ("eigen - --parameter p=0..1 --parameter q=2 --plot OUT", SEVERAL),
            ("eigen - --max --set p=1 --set q=2t --vector", SEVERAL),
            (&format!("{railway} --parameter dwell=0..3"), ""),
            (&format!("{railway} --parameter dwell=0..3 --json"), ""),
            (&format!("{railway} --parameter dwell=0..3 --plot OUT"), ""),
            (&format!("{railway} --parameter dwell=-9..3"), ""),
            (&railway, ""),
        ],
    );
}

#[test]
fn eigen_exports() {
    assert_calls(
        "eigen_json",
        &[("eigen - --vector --json", ARCS), ("eigen - --all --at 0 --json", ARCS)],
    );
    assert_calls("eigen_csv", &[("eigen - --vector --csv", ARCS)]);
    assert_calls("eigen_latex", &[("eigen - --vector --latex", ARCS)]);
    assert_calls("eigen_dot", &[("eigen - --dot", ARCS)]);
    assert_calls(
        "eigen_svg",
        &[("eigen - --vector --plot OUT", MATRIX), ("eigen - --vector --plot OUT", ARCS)],
    );
}

#[test]
fn timetable_reports() {
    assert_railway(
        "timetable_text",
        &[
            "--scale drive --compressed",
            "--without headway --max-transfer-wait 7 --full",
            "--add wait --stop Brook --to 1 --event-times --full",
            "--recovery 'IC dep Ashby' --delay 'IC dep Ashby=10'",
        ],
    );
    let tight = format!("{SHEET}drive,A,B,0,30,35\nturnaround,B,A,30,60,27\nheadway,A,C,0,58,3");
    let exact = format!("{SHEET}drive,A,B,0,30,30\ndrive,B,A,30,60,30");
    let open = format!("{SHEET}drive,A,B,0,30,20,25");
    assert_calls(
        "timetable_faults",
        &[
            ("timetable - --delay A=1 --periods 2", &tight),
            ("timetable - --add drive --at 1/2 --delay A=1 --periods 2", &exact),
            ("timetable - --scale drive", &open),
        ],
    );
}

#[test]
fn timetable_advice() {
    assert_railway(
        "timetable_advice",
        &[
            "--advice --reach 55.5",
            "--advice --reach 55.5 --json",
            "--relief --csv",
            "--delay 'IC dep Ashby=10' --csv",
            "--table critical-circuit --without-activity 16",
            "--table relief",
            "--advice --csv",
            "--reach 50",
            "--scale drive --at 5% --without turnaround",
            "--add drive --at 5%",
            "--without drive",
        ],
    );
    assert_calls(
        "timetable_netzgrafik",
        &[("timetable examples/netzgrafik.json --supplement 7%", "")],
    );
}

#[test]
fn timetable_exports() {
    let everything = "--scale drive --to 1/10 --event-times --compressed --recovery 'IC dep Ashby' --delay 'IC dep Ashby=4'";
    assert_railway("timetable_json", &[&format!("{everything} --json")]);
    assert_railway("timetable_csv", &["--csv", "--scale drive --event-times --csv"]);
    assert_railway("timetable_html", &["--scale drive --compressed --html OUT"]);
    assert_railway("timetable_svg", &["--add turnaround --plot OUT"]);
}

#[test]
fn help() {
    assert_calls("help", &[("--help", ""), ("eigen --help", ""), ("timetable --help", "")]);
}

#[test]
fn errors() {
    assert_calls(
        "errors",
        &[
            ("eigen -", "1 2\n3 -inf"),
            ("eigen - --max", "1 2\n3 inf"),
            ("eigen -", ",1,2\n1,5,6\n2,7,8"),
            ("eigen -", "u,v,w\n1,2,5\n2,3,4\n3,1,6"),
            ("eigen -", ",A,Total\nA,1,1\nTotal,1,1"),
            ("eigen -", "[1 2; 3 4]'"),
            ("eigen -", "from;to;weight\na;b;1.234"),
            ("eigen -", "from,to,weight,transit\nx,y,t,0\ny,x,1,0"),
            ("eigen - --entry z", "t"),
            ("eigen - --method fast", "t"),
            ("timetable -", "type,from,to,from time,to time,minimum\ndrive,A,B,0,9,7"),
            ("timetable - --scale fly", &format!("{SHEET}drive,A,B,0,9,7")),
        ],
    );
}

#[test]
fn dataflow() {
    let odd = include_str!("../../examples/decoder.xml").replace("show", "=&lt;show&gt;");
    let calls = [
        "--buffer blocks=5 --vary transform --within 45 --schedule",
        "--buffer blocks=5 --vary transform --within 45 --schedule --json",
        "--vary transform --vary parse --apart --within 45",
        "--vary transform --vary =<show> --apart --to 20 --within 30 --json",
        "--buffer frames=9 --vary parse --vary transform --within 10",
        "--csv",
        "--matrix",
        "--plot OUT --iterations 2",
        "--vary transform --within 45 --plot OUT",
        "--buffer blocks=3",
        "--vary transfrom",
        "--vary parse --from -1",
        "--vary parse --apart --plot OUT",
    ];
    let calls = calls.map(|flags| format!("dataflow - {flags}"));
    assert_calls("dataflow", &calls.each_ref().map(|call| (call.as_str(), odd.as_str())));
}
