//! Each shard shrinks its own findings, so that a merge needs no spec and no target. It takes up
//! the work of whichever shard has each finding's first case.

use morphy_files::set::SavedShrinkage;
use morphy_model::{Name, Store};

use super::evidence::Evidence;
use crate::{Event, Shrinkage, Workbench, findings};

impl Workbench {
    /// Notes for the merge what shrinking made of a shard's findings.
    pub(super) fn note_shrinkages(&mut self, all: &[Shrinkage]) {
        let saved = |one: &Shrinkage| SavedShrinkage {
            metamorphism: one.metamorphism.clone(),
            found: one.found,
            shrunk: one.shrunk.0,
            flaky: one.is_flaky,
            executions: one.executions,
        };
        self.history
            .shard
            .iter_mut()
            .for_each(|notes| notes.shrunk = all.iter().map(saved).collect());
    }

    pub(in crate::activity) fn adopt_shrinkages(&mut self, shards: &[(&[SavedShrinkage], &Store)]) {
        let failures = self.new_failures().map(|(rule, key)| (Some(rule.to_owned()), key));
        let errors = findings::errors(&self.store).into_iter().take(super::MAX_ERRORS);
        let problems = Vec::from_iter(failures.chain(errors.map(|group| (None, group.first))));
        let adopt = |(metamorphism, key)| {
            let found = self.store.case(key).id();
            let mut all =
                shards.iter().flat_map(|&(saved, store)| saved.iter().map(move |one| (one, store)));
            let (saved, store) =
                all.find(|(one, _)| (&one.metamorphism, one.found) == (&metamorphism, found))?;
            let mut cases = store.pool(Name::shrunk_pool()).iter().map(store.cursor());
            let shrunk = match saved.flaky {
                true => key,
                false => {
                    let (case, rule) =
                        (cases.find(|case| case.id() == saved.shrunk)?, metamorphism.as_deref());
                    self.keep_shrunk(Evidence::of(case, rule), rule)
                }
            };
            let (shrunk, is_flaky, executions) =
                ((saved.shrunk, shrunk), saved.flaky, saved.executions);
            Some(Shrinkage { metamorphism, found, shrunk, is_flaky, executions })
        };
        let adopted = problems.into_iter().filter_map(adopt).collect();
        self.notify(Event::Shrunk(adopted));
    }
}
