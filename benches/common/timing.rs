//! Times a closure several times, and prints the median with its spread.

use std::fmt;
use std::hint::black_box;
use std::time::Instant;

/// Seconds for one call, from the fastest sample to the slowest.
#[derive(Clone, Debug)]
pub struct Timing(pub Vec<f64>);

impl Timing {
    pub fn median(&self) -> f64 {
        self.0[self.0.len() / 2]
    }
}

/// Takes 3 to 21 samples in about half a second, and returns an answer for the caller to check.
pub fn measure<T>(mut work: impl FnMut() -> T) -> (Timing, T) {
    let start = Instant::now();
    let answer = work();
    let first = start.elapsed().as_secs_f64();
    // Calls that are too short for the clock are timed in batches.
    let batch = (0.002 / first).ceil().min(1e4) as u32;
    let mut samples = Vec::new();
    while samples.len() < 3 || (samples.len() < 21 && start.elapsed().as_secs_f64() < 0.5) {
        let start = Instant::now();
        (0..batch).for_each(|_| drop(black_box(work())));
        samples.push(start.elapsed().as_secs_f64() / f64::from(batch));
    }
    samples.sort_by(f64::total_cmp);
    (Timing(samples), answer)
}

/// The median, and half the distance between the quartiles as a share of it.
impl fmt::Display for Timing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (median, count) = (self.median(), self.0.len());
        let spread = 50.0 * (self.0[3 * count / 4] - self.0[count / 4]) / median;
        let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
        let (scale, unit) = units.into_iter().find(|unit| median >= unit.0).unwrap_or((1e-9, "ns"));
        let places = (2.0 - (median / scale).log10().floor()).max(0.0) as usize;
        write!(f, "{:.places$} {unit} ±{spread:.0}%", median / scale)
    }
}

pub fn heading(title: &str, columns: &str) {
    println!("\n### {title}\n\n| {columns} |\n|{}", " --- |".repeat(columns.split('|').count()));
}
