//! The report of which changes a model minds most.

use std::collections::BTreeMap;

use morphy::{Pool, Table};
use serde::de::DeserializeOwned;

use crate::Value;

#[derive(Default)]
struct Tally {
    cases: u32,
    errors: u32,
    failures: u32,
}

impl Tally {
    /// The percentage of its cases that failed a check or gave an error, to one place.
    fn rate(&self) -> f64 {
        (1000.0 * f64::from(self.failures + self.errors) / f64::from(self.cases)).round() / 10.0
    }
}

/// A row for each type of mutant, the worst first.
pub fn failure_rates<I: DeserializeOwned>(pool: &Pool<I, Value>) -> Table {
    let mut tallies = BTreeMap::<String, Tally>::new();
    for mutant in pool.iter().filter(|case| case.is_mutant()) {
        let tally = tallies.entry(mutant.made_by().into()).or_default();
        tally.cases += 1;
        tally.errors += u32::from(mutant.error().is_some());
        tally.failures += u32::from(mutant.failed());
    }
    let mut tallies = Vec::from_iter(tallies);
    tallies.sort_by(|(_, a), (_, b)| b.rate().total_cmp(&a.rate()));

    let mut table =
        Table::new("Failures by change", ["change", "mutants", "failures", "errors", "%"]);
    for (change, tally) in tallies {
        table.row((change, tally.cases, tally.failures, tally.errors, tally.rate()));
    }
    table
}
