//! Builds and runs the C++ peers.

use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use tropica::{Line, PiecewiseLinear, Rational};

use crate::families::Instance;
use crate::timing::Timing;

static PROGRAM: LazyLock<std::path::PathBuf> = LazyLock::new(|| {
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join("peers");
    let flags = [
        "-std=c++17",
        "-O3",
        "-march=native",
        "-DNDEBUG",
        "-w",
        "benches/solver/peers.cpp",
        "-llemon",
        "-o",
    ];
    let built =
        Command::new("g++").args(flags).arg(&program).status().is_ok_and(|status| status.success());
    assert!(built, "the peers need: apt-get install g++ liblemon-dev libboost-graph-dev");
    program
});

/// The time, and the least of the lines that the peer's cycles have.
pub fn run(task: &str, instance: &Instance) -> (Timing, PiecewiseLinear) {
    let mut child = Command::new(&*PROGRAM)
        .arg(task)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut input = BufWriter::new(child.stdin.take().unwrap());
    writeln!(input, "{} {}", instance.vertices, instance.arcs.len()).unwrap();
    for (from, to, weight, slope, transit) in &instance.arcs {
        writeln!(input, "{from} {to} {weight} {slope} {transit}").unwrap();
    }
    drop(input);
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    let mut lines = output.lines();
    let seconds =
        lines.next().unwrap().split_whitespace().map(|word| word.parse().unwrap()).collect();
    let function = |line: &str| {
        let sums: Vec<i64> = line.split(' ').map(|word| word.parse().unwrap()).collect();
        let [constant, slope] = [sums[0], sums[1]].map(|sum| Rational::new(sum, sums[2]).unwrap());
        PiecewiseLinear::linear(Line::new(constant, slope).unwrap(), ..).unwrap()
    };
    (Timing(seconds), lines.map(function).reduce(|f, g| f.min(&g).unwrap()).unwrap())
}
