//! What a front end may ask before it makes a command. Asking changes nothing, and is not recorded.

use std::sync::Arc;

use morphy_model::{Key, Store, Value};

use crate::{Answer, Answers, Command, Error, Kind, Size, Spec, Workbench};

impl Workbench {
    /// The cases as they are now, to read while later commands go on.
    pub fn shared_store(&self) -> Arc<Store> {
        self.store.clone()
    }

    /// Each morphism's label and the values of its parameters, in the order of [`Self::specs`].
    pub fn arguments(&self) -> impl Iterator<Item = (String, Vec<Value>)> {
        self.catalogue.all().map(|morphism| {
            let values = morphism.arguments[morphism.index].iter().map(Value::from_cbor).collect();
            (morphism.label, values)
        })
    }

    /// The executer or target that [`Command::Execute`] would use.
    pub fn executer(&self) -> Result<String, Error> {
        self.program().map(|program| self.label(&program))
    }

    /// The most cases that the main pool could hold after a strategy, not counting any seeds that
    /// it makes. Refuses what the strategy would refuse before it starts.
    pub fn forecast(&mut self, command: &Command) -> Result<Option<Size>, Error> {
        self.release_brake();
        self.rehearse(command)?;
        let size = match command {
            Command::Mutate(strategy, names) => self.require_room(*strategy, &self.plan(names)?)?,
            Command::Explore(exploration) => self.size_after_exploring(exploration)?,
            Command::Optimise(settings) => self.size_after_optimising(settings),
            Command::Minimise { .. } => Size::from(self.store.main().len() as u64),
            _ => return Ok(None),
        };
        self.may_go_on().map(|()| Some(size))
    }

    /// Those of `keys` that a case filter matches.
    pub fn matching(&mut self, filter: &str, keys: &[Key]) -> Result<Vec<Key>, Error> {
        self.release_brake();
        let filter = self.catalogue.find(&[Kind::CaseFilter], filter)?;
        let pieces =
            self.showing(format!("selecting by {}", filter.label), Some(keys.len()), || {
                let caller = self.caller(&filter);
                self.workers.spread(keys.len(), &self.brake, |rows| {
                    caller.on_rows(&keys[rows], 1, Spec::filter_cases)
                })
            });
        self.may_go_on()?;

        let mut matches = Vec::new();
        for (rows, piece) in pieces {
            let Answers { answers, faults, .. } = piece.unwrap_or_else(Answers::lost);
            if let Some((row, fault)) = faults.into_iter().next() {
                let id = self.store.case(keys[rows.start + row]).id();
                let doing = format!("applying `{}` to the case {id}", filter.label);
                return Err(Error::Broke { doing, fault: fault.into() });
            }
            let answered = keys[rows].iter().zip(answers);
            matches.extend(answered.filter(|(_, said)| *said == Answer::Yes).map(|(key, _)| key));
        }
        Ok(matches)
    }
}
