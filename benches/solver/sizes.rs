//! Time and memory on large random graphs.

use std::time::Instant;

use fastrand::Rng;
use tropica::prelude::*;

use crate::families;
use crate::runs::{check_vector, prove};
use crate::timing::heading;

/// Runs in a process of its own, whose peak memory is then that of one graph and one solve.
pub fn one_size(n: usize, with_vector: bool) {
    let mut rng = Rng::with_seed(1);
    let arcs = families::random_ends(n, rng.fork())
        .map(|(u, v)| (u, v, rng.i64(1..=10_000), rng.i64(-100..=100), 1));
    let graph = ParametricGraph::<Min>::from_arcs(n, arcs).unwrap();
    let start = Instant::now();
    let pair = with_vector.then(|| graph.eigenpair().unwrap());
    let lambda =
        pair.as_ref().map_or_else(|| graph.eigenvalue().unwrap(), |pair| pair.eigenvalue().clone());
    let seconds = start.elapsed().as_secs_f64();
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    let bytes = 1024.0 * peak.trim_end_matches("kB").trim().parse::<f64>().unwrap();
    pair.map_or_else(|| prove(&graph, &lambda), |pair| check_vector(&graph, &pair));
    print!(" {seconds:.2} s | {:.0} MB | {:.0} |", bytes / 1e6, bytes / (5 * n) as f64);
}

pub fn run() {
    heading(
        "Size",
        "Vertices | Curve | Peak memory | Bytes an arc | With vector | Peak memory | Bytes an arc",
    );
    for n in ["10000", "100000", "1000000"] {
        print!("| {n} |");
        for task in ["curve", "pair"] {
            let child = std::process::Command::new(std::env::current_exe().unwrap())
                .args(["--one", n, task])
                .output()
                .unwrap();
            assert!(child.status.success());
            print!("{}", String::from_utf8_lossy(&child.stdout));
        }
        println!();
    }
}
