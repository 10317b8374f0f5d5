//! `cargo bench --bench solver [-- SECTION...]` prints the solver's tables of docs/performance.md.
//! Every answer is checked: against a peer, another method, or the checker.

mod chart;
mod families;
mod peers;
#[path = "../common/timing.rs"]
mod timing;

use std::time::Instant;

use families::{Family, Instance};
use fastrand::Rng;
use timing::{Timing, heading, measure};
use tropica::prelude::*;
use tropica::{ParametricEigenpair, ParametricEigenvalue, ToRational, check};

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

/// For each of the timings that `run` takes, the mean over the family's instances.
fn averaged<const N: usize>(
    family: &Family,
    run: impl FnMut(&Instance) -> [Timing; N],
) -> [Timing; N] {
    eprintln!("{}", family.name);
    let all: Vec<[Timing; N]> = family.instances.iter().map(run).collect();
    let mean = |k: usize, quarter: usize| {
        all.iter().map(|row| row[k].0[quarter * row[k].0.len() / 4]).sum::<f64>() / all.len() as f64
    };
    std::array::from_fn(|k| Timing((1..=3).map(|quarter| mean(k, quarter)).collect()))
}

fn gain(slow: &Timing, fast: &Timing) -> f64 {
    slow.median() / fast.median()
}

fn curve(
    graph: &ParametricGraph<Min>,
    method: ParametricMethod,
) -> (Timing, ParametricEigenvalue<Min>) {
    measure(|| graph.solver().method(method).eigenvalue().unwrap())
}

fn prove(graph: &ParametricGraph<Min>, lambda: &ParametricEigenvalue<Min>) {
    check::eigenvalue(graph, lambda, &graph.certificate(lambda).unwrap()).unwrap();
}

/// The whole proof of a large vector takes minutes, so its equation is checked at some breakpoints.
fn check_vector(graph: &ParametricGraph<Min>, pair: &ParametricEigenpair<Min>) {
    let (n, breakpoints) = (graph.vertex_count(), pair.eigenvalue().function().breakpoints());
    let some = breakpoints.iter().step_by(breakpoints.len() / 4 + 1).cloned();
    for t in some.chain([Rational::from(-1_000_000), Rational::ONE]) {
        let entries = graph.arcs().map(|arc| (arc.from, arc.to, arc.weight + arc.slope * &t));
        let (a, x) =
            (SparseMatrix::from_triplets((n, n), entries), pair.eigenvector().eval(&t).unwrap());
        assert_eq!(a.unwrap().matmul(&x), x.scale(&pair.eigenvalue().eval(&t).unwrap()));
    }
}

/// Our time and the peer's, and whether the peer missed the optimum.
fn one_solve(task: &str, instance: &Instance) -> (Timing, Timing, bool) {
    let graph = instance.plain(task == "ratio");
    let ((ours, best), (theirs, line)) =
        (measure(|| graph.eigenvalue().unwrap()), peers::run(task, instance));
    // Boost works in floats with a tolerance, so it may stop early; then the checker decides.
    let missed = Extended::from(best.value().clone()) != line.eval(0).unwrap();
    if missed {
        let graph = ParametricGraph::from(graph);
        let lambda = graph.eigenvalue().unwrap();
        prove(&graph, &lambda);
        assert!(task == "ratio" && lambda.eval(0).as_ref() == Ok(best.value()));
    }
    (ours, theirs, missed)
}

