//! Mutate: applies datamorphisms to tuples of the main pool, round by round.

use morphy_model::{Key, KeySet, Name};

use super::breakage::Faults;
use super::derive::{Deriver, Tuples};
use super::plan::Step;
use crate::{Error, Event, Selection, Strategy, Workbench};

/// The pool as a round found it: cases whose tuples were all taken before, then the others.
struct Members {
    keys: Vec<Key>,
    old: usize,
}

#[derive(Default)]
pub(super) struct Tally {
    declined: u64,
    discarded: u64,
}

impl Workbench {
    pub(crate) fn mutate(
        &mut self,
        strategy: Strategy,
        selection: &Selection,
    ) -> Result<(), Error> {
        let steps = self.plan(selection)?;
        self.require_room(strategy, &steps)?;
        let program = steps.iter().any(Step::reads_outputs).then(|| self.program()).transpose()?;

        let before = self.store.main().len();
        let (mut new, mut tally) = (KeySet::new(), Tally::default());
        for round in strategy.rounds(&steps) {
            if self.brake.is_on() || (round.only_new && new.is_empty()) {
                break;
            }
            if let Some(program) = &program
                && round.datamorphisms.iter().any(Step::reads_outputs)
            {
                self.execute_missing(program)?;
            }
            let previous = std::mem::take(&mut new);
            let members = self.members(round.only_new.then_some(&previous), |_| true);
            for step in round.datamorphisms {
                let executed = step.reads_outputs().then(|| {
                    self.members(round.only_new.then_some(&previous), |key| {
                        self.store.has_output(key)
                    })
                });
                let Members { keys, old } = executed.as_ref().unwrap_or(&members);
                self.take_step(step, Tuples::Of { members: keys, old: *old }, &mut new, &mut tally);
            }
            // Only now, so that every step of the round sees the pool as it was before.
            self.store_mut().pool_mut(Name::main_pool()).unite(&new);
        }

        self.count_steps(&steps);
        self.notify(Event::Mutated {
            strategy,
            datamorphisms: steps.len(),
            added: self.store.main().len() - before,
            declined: tally.declined,
            discarded: tally.discarded,
        });
        Ok(())
    }

    fn members(&self, only: Option<&KeySet>, is_fit: impl Fn(Key) -> bool) -> Members {
        let fit = || self.store.main().iter().filter(|&key| is_fit(key));
        let is_new = |key| only.is_none_or(|new| new.contains(key));
        let mut keys: Vec<_> = fit().filter(|&key| !is_new(key)).collect();
        let old = keys.len();
        keys.extend(fit().filter(|&key| is_new(key)));
        Members { keys, old }
    }

    /// Counts a use of each morphism that `steps` call.
    pub(super) fn count_steps(&mut self, steps: &[Step]) {
        let helper =
            |step: &Step| Some(self.catalogue.handle(step.morphism.home, step.shape.variants?));
        let used =
            steps.iter().flat_map(|s| [Some(s.morphism.clone()), s.filter.clone(), helper(s)]);
        self.count_use(&used.flatten().collect::<Vec<_>>());
    }

    /// Stores the mutants of one step, and notes in `new` those that the main pool lacks.
    pub(super) fn take_step(
        &mut self,
        step: &Step,
        tuples: Tuples<'_>,
        new: &mut KeySet,
        tally: &mut Tally,
    ) {
        let (rows, deriver) = (tuples.count(step.shape), Deriver::new(self, step, tuples));
        let pieces = self.showing(format!("mutating with {}", step.maker), Some(rows), || {
            self.workers.spread(rows, &self.brake, |rows| deriver.derive(rows))
        });
        let all: Vec<_> = (pieces.into_iter())
            .map(|(rows, derived)| derived.unwrap_or_else(|fault| deriver.lost(rows, fault)))
            .collect();
        drop(deriver);

        let (mut faults, mut filter_faults) = (Faults::default(), Faults::default());
        for derived in all {
            new.insert_range(self.store_mut().add(derived.fresh));
            derived.restored.into_iter().for_each(|key| new.insert(key));
            tally.declined += derived.declined;
            tally.discarded += derived.discarded;
            faults.append(derived.faults);
            filter_faults.append(derived.filter_faults);
        }
        self.report_faults(&step.morphism, faults);
        if let Some(filter) = &step.filter {
            self.report_faults(filter, filter_faults);
        }
    }
}
