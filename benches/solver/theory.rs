//! The whole spectrum, and several parameters.

use fastrand::Rng;
use tropica::prelude::*;
use tropica::{ParametricSpectrum, check};

use crate::families::{self, Instance};
use crate::runs::{averaged, check_equation, gain};
use crate::timing::{heading, measure};

pub fn run() {
    irreducible();
    many_classes();
    regions();
}

/// Holds the spectrum at some t against that of the graph there, and checks a few equations.
fn check_spectrum(graph: &ParametricGraph<Min>, spectrum: &ParametricSpectrum<Min>) {
    let branches = spectrum.branches();
    for branch in branches.iter().step_by(branches.len().div_ceil(3)) {
        let t = branch
            .range()
            .end()
            .finite()
            .or(branch.range().start().finite())
            .cloned()
            .unwrap_or_default();
        let lambda = MinPlus::new(branch.line().eval(&t).unwrap().finite().unwrap().clone());
        let at_t = graph.eval(&t).unwrap();
        check_equation(&at_t, &lambda, &branch.eigenvector().eval(&t).unwrap());
        let t = t + Rational::new(1, 1_000_003).unwrap();
        let plain = graph.eval(&t).unwrap().lazy_spectrum().unwrap();
        let holding = branches.iter().filter(|branch| branch.range().contains(&t)).count();
        assert_eq!(holding, plain.spaces().map(|space| space.dimension()).sum::<usize>());
    }
}

fn irreducible() {
    heading("The whole spectrum", "Graph | Eigenpair | Spectrum, in eigenpairs");
    let others = [families::band(2_000), families::torus(16, 500)];
    for family in families::main().into_iter().chain(others) {
        let [pair, whole] = averaged(&family, |instance| {
            let graph = instance.parametric();
            let ((pair, _), (whole, spectrum)) =
                (measure(|| graph.eigenpair().unwrap()), measure(|| graph.spectrum().unwrap()));
            check_spectrum(&graph, &spectrum);
            [pair, whole]
        });
        println!("| {} | {pair} | {:.2} |", family.name, gain(&whole, &pair));
    }
}

/// Dense classes of three vertices, in chains of this `length`.
fn chains(classes: usize, length: usize) -> ParametricGraph<Min> {
    let (mut rng, mut graph) = (Rng::with_seed(1), ParametricGraph::new(3 * classes).unwrap());
    for class in 0..classes {
        // Each class is better than those that reach it, for most t.
        let level = -10_000 * (class % length) as i64;
        for arc in 0..9 {
            let weight = level + rng.i64(1..=10_000);
            graph
                .add_arc(3 * class + arc / 3, 3 * class + arc % 3, weight, rng.i64(-100..=100), 1)
                .unwrap();
        }
        if class % length > 0 {
            graph.add_arc(3 * class - 1, 3 * class, 1, 0, 1).unwrap();
        }
    }
    graph
}

fn many_classes() {
    heading(
        "Many small classes",
        "Classes | In chains of | Finite entries | Spectrum | ns an entry",
    );
    for (classes, length) in
        [(1_000, 1), (10_000, 1), (100_000, 1), (10_000, 10), (300, 300), (1_000, 1_000)]
    {
        let graph = chains(classes, length);
        let (time, spectrum) = measure(|| graph.spectrum().unwrap());
        if classes <= 1_000 {
            check_spectrum(&graph, &spectrum);
        }
        let entries: usize = spectrum.branches().iter().map(|branch| branch.support().len()).sum();
        let best = graph.eigenvalue().unwrap();
        assert!(
            best.pieces().all(|piece| spectrum
                .branches()
                .iter()
                .any(|branch| branch.line() == piece.line()))
        );
        println!(
            "| {classes} | {length} | {entries} | {time} | {:.0} |",
            1e9 * time.median() / entries as f64
        );
    }
}

fn with_parameters(instance: &Instance, count: usize) -> Multiparametric<Min> {
    let (mut rng, names) = (Rng::with_seed(7), (0..count).map(|k| format!("p{k}")));
    let mut graph = Multiparametric::new(names, instance.vertices).unwrap();
    for &(from, to, weight, ..) in &instance.arcs {
        graph.add_arc(from, to, weight, (0..count).map(|_| rng.i64(-100..=100)), 1).unwrap();
    }
    graph
}

fn regions() {
    heading(
        "Several parameters",
        "Graph | Parameters | Box | Regions | Time | Solves a region | Within a bound",
    );
    let (large, small) = (families::random(10_000, 100), families::random(100, 100));
    let torus = families::torus(100, 100);
    for (family, count, reach) in
        [(&large, 2, 60), (&large, 2, 1_000), (&torus, 2, 10), (&small, 4, 30), (&small, 6, 12)]
    {
        let (graph, name) = (with_parameters(&family.instances[0], count), &family.name);
        let solver = graph.over(vec![-reach..=reach; count]);
        let (time, found) = measure(|| solver.regions().unwrap());
        // Some points are solved in a moment, so the unit is the mean of twenty.
        let mut rng = Rng::with_seed(1);
        let points: Vec<Vec<i64>> =
            (0..20).map(|_| (0..count).map(|_| rng.i64(-reach..=reach)).collect()).collect();
        let graphs: Vec<Graph<Min>> =
            points.iter().map(|point| graph.eval(point).unwrap()).collect();
        let (singles, values) =
            measure(|| Vec::from_iter(graphs.iter().map(|graph| graph.eigenvalue().unwrap())));
        assert!(
            points
                .iter()
                .zip(&values)
                .all(|(point, best)| found.eval(point).as_ref() == Ok(best.value()))
        );
        if found.regions().len() < 200 {
            check::regions(&graph, &found).unwrap();
        }
        let bound = found.eval(vec![0; count]).unwrap().value().unwrap() - 100;
        let (bounded, kept) = measure(|| solver.within(&bound).unwrap());
        check::feasible_region(&graph, &kept).unwrap();
        let regions = found.regions().len();
        let solves = points.len() as f64 * gain(&time, &singles) / regions as f64;
        println!("| {name} | {count} | ±{reach} | {regions} | {time} | {solves:.1} | {bounded} |");
    }
}
