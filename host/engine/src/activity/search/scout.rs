//! What an exploration does to cases: makes them outside any pool, executes them and compares them.

use std::ops::Range;

use morphy_model::{Key, Packed, Segment};

use super::Executions;
use super::known::Known;
use crate::activity::breakage::Faults;
use crate::activity::plan::Step;
use crate::catalogue::Handle;
use crate::{Error, Results, Workbench};

pub(super) type Pair = [Key; 2];

/// Pairs, each with whatever its walk needs to go on.
type Tagged<T> = Vec<(Pair, T)>;

pub(super) struct Scout<'a> {
    bench: &'a mut Workbench,
    executions: Executions,
    known: Known,
    used: Vec<Handle>,
    /// Walks that ended because a case had no output, or could not be compared.
    pub(super) failed_walks: u64,
    /// Those cases.
    casualties: Vec<Key>,
}

impl<'a> Scout<'a> {
    pub(super) fn new(bench: &'a mut Workbench, steps: &[&Step]) -> Result<Self, Error> {
        Ok(Self {
            executions: bench.begin_executions()?,
            known: Known::new(
                bench.store.stored(),
                steps.iter().flat_map(|step| bench.store.made_by(&step.maker)),
            ),
            used: steps
                .iter()
                .map(|step| step.morphism.clone())
                .chain(bench.same_class())
                .collect(),
            failed_walks: 0,
            casualties: Vec::new(),
            bench,
        })
    }

    pub(super) fn executions(&self) -> u64 {
        self.executions.cases as u64
    }

    pub(super) fn execute_pool(&mut self) -> Result<(), Error> {
        let live = self.bench.store.live();
        self.bench.execute_new(live.iter(), &mut self.executions)
    }

    /// Returns the cases on which the program gave no output.
    pub(super) fn finish(self) -> Vec<Key> {
        self.bench.end_executions(self.executions);
        self.bench.count_use(&self.used);
        self.casualties
    }

    /// The pairs whose cases are of different classes, and those whose cases are of one.
    pub(super) fn compare<T>(
        &mut self,
        mut pairs: Tagged<T>,
    ) -> Result<(Tagged<T>, Tagged<T>), Error> {
        let walks = pairs.len();
        self.bench.execute_new(pairs.iter().flat_map(|(pair, _)| *pair), &mut self.executions)?;
        pairs.retain(|(pair, _)| {
            let lacking = pair.iter().find(|&&key| !self.bench.store.has_output(key));
            self.casualties.extend(lacking);
            lacking.is_none()
        });
        let sameness = self.bench.are_same(&Vec::from_iter(pairs.iter().map(|(pair, _)| *pair)));
        self.bench.may_go_on()?;

        let (mut different, mut same) = (Vec::new(), Vec::new());
        for (pair, is_same) in pairs.into_iter().zip(sameness) {
            match is_same {
                Some(false) => different.push(pair),
                Some(true) => same.push(pair),
                None => {}
            }
        }
        self.failed_walks += (walks - different.len() - same.len()) as u64;
        Ok((different, same))
    }

    /// The mutant of each tuple, unless the step declined, broke, or gave an origin's input back.
    pub(super) fn derive(
        &mut self,
        step: &Step,
        origins: &[Key],
    ) -> Result<Vec<Option<Key>>, Error> {
        if step.reads_outputs() {
            self.bench.execute_new(origins.iter().copied(), &mut self.executions)?;
        }
        let (bench, arity) = (&*self.bench, step.shape.arity);
        let tuples = |rows: Range<usize>| &origins[rows.start * arity..rows.end * arity];
        let caller = bench.caller_as(vec![step.morphism.clone()], &step.maker);
        let pieces = bench.workers.spread_quietly(origins.len() / arity, &bench.brake, |rows| {
            let (Results { values, faults }, random_seeds) =
                step.call(&caller, tuples(rows.clone()))?;
            let (maker, tuples) = (step.maker.clone(), tuples(rows));
            let values = self.without_standstills(tuples, arity, values);
            let are_made = Vec::from_iter(values.iter().map(|value| !value.is_empty()));
            let segment =
                Segment::of_mutants(&bench.store, maker, tuples.into(), values, random_seeds);
            Ok((segment, are_made, faults))
        });
        drop(caller);
        self.bench.may_go_on()?;

        let (mut mutants, mut faults) = (vec![None; origins.len() / arity], Faults::default());
        for (rows, piece) in pieces {
            let lost = match piece {
                Ok((segment, are_made, lost)) => {
                    let made = mutants[rows.clone()]
                        .iter_mut()
                        .zip(are_made)
                        .filter(|&(_, is_made)| is_made);
                    made.zip(self.store(segment))
                        .for_each(|((mutant, _), key)| *mutant = Some(key));
                    lost
                }
                Err(fault) => vec![(0, fault)],
            };
            for (row, fault) in lost {
                let tuple = tuples(rows.start + row..rows.start + row + 1);
                faults.add(fault, tuple.iter().map(|&key| self.bench.store.case(key)));
            }
        }
        self.bench.report_faults(&step.morphism, faults);
        Ok(mutants)
    }

    fn without_standstills(&self, origins: &[Key], arity: usize, inputs: Packed) -> Packed {
        let mut cursors = [self.bench.store.cursor(), self.bench.store.cursor()];
        let mut has_moved = |input, tuple: &[Key]| {
            tuple.iter().zip(&mut cursors).all(|(&key, case)| case(key).input() != input)
        };
        let (rows, mut moved) = (
            inputs.iter().zip(origins.chunks_exact(arity)),
            Packed::with_capacity(inputs.len(), inputs.byte_len()),
        );
        moved.extend(rows.map(|(input, tuple)| if has_moved(input, tuple) { input } else { &[] }));
        moved
    }

    /// The key of each case of `segment`, which is stored unless it was before.
    fn store(&mut self, mut segment: Segment) -> Vec<Key> {
        let (mut next, mut is_new) =
            (self.bench.store.stored() as u32, Vec::with_capacity(segment.len()));
        let key = |row| {
            let key = self.known.key(segment.id(row), segment.origins(row), Key(next));
            is_new.push(key == Key(next));
            next += u32::from(key == Key(next));
            key
        };
        let keys = Vec::from_iter((0..segment.len()).map(key));
        if is_new.contains(&false) {
            segment.retain(|row, _| is_new[row]);
        }
        self.bench.store_mut().add(segment);
        keys
    }
}
