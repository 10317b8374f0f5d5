//! Prints the dense product's tables of docs/performance.md.

#[path = "../../common/timing.rs"]
mod timing;

use std::hint::black_box;

use fastrand::Rng;
use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};
use ndarray::Array2;
use timing::{Timing, heading, measure};
use tropica::Weight;
use tropica::prelude::*;
use tropical_gemm::{TropicalMaxPlus, TropicalSemiring, tropical_matmul};

fn on_threads<T: Send>(threads: usize, work: impl FnMut() -> T + Send) -> (Timing, T) {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| measure(work))
}

/// Add-min steps a second with every operand in a register: the most that any kernel could do.
macro_rules! peak {
    ($vector:ident, $type:ty, |$a:ident, $b:ident, $one:pat_param| $sum:expr) => {{
        #[inline(always)]
        fn spin<V: Simd>(simd: V, rows: &[[$type; 32]]) -> usize {
            let len = V::$vector::LEN;
            let mut best = [V::$vector::splat(simd, black_box(9 as $type)); 8];
            let one = V::$vector::splat(simd, black_box(1 as $type));
            let mut left = [best[0]; 4];
            for (k, vector) in left.iter_mut().enumerate() {
                *vector = V::$vector::splat(simd, black_box(k as $type));
            }
            for row in rows {
                let right = [V::$vector::from_slice(simd, &row[..len]), V::$vector::from_slice(simd, &row[16..][..len])];
                for k in 0..8 {
                    let ($a, $b, $one) = (left[k / 2], right[k % 2], one);
                    best[k] = best[k].min($sum);
                }
            }
            assert_eq!(black_box(best)[7][0], 4 as $type);
            rows.len() * 8 * len
        }
        let rows = [[1 as $type; 32]; 96];
        let run = || (0..1000).map(|_| dispatch!(Level::new(), simd => spin(simd, black_box(&rows)))).sum::<usize>();
        let (time, steps) = measure(run);
        steps as f64 / time.0[0]
    }};
}

fn compare<T: Weight + Copy>(
    name: &str,
    sizes: &[usize],
    peak: f64,
    draw: fn(&mut Rng) -> T,
    peer: fn(&[T], &[T], usize) -> Vec<T>,
) {
    let mut rng = Rng::with_seed(1);
    for &n in sizes {
        let [a, b] = [(); 2].map(|()| Array2::from_shape_simple_fn((n, n), || draw(&mut rng)));
        let (left, right) = (a.mapv(MaxPlus::new), b.mapv(MaxPlus::new));
        let (theirs, expected) =
            on_threads(1, || peer(a.as_slice().unwrap(), b.as_slice().unwrap(), n));
        let [one, two] = [1, 2].map(|threads| {
            let (time, product) = on_threads(threads, || left.matmul(&right).unwrap());
            assert!(product.iter().map(|x| x.value()).eq(expected.iter().map(Some)));
            time
        });
        let (rate, gain) = ((n as f64).powi(3) / one.median(), theirs.median() / one.median());
        let (share, doubling) = (100.0 * rate / peak, one.median() / two.median());
        println!(
            "| {name} | {n} | {one} | {theirs} | {gain:.1}× | {:.1} | {share:.0}% | {doubling:.2}× |",
            rate / 1e9
        );
    }
}

macro_rules! peer {
    ($type:ty) => {
        |a, b, n| {
            tropical_matmul::<TropicalMaxPlus<$type>>(a, n, n, b, n)
                .into_iter()
                .map(|x| x.value())
                .collect()
        }
    };
}

/// What one would write without the library's product: three loops over the same scalars.
fn tiny<T: Weight + Copy>(name: &str, draw: fn(&mut Rng) -> T) {
    let mut rng = Rng::with_seed(1);
    let a = Array2::from_shape_simple_fn((4, 4), || MaxPlus::new(draw(&mut rng)));
    let (ours, product) = measure(|| black_box(&a).matmul(black_box(&a)).unwrap());
    let (plain, expected) = measure(|| {
        let (a, b) = (black_box(&a), black_box(&a));
        Array2::from_shape_fn((a.nrows(), b.ncols()), |(i, j)| {
            (0..a.ncols()).map(|k| a[[i, k]] * b[[k, j]]).sum::<MaxPlus<T>>()
        })
    });
    assert_eq!(product, expected);
    println!("| {name} | {ours} | {plain} |");
}

fn main() {
    let peaks = [
        peak!(f64s, f64, |a, b, one| a.mul_add(one, b)),
        peak!(f32s, f32, |a, b, one| a.mul_add(one, b)),
        peak!(i32s, i32, |a, b, _| a + b),
        peak!(i64s, i64, |a, b, _| a + b),
    ];
    println!(
        "In-cache peaks, in 10⁹ steps a second, for f64, f32, i32 and i64 lanes: {:.1?}",
        peaks.map(|peak| peak / 1e9)
    );
    heading(
        "Large products",
        "Type | n | tropica | tropical-gemm | Gain | 10⁹ steps/s | Of the peak | Two threads",
    );
    let all = [64, 256, 1024, 2048];
    compare("f64", &all, peaks[0], |rng| rng.f64(), peer!(f64));
    compare("f32", &all, peaks[1], |rng| rng.f32(), peer!(f32));
    compare("i32 to 10⁸", &all, peaks[2], |rng| rng.i32(..) % 100_000_000, peer!(i32));
    compare("i64 to 10¹⁵", &all, peaks[0], |rng| rng.i64(..) % 10_i64.pow(15), peer!(i64));
    compare("i32 to 10⁹", &[1024], peaks[0], |rng| rng.i32(..) % 1_000_000_000, peer!(i32));
    compare("i64 to 10¹⁸", &[1024], peaks[3], |rng| rng.i64(..) % 10_i64.pow(18), peer!(i64));
    heading("4 × 4 products", "Type | tropica | Plain loop");
    tiny("f64", |rng| rng.f64());
    tiny("i64", |rng| rng.i64(-1000..1000));
}
