//! Finds a slip in the last command of a run before the first begins.

use crate::workbench::METRICS;
use crate::{Command, Error, Kind, Selection, Workbench};

impl Workbench {
    /// Looks up the names in an activity and does nothing else. Returns how many it selects.
    pub fn rehearse(&self, command: &Command) -> Result<usize, Error> {
        let count = |kinds, selection: &Selection| {
            self.catalogue.select(kinds, selection).map(|all| all.len())
        };
        match command {
            Command::Seed(names) => count(&[Kind::SeedMaker], names),
            Command::Mutate(_, names) | Command::Size(_, names) => {
                self.select_datamorphisms(names).map(|all| all.len())
            }
            Command::Sweep(sweep) => {
                sweep.steps().iter().try_for_each(|step| self.rehearse(step).map(drop)).map(|()| 1)
            }
            Command::Filter(names) => count(&[Kind::SetFilter], names),
            Command::Shrink(_)
            | Command::MakeCase(_)
            | Command::Keep(_)
            | Command::KeepFailures => Ok(1),
            Command::Execute => self.program().map(|_| 1),
            Command::Check(names) => count(&[Kind::Metamorphism], names),
            Command::Measure(names) => count(METRICS, names),
            Command::Analyse(names) => count(&[Kind::Analyser], names),
            Command::SaveReport { analyser, .. } => {
                count(&[Kind::Analyser], &Selection::Named(vec![analyser.clone()]))
            }
            Command::Explore(exploration) => self
                .select_datamorphisms(&exploration.datamorphisms)
                .and_then(|_| self.program())
                .map(|_| 1),
            Command::Optimise(settings) => {
                self.select_datamorphisms(&settings.datamorphisms)?;
                count(&[Kind::SeedMaker], &settings.seeds)?;
                self.judges_of(settings).map(|_| 1)
            }
            Command::Minimise { metric, .. } => {
                count(&[Kind::SetMetric], &Selection::Named(metric.iter().cloned().collect()))
                    .map(|_| 1)
            }
            _ => Ok(0),
        }
    }

    /// Rehearses a command or, if it changes what names mean, carries it out and tells nobody.
    pub(crate) fn prepare(&mut self, command: &Command) -> Result<(), Error> {
        let result = match command {
            Command::LoadSpec(path) => self.load_spec(path, false).map(drop),
            Command::JoinSpec(path) => self.load_spec(path, true).map(drop),
            Command::Set { name, value } => self.set_parameter(name, value),
            Command::UseExecuter(name) => self.use_executer(name),
            _ => self.rehearse(command).map(drop),
        };
        self.may_go_on().and(result)
    }

    /// Does `work`, and then goes back to the specs, parameters and executer from before it.
    pub(crate) fn aside<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.release_brake();
        let before = (self.catalogue.clone(), self.executer.clone());
        let result = work(self);
        (self.catalogue, self.executer) = before;
        result
    }
}
