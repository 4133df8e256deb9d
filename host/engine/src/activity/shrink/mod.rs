//! Shrink: looks for the smallest case that shows each finding. It is done here and not in an SDK,
//! so that specs in every language get it.

mod evidence;
mod shards;
mod tree;
mod trial;
mod values;

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use morphy_model::{Case, FaultKind, Key, KeySet, Name, Value};

use self::evidence::Evidence;
use self::tree::{Node, Tree};
use self::trial::{Lab, Miss, Symptom};
use self::values::Spent;
use crate::program::Program;
use crate::{Error, Event, Frontend, Kind, NobodyToAsk, Shrinkage, Workbench, findings};

/// The executions for each finding, unless the operator says otherwise.
const GUEST_BUDGET: u64 = 2000;
const TARGET_BUDGET: u64 = 50;

/// A candidate that is not valid costs no execution, so there is a limit on those too.
const TRIALS_PER_EXECUTION: u64 = 5;

/// How many kinds of error are shrunk. Those whose messages hold their inputs are a kind each.
const MAX_ERRORS: usize = 5;

impl Workbench {
    pub(crate) fn shrink(&mut self, budget: Option<u64>) -> Result<(), Error> {
        if !self.store.pool(Name::shrunk_pool()).is_empty() {
            *self.store_mut().pool_mut(Name::shrunk_pool()) = KeySet::new();
        }
        let problems = self.problems();
        if problems.is_empty() {
            return Ok(());
        }
        let program = self.program()?;
        let budget = budget.unwrap_or(if matches!(program, Program::Guest(_)) {
            GUEST_BUDGET
        } else {
            TARGET_BUDGET
        });

        // Nothing that a candidate does is the run's doing, and a rule draws the numbers that it last drew.
        let (frontend, uses) = (self.frontend.clone(), self.uses.clone());
        self.hand_over(Arc::new(Deaf));
        self.uses.values_mut().for_each(|uses| *uses -= 1);
        frontend
            .notify(Event::Started { work: "shrinking".into(), rows: Some(problems.len() as u64) });
        let mut results = Vec::new();
        for (symptom, key) in problems {
            self.release_brake();
            results.extend(
                self.on_a_worker(|bench| bench.shrink_one(&program, &symptom, key, budget)),
            );
            frontend.notify(Event::Advanced(1));
        }
        self.hand_over(frontend);
        self.uses = uses;
        self.note_shrinkages(&results);
        self.release_brake();
        self.notify(Event::Finished);
        self.notify(Event::Shrunk(results));
        Ok(())
    }

    /// Each metamorphism with a failure that the baseline lacks, and the first such case.
    fn new_failures(&self) -> impl Iterator<Item = (&str, Key)> {
        self.store.verdicts().iter().filter_map(|verdicts| {
            let standing = self.leniency.standing(&self.store, verdicts);
            Some((
                verdicts.metamorphism(),
                standing.example.filter(|_| standing.known < standing.counts.failures)?,
            ))
        })
    }

    /// Each finding that is worth shrinking, and its first case.
    fn problems(&self) -> Vec<(Symptom, Key)> {
        let find = |rule| self.catalogue.find(&[Kind::Metamorphism], rule).ok();
        let failures =
            self.new_failures().filter_map(|(rule, key)| Some((Symptom::Fails(find(rule)?), key)));
        let is_guest = matches!(self.program(), Ok(Program::Guest(_)));
        let is_cheap = |kind| kind == FaultKind::Error || (kind == FaultKind::Crash && is_guest);
        let errors = findings::errors(&self.store)
            .into_iter()
            .take(MAX_ERRORS)
            .filter(|group| is_cheap(group.fault.kind));
        failures
            .chain(errors.map(|group| (Symptom::Errs(group.fault.clone()), group.first)))
            .collect()
    }

