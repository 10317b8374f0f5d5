//! `cargo bench --bench solver [-- SECTION...]` prints the solver's tables of docs/performance.md.
//! Every answer is checked: against a peer, another method, or the checker.

mod against_peers;
mod chart;
mod command;
mod dataflow;
mod deep;
mod equations;
mod families;
mod methods;
mod numbers;
mod peers;
mod runs;
mod sizes;
mod theory;
mod threads;
#[path = "../common/timing.rs"]
mod timing;

use runs::on_threads;

fn main() {
    let arguments: Vec<String> =
        std::env::args().skip(1).filter(|word| word != "--bench").collect();
    if let [flag, n, task] = &arguments[..]
        && flag == "--one"
    {
        return on_threads(1, || sizes::one_size(n.parse().unwrap(), task == "pair"));
    }
    let sections: [(&str, fn()); 11] = [
        ("peers", against_peers::run),
        ("deep", deep::run),
        ("methods", methods::run),
        ("threads", threads::run),
        ("numbers", numbers::run),
        ("theory", theory::run),
        ("equations", equations::run),
        ("dataflow", dataflow::run),
        ("sizes", sizes::run),
        ("command", command::run),
        ("reports", command::reports),
    ];
    for (name, section) in sections {
        if arguments.is_empty() || arguments.iter().any(|word| word == name) {
            on_threads(1, section);
        }
    }
}
