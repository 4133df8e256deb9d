//! One worker's share of a step: from a range of tuples to mutants that are ready to store.

use std::collections::HashMap;
use std::ops::Range;

use morphy_model::{CaseId, Columns, Fault, Key, Segment, Store, Table};

use super::Caller;
use super::breakage::Faults;
use super::plan::Step;
use crate::workers::{Setback, narrow};
use crate::{Answer, Answers, Batch, Datamorphism, Results, Spec, Workbench};

/// The rows of a step. None comes twice.
#[derive(Clone, Copy)]
pub(super) enum Tuples<'a> {
    /// Every tuple of `members`, but those that lie wholly among the first `old`.
    Of { members: &'a [Key], old: usize },
    /// These, laid end to end.
    Given(&'a [Key]),
}

impl Tuples<'_> {
    pub(super) fn count(self, shape: Datamorphism) -> usize {
        match self {
            Self::Of { members, old } => (among(members.len(), shape) - among(old, shape)) as usize,
            Self::Given(keys) => keys.len() / shape.arity,
        }
    }
}

fn among(cases: usize, shape: Datamorphism) -> u128 {
    shape.count(cases as u128).expect("the strategy's size was counted")
}

pub(super) struct Deriver<'a> {
    step: &'a Step,
    store: &'a Store,
    tuples: Tuples<'a>,
    caller: Caller,
    filter: Option<Caller>,
    /// What this datamorphism made before. A step takes each tuple once, so only these can recur.
    known: &'a HashMap<CaseId, Key>,
}

pub(super) struct Derived {
    pub(super) fresh: Segment,
    /// Mutants that were stored already, but are not in the main pool.
    pub(super) restored: Vec<Key>,
    pub(super) declined: u64,
    pub(super) discarded: u64,
    pub(super) faults: Faults,
    pub(super) filter_faults: Faults,
}

impl<'a> Deriver<'a> {
    pub(super) fn new(
        bench: &'a Workbench,
        step: &'a Step,
        tuples: Tuples<'a>,
        known: &'a HashMap<CaseId, Key>,
    ) -> Self {
        Self {
            step,
            store: &bench.store,
            tuples,
            caller: bench.caller_as(vec![step.morphism.clone()], &step.maker),
            filter: step.filter.as_ref().map(|filter| bench.caller(filter)),
            known,
        }
    }

    pub(super) fn derive(&self, rows: Range<usize>) -> Result<Derived, Setback> {
        let origins = self.origins(rows);
        let (results, random_seeds) = self.step.call(&self.caller, &origins)?;
        let mut derived = self.identify(origins, results, random_seeds);

        if !self.known.is_empty() {
            let is_member =
                |id| self.known.get(&id).is_some_and(|&key| self.store.main().contains(key));
            derived.fresh.retain(|_, id| !is_member(id));
        }
        if let Some(filter) = &self.filter {
            self.apply_filter(filter, &mut derived)?;
        }
        if !self.known.is_empty() {
            derived.fresh.retain(|_, id| {
                self.known.get(&id).inspect(|&&key| derived.restored.push(key)).is_none()
            });
        }
        Ok(derived)
    }

    /// What is left of a single row whose call was lost.
    pub(super) fn lost(&self, row: Range<usize>, fault: Fault) -> Derived {
        self.identify(self.origins(row), Results::lost(fault), Vec::new())
    }

    /// The tuples of `rows`, laid end to end.
    fn origins(&self, rows: Range<usize>) -> Vec<Key> {
        let shape = self.step.shape;
        let (members, first) = match self.tuples {
            Tuples::Of { members, old } => (members, among(old, shape)),
            Tuples::Given(keys) => {
                return keys[rows.start * shape.arity..rows.end * shape.arity].into();
            }
        };
        let mut tuples = shape.tuples(first + rows.start as u128);
        let tuple = &mut [0; Datamorphism::MAX_ARITY][..shape.arity];
        let mut origins = Vec::with_capacity(rows.len() * shape.arity);
        for _ in rows {
            tuples.next_into(tuple);
            origins.extend(tuple.iter().map(|&member| members[member as usize]));
        }
        if shape.unordered {
            // A restored case is a new member with an old key. Its combinations keep their one order.
            origins.chunks_exact_mut(shape.arity).for_each(<[Key]>::sort);
        }
        origins
    }

    /// Gives each mutant its id, and accounts for the rows that made none.
    fn identify(&self, origins: Vec<Key>, results: Results, random_seeds: Vec<u64>) -> Derived {
        let (Results { values, faults: lost }, arity) = (results, self.step.shape.arity);
        let declined = (values.absent() - lost.len()) as u64;
        let mut faults = Faults::default();
        for (row, fault) in lost {
            faults.add(
                fault,
                origins[row * arity..][..arity].iter().map(|&key| self.store.case(key)),
            );
        }
        let maker = self.step.maker.clone();
        let fresh = Segment::of_mutants(self.store, maker, origins, values, random_seeds);
        let (restored, filter_faults) = Default::default();
        Derived { fresh, restored, declined, discarded: 0, faults, filter_faults }
    }

    /// Discards the mutants that the filter matches. One that breaks the filter is kept.
    fn apply_filter(&self, filter: &Caller, derived: &mut Derived) -> Result<(), Setback> {
        let fresh = &derived.fresh;
        if fresh.is_empty() {
            return Ok(());
        }
        let judge = |rows: Range<usize>| {
            let first = [fresh.id(rows.start)].into_iter();
            filter.on_batch(self.candidates(filter, fresh, rows)?, first, Spec::filter_cases)
        };
        let (mut pieces, mut answers) = (Vec::new(), Vec::new());
        narrow(0..fresh.len(), &judge, &mut pieces);
        for (rows, piece) in pieces {
            let mut piece = piece.unwrap_or_else(Answers::lost);
            answers.append(&mut piece.answers);
            for (row, fault) in piece.faults {
                derived.filter_faults.add(fault, [self.store.candidate(fresh, rows.start + row)]);
            }
        }
        if answers.len() < fresh.len() {
            return Err(Setback::Braked);
        }
        derived.fresh.retain(|row, _| answers[row] != Answer::Yes);
        derived.discarded = (answers.len() - derived.fresh.len()) as u64;
        Ok(())
    }

    /// A batch of mutants that have no keys yet, so it carries every column.
    fn candidates(
        &self,
        filter: &Caller,
        fresh: &Segment,
        rows: Range<usize>,
    ) -> Result<Batch, Setback> {
        let mut cases = Table::new(Columns::all());
        let (mut positions, mut random_seeds) = (Vec::new(), Vec::new());
        let mut stream = filter.random().cloned();
        for row in rows {
            if cases.is_full() {
                return Err(Setback::TooBig);
            }
            positions.push(cases.push(self.store.candidate(fresh, row)));
            random_seeds
                .extend(stream.as_mut().map(|stream| stream.seed([fresh.id(row)].into_iter())));
        }
        Ok(Batch { cases, width: 1, rows: positions, random_seeds })
    }
}
