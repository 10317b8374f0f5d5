//! The graphs that are timed. Weights lie in 1..=10⁴ and transits in 1..=30 unless stated.

use std::io::Read;

use fastrand::Rng;
use tropica::prelude::*;

/// The number of pieces varies widely between random graphs, so each family has several.
const SEEDS: [u64; 3] = [1, 2, 3];

#[derive(Clone)]
pub struct Instance {
    pub vertices: usize,
    /// (from, to, weight, slope, transit). Beside LEMON, every transit is taken for 1.
    pub arcs: Vec<(usize, usize, i64, i64, i64)>,
}

#[derive(Clone)]
pub struct Family {
    pub name: String,
    pub instances: Vec<Instance>,
}

impl Instance {
    pub fn parametric(&self) -> ParametricGraph<Min> {
        let arcs = self.arcs.iter().map(|&(u, v, a, b, _)| (u, v, a, b, 1));
        ParametricGraph::from_arcs(self.vertices, arcs).unwrap()
    }

    pub fn parametric_with_transits(&self) -> ParametricGraph<Min> {
        ParametricGraph::from_arcs(self.vertices, self.arcs.iter().copied()).unwrap()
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

    /// Adds p(from) − p(to) to each arc, which changes no cycle. Each p is a random line in t.
    pub fn disguised(mut self, constants: i64, slopes: i64) -> Self {
        let mut rng = Rng::with_seed(4);
        for instance in &mut self.instances {
            let draw = |_| (rng.i64(0..=constants), rng.i64(0..=slopes));
            let p: Vec<(i64, i64)> = (0..instance.vertices).map(draw).collect();
            for (from, to, weight, slope, _) in &mut instance.arcs {
                *weight += p[*from].0 - p[*to].0;
                *slope += p[*from].1 - p[*to].1;
            }
        }
        self.name += ", disguised";
        self
    }

    fn transposed(mut self) -> Self {
        for instance in &mut self.instances {
            for (from, to, ..) in &mut instance.arcs {
                std::mem::swap(from, to);
            }
        }
        self.name += ", transposed";
        self
    }

    fn shuffled(mut self) -> Self {
        let mut rng = Rng::with_seed(5);
        for instance in &mut self.instances {
            let mut numbers: Vec<usize> = (0..instance.vertices).collect();
            rng.shuffle(&mut numbers);
            for (from, to, ..) in &mut instance.arcs {
                (*from, *to) = (numbers[*from], numbers[*to]);
            }
            rng.shuffle(&mut instance.arcs);
        }
        self.name += ", shuffled";
        self
    }

    /// As given, transposed, with vertices and arcs shuffled, and both.
    pub fn in_every_order(self) -> [Self; 4] {
        let transposed = self.clone().transposed();
        [self.clone(), transposed.clone(), self.shuffled(), transposed.shuffled()]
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

/// Arcs lead right and down, so every cycle winds around.
pub fn torus(width: usize, length: usize) -> Family {
    let n = width * length;
    let right = |v: usize| v / width * width + (v + 1) % width;
    let ends = |_| (0..n).flat_map(move |v| [(v, right(v)), (v, (v + width) % n)]);
    Family::drawn(format!("torus {width} × {length}"), n, 100, ends)
}

/// Every cycle goes all the way round, and the curve has many pieces.
pub fn band(n: usize) -> Family {
    let ends = |_| (0..n).flat_map(|v| (1..=3).map(move |step| (v, (v + step) % n)));
    Family::drawn(format!("band {n}"), n, 100, ends)
}

/// The five that the headline figures are the geometric mean of.
pub fn main() -> Vec<Family> {
    vec![random(10_000, 100), random(100_000, 100), random(10_000, 1), dense(500), torus(100, 100)]
}

/// Long cycles and disguised weights.
pub fn hard() -> Vec<Family> {
    let sparse = random(20_000, 100).disguised(1_000_000, 1_000);
    vec![band(2_000), torus(16, 500), sparse, dense(316).disguised(100_000, 0)]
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
    let circuit = |name: &str| {
        let input = tropica::io::read::<Min>(shared(&format!("graphs/{name}.d"))).ok()?;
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

pub fn shared(path: &str) -> String {
    let folder = std::env::var("TROPICA_SHARED").unwrap_or("../shared".into());
    format!("{folder}/data/{path}")
}

/// A pipeline of tasks, unrolled into steps: a long acyclic graph that a few arcs with transit
/// close. An arc weighs minus its tail's time, and every tenth task's time grows with t.
pub fn unrolled(tasks: usize, steps: usize) -> Family {
    let instance = |seed| {
        let mut rng = Rng::with_seed(seed);
        let times: Vec<i64> = (0..tasks).map(|_| rng.i64(1..=20)).collect();
        // (the task that gives, the task that waits, how many steps later)
        let mut channels: Vec<(usize, usize, usize)> = (0..tasks).map(|a| (a, a, 1)).collect();
        for b in 1..tasks {
            let mut sources = vec![b - 1, rng.usize(..b)];
            sources.dedup();
            for a in sources {
                channels.extend([(a, b, 0), (b, a, rng.usize(1..=8))]);
            }
        }
        let mut arcs = Vec::new();
        for (from, to, delay) in channels {
            for step in 0..steps {
                let (tail, head) = (from * steps + step, to * steps + (step + delay) % steps);
                let (slope, wraps) = (i64::from(from % 10 == 3), (step + delay) / steps);
                arcs.push((tail, head, -times[from], -slope, wraps as i64));
            }
        }
        Instance { vertices: tasks * steps, arcs }
    };
    Family { name: format!("unrolled {tasks} × {steps}"), instances: SEEDS.map(instance).into() }
}

/// The dataflow schedules of the reference data, if that is at hand, with weights negated. The
/// times of the first 1,000 vertices grow with t.
pub fn schedules() -> Vec<Family> {
    let schedule = |name: &str| {
        let file = std::fs::File::open(shared(&format!("schedules/{name}.csv.gz"))).ok()?;
        let mut text = String::new();
        flate2::read::GzDecoder::new(file).read_to_string(&mut text).unwrap();
        let mut instance = Instance { vertices: 0, arcs: Vec::new() };
        for line in text.lines().skip(1) {
            let cells: Vec<usize> = line.split(',').map(|cell| cell.parse().unwrap()).collect();
            let [from, to, weight, _, transit] = cells[..] else { panic!("{line}") };
            instance.vertices = instance.vertices.max(from.max(to) + 1);
            instance.arcs.push((
                from,
                to,
                -(weight as i64),
                -i64::from(from < 1_000),
                transit as i64,
            ));
        }
        Some(Family { name: name.into(), instances: vec![instance] })
    };
    ["echo", "autogen1"].into_iter().filter_map(schedule).collect()
}
