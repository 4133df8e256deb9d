//! Mutate: applies datamorphisms to tuples of the main pool, round by round.

use std::collections::HashMap;
use std::ops::Range;

use morphy_model::{CaseId, Key, KeySet, Name};

use super::breakage::Faults;
use super::derive::{Deriver, Tuples};
use super::plan::Step;
use crate::strategy::Round;
use crate::{Error, Event, Selection, Strategy, Workbench};

/// The pool as a round found it: cases whose tuples were all taken before, then the others.
pub(super) struct Members {
    keys: Vec<Key>,
    old: usize,
}

impl Members {
    pub(super) fn tuples(&self) -> Tuples<'_> {
        Tuples::Of { members: &self.keys, old: self.old }
    }
}

/// What became of the tuples.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    added: usize,
    declined: u64,
    discarded: u64,
}

impl Tally {
    pub(super) fn event(self, strategy: Strategy, datamorphisms: usize) -> Event {
        let Self { added, declined, discarded } = self;
        Event::Mutated { strategy, datamorphisms, added, declined, discarded }
    }
}

impl Workbench {
    pub(crate) fn mutate(
        &mut self,
        strategy: Strategy,
        selection: &Selection,
    ) -> Result<(), Error> {
        let (steps, mut tally) = (self.plan(selection)?, Tally::default());
        self.require_room(strategy, &steps)?;
        self.take_rounds(&strategy.rounds(&steps), &mut tally)?;
        self.count_steps(&steps);
        self.notify(tally.event(strategy, steps.len()));
        Ok(())
    }

    /// Returns the cases that the last of them added to the main pool.
    pub(super) fn take_rounds(
        &mut self,
        rounds: &[Round<'_, Step>],
        tally: &mut Tally,
    ) -> Result<KeySet, Error> {
        let reads_outputs =
            |round: &Round<'_, Step>| round.datamorphisms.iter().any(Step::reads_outputs);
        let program = rounds.iter().any(reads_outputs).then(|| self.program()).transpose()?;
        let mut new = KeySet::new();
        for round in rounds {
            if self.brake.is_on() || (round.only_new && new.is_empty()) {
                break;
            }
            if let Some(program) = program.as_ref().filter(|_| reads_outputs(round)) {
                self.execute_missing(program)?;
            }
            let previous = std::mem::take(&mut new);
            let members = self.members(round, &previous);
            for step in round.datamorphisms {
                self.take_step(
                    step,
                    members[usize::from(step.reads_outputs())].tuples(),
                    &mut new,
                    tally,
                );
            }
            // Only now, so that every step of the round sees the pool as it was before.
            self.store_mut().pool_mut(Name::main_pool()).unite(&new);
        }
        Ok(new)
    }

    /// What a round's steps take, and then what those that read outputs do. `new` is what the round
    /// before it added.
    pub(super) fn members(&self, round: &Round<'_, Step>, new: &KeySet) -> [Members; 2] {
        [false, true].map(|reads_outputs| {
            let is_wanted =
                round.datamorphisms.iter().any(|step| step.reads_outputs() == reads_outputs);
            let is_fit = move |&key: &Key| !reads_outputs || self.store.has_output(key);
            let fit = || self.store.main().iter().take_while(|_| is_wanted).filter(is_fit);
            let is_new = |key| !round.only_new || new.contains(key);
            let mut keys: Vec<_> = fit().filter(|&key| !is_new(key)).collect();
            let old = keys.len();
            keys.extend(fit().filter(|&key| is_new(key)));
            Members { keys, old }
        })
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
        let (rows, known) = (0..tuples.count(step.shape), self.store.made_by(&step.maker));
        self.take_rows(step, tuples, rows, &known, new, tally);
    }

    /// The same for some of the tuples. `known` are the step's mutants that are stored already.
    pub(super) fn take_rows(
        &mut self,
        step: &Step,
        tuples: Tuples<'_>,
        rows: Range<usize>,
        known: &HashMap<CaseId, Key>,
        new: &mut KeySet,
        tally: &mut Tally,
    ) {
        let deriver = Deriver::new(self, step, tuples, known);
        let shift = |part: Range<usize>| rows.start + part.start..rows.start + part.end;
        let pieces =
            self.showing(format!("mutating with {}", step.maker), Some(rows.len()), || {
                self.workers.spread(rows.len(), &self.brake, |part| deriver.derive(shift(part)))
            });
        let all: Vec<_> = (pieces.into_iter())
            .map(|(row, derived)| derived.unwrap_or_else(|fault| deriver.lost(shift(row), fault)))
            .collect();
        drop(deriver);

        let (mut faults, mut filter_faults) = (Faults::default(), Faults::default());
        for derived in all {
            tally.added += derived.fresh.len() + derived.restored.len();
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
