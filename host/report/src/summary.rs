//! The counts and findings of a run, which every format of report shows.

use morphy_engine::{Kind, Stop, Traffic, findings};
use morphy_model::{Counts, Store, Totals};

use crate::words::{counted, label, number};
use crate::{Finding, Journal};

/// Errors whose messages hold their inputs would otherwise make a finding each.
const MAX_ERROR_FINDINGS: usize = 100;

/// A run, added up.
pub struct Summary<'a> {
    pub(crate) journal: &'a Journal,
    pub(crate) store: &'a Store,
    pub(crate) cases: u64,
    pub(crate) seeds: u64,
    pub(crate) executions: u64,
    pub(crate) total: Counts,
    pub(crate) metamorphisms: Vec<(&'a str, Counts)>,
    /// The metamorphisms that failed, and then the commonest errors.
    pub findings: Vec<Finding<'a>>,
    pub(crate) error_kinds: usize,
    pub(crate) error_count: u64,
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
    /// Everything that was checked passed, or was excused.
    Passed,
}

impl<'a> Summary<'a> {
    /// Adds up the main pool as it stands.
    pub fn new(journal: &'a Journal, store: &'a Store) -> Self {
        let (Totals { cases, seeds, executions, errors: error_count }, errors) =
            (store.totals(), findings::errors(store));
        let (mut total, mut metamorphisms, mut found) = (Counts::default(), Vec::new(), Vec::new());
        for verdicts in store.verdicts() {
            let standing = journal.leniency.standing(store, verdicts);
            total += standing.counts;
            metamorphisms.push((verdicts.metamorphism(), standing.counts));
            found.extend(Finding::of_rule(verdicts, standing, store));
        }
        let commonest = errors.iter().take(MAX_ERROR_FINDINGS);
        found.extend(commonest.map(|&group| Finding::of_errors(group, executions, store)));
        Self {
            journal,
            store,
            cases,
            seeds,
            executions,
            total,
            metamorphisms,
            findings: found.into_iter().map(|finding| finding.shrunk(journal, store)).collect(),
            error_kinds: errors.len(),
            error_count,
        }
    }

    /// How the run came out.
    pub fn outcome(&self) -> Outcome {
        let culprit = match self.journal.stop {
            Some(Stop::Hangs { kind, .. } | Stop::Memory { kind, .. }) => Some(kind),
            Some(Stop::Interrupted | Stop::Full { .. }) | None => None,
        };
        if !self.journal.breakages.is_empty() || culprit.is_some_and(|kind| kind != Kind::Executer)
        {
            Outcome::SpecBroke
        } else if self.journal.verdicts.failures > self.journal.verdicts.excused
            || self.journal.errors > 0
            || !self.findings.iter().all(Finding::is_excused)
            || culprit.is_some()
        {
            Outcome::Failed
        } else if self.journal.verdicts.checks == 0
            && !self.journal.is_shard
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

    pub(crate) fn failures(&self) -> impl Iterator<Item = &Finding<'a>> {
        self.findings.iter().filter(|finding| finding.metamorphism().is_some())
    }

    pub(crate) fn errors(&self) -> impl Iterator<Item = &Finding<'a>> {
        self.findings.iter().filter(|finding| finding.metamorphism().is_none())
    }

    /// What was executed and at what cost, in the form of a step.
    pub(crate) fn execution(&self) -> Option<(&'static str, u64, String)> {
        let executer = label(self.journal.executer.as_ref()?);
        let Traffic { calls, cache_hits, .. } = self.journal.traffic;
        let cost = match (calls, cache_hits) {
            (0, 0) => String::new(),
            (_, 0) => format!(", in {}", counted(calls, "call")),
            _ => {
                format!(", in {} and {}", counted(calls, "call"), counted(cache_hits, "cache hit"))
            }
        };
        Some(("executed", self.executions, format!("by {executer}{cost}")))
    }

    /// `84 cases, 80 checks, 24 failures`
    pub(crate) fn facts(&self) -> String {
        let Self { total, error_count, journal, .. } = *self;
        let mut facts = vec![
            counted(self.cases, "case"),
            counted(total.checks, "check"),
            counted(total.failures, "failure"),
        ];
        facts.extend((total.excused > 0).then(|| format!("{} excused", number(total.excused))));
        facts.extend((error_count > 0).then(|| counted(error_count, "error")));
        let flaky = journal.traffic.flaky;
        facts.extend((flaky > 0).then(|| format!("{} flaky", number(flaky))));
        let mut facts = facts.join(", ");
        let (failures, errors) = (journal.verdicts.failures, journal.errors);
        if failures > total.failures || errors > error_count {
            let (failures, errors) = (counted(failures, "failure"), counted(errors, "error"));
            facts += &format!(" at the end; {failures} and {errors} in all");
        }
        facts
    }
}
