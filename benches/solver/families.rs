//! The graphs that are timed. Weights lie in 1..=10⁴ and transits in 1..=30 unless stated.

use fastrand::Rng;
use tropica::prelude::*;

pub struct Family {
    pub name: String,
    pub vertices: usize,
    /// (from, to, weight, slope, transit). Means and curves take every transit for 1.
    pub arcs: Vec<(usize, usize, i64, i64, i64)>,
}

impl Family {
    pub fn parametric(&self) -> ParametricGraph<Min> {
        ParametricGraph::from_arcs(
            self.vertices,
            self.arcs.iter().map(|&(u, v, a, b, _)| (u, v, a, b, 1)),
        )
        .unwrap()
    }

    pub fn plain(&self, with_transits: bool) -> Graph<Min> {
        let arcs =
            self.arcs.iter().map(|&(u, v, a, _, l)| (u, v, a, if with_transits { l } else { 1 }));
        Graph::from_arcs(self.vertices, arcs).unwrap()
    }

    fn drawn(
        name: String,
        vertices: usize,
        ends: impl Iterator<Item = (usize, usize)>,
        slopes: i64,
    ) -> Self {
        let mut rng = Rng::with_seed(seed());
        let arc = |(u, v)| (u, v, rng.i64(1..=10_000), rng.i64(-slopes..=slopes), rng.i64(1..=30));
        Self { name, vertices, arcs: ends.map(arc).collect() }
    }
}

/// Five arcs leave each vertex: one along a random Hamiltonian cycle, and four at random.
pub fn random_ends(n: usize) -> impl Iterator<Item = (usize, usize)> {
    let mut rng = Rng::with_seed(!seed());
    let mut order: Vec<usize> = (0..n).collect();
    rng.shuffle(&mut order);
    let mut next = vec![0; n];
    (0..n).for_each(|k| next[order[k]] = order[(k + 1) % n]);
    (0..5 * n).map(move |k| (k / 5, if k % 5 == 0 { next[k / 5] } else { rng.usize(..n) }))
}

pub fn random(n: usize, slopes: i64) -> Family {
    Family::drawn(format!("random {n}, slopes ±{slopes}"), n, random_ends(n), slopes)
}

pub fn dense(n: usize, slopes: i64) -> Family {
    Family::drawn(format!("dense {n} × {n}"), n, (0..n * n).map(|k| (k / n, k % n)), slopes)
}

/// Arcs lead right and down, so every cycle winds round.
fn torus(side: usize) -> Family {
    let ends = (0..side * side)
        .flat_map(|v| [(v, v / side * side + (v + 1) % side), (v, (v + side) % (side * side))]);
    Family::drawn(format!("torus {side} × {side}"), side * side, ends, 100)
}

/// The five that the targets are stated for.
pub fn main() -> Vec<Family> {
    vec![random(10_000, 100), random(100_000, 100), random(10_000, 1), dense(500, 100), torus(100)]
}

pub fn others() -> Vec<Family> {
    let mut few = Family { name: "random 10000, 1% parametric".into(), ..random(10_000, 100) };
    few.arcs.iter_mut().enumerate().filter(|(k, _)| k % 100 != 37).for_each(|(_, arc)| arc.3 = 0);

    // The first arc of each vertex is a loop that touches a parabola, and the rest lie above it.
    let mut parabola = Family { name: "parabola 2000".into(), ..random(2_000, 1_000) };
    for (k, arc) in parabola.arcs.iter_mut().enumerate() {
        arc.3 = if k % 5 == 0 { 2 * (arc.0 as i64 - 1_000) } else { 2 * arc.3 };
        (arc.1, arc.2) = if k % 5 == 0 {
            (arc.0, arc.3 * arc.3 / 4)
        } else {
            (arc.1, arc.3 * arc.3 / 4 + arc.2)
        };
    }

    // Weights rise and slopes fall along one long ring, which a few chords cut short.
    let n = 10_000;
    let ends = (0..n).map(|v| (v, (v + 1) % n)).chain((1..=20).map(|k| (k * 480, k * 40)));
    let mut ring = Family::drawn(format!("monotone ring {n}"), n, ends, 100);
    ring.arcs[..n]
        .iter_mut()
        .for_each(|arc| (arc.2, arc.3) = (arc.0 as i64 + 1, 100 - arc.0 as i64 / 50));
    vec![few, parabola, ring]
}

/// The circuits of the reference data, if that is at hand. A curve takes their transits as slopes.
pub fn circuits() -> Vec<Family> {
    let folder = std::env::var("TROPICA_SHARED").unwrap_or("../shared".into());
    let circuit = |name: &str| {
        let input = tropica::io::read::<Min>(format!("{folder}/data/graphs/{name}.d")).ok()?;
        let int = |number: &Rational| number.to_f64() as i64;
        let arcs = input
            .graph()
            .arcs()
            .map(|a| (a.from, a.to, int(&a.weight), int(&a.transit), int(&a.transit)));
        Some(Family { name: name.into(), vertices: input.names().len(), arcs: arcs.collect() })
    };
    ["s27", "s1423", "s5378", "dsip", "bigkey", "parker1986", "s38417", "s38584"]
        .into_iter()
        .filter_map(circuit)
        .collect()
}

/// `GRAPH=torus` runs only the families with that word in their name.
pub fn is_chosen(family: &Family) -> bool {
    let chosen = family.name.contains(&std::env::var("GRAPH").unwrap_or_default());
    if chosen {
        eprintln!("{}", family.name);
    }
    chosen
}

fn seed() -> u64 { std::env::var("SEED").map_or(1, |s| s.parse().unwrap()) }
