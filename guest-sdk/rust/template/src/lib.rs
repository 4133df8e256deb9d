/// Tests a function that finds the mean of some numbers.
#[morphy::spec(input = Vec<f64>, output = f64)]
mod __NAME__ {
    use std::rc::Rc;

    /// Runs the program under test. Call yours here.
    #[executer]
    fn mean_of(numbers: &[f64]) -> f64 {
        numbers.iter().sum::<f64>() / numbers.len() as f64
    }

    /// Short lists of random numbers.
    #[seed_maker]
    fn random_lists(rng: &mut Rng, #[param(default = 50)] count: usize) -> Vec<Vec<f64>> {
        let list = |_| (0..rng.random_range(1..8)).map(|_| rng.random_range(-9.0..9.0)).collect();
        (0..count).map(list).collect()
    }

    /// The same numbers, backwards.
    #[datamorphism(filter = is_known)]
    pub fn reverse(numbers: &[f64]) -> Vec<f64> {
        numbers.iter().rev().copied().collect()
    }

    /// The order of the numbers does not matter.
    #[metamorphism(after = reverse)]
    pub fn same_mean(mutant: &Case, origin: &Case) -> Verdict {
        Verdict::close(mutant.output, origin.output, 1e-9)
    }

    /// Whether the pool has this input already.
    #[case_filter]
    fn is_known(case: &Case, pool: &Pool) -> bool {
        pool.others(case).any(|other| other.input == case.input)
    }

    /// Keeps the lists of up to 4 numbers. Try `--filters short_only`.
    #[set_filter]
    fn short_only(pool: &Pool) -> Vec<Rc<Case>> {
        pool.iter().filter(|case| case.input.len() <= 4).collect()
    }

    /// How many numbers a case has.
    #[case_metric]
    fn length(numbers: &[f64]) -> f64 {
        numbers.len() as f64
    }

    /// The share of the cases whose mean is negative.
    #[set_metric]
    fn negative_share(pool: &Pool) -> f64 {
        pool.executed().filter(|case| case.output < 0.0).count() as f64 / pool.len() as f64
    }

    /// Counts the mutants.
    #[analyser]
    fn census(pool: &Pool) -> String {
        let mutants = pool.iter().filter(|case| case.is_mutant()).count();
        format!("{mutants} of the {} cases are mutants.", pool.len())
    }
}

#[cfg(test)]
mod tests {
    use morphy::Verdict;

    use crate::__NAME__::{Case, reverse, same_mean};

    #[test]
    fn a_changed_mean_is_a_failure() {
        let origin = Case::new(vec![1.0, 3.0]).with_output(2.0);
        let mutant = |output| Case::new(reverse(&origin.input)).with_output(output);
        assert_eq!(same_mean(&mutant(2.0), &origin), Verdict::Pass);
        assert_ne!(same_mean(&mutant(2.5), &origin), Verdict::Pass);
    }
}
