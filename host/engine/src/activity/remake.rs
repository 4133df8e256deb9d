//! Makes one case again, from its seeds and with its own random seed.

use morphy_model::{Case, CaseId, IdRecipe, Key, Maker, Name, Packed, Segment, Value};

use super::breakage::Faults;
use super::plan::Step;
use crate::program::Program;
use crate::workers::Setback;
use crate::{Error, Event, Kind, Recipe, Selection, Workbench};

/// A case that has yet to be stored.
#[derive(Clone)]
pub(super) struct Draft {
    pub(super) id: CaseId,
    pub(super) maker: Maker,
    pub(super) origins: Vec<Key>,
    pub(super) input: Vec<u8>,
    pub(super) random_seed: Option<u64>,
}

impl Workbench {
    /// The step that made the mutants of `maker`.
    pub(super) fn step_of(&self, maker: &str) -> Result<Step, Error> {
        let mut steps = self.plan(&Selection::Named(vec![maker.into()]))?;
        let names = Vec::from_iter(steps.iter().map(|step| step.maker.to_string()));
        steps
            .pop()
            .filter(|_| steps.is_empty())
            .ok_or_else(|| Error::unknown("variant", maker, &names))
    }

    /// Applies a step to one tuple, on this thread. There is no mutant if it declines.
    pub(super) fn redo(
        &self,
        step: &Step,
        origins: Vec<Key>,
        random_seed: Option<u64>,
    ) -> Result<Option<Draft>, Setback> {
        let random_seed = step.morphism.random.then(|| random_seed.unwrap_or_default());
        let caller = self.caller_as(vec![step.morphism.clone()], &step.maker);
        let mut results = caller.on_rows(&origins, origins.len(), |spec, call, mut batch| {
            batch.random_seeds = Vec::from_iter(random_seed);
            spec.mutate(call, &step.data, batch)
        })?;
        if let Some((_, fault)) = results.faults.pop() {
            return Err(fault.into());
        }
        let (maker, input) = (step.maker.clone(), results.values.get(0).to_vec());
        let id = IdRecipe::new(&maker)
            .mutant(origins.iter().map(|&key| self.store.case(key).id()), &input);
        Ok((!input.is_empty()).then_some(Draft { id, maker, origins, input, random_seed }))
    }

    /// Stores a case, in no pool. It is for the caller to see that no other has its id.
    pub(super) fn add_draft(
        &mut self,
        Draft { id, maker, origins, input, random_seed }: Draft,
    ) -> Key {
        let mut segment = Segment::new(maker, origins.len());
        segment.push(id, &origins, &input, random_seed);
        self.store_mut().add(segment).start
    }

    /// The key of the case with the id of `draft`, which is stored if none has it.
    pub(super) fn find_or_add(&mut self, draft: Draft) -> Key {
        self.store
            .key_of(&draft.maker, draft.id, &draft.origins)
            .unwrap_or_else(|| self.add_draft(draft))
    }

    pub(super) fn set_expected(&mut self, key: Key, expected: Option<&[u8]>) {
        expected.inspect(|expected| {
            self.store_mut().set_expected(&[key], Packed::from_iter([expected]))
        });
    }

    /// Adds the case of a recipe to the main pool. Its origins are kept as removed cases.
    pub(crate) fn make_case(&mut self, recipe: &Recipe) -> Result<(), Error> {
        let made = self.on_a_worker(|bench| bench.follow(recipe, &mut Vec::new()))?;
        let (before, pool) =
            (self.store.main().len(), self.store_mut().pool_mut(Name::main_pool()));
        made.into_iter().for_each(|key| pool.insert(key));
        let added = self.store.main().len() - before;
        self.notify(Event::Seeded {
            seed_maker: "a recipe".into(),
            pool: Name::main_pool().clone(),
            added,
        });
        Ok(())
    }

    /// There is no case if a datamorphism broke, which is reported.
    fn follow<'r>(
        &mut self,
        recipe: &'r Recipe,
        seeds: &mut Vec<&'r Value>,
    ) -> Result<Option<Key>, Error> {
        let (datamorphism, random_seed, origins) = match recipe {
            Recipe::Mutant { datamorphism, random_seed, origins } => {
                (datamorphism, *random_seed, origins)
            }
            Recipe::Seed { input, expected } => {
                let repeats = seeds.iter().filter(|&&earlier| earlier == input).count();
                seeds.push(input);
                let key =
                    self.find_or_add(Draft::seed(Name::own("given"), input.to_cbor(), repeats));
                self.set_expected(key, expected.as_ref().map(Value::to_cbor).as_deref());
                return Ok(Some(key));
            }
        };
        let step = self.step_of(datamorphism)?;
        let refuse = |why: String| Error::Unmade { datamorphism: datamorphism.clone(), why };
        if origins.len() != step.shape.arity {
            return Err(refuse(format!(
                "its arity is {}, not {}",
                step.shape.arity,
                origins.len()
            )));
        }
        let origins: Option<Vec<_>> =
            origins.iter().map(|origin| self.follow(origin, seeds)).collect::<Result<_, _>>()?;
        let Some(origins) = origins else { return Ok(None) };
        if step.reads_outputs() && !self.give_outputs(&self.program()?, &origins)? {
            return Err(refuse("it reads the output of an origin that has none".into()));
        }
        match self.redo(&step, origins, random_seed) {
            Ok(Some(draft)) => Ok(Some(self.find_or_add(draft))),
            Ok(None) => Err(refuse("it declined".into())),
            Err(Setback::Fault(fault)) => {
                self.report_faults(&step.morphism, Faults::one(fault));
                Ok(None)
            }
            Err(_) => Ok(None),
        }
    }

    /// Executes those of `keys` that have not been, on this thread, and says whether all have outputs.
    pub(super) fn give_outputs(&mut self, program: &Program, keys: &[Key]) -> Result<bool, Error> {
        for &key in keys {
            if !self.store.is_executed(key) {
                self.execute_one(program, key)?;
            }
        }
        Ok(keys.iter().all(|&key| self.store.has_output(key)))
    }

    /// Whether a case's [`Recipe`] alone is enough to make it, execute it and check it again.
    pub fn stands_alone(&self, key: Key, metamorphism: Option<&str>) -> bool {
        let find = |kind, name: &str| self.catalogue.find(&[kind], name).ok();
        let mut judges =
            (self.program().ok().and_then(|program| program.executer().cloned()).into_iter())
                .chain(metamorphism.and_then(|name| find(Kind::Metamorphism, name)));
        let is_plain = |maker: &Maker| {
            maker.variant.is_none()
                && find(Kind::Datamorphism, maker.name.as_str())
                    .is_some_and(|one| one.pools.is_empty())
        };
        let lineage = self.store.case(key).lineage();
        judges.all(|one| one.pools.is_empty() && !one.random)
            && lineage.iter().all(|case| case.is_seed() || is_plain(case.maker()))
    }
}

impl From<Case<'_>> for Draft {
    fn from(case: Case<'_>) -> Self {
        let (maker, origins, input) =
            (case.maker().clone(), case.origins().into(), case.input().into());
        Self { id: case.id(), maker, origins, input, random_seed: case.random_seed() }
    }
}

impl Draft {
    /// A seed whose input came up `repeats` times before.
    pub(super) fn seed(maker: Name, input: Vec<u8>, repeats: usize) -> Self {
        let maker = Maker::from(maker);
        Self {
            id: IdRecipe::new(&maker).seed(&input, repeats as u32),
            maker,
            origins: Vec::new(),
            input,
            random_seed: None,
        }
    }
}
