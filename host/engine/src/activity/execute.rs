//! Execute: runs the program under test. A crash is the case's error, never a made-up output.

use morphy_model::Key;

use crate::catalogue::Handle;
use crate::{Error, Event, Executer, Kind, Results, Role, Spec, Workbench};

impl Workbench {
    pub(crate) fn executer(&self) -> Result<Handle, Error> {
        let executer = match &self.executer {
            Some(name) => self.catalogue.find(&[Kind::Executer], name)?,
            None => self.catalogue.default_executer()?,
        };
        match executer.role {
            Role::Executer(Executer { target: Some(_), .. }) => {
                Err(Error::NoTarget(executer.label))
            }
            _ => Ok(executer),
        }
    }

    pub(crate) fn execute_all(&mut self) -> Result<(), Error> {
        let executer = self.executer()?;
        self.warn_of_idle_executers(&executer);
        self.store_mut().clear_executions();
        self.execute_missing(&executer);
        self.count_use([&executer]);
        Ok(())
    }

    /// Executes the live cases that have neither an output nor an error.
    pub(super) fn execute_missing(&mut self, executer: &Handle) {
        let keys: Vec<Key> =
            self.store.live().iter().filter(|&key| !self.store.is_executed(key)).collect();
        let pieces = self.showing("executing".into(), Some(keys.len()), || {
            let caller = self.caller(executer);
            self.workers.spread(keys.len(), &self.brake, |rows| {
                caller.on_rows(&keys[rows], 1, Spec::execute)
            })
        });

        let store = self.store_mut();
        for (rows, results) in pieces {
            let (keys, results) = (&keys[rows], results.unwrap_or_else(Results::lost));
            store.set_outputs(keys, results.values);
            results.faults.into_iter().for_each(|(row, fault)| store.set_error(keys[row], fault));
        }
        self.notify(Event::Executed { executer: executer.label.clone() });
    }

    /// Someone who joins a spec of executers most likely means to test one of them.
    fn warn_of_idle_executers(&self, chosen: &Handle) {
        let is_idle = |other: &Handle| other.kind() == Kind::Executer && other.home > chosen.home;
        if self.executer.is_none()
            && let Some(idle) = self.catalogue.all().find(is_idle)
        {
            self.notify(Event::Warning(format!(
                "the executer is `{}`, which its spec prefers; to test `{}`, name it with --executer",
                chosen.label, idle.label
            )));
        }
    }
}
