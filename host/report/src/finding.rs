//! Failures and errors, grouped so that one problem is shown once.

use morphy_engine::findings::{Errors, Standing};
use morphy_model::{Case, Fault, Store, Verdicts};

use crate::Journal;
use crate::difference::{self, Difference};
use crate::rate::{Percent, Rate};
use crate::words::{counted, label, number};

/// One problem, and the smallest known case that shows it.
pub struct Finding<'a> {
    /// What went wrong.
    pub cause: Cause<'a>,
    /// The example: `found`, or what shrinking made of it.
    pub case: Case<'a>,
    /// A command that runs it again, which only the front end can know.
    pub replay: Option<String>,
    pub(crate) found: Case<'a>,
    pub(crate) rate: Rate,
    /// Whether `found` did not show the problem a second time.
    pub(crate) is_flaky: bool,
    /// How many executions shrinking took, if it was tried.
    pub(crate) effort: Option<u64>,
}

/// What the cases of a [`Finding`] have in common.
#[derive(Clone, Copy)]
pub enum Cause<'a> {
    /// They fail a metamorphism.
    Fails(&'a Verdicts, Standing),
    /// Executing them went wrong in this way.
    Errs(&'a Fault),
}

/// The most cases of a chain that a report shows. Those in the middle give way.
const MAX_CHAIN: usize = 12;

impl<'a> Finding<'a> {
    pub(crate) fn of_rule(
        verdicts: &'a Verdicts,
        standing: Standing,
        store: &'a Store,
    ) -> Option<Self> {
        let found = store.case(standing.example?);
        Some(Self::new(Cause::Fails(verdicts, standing), found, standing.counts.into()))
    }

    pub(crate) fn of_errors(errors: Errors<'a>, executions: u64, store: &'a Store) -> Self {
        let rate = Rate { count: errors.count, of: executions };
        Self::new(Cause::Errs(errors.fault), store.case(errors.first), rate)
    }

    fn new(cause: Cause<'a>, found: Case<'a>, rate: Rate) -> Self {
        Self { cause, case: found, replay: None, found, rate, is_flaky: false, effort: None }
    }

    /// Takes up the result of shrinking, unless the pool has moved on since.
    pub(crate) fn shrunk(self, journal: &Journal, store: &'a Store) -> Self {
        let shrinkage = journal.shrinkages.iter().find(|one| {
            let (id, key) = one.shrunk;
            (one.metamorphism.as_deref(), one.found) == (self.metamorphism(), self.found.id())
                && store.contains(key)
                && store.case(key).id() == id
        });
        let Some(shrinkage) = shrinkage else { return self };
        let (case, effort) = (store.case(shrinkage.shrunk.1), Some(shrinkage.executions));
        Self { case, is_flaky: shrinkage.is_flaky, effort, ..self }
    }

    /// The metamorphism that failed, unless this is an error.
    pub fn metamorphism(&self) -> Option<&'a str> {
        self.rule().map(|(verdicts, _)| verdicts.metamorphism())
    }

    pub(crate) fn rule(&self) -> Option<(&'a Verdicts, Standing)> {
        match self.cause {
            Cause::Fails(verdicts, standing) => Some((verdicts, standing)),
            Cause::Errs(_) => None,
        }
    }

    /// Whether a baseline or a tolerance allows it.
    pub(crate) fn is_excused(&self) -> bool {
        self.rule().is_some_and(|(_, Standing { counts, .. })| counts.excused == counts.failures)
    }

    /// Whether the baseline has every one of its failures.
    pub(crate) fn is_known(&self) -> bool {
        self.rule().is_some_and(|(_, standing)| standing.known == self.rate.count)
    }

    pub(crate) fn was_shrunk(&self) -> bool {
        self.case.key() != self.found.key()
    }

    /// The metamorphism's message, or the error's.
    pub(crate) fn message(&self) -> &'a str {
        match self.cause {
            Cause::Fails(verdicts, _) => verdicts.message(),
            Cause::Errs(fault) => &fault.message,
        }
    }

    /// What the metamorphism said of the example.
    pub(crate) fn reason(&self) -> Option<&'a str> {
        self.rule()?.0.reason(self.case.key())
    }

    /// The example after its ancestors, and how many of those after the first are left out.
    pub(crate) fn chain(&self) -> (Vec<Case<'a>>, usize) {
        let mut chain = self.case.lineage();
        let gap = chain.len().saturating_sub(MAX_CHAIN);
        chain.drain(1..1 + gap);
        (chain, gap)
    }

    /// How the example's output differs from the expected one, or else from its first origin's.
    pub(crate) fn differences(&self) -> Vec<Difference> {
        let origin = || self.case.relative(*self.case.origins().first()?).output();
        let outputs = self.case.expected().or_else(origin).zip(self.case.output());
        outputs.map_or_else(Vec::new, |(from, to)| difference::between(from, to))
    }

    /// The differences that are worth a person's while.
    pub(crate) fn telling_differences(&self) -> impl Iterator<Item = Difference> {
        let is_comparison = self.case.origins().len() <= 1;
        self.differences().into_iter().filter(move |one| is_comparison && one.is_telling())
    }

    /// The metamorphism, or the program under test.
    pub(crate) fn culprit(&self, journal: &Journal) -> String {
        label(self.metamorphism().or(journal.executer.as_deref()).unwrap_or("the executer"))
    }

    /// `failed 4 of 80 checks (5%)`
    pub(crate) fn extent(&self) -> String {
        let (count, share) = (number(self.rate.count), Percent(self.rate.share()));
        match self.cause {
            Cause::Fails(..) => {
                format!("failed {count} of {} ({share})", counted(self.rate.of, "check"))
            }
            Cause::Errs(fault) => {
                format!("{} on {count} of {} ({share})", fault.kind, counted(self.rate.of, "case"))
            }
        }
    }

    /// How it stands with the baseline and the tolerance, and whether it repeats, under labels.
    pub(crate) fn remarks(&self) -> Vec<(&'static str, String)> {
        let mut remarks = Vec::new();
        if let Some((_, Standing { known, tolerance, .. })) = self.rule() {
            let new = Rate { count: self.rate.count - known, ..self.rate };
            if known > 0 {
                let (known, new) = (number(known), number(new.count));
                remarks.push(("baseline", format!("{known} known, {new} new")));
            }
            if let Some(most) = tolerance.map(Percent) {
                let (share, interval) = (Percent(new.share()), new.interval_in_words());
                let side = if self.is_excused() { "within" } else { "over" };
                let rate = format!("{share} (95% interval {interval})");
                remarks.push(("rate", format!("{rate} is {side} the {most} that is tolerated")));
            }
        }
        if self.is_flaky {
            remarks.push(("flaky", "it did not happen when this case was run again".into()));
        }
        remarks
    }
}
