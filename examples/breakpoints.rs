//! How many breakpoints does the eigenvalue of a random n × n matrix have?
//!
//! Constants are uniform in 1..=10⁴ and slopes in −W..=W. Nishida's bound is (n² + 2n)·W.

use fastrand::Rng;
use tropica::ndarray::Array2;
use tropica::prelude::*;

const SAMPLES: usize = 20;

fn breakpoints(rng: &mut Rng, n: usize, w: i64) -> tropica::Result<usize> {
    let constants = Array2::from_shape_simple_fn((n, n), || rng.i64(1..=10_000));
    let slopes = Array2::from_shape_simple_fn((n, n), || rng.i64(-w..=w));
    let lambda = ParametricMatrix::<Min>::from_arrays(&constants, &slopes)?.eigenvalue()?;
    Ok(lambda.function().breakpoints().len())
}

fn main() -> tropica::Result<()> {
    let mut rng = Rng::with_seed(1);
    println!("{:>4} {:>6} {:>6} {:>5} {:>11}", "n", "W", "mean", "most", "bound");
    for n in [4, 16, 64, 128] {
        for w in [1, 10, 100, 10_000] {
            let counts: Vec<usize> =
                (0..SAMPLES).map(|_| breakpoints(&mut rng, n, w)).collect::<Result<_, _>>()?;
            let mean = counts.iter().sum::<usize>() as f64 / SAMPLES as f64;
            let (most, bound) = (counts.iter().max().unwrap_or(&0), (n * n + 2 * n) as i64 * w);
            println!("{n:4} {w:6} {mean:6.1} {most:5} {bound:11}");
        }
    }
    Ok(())
}
