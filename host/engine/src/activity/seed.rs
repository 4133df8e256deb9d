//! Seed: a seed maker adds cases to the main pool, or to a named one.

use std::collections::{BTreeMap, HashMap};
use std::sync::{Arc, Mutex, PoisonError};

use morphy_model::{CaseId, IdRecipe, Key, Maker, Name, Packed, Segment};

use super::Caller;
use crate::call::Scope;
use crate::catalogue::Handle;
use crate::dialogue::Dialogue;
use crate::{Command, Error, Event, Spec, Workbench};

/// What a seed maker has emitted so far. The pools take it only if the call succeeds.
#[derive(Default)]
pub(crate) struct Seeding {
    morphism: String,
    limit: u64,
    room: u64,
    chunks: BTreeMap<Name, Vec<(Packed, Packed)>>,
    pub(crate) dialogue: Dialogue,
    /// Why the host stopped the call.
    pub(crate) refusal: Option<Error>,
}

impl Seeding {
    pub(crate) fn accept(
        &mut self,
        pool: Name,
        inputs: Packed,
        expected: Packed,
    ) -> Result<(), Error> {
        let too_many =
            || Error::TooManySeeds { morphism: self.morphism.clone(), limit: self.limit };
        self.room = self.room.checked_sub(inputs.len() as u64).ok_or_else(too_many)?;
        self.chunks.entry(pool).or_default().push((inputs, expected));
        Ok(())
    }
}

impl Workbench {
    pub(crate) fn seed(&mut self, seed_makers: &[Handle]) -> Result<(), Error> {
        for seed_maker in seed_makers {
            for (pool, chunks) in self.collect_seeds(seed_maker)? {
                let added = self.add_seeds(&seed_maker.name.clone().into(), &pool, chunks);
                self.notify(Event::Seeded { seed_maker: seed_maker.label.clone(), pool, added });
            }
        }
        self.count_use(seed_makers);
        let Dialogue { prepared, heard } = std::mem::take(&mut self.dialogue);
        heard.into_iter().for_each(|answer| self.record(&Command::Answer(answer)));
        if let Some(answer) = prepared.into_iter().flatten().flatten().next() {
            self.notify(Event::Warning(format!(
                "no seed maker asked for the answer {answer:.200?}"
            )));
        }
        Ok(())
    }

    fn collect_seeds(
        &mut self,
        morphism: &Handle,
    ) -> Result<BTreeMap<Name, Vec<(Packed, Packed)>>, Error> {
        let seeding = Arc::new(Mutex::new(Seeding {
            morphism: morphism.label.clone(),
            limit: self.settings.max_cases,
            room: self.settings.max_cases.saturating_sub(self.store.stored() as u64),
            dialogue: std::mem::take(&mut self.dialogue),
            ..Seeding::default()
        }));
        let scope = Scope { seeding: Some(seeding.clone()), ..self.scope(vec![morphism.clone()]) };
        let caller = Caller::new(scope, self.stream(&morphism.name.clone().into()));
        let made = self.on_pool(morphism, &caller, Spec::make_seeds);

        let seeding = std::mem::take(&mut *seeding.lock().unwrap_or_else(PoisonError::into_inner));
        self.dialogue = seeding.dialogue;
        match (seeding.refusal, made) {
            (Some(refusal), _) => Err(refusal),
            (None, made) => {
                Ok(self.settle(morphism, made).map(|()| seeding.chunks).unwrap_or_default())
            }
        }
    }

    /// Puts the seeds of one call in `pool`, and returns how many it did not hold already.
    fn add_seeds(&mut self, maker: &Maker, pool: &Name, chunks: Vec<(Packed, Packed)>) -> usize {
        let store = self.store_mut();
        let (known, before) = (store.made_by(maker), store.pool(pool).len());
        let mut recipe = IdRecipe::new(maker);
        let mut repeats = HashMap::<CaseId, u32>::new();
        for (inputs, expected) in chunks {
            let mut fresh = Segment::new(maker.clone(), 0);
            let key = |input| {
                let repeats = repeats.entry(recipe.seed(input, 0)).or_default();
                let id = recipe.seed(input, std::mem::replace(repeats, *repeats + 1));
                known.get(&id).copied().unwrap_or_else(|| {
                    fresh.push(id, &[], input, None);
                    Key((store.stored() + fresh.len() - 1) as u32)
                })
            };
            let keys: Vec<_> = inputs.iter().map(key).collect();
            store.add(fresh);
            let members = store.pool_mut(pool);
            keys.iter().for_each(|&key| members.insert(key));
            if !expected.is_empty() {
                store.set_expected(&keys, expected);
            }
        }
        store.pool(pool).len() - before
    }
}
