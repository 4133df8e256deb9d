//! The counts of a run whose store holds only some of its cases: the failures, or one shard's.

use std::collections::BTreeMap;
use std::ops::AddAssign;

use serde::{Deserialize, Serialize};

use crate::{Counts, Key, KeySet, Spread, Store, Verdicts};

/// How many cases a run had.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize)]
pub struct Totals {
    /// Those of the main pool.
    pub cases: u64,
    /// The seeds among them.
    pub seeds: u64,
    /// Those that were executed, removed origins included.
    pub executions: u64,
    /// The executions that gave no output.
    pub errors: u64,
}

/// All that would otherwise be counted from the cases. Ledgers add up exactly, in any order.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Ledger {
    /// The cases.
    pub totals: Totals,
    /// The verdicts of each metamorphism.
    pub metamorphisms: BTreeMap<String, Counts>,
    /// The verdicts on each datamorphism's mutants.
    pub datamorphisms: BTreeMap<String, Counts>,
    /// The numbers of each case metric.
    pub metrics: BTreeMap<String, Spread>,
}

impl AddAssign<&Self> for Ledger {
    fn add_assign(&mut self, other: &Self) {
        fn add<T: AddAssign + Clone + Default>(
            to: &mut BTreeMap<String, T>,
            more: &BTreeMap<String, T>,
        ) {
            more.iter().for_each(|(name, one)| *to.entry(name.clone()).or_default() += one.clone());
        }
        self.totals.cases += other.totals.cases;
        self.totals.seeds += other.totals.seeds;
        self.totals.executions += other.totals.executions;
        self.totals.errors += other.totals.errors;
        add(&mut self.metamorphisms, &other.metamorphisms);
        add(&mut self.datamorphisms, &other.datamorphisms);
        add(&mut self.metrics, &other.metrics);
    }
}

impl Store {
    /// How many cases the run had, whether or not they were kept.
    pub fn totals(&self) -> Totals {
        if let Some(ledger) = &self.ledger {
            return ledger.totals;
        }
        let (pool, live, (outputs, errors)) = (self.main(), self.live(), self.outcomes());
        let others =
            (live.first_gap()..self.stored()).map(Key::new).filter(|&key| !live.contains(key));
        Totals {
            cases: pool.len() as u64,
            seeds: self.seeds_in(pool) as u64,
            executions: (outputs + errors - others.filter(|&key| self.is_executed(key)).count())
                as u64,
            errors: self.errors().filter(|(key, _)| live.contains(*key)).count() as u64,
        }
    }

    /// Adds up one metamorphism's verdicts on those cases.
    pub fn counts(&self, verdicts: &Verdicts) -> Counts {
        let noted =
            self.ledger.as_ref().and_then(|all| all.metamorphisms.get(verdicts.metamorphism()));
        noted.copied().unwrap_or_else(|| verdicts.counts(self.main()))
    }

    /// Adds up the verdicts on the mutants of each datamorphism that has any.
    pub fn counts_by_datamorphism(&self) -> BTreeMap<String, Counts> {
        match &self.ledger {
            Some(ledger) => ledger.datamorphisms.clone(),
            None => self.counts_by_datamorphism_in(self.main()),
        }
    }

    /// The same, for the cases of `pool`.
    pub fn counts_by_datamorphism_in(&self, pool: &KeySet) -> BTreeMap<String, Counts> {
        let mut totals = BTreeMap::<_, Counts>::new();
        for (run, sample) in self.runs_of(pool).filter(|(_, sample)| !sample.is_seed()) {
            let total = totals.entry(sample.maker().to_string()).or_default();
            self.verdicts().iter().for_each(|one| *total += one.counts_within(run.clone(), pool));
        }
        totals.retain(|_, counts| *counts != Counts::default());
        totals
    }
}