fn against_peers() {
    let (mut tables, mut factors) = ([String::new(), String::new()], Vec::new());
    for family in families::main().into_iter().chain(families::others()).chain(families::circuits())
    {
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
        let (name, pieces, solves) = (family.name, pieces.join(", "), gain(&ours, &lemon));
        tables[0] +=
            &format!("| {name} | {pieces} | {ours} | {baseline} | {whole:.1}× | {solves:.1} |\n");
        tables[1] += &format!(
            "| {name} | {mean} | {lemon} | {first:.1}× | {ratio} | {boost}{note} | {second:.1}× |\n"
        );
        factors.push((name, gains));
    }
    let mean = |k: usize| (factors[..5].iter().map(|row| row.1[k].ln()).sum::<f64>() / 5.0).exp();
    let label = "**geometric mean of the first five**";
    heading("The whole curve", "Graph | Pieces | tropica | Baseline | Gain | In LEMON solves");
    println!("{}| {label} | | | | **{:.1}×** | |", tables[0], mean(0));
    heading("One mean or ratio", "Graph | Mean | LEMON | Gain | Ratio | Boost | Gain");
    println!("{}| {label} | | | **{:.1}×** | | | **{:.1}×** |", tables[1], mean(1), mean(2));
    let path = format!("{}/speedups.svg", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, chart::svg(&factors)).unwrap();
    eprintln!("The plot is in {path}");
}

fn methods() {
    heading(
        "Our own methods",
        "Graph | Default | Algorithm 1 alone | Eisner–Severance | Symbolic Karp",
    );
    let small = [2, 3, 5, 30]
        .map(families::dense)
        .into_iter()
        .chain([1, 100].map(|w| families::random(200, w)));
    for family in small.chain(families::main()).chain(families::others()) {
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

fn vectors() {
    heading(
        "Eigenvectors and threads",
        "Graph | Curve | With vector | Over the curve | Curve on 2 threads | With vector on 2 threads",
    );
    for family in families::main().into_iter().chain(families::circuits().pop()) {
        let [alone, whole, alone_two, whole_two] = averaged(&family, |instance| {
            let graph = instance.parametric();
            let both =
                || (curve(&graph, ParametricMethod::Auto), measure(|| graph.eigenpair().unwrap()));
            let (((alone, _), (whole, pair)), ((alone_two, lambda), (whole_two, twin))) =
                (both(), on_threads(2, both));
            check_vector(&graph, &pair);
            assert_eq!(*pair.eigenvalue(), lambda);
            assert!(
                pair.eigenvector().entries().take(500).eq(twin.eigenvector().entries().take(500))
            );
            [alone, whole, alone_two, whole_two]
        });
        let (over, first, second) =
            (gain(&whole, &alone), gain(&alone, &alone_two), gain(&whole, &whole_two));
        println!(
            "| {} | {alone} | {whole} | {over:.1}× | {first:.2}× as fast | {second:.2}× as fast |",
            family.name
        );
    }
}

fn numbers() {
    heading(
        "Wider numbers",
        "Graph | Small integers | Needing i128 | Random reals | Needing big integers",
    );
    for family in [families::random(10_000, 100), families::dense(500)] {
        let [small, others @ ..] = averaged(&family, |instance| {
            let build = |number: &mut dyn FnMut(i64) -> Rational| {
                let arcs =
                    instance.arcs.iter().map(|&(u, v, a, b, _)| (u, v, number(a), number(b), 1));
                ParametricGraph::from_arcs(instance.vertices, arcs).unwrap()
            };
            let (small, expected) = curve(&build(&mut Rational::from), ParametricMethod::Auto);
            let [wide, big] = [1_000_000_000_039, 10_i128.pow(33) + 61].map(|factor| {
                let (time, lambda) =
                    curve(&build(&mut |x| (i128::from(x) * factor).into()), ParametricMethod::Auto);
                assert_eq!(*lambda.function(), expected.function().times(factor).unwrap());
                time
            });
            let mut rng = Rng::with_seed(3);
            let graph = build(&mut |x| (x as f64 + rng.f64() - 0.5).to_rational().unwrap());
            let (reals, lambda) = curve(&graph, ParametricMethod::Auto);
            assert_eq!(
                lambda.function(),
                graph.solver().method(ParametricMethod::Nishida).eigenvalue().unwrap().function()
            );
            [small, wide, reals, big]
        });
        let cells = others.map(|time| format!("{time} ({:.1}×)", gain(&time, &small)));
        println!("| {} | {small} | {} |", family.name, cells.join(" | "));
    }
}

/// Runs in a process of its own, whose peak memory is then that of one graph and one solve.
fn one_size(n: usize, with_vector: bool) {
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
