//! `cargo bench --bench reading` prints the readers' table of docs/performance.md.

#[path = "common/timing.rs"]
mod timing;

use fastrand::Rng;
use timing::{heading, measure};
use tropica::io::Reader;
use tropica::prelude::*;

const VERTICES: usize = 100_000;
const ARCS: usize = 500_000;

fn time(name: &str, header: &str, row: impl Fn(usize, usize, i64, i64) -> String) {
    let mut rng = Rng::with_seed(1);
    let (mut text, mut total) = (header.to_owned(), 0);
    for k in 0..ARCS {
        let (weight, slope) = (rng.i64(1..=10_000), rng.i64(-100..=100));
        text += &row(k / 5 + 1, rng.usize(1..=VERTICES), weight, slope);
        total += weight;
    }
    let (time, input) = measure(|| Reader::new().read::<Min>(text.as_bytes()).unwrap());
    assert_eq!((input.graph().vertex_count(), input.graph().arcs().len()), (VERTICES, ARCS));
    assert_eq!(input.graph().arcs().map(|arc| arc.weight.floor()).sum::<Rational>(), total);
    let size = text.len() as f64 / 1e6;
    println!("| {name} | {size:.1} MB | {time} | {:.0} |", size / time.median());
}

fn main() {
    heading("Reading", "File | Size | Time | MB/s");
    let header = "from,to,weight,slope\n";
    time("arc list, numbered vertices", header, |u, v, a, b| format!("{u},{v},{a},{b}\n"));
    time("arc list, named vertices", header, |u, v, a, b| format!("stop {u},stop {v},{a},{b}\n"));
    time("arc list, decimal weights", header, |u, v, a, b| format!("{u},{v},{a}.25,{b}\n"));
    time("arc list, weights such as 3-2t", "from,to,weight\n", |u, v, a, b| {
        format!("{u},{v},{a}{b:+}t\n")
    });
    time("DIMACS", &format!("p x {VERTICES} {ARCS}\n"), |u, v, a, b| {
        format!("a {u} {v} {a} {}\n", b.abs())
    });
}
