//! Makes, executes and checks one candidate, and then takes it out of the store again.

use morphy_model::{Fault, FaultKind, Key, Name};

use super::evidence::Evidence;
use super::tree::{Node, Tree};
use crate::activity::plan::Step;
use crate::activity::remake::Draft;
use crate::catalogue::Handle;
use crate::program::Program;
use crate::workers::Setback;
use crate::{Answer, Error, Role, Spec, Workbench};

/// What a case must do to show a finding.
pub(super) enum Symptom {
    Fails(Handle),
    Errs(Fault),
}

/// Why a trial gave no evidence.
pub(super) enum Miss {
    /// It showed something else, or could not be made.
    Different,
    /// More trials would most likely fare no better, and cost as much: a hang, or a dead target.
    GiveUp,
}

pub(super) struct Lab<'a> {
    pub(super) bench: &'a mut Workbench,
    pub(super) program: &'a Program,
    pub(super) symptom: &'a Symptom,
    pub(super) steps: Vec<Step>,
    pub(super) executions: u64,
}

impl Lab<'_> {
    pub(super) fn trial(&mut self, tree: &Tree) -> Result<Evidence, Miss> {
        let mark = self.bench.store_mut().mark();
        let evidence = self.make(tree).and_then(|keys| {
            let reason = self.examine(keys[keys.len() - 1])?;
            Ok(Evidence::of_trial(tree, keys.iter().map(|&key| self.bench.store.case(key)), reason))
        });
        self.bench.store_mut().rewind(mark);
        evidence
    }

    /// A fresh case for each node, so that none has an output from before.
    fn make(&mut self, tree: &Tree) -> Result<Vec<Key>, Miss> {
        let mut keys: Vec<Key> = Vec::new();
        for (position, node) in tree.0.iter().enumerate() {
            let key = match node {
                Node::Stored(key) => {
                    let expected = self.bench.store.case(*key).expected().map(<[u8]>::to_vec);
                    let copy = self.bench.add_draft(self.bench.store.case(*key).into());
                    self.bench.set_expected(copy, expected.as_deref());
                    copy
                }
                Node::Shrunk(input) => {
                    let repeats = tree.0[..position]
                        .iter()
                        .filter(|node| matches!(node, Node::Shrunk(same) if same == input));
                    let key = self.bench.add_draft(Draft::seed(
                        Name::shrunk_pool().clone(),
                        input.clone(),
                        repeats.count(),
                    ));
                    self.validate(key)?;
                    key
                }
                Node::Mutant { step, random_seed, origins } => {
                    let origins = Vec::from_iter(origins.iter().map(|&origin| keys[origin]));
                    let repeats =
                        (1..origins.len()).any(|end| origins[..end].contains(&origins[end]));
                    if repeats && self.steps[*step].shape.distinct {
                        return Err(Miss::Different);
                    }
                    if self.steps[*step].reads_outputs() {
                        self.require_outputs(&origins)?;
                    }
                    let draft = self.bench.redo(&self.steps[*step], origins, *random_seed)?;
                    self.bench.add_draft(draft.ok_or(Miss::Different)?)
                }
            };
            keys.push(key);
        }
        Ok(keys)
    }

    /// Asks each spec that has a validity helper, and the one that judges the case in any event.
    fn validate(&self, key: Key) -> Result<(), Miss> {
        let helpers = Vec::from_iter(
            self.bench.catalogue.all().filter(|one| matches!(one.role, Role::Validity)),
        );
        let judge = match self.symptom {
            Symptom::Fails(rule) => Some(rule),
            Symptom::Errs(_) => self.program.executer(),
        };
        for morphism in helpers
            .iter()
            .chain(judge.filter(|judge| helpers.iter().all(|helper| helper.home != judge.home)))
        {
            let answers = self.bench.caller(morphism).on_inputs(&[key], Spec::validate)?;
            if answers.answers != [Answer::Yes] {
                return Err(Miss::Different);
            }
        }
        Ok(())
    }

    /// Whether the case shows the symptom, and any reason that its metamorphism gives.
    fn examine(&mut self, key: Key) -> Result<Option<String>, Miss> {
        let rule = match self.symptom {
            Symptom::Fails(rule) => rule,
            Symptom::Errs(wanted) => {
                let missed = self.require_outputs(&[key]).err().unwrap_or(Miss::Different);
                let is_same =
                    |fault: &Fault| (fault.kind, &fault.message) == (wanted.kind, &wanted.message);
                return if self.bench.store.case(key).error().is_some_and(is_same) {
                    Ok(None)
                } else {
                    Err(missed)
                };
            }
        };
        let row = self.bench.row_of(rule, key).ok_or(Miss::Different)?;
        self.require_outputs(&row)?;
        let mut answers = self.bench.caller(rule).on_rows(&row, row.len(), Spec::check)?.remove(0);
        if answers.answers == [Answer::No] {
            Ok(answers.reasons.pop().map(|(_, reason)| reason))
        } else {
            Err(Miss::Different)
        }
    }

    fn require_outputs(&mut self, keys: &[Key]) -> Result<(), Miss> {
        self.executions +=
            keys.iter().filter(|&&key| !self.bench.store.is_executed(key)).count() as u64;
        if self.bench.give_outputs(self.program, keys)? {
            return Ok(());
        }
        // After a crash, a target may take minutes to load its model again.
        let is_dear = |fault: &Fault| {
            is_hang(fault)
                || (fault.kind == FaultKind::Crash && matches!(self.program, Program::Target(..)))
        };
        let mut faults = keys.iter().filter_map(|&key| self.bench.store.case(key).error());
        Err(if faults.any(is_dear) || self.bench.brake.is_on() {
            Miss::GiveUp
        } else {
            Miss::Different
        })
    }
}

fn is_hang(fault: &Fault) -> bool {
    matches!(fault.kind, FaultKind::Timeout | FaultKind::Fuel | FaultKind::Memory)
}

impl From<Setback> for Miss {
    fn from(setback: Setback) -> Self {
        match setback {
            Setback::Fault(fault) if !is_hang(&fault) => Self::Different,
            _ => Self::GiveUp,
        }
    }
}

impl From<Error> for Miss {
    fn from(_: Error) -> Self {
        Self::GiveUp
    }
}
