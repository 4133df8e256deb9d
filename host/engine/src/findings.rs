//! Which failures count, and which case stands for each problem.

use std::collections::{HashMap, HashSet};

use morphy_model::{CaseId, Counts, Fault, Key, Name, Store, Verdicts};

/// The failures that the operator accepts. No script can add to them.
#[derive(Debug, Clone, Default)]
pub struct Leniency {
    /// The failure rate that a metamorphism may have or, with no name, that any may. The last wins.
    pub tolerances: Vec<(Option<String>, f64)>,
    /// By the normalised name of a metamorphism, the cases that are known to fail it.
    known: HashMap<String, HashSet<CaseId>>,
}

/// How a metamorphism stands with the main pool.
#[derive(Debug, Clone, Copy)]
pub struct Standing {
    /// Its verdicts.
    pub counts: Counts,
    /// The failures that the baseline has too.
    pub known: u64,
    /// The rate of other failures that it may have.
    pub tolerance: Option<f64>,
    /// Its first failure that is not known, or else its first.
    pub example: Option<Key>,
}

impl Leniency {
    /// Takes the failures of an earlier set as known.
    pub fn accept(&mut self, baseline: &Store) {
        for verdicts in baseline.verdicts() {
            let ids =
                verdicts.failures(baseline.main()).map(baseline.cursor()).map(|case| case.id());
            self.known.entry(rule_name(verdicts.metamorphism())).or_default().extend(ids);
        }
    }

    /// Adds up one metamorphism's verdicts on the main pool.
    pub fn standing(&self, store: &Store, verdicts: &Verdicts) -> Standing {
        let (label, mut counts) = (verdicts.metamorphism(), store.counts(verdicts));
        let failures = || verdicts.failures(store.main()).take(counts.failures as usize);
        let (known, first_new) = match self.known.get(&rule_name(label)) {
            None => (0, None),
            Some(ids) => {
                let mut new = failures()
                    .map(store.cursor())
                    .filter(|case| !ids.contains(&case.id()))
                    .peekable();
                let first = new.peek().map(|case| case.key());
                (counts.failures - new.count() as u64, first)
            }
        };
        let example = first_new.or_else(|| failures().next());
        let is_meant = |name: &String| {
            Name::normalise(name) == Name::normalise(label)
                || Name::normalise(name) == rule_name(label)
        };
        let named = self.tolerances.iter().rfind(|(name, _)| name.as_ref().is_some_and(is_meant));
        let tolerance = named
            .or_else(|| self.tolerances.iter().rfind(|(name, _)| name.is_none()))
            .map(|(_, rate)| *rate);
        let rate_of_new = (counts.failures - known) as f64 / counts.judged() as f64;
        counts.excused =
            if tolerance.is_some_and(|most| rate_of_new <= most) { counts.failures } else { known };
        Standing { counts, known, tolerance, example }
    }
}

/// A metamorphism's name, in the form by which two sets' metamorphisms are matched.
pub fn rule_name(label: &str) -> String {
    Name::normalise(label.rsplit('.').next().unwrap_or(label))
}

/// Executions that went wrong in the same way.
#[derive(Debug, Clone, Copy)]
pub struct Errors<'a> {
    /// How.
    pub fault: &'a Fault,
    /// How many.
    pub count: u64,
    /// The earliest, which is of the lowest order.
    pub first: Key,
}

/// The errors of the main pool and its origins, by kind and message, commonest first.
pub fn errors(store: &Store) -> Vec<Errors<'_>> {
    let (mut groups, live) = (HashMap::new(), std::cell::LazyCell::new(|| store.live()));
    for (first, fault) in store.errors().filter(|(key, _)| live.contains(*key)) {
        groups
            .entry((fault.kind, &fault.message))
            .or_insert(Errors { fault, count: 0, first })
            .count += 1;
    }
    let mut groups = Vec::from_iter(groups.into_values());
    groups.sort_by_key(|group| (std::cmp::Reverse(group.count), group.first));
    groups
}

/// What shrinking made of one finding.
#[derive(Debug, Clone)]
pub struct Shrinkage {
    /// The metamorphism that failed, unless the finding is an error.
    pub metamorphism: Option<String>,
    /// The case as it was found.
    pub found: CaseId,
    /// The smallest case that shows the same, and where it is stored.
    pub shrunk: (CaseId, Key),
    /// Whether the case that was found did not show it a second time.
    pub is_flaky: bool,
    /// The executions that it took.
    pub executions: u64,
}
