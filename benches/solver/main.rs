//! `cargo bench --bench solver [-- SECTION...]` prints the solver's tables of docs/performance.md.
//! Every answer is checked: against a peer, another method, or the checker.

mod chart;
mod families;
mod peers;
#[path = "../common/timing.rs"]
mod timing;

use std::time::Instant;

use families::Family;
use fastrand::Rng;
use timing::{Timing, heading, measure};
use tropica::prelude::*;
use tropica::{ParametricEigenpair, ParametricEigenvalue, check};

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

fn curve(graph: &ParametricGraph<Min>, method: Method) -> (Timing, ParametricEigenvalue<Min>) {
    measure(|| graph.solver().method(method).eigenvalue().unwrap())
}

fn prove(graph: &ParametricGraph<Min>, lambda: &ParametricEigenvalue<Min>) {
    check::eigenvalue(graph, lambda, &graph.certificate(lambda).unwrap()).unwrap();
}

/// The whole proof of a large vector takes minutes, so its equation is checked at some breakpoints.
fn check_vector(graph: &ParametricGraph<Min>, pair: &ParametricEigenpair<Min>) {
    let breakpoints = pair.eigenvalue().function().breakpoints();
    for t in breakpoints
        .iter()
        .step_by(breakpoints.len() / 5 + 1)
        .cloned()
        .chain([Rational::from(-1_000_000), Rational::ONE])
    {
        let a = graph.eval(&t).unwrap();
        let a = SparseMatrix::from_triplets(
            (a.vertex_count(), a.vertex_count()),
            a.arcs().map(|arc| (arc.from, arc.to, arc.weight)),
        );
        let x = pair.eigenvector().eval(&t).unwrap();
        assert_eq!(a.unwrap().matmul(&x), x.scale(&pair.eigenvalue().eval(&t).unwrap()));
    }
}

fn everything() -> impl Iterator<Item = Family> {
    families::main().into_iter().chain(families::others()).chain(families::circuits()).filter(families::is_chosen)
}

fn against_peers() {
    let (mut tables, mut factors) = ([String::new(), String::new()], Vec::new());
    for family in everything() {
        let ((ours, lambda), (baseline, expected)) =
            (curve(&family.parametric(), Method::Auto), peers::run("curve", &family));
        assert_eq!(*lambda.function(), expected, "{}", family.name);
        let [(mean, lemon, _), (ratio, boost, missed)] = ["mean", "ratio"].map(|task| {
            let graph = family.plain(task == "ratio");
            let ((ours, best), (theirs, line)) =
                (measure(|| graph.eigenvalue().unwrap()), peers::run(task, &family));
            // Boost works in floats with a tolerance, so it may stop early; then the checker decides.
            let missed = Extended::from(best.value().clone()) != line.eval(0).unwrap();
            if missed {
                let graph = ParametricGraph::from(graph.clone());
                let lambda = graph.eigenvalue().unwrap();
                prove(&graph, &lambda);
                assert!(task == "ratio" && lambda.eval(0).as_ref() == Ok(best.value()));
            }
            (ours, theirs, missed)
        });
        let gains = [(&baseline, &ours), (&lemon, &mean), (&boost, &ratio)]
            .map(|(a, b)| a.median() / b.median());
        let (name, pieces, solves) =
            (&family.name, lambda.pieces().len(), ours.median() / lemon.median());
        tables[0] += &format!(
            "| {name} | {pieces} | {ours} | {baseline} | {:.1}× | {solves:.2} |\n",
            gains[0]
        );
        let note = if missed { ", not optimal" } else { "" };
        tables[1] += &format!(
            "| {name} | {mean} | {lemon} | {:.1}× | {ratio} | {boost}{note} | {:.1}× |\n",
            gains[1], gains[2]
        );
        factors.push((family.name, gains));
    }
    let mean = |k: usize| (factors.iter().take(5).map(|row| row.1[k].ln()).sum::<f64>() / 5.0).exp();
    heading("The whole curve", "Graph | Pieces | tropica | Baseline | Gain | In LEMON solves");
    println!("{}| **geometric mean of the first five** | | | | **{:.1}×** | |", tables[0], mean(0));
    heading("One mean or ratio", "Graph | Mean | LEMON | Gain | Ratio | Boost | Gain");
    println!(
        "{}| **geometric mean of the first five** | | | **{:.1}×** | | | **{:.1}×** |",
        tables[1],
        mean(1),
        mean(2)
    );
    let path = format!("{}/speedups.svg", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, chart::svg(&factors)).unwrap();
    eprintln!("The plot is in {path}");
}

