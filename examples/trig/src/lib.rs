mod special;

use serde::{Deserialize, Serialize};

/// All three functions of one angle, so that an identity can relate them.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
struct Ratios {
    sin: f64,
    cos: f64,
    tan: f64,
}

/// Tests the maths library's sin, cos and tan, as in section 5.2 of the paper.
#[morphy::spec(input = f64, output = Ratios)]
mod trig {
    use std::f64::consts::{FRAC_PI_2, PI, TAU};

    /// The multiples of π/6 and π/4 up to 2π, with their known ratios.
    #[seed_maker]
    fn special_values() -> impl Iterator<Item = Seed<f64, Ratios>> {
        special::values().map(|(input, expected)| Seed { input, expected })
    }

    /// Angles drawn evenly from [0, π/2).
    #[seed_maker]
    fn random_values(rng: &mut Rng, #[param(default = 20)] count: usize) -> Vec<f64> {
        (0..count).map(|_| rng.random_range(0.0..FRAC_PI_2)).collect()
    }

    /// x → π/2 + x
    #[datamorphism]
    fn half_pi_plus(x: &f64) -> f64 {
        FRAC_PI_2 + x
    }

    /// x → π/2 − x
    #[datamorphism]
    fn half_pi_minus(x: &f64) -> f64 {
        FRAC_PI_2 - x
    }

    /// x → π + x
    #[datamorphism]
    fn pi_plus(x: &f64) -> f64 {
        PI + x
    }

    /// x → π − x
    #[datamorphism]
    fn pi_minus(x: &f64) -> f64 {
        PI - x
    }

    /// x → 2π + x
    #[datamorphism]
    fn two_pi_plus(x: &f64) -> f64 {
        TAU + x
    }

    /// x → 2π − x
    #[datamorphism]
    fn two_pi_minus(x: &f64) -> f64 {
        TAU - x
    }

    /// (x, y) → x + y
    #[datamorphism(distinct)]
    fn sum(x: &f64, y: &f64) -> f64 {
        x + y
    }

    /// (x, y) → x − y
    #[datamorphism(distinct)]
    fn diff(x: &f64, y: &f64) -> f64 {
        x - y
    }

    /// x → −x
    #[datamorphism]
    fn negate(x: &f64) -> f64 {
        -x
    }

    #[executer]
    fn maths_library(x: &f64) -> Ratios {
        Ratios { sin: x.sin(), cos: x.cos(), tan: x.tan() }
    }

    fn close(actual: f64, expected: f64) -> Verdict {
        Verdict::close(actual, expected, 1e-12)
    }

    /// A special value has its known ratios.
    #[metamorphism(on = seed)]
    fn expected_output(seed: &Case) -> Option<bool> {
        let (Ratios { sin, cos, tan }, expected) = (seed.output, seed.expected()?);
        // No float is exactly π/2, so its tangent is merely enormous.
        let tan = if tan.abs() > 1e12 { f64::INFINITY } else { tan };
        let pairs = [(sin, expected.sin), (cos, expected.cos), (tan, expected.tan)];
        Some(pairs.iter().all(|&(actual, expected)| close(actual, expected) == Verdict::Pass))
    }

    /// sin(π/2 + x) = cos(x)
    #[metamorphism(after = half_pi_plus)]
    fn half_pi_plus_sin(mutant: &Case, x: &Case) -> Verdict {
        close(mutant.output.sin, x.output.cos)
    }

    /// cos(π/2 + x) = −sin(x)
    #[metamorphism(after = half_pi_plus)]
    fn half_pi_plus_cos(mutant: &Case, x: &Case) -> Verdict {
        close(mutant.output.cos, -x.output.sin)
    }

    /// tan(π/2 + x) = −1 / tan(x)
    #[metamorphism(after = half_pi_plus)]
    fn half_pi_plus_tan(mutant: &Case, x: &Case) -> Verdict {
        close(mutant.output.tan, -1.0 / x.output.tan)
    }

