//! Trig pairs as a plain loop on one thread: the ceiling for any tool. It keeps no case.

use std::f64::consts::FRAC_PI_2;
use std::hint::black_box;
use std::time::Instant;

const SEEDS: u32 = 700;

fn ratios(x: f64) -> [f64; 3] {
    [x.sin(), x.cos(), x.tan()]
}

/// How many of the three identities for `x + sign × y` fail.
fn failures(
    (x, [sx, cx, tx]): (f64, [f64; 3]),
    (y, [sy, cy, ty]): (f64, [f64; 3]),
    sign: f64,
) -> usize {
    let (sy, ty) = (sign * sy, sign * ty);
    let expected = [sx * cy + cx * sy, cx * cy - sx * sy, (tx + ty) / (1.0 - tx * ty)];
    ratios(x + sign * y).iter().zip(expected).filter(|&(a, b)| (a - b).abs() > 1e-12).count()
}

fn run() -> (usize, usize) {
    // Multiples of the golden ratio spread evenly, with no need of a random number generator.
    let angle = |n| (f64::from(black_box(n)) * 0.618_033_988_749_895).fract() * FRAC_PI_2;
    let seeds: Vec<_> = (1..=SEEDS).map(angle).map(|x| (x, ratios(x))).collect();
    let (mut cases, mut failed) = (seeds.len(), 0);
    for sign in [1.0, -1.0] {
        for &x in &seeds {
            for &y in seeds.iter().filter(|y| y.0 != x.0) {
                cases += 1;
                failed += failures(x, y, sign);
            }
        }
    }
    (cases, failed)
}

fn main() {
    black_box(run());
    let start = Instant::now();
    let (cases, failures) = black_box(run());
    let seconds = start.elapsed().as_secs_f64();
    println!(r#"{{"cases": {cases}, "failures": {failures}, "seconds": {seconds}}}"#);
}
