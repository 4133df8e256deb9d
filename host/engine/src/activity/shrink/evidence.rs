//! A candidate that showed a finding, in a form that outlasts its place in the store.

use morphy_model::{Case, Fault, Key, Name, Packed, Verdict};

use super::tree::{Node, Tree};
use crate::Workbench;
use crate::activity::remake::Draft;

pub(super) struct Evidence {
    /// Origins come before their mutants, and the case itself last.
    cases: Vec<Made>,
    reason: Option<String>,
}

struct Made {
    source: Source,
    outcome: Option<Result<Vec<u8>, Fault>>,
}

enum Source {
    Stored(Key),
    /// With the positions of its origins, whose keys are not yet known.
    New(Draft, Vec<usize>),
}

impl Evidence {
    /// `cases` were made for the nodes of `tree`.
    pub(super) fn of_trial<'a>(
        tree: &Tree,
        cases: impl Iterator<Item = Case<'a>>,
        reason: Option<String>,
    ) -> Self {
        let made = |(node, case): (&Node, Case<'_>)| {
            let source = match node {
                Node::Stored(original) => Source::Stored(*original),
                Node::Shrunk(_) => Source::New(case.into(), Vec::new()),
                Node::Mutant { origins, .. } => Source::New(case.into(), origins.clone()),
            };
            Made::new(source, case)
        };
        Self { cases: tree.0.iter().zip(cases).map(made).collect(), reason }
    }

    /// A case of another store, which fails `rule` or else has an error.
    pub(super) fn of(case: Case<'_>, rule: Option<&str>) -> Self {
        let lineage = case.lineage();
        let position = |&key: &Key| lineage.partition_point(|one| one.key() < key);
        let made = |&one: &Case<'_>| {
            Made::new(Source::New(one.into(), one.origins().iter().map(position).collect()), one)
        };
        let verdicts = case.verdicts().find(|(verdicts, _)| Some(verdicts.metamorphism()) == rule);
        let reason = verdicts.and_then(|(verdicts, _)| verdicts.reason(case.key()));
        Self { cases: lineage.iter().map(made).collect(), reason: reason.map(Into::into) }
    }
}

impl Made {
    fn new(source: Source, case: Case<'_>) -> Self {
        let error = || case.error().cloned().map(Err);
        Self { source, outcome: case.output().map(|output| Ok(output.into())).or_else(error) }
    }
}

impl Workbench {
    /// Stores the cases of `evidence` for good, and returns the last.
    pub(super) fn keep_shrunk(
        &mut self,
        Evidence { cases, reason }: Evidence,
        rule: Option<&str>,
    ) -> Key {
        let mut keys: Vec<Key> = Vec::new();
        for Made { source, outcome } in cases {
            let key = match source {
                Source::Stored(key) => key,
                Source::New(draft, origins) => self.find_or_add(Draft {
                    origins: origins.iter().map(|&origin| keys[origin]).collect(),
                    ..draft
                }),
            };
            let store = self.store_mut();
            match outcome.filter(|_| !store.is_executed(key)) {
                Some(Ok(output)) => store.set_outputs(&[key], Packed::from_iter([output])),
                Some(Err(fault)) => store.set_error(key, fault),
                None => {}
            }
            keys.push(key);
        }
        let (key, store) = (keys[keys.len() - 1], self.store_mut());
        // What the main pool's cases were found to do is not for shrinking to change.
        if let Some(rule) = rule.filter(|_| !store.main().contains(key))
            && let Some(verdicts) = store.verdicts_mut(rule)
        {
            verdicts.set(key, Verdict::Fail);
            reason.into_iter().for_each(|reason| verdicts.set_reason(key, reason));
        }
        store.pool_mut(Name::shrunk_pool()).insert(key);
        key
    }
}
