//! The graphs that are timed. Weights lie in 1..=10⁴ and transits in 1..=30 unless stated.

use fastrand::Rng;
use tropica::prelude::*;

/// The number of pieces varies widely between random graphs, so each family has several.
const SEEDS: [u64; 3] = [1, 2, 3];

pub struct Instance {
    pub vertices: usize,
    /// (from, to, weight, slope, transit). Means and curves take every transit for 1.
    pub arcs: Vec<(usize, usize, i64, i64, i64)>,
}

pub struct Family {
    pub name: String,
    pub instances: Vec<Instance>,
}

impl Instance {
    pub fn parametric(&self) -> ParametricGraph<Min> {
        let arcs = self.arcs.iter().map(|&(u, v, a, b, _)| (u, v, a, b, 1));
        ParametricGraph::from_arcs(self.vertices, arcs).unwrap()
    }

    pub fn plain(&self, with_transits: bool) -> Graph<Min> {
        let arcs =
            self.arcs.iter().map(|&(u, v, a, _, l)| (u, v, a, if with_transits { l } else { 1 }));
        Graph::from_arcs(self.vertices, arcs).unwrap()
    }
}

impl Family {
    fn drawn<E>(name: String, vertices: usize, slopes: i64, ends: impl Fn(Rng) -> E) -> Self
    where
        E: Iterator<Item = (usize, usize)>,
    {
        let instance = |seed| {
            let mut rng = Rng::with_seed(seed);
            let ends = ends(rng.fork());
            let arc =
                |(u, v)| (u, v, rng.i64(1..=10_000), rng.i64(-slopes..=slopes), rng.i64(1..=30));
            Instance { vertices, arcs: ends.map(arc).collect() }
        };
        Self { name, instances: SEEDS.map(instance).into() }
    }

    /// Gives each arc a new weight and slope, from its number, its tail and the old ones.
    fn changed(
        mut self,
        name: &str,
        change: impl Fn(usize, i64, (i64, i64)) -> (i64, i64),
    ) -> Self {
        for (k, arc) in self.instances.iter_mut().flat_map(|i| i.arcs.iter_mut().enumerate()) {
            (arc.2, arc.3) = change(k, arc.0 as i64, (arc.2, arc.3));
        }
        Self { name: name.into(), ..self }
    }
}

/// Five arcs leave each vertex: one along a random Hamiltonian cycle, and four at random.
pub fn random_ends(n: usize, mut rng: Rng) -> impl Iterator<Item = (usize, usize)> {
    let mut order: Vec<usize> = (0..n).collect();
    rng.shuffle(&mut order);
    let mut next = vec![0; n];
    (0..n).for_each(|k| next[order[k]] = order[(k + 1) % n]);
    (0..5 * n).map(move |k| (k / 5, if k % 5 == 0 { next[k / 5] } else { rng.usize(..n) }))
}

pub fn random(n: usize, slopes: i64) -> Family {
    Family::drawn(format!("random {n}, slopes ±{slopes}"), n, slopes, |rng| random_ends(n, rng))
}

pub fn dense(n: usize) -> Family {
    Family::drawn(format!("dense {n} × {n}"), n, 100, |_| (0..n * n).map(|k| (k / n, k % n)))
}

/// Arcs lead right and down, so every cycle winds round.
fn torus(side: usize) -> Family {
    let n = side * side;
    let ends =
        |_| (0..n).flat_map(|v| [(v, v / side * side + (v + 1) % side), (v, (v + side) % n)]);
    Family::drawn(format!("torus {side} × {side}"), n, 100, ends)
}

/// The five that the targets are stated for.
pub fn main() -> Vec<Family> {
    vec![random(10_000, 100), random(100_000, 100), random(10_000, 1), dense(500), torus(100)]
}

pub fn others() -> Vec<Family> {
    let few = |k: usize, _, (a, b)| (a, if k % 100 == 37 { b } else { 0 });

    // The first arc of each vertex is a loop that touches a parabola, and the rest lie above it.
    let looped = |rng| {
        random_ends(2_000, rng).enumerate().map(|(k, (u, v))| (u, if k % 5 == 0 { u } else { v }))
    };
    let tangent = |k: usize, tail: i64, (a, b): (i64, i64)| match k % 5 {
        0 => ((tail - 1_000).pow(2), 2 * (tail - 1_000)),
        _ => (b * b + a, 2 * b),
    };

    // Weights rise and slopes fall along one long ring, which a few chords cut short.
    let n = 10_000;
    let ring = |_| (0..n).map(|v| (v, (v + 1) % n)).chain((1..=20).map(|k| (k * 480, k * 40)));
    let monotone = |k: usize, tail: i64, old| if k < n { (tail + 1, 100 - tail / 50) } else { old };
    vec![
        random(10_000, 100).changed("random 10000, 1% parametric", few),
        Family::drawn(String::new(), 2_000, 1_000, looped).changed("parabola 2000", tangent),
        Family::drawn(String::new(), n, 100, ring).changed("monotone ring 10000", monotone),
    ]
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
        let instance = Instance { vertices: input.names().len(), arcs: arcs.collect() };
        Some(Family { name: name.into(), instances: vec![instance] })
    };
    let names = ["s27", "s1423", "s5378", "dsip", "bigkey", "parker1986", "s38417", "s38584"];
    names.into_iter().filter_map(circuit).collect()
}
