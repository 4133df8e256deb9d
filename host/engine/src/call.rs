//! The host's side of a call to a spec: the imports of the WIT.

use std::sync::{Arc, Mutex, PoisonError};

use morphy_model::{Columns, Fault, FaultKind, Key, KeySet, Name, Packed, Store, Table};

use crate::activity::Seeding;
use crate::brake::{Brake, MAX_LOGS};
use crate::catalogue::Handle;
use crate::{Description, Error, Event, Frontend, Level};

/// Which morphisms are being called, and all that they can reach meanwhile.
#[derive(Clone)]
pub struct Call {
    pub(crate) scope: Arc<Scope>,
    /// How much of the time limit the call gets.
    pub allowance: Allowance,
    /// What any randomness that the spec finds for itself should derive from.
    pub entropy: u64,
}

/// How much of the time limit a call gets.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Allowance {
    /// A small part. The call is split if it overruns, so one hang costs little more than one limit.
    Batch,
    /// The whole limit, for one morphism on one row.
    Row,
    /// A multiple of it, for a morphism that works on a whole pool.
    Pool,
}

pub(crate) struct Scope {
    /// Never empty, and all of one spec.
    pub(crate) morphisms: Vec<Handle>,
    pub(crate) store: Arc<Store>,
    pub(crate) frontend: Arc<dyn Frontend>,
    pub(crate) brake: Arc<Brake>,
    pub(crate) seeding: Option<Arc<Mutex<Seeding>>>,
}

impl Call {
    /// The position of the called morphism in its spec's description.
    pub fn morphism(&self) -> usize {
        self.scope.morphisms[0].index
    }

    /// The positions of all the called morphisms. Only metamorphisms are called together.
    pub fn morphisms(&self) -> impl ExactSizeIterator<Item = usize> {
        self.scope.morphisms.iter().map(|morphism| morphism.index)
    }

    fn description(&self) -> &Description {
        self.scope.morphisms[0].spec.description()
    }

    /// The values of a morphism's parameters.
    pub fn parameters(&self, morphism: usize) -> Result<&Packed, Fault> {
        let all = &self.scope.morphisms[0].arguments;
        all.get(morphism).ok_or_else(|| breach(format!("it has no morphism number {morphism}")))
    }

    /// The cases that keys refer to.
    pub fn store(&self) -> &Store {
        &self.scope.store
    }

    /// A pool that a called morphism has said that it reads.
    pub fn pool(&self, name: &str) -> Result<&KeySet, Fault> {
        let mut declared = self.scope.morphisms.iter().flat_map(|morphism| &morphism.pools);
        match declared.find(|pool| pool.matches(name)) {
            Some(pool) => Ok(self.store().pool(pool)),
            None => {
                Err(breach(format!("it read the pool {name:.100?}, which it does not declare")))
            }
        }
    }

    /// The page of a pool that begins at or after `start`.
    pub fn read_pool(&self, name: &str, start: Key, columns: Columns) -> Result<Table, Fault> {
        Ok(Table::page(columns, self.pool(name)?.starting_at(start).map(self.store().cursor())))
    }

    /// A page of the cases with these keys.
    pub fn read_cases(&self, keys: &[Key], columns: Columns) -> Result<Table, Fault> {
        self.verify_keys(keys)?;
        Ok(Table::page(columns, keys.iter().copied().map(self.store().cursor())))
    }

    /// Checks that each key is a case's.
    pub fn verify_keys(&self, keys: &[Key]) -> Result<(), Fault> {
        match keys.iter().find(|&&key| !self.store().contains(key)) {
            Some(Key(key)) => Err(breach(format!("no case has the key {key}"))),
            None => Ok(()),
        }
    }

    /// Takes canonical seeds for a pool. `expected` is empty, or has an entry for each input.
    pub fn emit(&self, pool: Name, inputs: Packed, expected: Packed) -> Result<(), Fault> {
        // A chunk costs this much even if it is empty.
        let bytes = 256 + inputs.byte_len() + expected.byte_len();
        if !self.scope.brake.claim(self.scope.morphisms[0].culprit(), bytes) {
            return Err(Fault::new(FaultKind::Limit, "there is no room for its seeds"));
        }
        self.seeding("emit", |seeding| seeding.accept(pool, inputs, expected))
    }

    /// Asks the operator for a line. `None` means that they have no more to give.
    pub fn ask(&self, prompt: &str) -> Result<Option<String>, Fault> {
        self.seeding("ask", |seeding| {
            seeding.dialogue.ask(&*self.scope.frontend, prompt).map_err(|_| Error::NobodyToAsk {
                morphism: self.scope.morphisms[0].label.clone(),
                prompt: prompt.into(),
            })
        })
    }

    /// Passes a message on to the operator, unless there have been too many.
    pub fn log(&self, level: Level, message: String) {
        let spec = self.description().name.clone();
        self.scope.frontend.notify(match self.scope.brake.count_log() {
            ..MAX_LOGS => Event::Log { spec, level, message },
            MAX_LOGS => Event::Warning(format!(
                "after {MAX_LOGS} messages, no more of this activity's are shown"
            )),
            _ => return,
        });
    }

    /// Tells the operator, once, that the sandbox refused the spec something.
    pub fn deny(&self, what: &str, why: &str) {
        let denial = denial(&self.description().name, what, why);
        if self.scope.brake.is_news(&denial) {
            self.scope.frontend.notify(Event::Warning(denial));
        }
    }

    /// Does what only a seed maker may. A refusal ends the call, and then the whole command.
    fn seeding<T>(
        &self,
        import: &str,
        act: impl FnOnce(&mut Seeding) -> Result<T, Error>,
    ) -> Result<T, Fault> {
        let Some(seeding) = &self.scope.seeding else {
            return Err(breach(format!("only a seed maker may call `{import}`")));
        };
        let mut seeding = seeding.lock().unwrap_or_else(PoisonError::into_inner);
        act(&mut seeding).map_err(|refusal| {
            Fault::new(FaultKind::Error, seeding.refusal.insert(refusal).to_string())
        })
    }
}

pub(crate) fn denial(spec: &Name, what: &str, why: &str) -> String {
    format!("the spec `{spec}` was denied {what}: {why}")
}

fn breach(message: String) -> Fault {
    Fault::new(FaultKind::Protocol, message)
}