    fn shrink_one(
        &mut self,
        program: &Program,
        symptom: &Symptom,
        found: Key,
        budget: u64,
    ) -> Option<Shrinkage> {
        let (mut steps, mut known) = (Vec::new(), HashMap::new());
        let tree = Tree::of(self.store.case(found), |case| {
            *known.entry((case.maker().clone(), case.origins().len())).or_insert_with(|| {
                let step = self.step_of(&case.maker().to_string()).ok();
                steps.push(step.filter(|step| step.shape.arity == case.origins().len())?);
                Some(steps.len() - 1)
            })
        });
        let rule = if let Symptom::Fails(rule) = symptom { Some(&*rule.label) } else { None };
        let was_found = self.store.case(found).id();
        let mut lab = Lab { bench: self, program, symptom, steps, executions: 0 };
        let (shrunk, is_flaky) = match lab.confirm(&tree) {
            Ok(evidence) => {
                let mut shrinker =
                    Shrinker { lab: &mut lab, budget, tried: HashSet::new(), tree, evidence };
                // Running out of budget is one of the two ways to finish.
                _ = shrinker.run();
                let evidence = shrinker.evidence;
                let shrunk = lab.bench.keep_shrunk(evidence, rule);
                // The rule may not have needed its origins' outputs, but whoever reads the finding will.
                let lineage = Vec::from_iter(
                    lab.bench.store.case(shrunk).lineage().into_iter().map(Case::key),
                );
                _ = lab.bench.give_outputs(program, &lineage);
                (shrunk, false)
            }
            Err(Miss::Different) => (found, true),
            Err(Miss::GiveUp) => return None,
        };
        let metamorphism = rule.map(Into::into);
        let executions = lab.executions;
        Some(Shrinkage {
            metamorphism,
            found: was_found,
            shrunk: (self.store.case(shrunk).id(), shrunk),
            is_flaky,
            executions,
        })
    }
}

impl Lab<'_> {
    /// Tries the case as it was found, and has a target answer afresh.
    fn confirm(&mut self, tree: &Tree) -> Result<Evidence, Miss> {
        let Program::Target(target, _) = *self.program else { return self.trial(tree) };
        let memo = std::mem::take(&mut self.bench.targets[target].memo);
        let evidence = self.trial(tree);
        self.bench.targets[target].memo = memo;
        evidence
    }
}

struct Shrinker<'a, 'b> {
    lab: &'a mut Lab<'b>,
    budget: u64,
    tried: HashSet<u64>,
    /// The smallest so far.
    tree: Tree,
    evidence: Evidence,
}

impl Shrinker<'_, '_> {
    fn run(&mut self) -> Result<(), Spent> {
        loop {
            let before = self.tree.fingerprint();
            while self.drop_a_step()? {}
            self.shrink_seeds()?;
            if self.tree.fingerprint() == before {
                return Ok(());
            }
        }
    }

    fn drop_a_step(&mut self) -> Result<bool, Spent> {
        for shortcut in self.tree.clone().shortcuts() {
            if self.accepts(shortcut)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn shrink_seeds(&mut self) -> Result<(), Spent> {
        let (tree, store) = (self.tree.clone(), &self.lab.bench.store);
        // An expected output is for one input only, and part of an image file is no image.
        let is_fixed =
            |case: Case<'_>| !case.is_seed() || (tree.0.len() == 1 && case.expected().is_some());
        let seeds = tree.0.iter().enumerate().filter_map(|(position, node)| match node {
            Node::Stored(key) if !is_fixed(store.case(*key)) => {
                Some((position, Value::from_cbor(store.case(*key).input())))
            }
            Node::Shrunk(input) => Some((position, Value::from_cbor(input))),
            _ => None,
        });
        let (positions, before): (Vec<_>, Vec<_>) =
            seeds.filter(|(_, input)| input.images().is_empty()).unzip();
        let test =
            &mut |inputs: &Vec<Value>| self.accepts(tree.with_inputs(&positions, &before, inputs));
        values::together(values::each(before.clone(), |input| input, test)?, test)
    }

    fn accepts(&mut self, candidate: Tree) -> Result<bool, Spent> {
        let most_trials = self.budget.saturating_mul(TRIALS_PER_EXECUTION);
        if self.lab.executions >= self.budget
            || self.tried.len() as u64 >= most_trials
            || self.lab.bench.brake.is_on()
        {
            return Err(Spent);
        }
        if !self.tried.insert(candidate.fingerprint()) {
            return Ok(false);
        }
        match self.lab.trial(&candidate) {
            Ok(evidence) => (self.tree, self.evidence) = (candidate, evidence),
            Err(Miss::Different) => return Ok(false),
            Err(Miss::GiveUp) => return Err(Spent),
        }
        Ok(true)
    }
}

/// A front end that hears nothing.
struct Deaf;

impl Frontend for Deaf {
    fn notify(&self, _: Event) {}

    fn ask(&self, _: &str) -> Result<Option<String>, NobodyToAsk> {
        Err(NobodyToAsk)
    }
}
