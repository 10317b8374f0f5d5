//! Eigenvectors, and the gain from a second thread.

use tropica::prelude::*;

use crate::families;
use crate::runs::{averaged, check_vector, curve, gain, on_threads};
use crate::timing::{heading, measure};

pub fn run() {
    heading(
        "Eigenvectors and threads",
        "Graph | Curve | With vector, in curves | Curve on 2 threads | The machine's limit | With vector on 2 threads",
    );
    let pool = |threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    let pools = [pool(1), pool(1)];
    let long = [families::band(2_000), families::torus(16, 500)];
    for family in families::main().into_iter().chain(long).chain(families::circuits().pop()) {
        let [alone, shared, twins, whole, whole_shared] = averaged(&family, |instance| {
            let graph = instance.parametric();
            let (alone, lambda) = curve(&graph, ParametricMethod::Auto);
            let (shared, same) = on_threads(2, || curve(&graph, ParametricMethod::Auto));
            // Two solves that share nothing show what the second core is worth.
            let solve = |k: usize| pools[k].install(|| graph.eigenvalue().unwrap());
            let (twins, _) = on_threads(2, || measure(|| rayon::join(|| solve(0), || solve(1))));

            let pair = || measure(|| graph.eigenpair().unwrap());
            let ((whole, first), (whole_shared, second)) = (pair(), on_threads(2, pair));
            check_vector(&graph, &first);
            assert!(lambda == same && *first.eigenvalue() == lambda);
            assert!(
                first
                    .eigenvector()
                    .entries()
                    .take(200)
                    .eq(second.eigenvector().entries().take(200))
            );
            [alone, shared, twins, whole, whole_shared]
        });
        println!(
            "| {} | {alone} | {:.1} | {:.2}× | {:.2}× | {:.2}× |",
            family.name,
            gain(&whole, &alone),
            gain(&alone, &shared),
            2.0 * gain(&alone, &twins),
            gain(&whole, &whole_shared)
        );
    }
}
