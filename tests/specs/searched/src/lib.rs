/// The output is the input, and each 50 outputs are a class.
#[morphy::spec(input = i64, output = i64)]
mod searched {
    #[seed_maker]
    fn numbers(#[param(default = vec![1, 2, 3])] values: &[i64]) -> Vec<i64> {
        values.into()
    }

    #[datamorphism]
    fn stride(x: &i64) -> i64 {
        x + 16
    }

    #[datamorphism(distinct)]
    fn mid(a: &i64, b: &i64) -> i64 {
        a.midpoint(*b)
    }

    #[executer]
    fn identity(x: &i64, #[param(default = -1)] crash_on: i64) -> i64 {
        assert_ne!(*x, crash_on);
        *x
    }

    #[same_class]
    fn same_fifty(a: &i64, b: &i64) -> bool {
        a / 50 == b / 50
    }

    #[case_metric(optional)]
    fn size(case: &Case) -> Option<f64> {
        (case.output != 0).then_some(case.output as f64)
    }

    #[set_metric(optional)]
    fn total(pool: &Pool) -> f64 {
        pool.iter().map(|case| case.output as f64).sum()
    }

    /// NaN once the pool has a mutant.
    #[set_metric(optional)]
    fn short_lived(pool: &Pool) -> f64 {
        if pool.iter().any(|case| case.is_mutant()) { f64::NAN } else { 0.0 }
    }

    /// Crashes once the pool has a mutant.
    #[set_metric(optional)]
    fn brittle(pool: &Pool) -> f64 {
        assert!(!short_lived(pool).is_nan());
        0.0
    }
}
