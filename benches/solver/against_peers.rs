//! Curves and means against LEMON, and ratios against Boost.

use tropica::prelude::*;

use crate::families::{self, Family};
use crate::runs::{averaged, curve, gain, one_solve};
use crate::timing::heading;
use crate::{chart, peers};

pub fn run() {
    let (mut tables, mut factors) = ([String::new(), String::new()], Vec::new());
    let mut all = families::main();
    all.extend(families::hard().into_iter().flat_map(Family::in_every_order));
    all.extend(families::others().into_iter().chain(families::circuits()));
    for family in all {
        let (mut pieces, mut note) = (Vec::new(), "");
        let [ours, baseline, mean, lemon, ratio, boost] = averaged(&family, |instance| {
            let (ours, lambda) = curve(&instance.parametric(), ParametricMethod::Auto);
            let (baseline, expected) = peers::run("curve", instance);
            assert_eq!(*lambda.function(), expected, "{}", family.name);
            pieces.push(lambda.pieces().len().to_string());
            let [(mean, lemon, _), (ratio, boost, missed)] =
                ["mean", "ratio"].map(|task| one_solve(task, instance));
            note = if missed { ", not optimal" } else { note };
            [ours, baseline, mean, lemon, ratio, boost]
        });
        let gains @ [whole, first, second] =
            [gain(&baseline, &ours), gain(&lemon, &mean), gain(&boost, &ratio)];
        let (name, pieces) = (family.name, pieces.join(", "));
        tables[0] += &format!("| {name} | {pieces} | {ours} | {baseline} | {whole:.1}× |\n");
        tables[1] += &format!(
            "| {name} | {mean} | {lemon} | {first:.1}× | {ratio} | {boost}{note} | {second:.1}× |\n"
        );
        if !name.contains("transposed") && !name.contains("shuffled") {
            factors.push((name, gains));
        }
    }
    let mean = |k: usize| (factors[..5].iter().map(|row| row.1[k].ln()).sum::<f64>() / 5.0).exp();
    let label = "**geometric mean of the first five**";
    heading("The whole curve", "Graph | Pieces | tropica | Baseline | Gain");
    println!("{}| {label} | | | | **{:.1}×** |", tables[0], mean(0));
    heading("One mean or ratio", "Graph | Mean | LEMON | Gain | Ratio | Boost | Gain");
    println!("{}| {label} | | | **{:.1}×** | | | **{:.1}×** |", tables[1], mean(1), mean(2));
    let path = format!("{}/speedups.svg", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, chart::svg(&factors)).unwrap();
    eprintln!("The plot is in {path}");
}
