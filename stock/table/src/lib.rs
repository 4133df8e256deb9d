mod feature;
mod midpoint;
mod plausible;

#[cfg(test)]
mod tests;

/// Tests a model of rows of features with small steps, and finds where it changes its mind.
#[morphy::spec(input = stock_common::Value, output = stock_common::Value)]
mod table {
    use stock_common::{Compare, Judge, TOLERANCE, Value};

    use crate::feature::{Direction, Feature};

    /// The features that vary among the seeds, apart from those that are `fixed`.
    #[variants]
    pub fn features(pool: &Pool, #[param] fixed: Vec<String>) -> Vec<Feature> {
        let seeds = Vec::from_iter(pool.iter().filter(|case| !case.is_mutant()));
        let mut features = Feature::survey(seeds.iter().map(|seed| &seed.input));
        let names = Vec::from_iter(features.iter().map(Feature::to_string));
        for name in fixed.iter().filter(|name| !names.contains(name)) {
            morphy::warn(format!("`fixed` names `{name}`, which is not a feature that varies"));
        }
        features.retain(|feature| !fixed.contains(&feature.to_string()));
        features
    }

    /// Raises one feature by a share of its range, or moves it to the next category.
    #[datamorphism(variants = features)]
    pub fn up(
        row: &Value,
        #[variant] feature: &Feature,
        #[param(default = 0.05)] step: f64,
    ) -> Option<Value> {
        feature.moved(row, Direction::Up, step)
    }

    /// Lowers one feature by a share of its range, or moves it to the previous category.
    #[datamorphism(variants = features)]
    pub fn down(
        row: &Value,
        #[variant] feature: &Feature,
        #[param(default = 0.05)] step: f64,
    ) -> Option<Value> {
        feature.moved(row, Direction::Down, step)
    }

    /// The row halfway between two others.
    #[datamorphism(distinct, unordered)]
    pub fn mid(a: &Value, b: &Value) -> Option<Value> {
        midpoint::between(a, b)
    }

    /// Outputs are of one class if they have one label, or are scores on one side of `threshold`.
    #[same_class]
    pub fn same_label(
        a: &Value,
        b: &Value,
        #[param] field: &str,
        #[param] threshold: Option<f64>,
    ) -> Result<bool, String> {
        let judge = Judge { field, tolerance: 0.0 };
        let (a, b) = (judge.class(a)?, judge.class(b)?);
        Ok(match (a.number().zip(b.number()), threshold) {
            (Some((a, b)), Some(threshold)) => (a < threshold) == (b < threshold),
            (Some((a, b)), None) => a == b,
            (None, _) => a == b,
        })
    }

    /// A shrunk row keeps its columns, and stays within what the first seeds show of each.
    #[validity]
    pub fn is_plausible(row: &Value, pool: &Pool) -> bool {
        // Every candidate reads them again, so a large table must not be read to its end.
        let seeds = Vec::from_iter(pool.iter().take(4000).filter(|case| !case.is_mutant()));
        plausible::is_like(row, &Vec::from_iter(seeds.iter().map(|seed| &seed.input)))
    }

    /// A small step keeps the answer.
    #[metamorphism(after = [up, down])]
    fn same_answer(
        mutant: &Case,
        origin: &Case,
        #[param] field: &str,
        #[param(default = TOLERANCE)] tolerance: f64,
        #[param] compare: Compare,
    ) -> Verdict {
        Judge { field, tolerance }.same(&mutant.output, &origin.output, compare)
    }

    /// A seed gets an answer, and the expected one if it has one.
    #[metamorphism(on = seed)]
    fn as_expected(
        seed: &Case,
        #[param] field: &str,
        #[param(default = TOLERANCE)] tolerance: f64,
    ) -> Verdict {
        Judge { field, tolerance }.as_expected(&seed.output, seed.expected())
    }

    /// How often each step alters the answer.
    #[analyser]
    fn failure_rates(pool: &Pool) -> Table {
        stock_common::failure_rates(pool)
    }
}