fn methods() {
    heading(
        "Our own methods",
        "Graph | Default | Algorithm 1 alone | Eisner–Severance | Symbolic Karp",
    );
    let small = [
        families::dense(2, 100),
        families::dense(5, 100),
        families::dense(30, 100),
        families::random(200, 1),
        families::random(200, 100),
    ];
    for family in small.into_iter().chain(families::main()).chain(families::others()) {
        let graph = family.parametric();
        let (auto, expected) = curve(&graph, Method::Auto);
        prove(&graph, &expected);
        let others =
            [Method::Nishida, Method::EisnerSeverance, Method::SymbolicKarp].map(|method| {
                if method == Method::SymbolicKarp && family.vertices > 200 {
                    return "not run".into();
                }
                let (time, lambda) = curve(&graph, method);
                assert_eq!(lambda.function(), expected.function());
                time.to_string()
            });
        println!("| {} | {auto} | {} |", family.name, others.join(" | "));
    }
}

fn vectors() {
    heading(
        "Eigenvectors and threads",
        "Graph | Curve | With vector | Over the curve | Curve, 2 threads | With vector, 2 threads",
    );
    for family in families::main().into_iter().chain(families::circuits().pop()) {
        let graph = family.parametric();
        let both = || (curve(&graph, Method::Auto), measure(|| graph.eigenpair().unwrap()));
        let (((alone, _), (whole, pair)), ((alone_two, lambda), (whole_two, twin))) =
            (both(), on_threads(2, both));
        prove(&graph, &lambda);
        check_vector(&graph, &pair);
        assert!(
            *pair.eigenvalue() == lambda
                && pair
                    .eigenvector()
                    .entries()
                    .take(500)
                    .eq(twin.eigenvector().entries().take(500))
        );
        let gain = |a: &Timing, b: &Timing| a.median() / b.median();
        let (over, first, second) =
            (gain(&whole, &alone), gain(&alone, &alone_two), gain(&whole, &whole_two));
        println!(
            "| {} | {alone} | {whole} | {over:.1}× | {first:.2}× faster | {second:.2}× faster |",
            family.name
        );
    }
}

fn numbers() {
    heading(
        "Wider numbers",
        "Graph | Small integers | Needing i128 | Random reals | Needing big integers",
    );
    for family in [families::random(10_000, 100), families::dense(500, 100)] {
        let mut rng = Rng::with_seed(3);
        let build = |numbers: &mut dyn FnMut(i64) -> Rational| {
            let arcs = family.arcs.iter().map(|&(u, v, a, b, _)| (u, v, numbers(a), numbers(b), 1));
            let graph = ParametricGraph::from_arcs(family.vertices, arcs).unwrap();
            let (time, lambda) = curve(&graph, Method::Auto);
            prove(&graph, &lambda);
            time
        };
        let small = build(&mut Rational::from);
        let others = [
            build(&mut |x| (x * 1_000_000_000_039).into()),
            build(&mut |x| {
                tropica::ToRational::to_rational(&(x as f64 + rng.f64() - 0.5)).unwrap()
            }),
            build(&mut |x| (i128::from(x) * (10_i128.pow(33) + 61)).into()),
        ];
        let cells = others.map(|time| format!("{time} ({:.1}×)", time.median() / small.median()));
        println!("| {} | {small} | {} |", family.name, cells.join(" | "));
    }
}

/// Runs in a process of its own, whose peak memory is then that of one graph and one solve.
fn one_size(n: usize, with_vector: bool) {
    let mut rng = Rng::with_seed(1);
    let arcs =
        families::random_ends(n).map(|(u, v)| (u, v, rng.i64(1..=10_000), rng.i64(-100..=100), 1));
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
    print!(" {seconds:.3} s | {:.0} MB | {:.0} |", bytes / 1e6, bytes / (5 * n) as f64);
}

fn sizes() {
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

fn main() {
    let arguments: Vec<String> =
        std::env::args().skip(1).filter(|word| word != "--bench").collect();
    if let [flag, n, task] = &arguments[..]
        && flag == "--one"
    {
        return on_threads(1, || one_size(n.parse().unwrap(), task == "pair"));
    }
    let sections: [(&str, fn()); 5] = [
        ("peers", against_peers),
        ("methods", methods),
        ("vectors", vectors),
        ("numbers", numbers),
        ("sizes", sizes),
    ];
    for (name, section) in sections {
        if arguments.is_empty() || arguments.iter().any(|word| word == name) {
            on_threads(1, section);
        }
    }
}
