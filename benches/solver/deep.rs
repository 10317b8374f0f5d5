//! Schedules: one ratio against Boost, and what else they cost in such solves.

use tropica::prelude::*;

use crate::families::{self, Family};
use crate::runs::{averaged, check_equation, curve, gain, one_solve, prove};
use crate::timing::{Timing, heading, measure};

pub fn run() {
    heading(
        "Deep graphs",
        "Graph | Ratio | Boost | Gain | Eigenvector, in solves | Curve, in solves a piece",
    );
    let unrolled = [families::unrolled(50, 1_000), families::unrolled(100, 2_000)];
    for family in families::schedules().into_iter().chain(unrolled).flat_map(Family::in_every_order)
    {
        let mut note = "";
        let [ratio, boost, vector, piece] = averaged(&family, |instance| {
            let (ratio, boost, missed) = one_solve("ratio", instance);
            note = if missed { ", not optimal" } else { note };
            let graph = instance.plain(true);
            let (vector, pair) = measure(|| graph.eigenpair().unwrap());
            check_equation(&graph, pair.eigenvalue().value(), pair.eigenvector());

            let graph = instance.parametric_with_transits();
            let (whole, lambda) = curve(&graph, ParametricMethod::Auto);
            prove(&graph, &lambda);
            let pieces = lambda.pieces().len() as f64;
            [ratio, boost, vector, Timing(whole.0.iter().map(|time| time / pieces).collect())]
        });
        let [faster, vector, piece] = [&boost, &vector, &piece].map(|time| gain(time, &ratio));
        println!(
            "| {} | {ratio} | {boost}{note} | {faster:.1}× | {vector:.1} | {piece:.1} |",
            family.name
        );
    }
    growth();
}

fn growth() {
    heading("Ten times the steps", "Graph | Ratio | With ten times the steps | Factor");
    for (tasks, steps) in [(50, 1_000), (100, 2_000)] {
        let [small, large] = [steps, 10 * steps].map(|steps| {
            let mut family = families::unrolled(tasks, steps);
            family.instances.truncate(1);
            family.in_every_order().map(|family| {
                let graph = family.instances[0].plain(true);
                let (time, best) = measure(|| graph.eigenvalue().unwrap());
                let pair = graph.eigenpair().unwrap();
                check_equation(&graph, best.value(), pair.eigenvector());
                (family.name, time)
            })
        });
        for ((name, small), (_, large)) in small.iter().zip(&large) {
            println!("| {name} | {small} | {large} | {:.1}× |", gain(large, small));
        }
    }
}
