/// Tests sin(x) with all nine kinds of morphism, as in the paper's appendix B.
#[morphy::spec(input = f64, output = f64)]
mod sine {
    use std::collections::BTreeSet;
    use std::f64::consts::PI;
    use std::rc::Rc;

    /// Inputs nearer than this to each other test much the same thing.
    const NEAR: f64 = 1e-5;

    /// Angles drawn evenly from [0, π/2).
    #[seed_maker]
    fn random_values(rng: &mut Rng, #[param(default = 100)] count: usize) -> Vec<f64> {
        (0..count).map(|_| rng.random_range(0.0..PI / 2.0)).collect()
    }

    /// x → π − x
    #[datamorphism]
    fn pi_minus(x: &f64) -> f64 {
        PI - x
    }

    /// The angle halfway between two others.
    #[datamorphism(distinct, filter = too_close)]
    fn mid(a: &f64, b: &f64) -> f64 {
        a.midpoint(*b)
    }

    /// sin(π − x) = sin(x)
    #[metamorphism(after = pi_minus)]
    pub fn mirrored(mutant: &Case, origin: &Case) -> bool {
        (mutant.output - origin.output).abs() <= 1e-15
    }

    /// How far the nearest other input is.
    #[case_metric]
    pub fn distance(case: &Case, pool: &Pool) -> Option<f64> {
        pool.others(case).map(|other| (other.input - case.input).abs()).reduce(f64::min)
    }

    /// Whether another input is within 10⁻⁵.
    #[case_filter]
    fn too_close(case: &Case, pool: &Pool) -> bool {
        pool.others(case).any(|other| (other.input - case.input).abs() < NEAR)
    }

    /// The mean distance of the inputs from 0.
    #[set_metric]
    fn avg_distance(pool: &Pool) -> f64 {
        pool.iter().map(|case| case.input.abs()).sum::<f64>() / pool.len().max(1) as f64
    }

    /// The share of 100 equal bins of [0, π] that hold an input.
    #[set_metric]
    pub fn coverage(pool: &Pool) -> f64 {
        let inside = pool.iter().map(|case| case.input).filter(|x| (0.0..=PI).contains(x));
        let bins: BTreeSet<_> = inside.map(|x| ((x / PI * 100.0) as u8).min(99)).collect();
        bins.len() as f64 / 100.0
    }

    /// Thins the pool until no two inputs are within 10⁻⁵.
    #[set_filter]
    pub fn sparse(pool: &Pool) -> Vec<Rc<Case>> {
        let mut cases: Vec<_> = pool.iter().collect();
        cases.sort_by(|a, b| a.input.total_cmp(&b.input));
        cases.dedup_by(|next, kept| next.input - kept.input < NEAR);
        cases
    }

    #[executer]
    fn sin(x: &f64) -> f64 {
        x.sin()
    }

    /// Plots the outputs, for up to 2,000 cases.
    #[analyser]
    fn visualisation(pool: &Pool) -> Chart {
        let mut chart = Chart::scatter("Outputs", "x", "sin(x)");
        for case in pool.executed().step_by(pool.len() / 2000 + 1) {
            chart.case("sin", case.input, case.output, &case);
        }
        chart
    }
}

#[cfg(test)]
mod tests {
    use super::sine::*;

    fn pool(inputs: &[f64]) -> Pool {
        inputs.iter().copied().map(Case::new).collect()
    }

    #[test]
    fn mirrored_allows_only_rounding() {
        let case = |output| Case::new(0.0).with_output(output);
        assert!(mirrored(&case(0.5), &case(0.5 + 2e-16)));
        assert!(!mirrored(&case(0.5), &case(0.5 + 1e-14)));
    }

    #[test]
    fn distance_is_to_the_nearest_other_case() {
        let pool = pool(&[0.0, 1.0, 1.25]);
        let distances: Vec<_> = pool.iter().map(|case| distance(&case, &pool)).collect();
        assert_eq!(distances, [Some(1.0), Some(0.25), Some(0.25)]);
    }

    #[test]
    fn coverage_counts_each_bin_once() {
        assert_eq!(coverage(&pool(&[-1.0, 0.0, 0.01, 1.0, std::f64::consts::PI, 4.0])), 0.03);
    }

    #[test]
    fn sparse_keeps_one_of_each_cluster() {
        let kept = sparse(&pool(&[1.0, 0.0, 1.000_001, 0.5]));
        assert_eq!(kept.iter().map(|case| case.input).collect::<Vec<_>>(), [0.0, 0.5, 1.0]);
    }
}
