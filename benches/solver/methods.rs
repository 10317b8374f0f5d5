//! The parametric methods against each other.

use tropica::prelude::*;

use crate::families;
use crate::runs::{averaged, curve};
use crate::timing::heading;

pub fn run() {
    heading(
        "Our own methods",
        "Graph | Default | Algorithm 1 alone | Eisner–Severance | Symbolic Karp",
    );
    let small = [2, 3, 5, 30]
        .map(families::dense)
        .into_iter()
        .chain([1, 100].map(|w| families::random(200, w)));
    for family in
        small.chain(families::main()).chain([families::band(2_000)]).chain(families::others())
    {
        let is_small = family.instances[0].vertices <= 200;
        let last = if is_small { ParametricMethod::SymbolicKarp } else { ParametricMethod::Auto };
        let [auto, alone, probing, karp] = averaged(&family, |instance| {
            let graph = instance.parametric();
            let answers = [
                ParametricMethod::Auto,
                ParametricMethod::Nishida,
                ParametricMethod::EisnerSeverance,
                last,
            ]
            .map(|m| curve(&graph, m));
            assert!(answers.iter().all(|(_, lambda)| lambda.function() == answers[0].1.function()));
            answers.map(|(time, _)| time)
        });
        let karp = if is_small { karp.to_string() } else { "not run".into() };
        println!("| {} | {auto} | {alone} | {probing} | {karp} |", family.name);
    }
}