    /// sin(π/2 − x) = cos(x)
    #[metamorphism(after = half_pi_minus)]
    fn half_pi_minus_sin(mutant: &Case, x: &Case) -> Verdict {
        close(mutant.output.sin, x.output.cos)
    }

    /// cos(π/2 − x) = sin(x)
    #[metamorphism(after = half_pi_minus)]
    fn half_pi_minus_cos(mutant: &Case, x: &Case) -> Verdict {
        close(mutant.output.cos, x.output.sin)
    }

    /// tan(π/2 − x) = 1 / tan(x)
    #[metamorphism(after = half_pi_minus)]
    fn half_pi_minus_tan(mutant: &Case, x: &Case) -> Verdict {
        close(mutant.output.tan, 1.0 / x.output.tan)
    }

    /// sin(π + x) = −sin(x)
    #[metamorphism(after = pi_plus)]
    fn pi_plus_sin(mutant: &Case, x: &Case) -> Verdict {
        close(mutant.output.sin, -x.output.sin)
    }

    /// cos(π + x) = −cos(x)
    #[metamorphism(after = pi_plus)]
    fn pi_plus_cos(mutant: &Case, x: &Case) -> Verdict {
        close(mutant.output.cos, -x.output.cos)
    }

    /// tan(π + x) = tan(x)
    #[metamorphism(after = pi_plus)]
    fn pi_plus_tan(mutant: &Case, x: &Case) -> Verdict {
        close(mutant.output.tan, x.output.tan)
    }

    /// sin(π − x) = sin(x)
    #[metamorphism(after = pi_minus)]
    fn pi_minus_sin(mutant: &Case, x: &Case) -> Verdict {
        close(mutant.output.sin, x.output.sin)
    }

    /// cos(π − x) = −cos(x)
    #[metamorphism(after = pi_minus)]
    fn pi_minus_cos(mutant: &Case, x: &Case) -> Verdict {
        close(mutant.output.cos, -x.output.cos)
    }

    /// tan(π − x) = −tan(x)
    #[metamorphism(after = pi_minus)]
    fn pi_minus_tan(mutant: &Case, x: &Case) -> Verdict {
        close(mutant.output.tan, -x.output.tan)
    }

    /// sin(2π + x) = sin(x)
    #[metamorphism(after = two_pi_plus)]
    fn two_pi_plus_sin(mutant: &Case, x: &Case) -> Verdict {
        close(mutant.output.sin, x.output.sin)
    }

    /// cos(2π + x) = cos(x)
    #[metamorphism(after = two_pi_plus)]
    fn two_pi_plus_cos(mutant: &Case, x: &Case) -> Verdict {
        close(mutant.output.cos, x.output.cos)
    }

    /// tan(2π + x) = tan(x)
    #[metamorphism(after = two_pi_plus)]
    fn two_pi_plus_tan(mutant: &Case, x: &Case) -> Verdict {
        close(mutant.output.tan, x.output.tan)
    }

    /// sin(2π − x) = −sin(x)
    #[metamorphism(after = two_pi_minus)]
    fn two_pi_minus_sin(mutant: &Case, x: &Case) -> Verdict {
        close(mutant.output.sin, -x.output.sin)
    }

    /// cos(2π − x) = cos(x)
    #[metamorphism(after = two_pi_minus)]
    fn two_pi_minus_cos(mutant: &Case, x: &Case) -> Verdict {
        close(mutant.output.cos, x.output.cos)
    }

    /// tan(2π − x) = −tan(x)
    #[metamorphism(after = two_pi_minus)]
    fn two_pi_minus_tan(mutant: &Case, x: &Case) -> Verdict {
        close(mutant.output.tan, -x.output.tan)
    }

