//! A line that saws, mills and paints parts on pallets: from its event graph to its throughput.

use tropica::ndarray::{Array1, array};
use tropica::prelude::*;

/// A transition is the start of a job. Times are in minutes.
fn line(pallets: usize) -> EventGraph<i64, Max> {
    let mut line = EventGraph::new();
    // A part moves on when its job is done, and its pallet returns to the saw.
    line.place("saw", "mill", 4, 0).place("mill", "paint", 7, 0).place(
        "paint",
        "saw",
        5 + 3,
        pallets,
    );
    // A machine takes one part at a time.
    line.place("saw", "saw", 4, 1).place("mill", "mill", 7, 1).place("paint", "paint", 5, 1);
    line.input("saw", 0).output("paint", 5);
    line
}

fn main() -> tropica::Result<()> {
    for pallets in 1..=4 {
        let line = line(pallets);
        let best = line.cycle_time()?;
        let (minutes, bottleneck) = (best.value(), best.cycle().describe(line.transitions(), 9));
        let hourly = 60.0 / best.to_f64();
        println!(
            "pallets: {pallets}; a part every {minutes} min, {hourly:.1} an hour; limited by {bottleneck}"
        );
    }

    let system = line(2).to_system()?;
    println!(
        "\nWith two pallets, x(k) = A x(k − 1) + B u(k) and y(k) = C x(k) in max-plus, where\n{system}\n"
    );
    let (idle, orders) = (Array1::zeros(system.a().nrows()), [0, 0, 0, 0, 60]);
    for (order, step) in
        orders.iter().zip(system.simulate(idle, orders.map(|at| array![MaxPlus::new(at)])))
    {
        println!("ordered at minute {order}, done at minute {}", step?.output()[0]);
    }
    Ok(())
}
