//! The counts and findings of a run, which every format of report shows.

use morphy_engine::{Kind, Stop};
use morphy_model::{Counts, Store};

use crate::Journal;
use crate::finding::{self, Errors, Failure};

/// A run, added up.
pub struct Summary<'a> {
    pub(crate) journal: &'a Journal,
    pub(crate) store: &'a Store,
    pub(crate) cases: u64,
    pub(crate) seeds: u64,
    pub(crate) executions: u64,
    pub(crate) total: Counts,
    pub(crate) metamorphisms: Vec<(&'a str, Counts)>,
    pub(crate) failures: Vec<Failure<'a>>,
    pub(crate) errors: Vec<Errors<'a>>,
}

/// How a run came out. Where several apply, the first listed counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    /// A morphism other than the executer broke.
    SpecBroke,
    /// A metamorphism failed, or the program under test gave no output.
    Failed,
    /// Metamorphisms were selected, yet none was applied; or exploring met only one class.
    NothingChecked,
    /// Everything that was checked passed.
    Passed,
}

impl<'a> Summary<'a> {
    /// Adds up the main pool as it stands.
    pub fn new(journal: &'a Journal, store: &'a Store) -> Self {
        let (pool, live) = (store.main(), store.live());
        let mut summary = Self {
            journal,
            store,
            cases: pool.len() as u64,
            seeds: store.seeds_in(pool) as u64,
            executions: live.iter().filter(|&key| store.is_executed(key)).count() as u64,
            total: Counts::default(),
            metamorphisms: Vec::new(),
            failures: Vec::new(),
            errors: finding::errors(store, &live),
        };
        for verdicts in store.verdicts() {
            let (name, counts) = (verdicts.metamorphism(), verdicts.counts(pool));
            summary.total += counts;
            summary.metamorphisms.push((name, counts));
            if counts.failures > 0 {
                summary.failures.push(Failure::new(verdicts, counts, store));
            }
        }
        summary
    }

    /// How the run came out.
    pub fn outcome(&self) -> Outcome {
        let culprit = match self.journal.stop {
            Some(Stop::Hangs { kind, .. } | Stop::Memory { kind, .. }) => Some(kind),
            Some(Stop::Interrupted) | None => None,
        };
        if !self.journal.breakages.is_empty() || culprit.is_some_and(|kind| kind != Kind::Executer)
        {
            Outcome::SpecBroke
        } else if self.journal.verdicts.failures + self.journal.errors > 0
            || !self.failures.is_empty()
            || !self.errors.is_empty()
            || culprit.is_some()
        {
            Outcome::Failed
        } else if self.journal.verdicts.checks == 0
            && (self.journal.has_rules || self.saw_one_class())
        {
            Outcome::NothingChecked
        } else {
            Outcome::Passed
        }
    }

    pub(crate) fn saw_one_class(&self) -> bool {
        let explorations = &self.journal.explorations;
        !explorations.is_empty() && explorations.iter().all(|borders| borders.only_class.is_some())
    }

    pub(crate) fn error_count(&self) -> u64 {
        self.errors.iter().map(|group| group.count).sum()
    }
}