    /// sin(x + y) = sin(x) cos(y) + cos(x) sin(y)
    #[metamorphism(after = sum)]
    fn sum_sin(mutant: &Case, x: &Case, y: &Case) -> Verdict {
        close(mutant.output.sin, x.output.sin * y.output.cos + x.output.cos * y.output.sin)
    }

    /// cos(x + y) = cos(x) cos(y) − sin(x) sin(y)
    #[metamorphism(after = sum)]
    fn sum_cos(mutant: &Case, x: &Case, y: &Case) -> Verdict {
        close(mutant.output.cos, x.output.cos * y.output.cos - x.output.sin * y.output.sin)
    }

    /// tan(x + y) = (tan(x) + tan(y)) / (1 − tan(x) tan(y))
    #[metamorphism(after = sum)]
    fn sum_tan(mutant: &Case, x: &Case, y: &Case) -> Verdict {
        close(
            mutant.output.tan,
            (x.output.tan + y.output.tan) / (1.0 - x.output.tan * y.output.tan),
        )
    }

    /// sin(x − y) = sin(x) cos(y) − cos(x) sin(y)
    #[metamorphism(after = diff)]
    fn diff_sin(mutant: &Case, x: &Case, y: &Case) -> Verdict {
        close(mutant.output.sin, x.output.sin * y.output.cos - x.output.cos * y.output.sin)
    }

    /// cos(x − y) = cos(x) cos(y) + sin(x) sin(y)
    #[metamorphism(after = diff)]
    fn diff_cos(mutant: &Case, x: &Case, y: &Case) -> Verdict {
        close(mutant.output.cos, x.output.cos * y.output.cos + x.output.sin * y.output.sin)
    }

    /// tan(x − y) = (tan(x) − tan(y)) / (1 + tan(x) tan(y))
    #[metamorphism(after = diff)]
    fn diff_tan(mutant: &Case, x: &Case, y: &Case) -> Verdict {
        close(
            mutant.output.tan,
            (x.output.tan - y.output.tan) / (1.0 + x.output.tan * y.output.tan),
        )
    }

    /// sin(−x) = −sin(x)
    #[metamorphism(after = negate)]
    fn negate_sin(mutant: &Case, x: &Case) -> Verdict {
        close(mutant.output.sin, -x.output.sin)
    }

    /// cos(−x) = cos(x)
    #[metamorphism(after = negate)]
    fn negate_cos(mutant: &Case, x: &Case) -> Verdict {
        close(mutant.output.cos, x.output.cos)
    }

    /// tan(−x) = −tan(x)
    #[metamorphism(after = negate)]
    fn negate_tan(mutant: &Case, x: &Case) -> Verdict {
        close(mutant.output.tan, -x.output.tan)
    }

    /// Counts the checks, and gives the share that failed.
    #[analyser]
    fn statistics(pool: &Pool) -> Table {
        let (mut checks, mut failures) = (0_u64, 0_u64);
        for case in pool.iter() {
            for (_, verdict) in case.verdicts().filter(|(_, verdict)| *verdict != Verdict::Skip) {
                checks += 1;
                failures += u64::from(verdict != Verdict::Pass);
            }
        }
        let mut table = Table::new("Error rate", ["cases", "checks", "failures", "error rate (%)"]);
        table.row((pool.len(), checks, failures, 100.0 * failures as f64 / checks.max(1) as f64));
        table
    }

    /// Plots the outputs between −3 and 3, for up to 2,000 cases.
    #[analyser]
    fn chart(pool: &Pool) -> Chart {
        let mut chart = Chart::scatter("Outputs", "x", "ratio");
        for case in pool.executed().step_by(pool.len() / 2000 + 1) {
            let Ratios { sin, cos, tan } = case.output;
            for (series, y) in [("sin", sin), ("cos", cos), ("tan", tan)] {
                if y.abs() <= 3.0 {
                    chart.case(series, case.input, y, &case);
                }
            }
        }
        chart
    }
}
