//! What the sections share: timed solves, and the checks of their answers.

use tropica::ndarray::Array1;
use tropica::prelude::*;
use tropica::{ParametricEigenpair, ParametricEigenvalue, check};

use crate::families::{Family, Instance};
use crate::peers;
use crate::timing::{Timing, measure};

pub fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

/// For each of the timings that `run` takes, the mean over the family's instances.
pub fn averaged<const N: usize>(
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

pub fn gain(slow: &Timing, fast: &Timing) -> f64 {
    slow.median() / fast.median()
}

pub fn curve(
    graph: &ParametricGraph<Min>,
    method: ParametricMethod,
) -> (Timing, ParametricEigenvalue<Min>) {
    measure(|| graph.solver().method(method).eigenvalue().unwrap())
}

pub fn prove(graph: &ParametricGraph<Min>, lambda: &ParametricEigenvalue<Min>) {
    check::eigenvalue(graph, lambda, &graph.certificate(lambda).unwrap()).unwrap();
}

/// Checks A ⊗ x = λ ⊗ x for a graph without a parameter.
pub fn check_equation(
    graph: &Graph<Min>,
    lambda: &MinPlus<Rational>,
    x: &Array1<MinPlus<Rational>>,
) {
    let (n, lambda) = (graph.vertex_count(), lambda.value().unwrap());
    let reduced = graph.arcs().map(|arc| (arc.from, arc.to, arc.weight - lambda * arc.transit));
    assert!(x.iter().any(|entry| entry.value().is_some()));
    assert_eq!(SparseMatrix::from_triplets((n, n), reduced).unwrap().matmul(x).as_ref(), Ok(x));
}

/// The whole proof of a large vector takes minutes, so its equation is checked at some values of t.
pub fn check_vector(graph: &ParametricGraph<Min>, pair: &ParametricEigenpair<Min>) {
    let breakpoints = pair.eigenvalue().function().breakpoints();
    for t in [
        &Rational::from(-1_000_000),
        breakpoints.get(breakpoints.len() / 2).unwrap_or(&Rational::ONE),
    ] {
        let (lambda, x) = (pair.eigenvalue().eval(t), pair.eigenvector().eval(t));
        check_equation(&graph.eval(t).unwrap(), &lambda.unwrap(), &x.unwrap());
    }
}

/// Our time and the peer's, and whether the peer missed the optimum.
pub fn one_solve(task: &str, instance: &Instance) -> (Timing, Timing, bool) {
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
