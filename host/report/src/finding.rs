//! Failures and errors, grouped so that one problem is shown once.

use std::collections::HashMap;

use morphy_model::{Counts, Fault, Key, KeySet, Store, Verdicts};

const EXAMPLES: usize = 3;

/// A metamorphism that failed.
pub(crate) struct Failure<'a> {
    pub(crate) verdicts: &'a Verdicts,
    pub(crate) counts: Counts,
    /// The earliest cases, which are those of the lowest order.
    pub(crate) examples: Vec<Key>,
}

/// Executions that went wrong in the same way.
pub(crate) struct Errors<'a> {
    pub(crate) fault: &'a Fault,
    pub(crate) count: u64,
    pub(crate) examples: Vec<Key>,
}

impl<'a> Failure<'a> {
    pub(crate) fn new(verdicts: &'a Verdicts, counts: Counts, store: &Store) -> Self {
        let examples = verdicts.failures(store.main()).take(EXAMPLES).collect();
        Self { verdicts, counts, examples }
    }
}

/// The errors among `live` cases, by kind and message, commonest first.
pub(crate) fn errors<'a>(store: &'a Store, live: &KeySet) -> Vec<Errors<'a>> {
    let mut groups = HashMap::new();
    for (key, fault) in store.errors().filter(|(key, _)| live.contains(*key)) {
        let new = || Errors { fault, count: 0, examples: Vec::new() };
        let group = groups.entry((fault.kind, &fault.message)).or_insert_with(new);
        group.count += 1;
        if group.examples.len() < EXAMPLES {
            group.examples.push(key);
        }
    }
    let mut groups: Vec<_> = groups.into_values().collect();
    groups.sort_by_key(|group| (std::cmp::Reverse(group.count), group.examples[0]));
    groups
}
