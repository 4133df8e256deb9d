//! Execute: runs the program under test. A crash is the case's error, never a made-up output.

use morphy_model::Key;

use crate::catalogue::Handle;
use crate::program::Program;
use crate::workers::{Piece, narrow};
use crate::{Error, Event, Kind, Results, Spec, Workbench};

impl Workbench {
    pub(crate) fn execute_all(&mut self) -> Result<(), Error> {
        let program = self.program()?;
        self.begin_executing(&program);
        self.execute_missing(&program)?;
        self.count_use(program.executer());
        Ok(())
    }

    /// Forgets every output, since the program may have changed.
    pub(super) fn begin_executing(&mut self, program: &Program) {
        self.store_mut().clear_executions();
        self.outputs_are_current = true;
        match program {
            Program::Guest(executer) => self.warn_of_idle_executers(executer),
            Program::Target(target, _) => self.targets[*target].memo.forget_errors(),
        }
    }

    /// Executes the live cases that have neither an output nor an error.
    pub(super) fn execute_missing(&mut self, program: &Program) -> Result<(), Error> {
        let keys = self.store.unexecuted();
        let (cases, errors, result) = self.execute_counting(program, &keys, "executing");
        self.note_executed(program, cases, errors);
        result
    }

    /// Executes `keys` as `work`. Also says how many it got to, and how many of those gave no output.
    pub(super) fn execute_counting(
        &mut self,
        program: &Program,
        keys: &[Key],
        work: &str,
    ) -> (usize, usize, Result<(), Error>) {
        self.notify(Event::Started { work: work.into(), rows: Some(keys.len() as u64) });
        let (before, result) = (self.store.outcomes(), self.execute(program, keys));
        self.notify(Event::Finished);
        let (outputs, errors) = self.store.outcomes();
        (outputs + errors - before.0 - before.1, errors - before.1, result)
    }

    pub(super) fn note_executed(&mut self, program: &Program, cases: usize, errors: usize) {
        let executer = self.label(program);
        self.history.executer = Some(executer.clone());
        self.notify(Event::Executed { executer, cases, errors });
    }

    /// Executes `keys`, none of which has been executed.
    pub(super) fn execute(&mut self, program: &Program, keys: &[Key]) -> Result<(), Error> {
        match program {
            Program::Target(target, steps) => self.consult(*target, steps.as_ref(), keys),
            Program::Guest(executer) => {
                let caller = self.caller(executer);
                let pieces = self.workers.spread(keys.len(), &self.brake, |rows| {
                    caller.on_rows(&keys[rows], 1, Spec::execute)
                });
                drop(caller);
                self.store_results(keys, pieces);
                Ok(())
            }
        }
    }

    /// Like [`Self::execute`], for one case and on a thread that is a worker's.
    pub(super) fn execute_one(&mut self, program: &Program, key: Key) -> Result<(), Error> {
        let Program::Guest(executer) = program else { return self.execute(program, &[key]) };
        let mut pieces = Vec::new();
        narrow(0..1, &|_| self.caller(executer).on_rows(&[key], 1, Spec::execute), &mut pieces);
        self.store_results(&[key], pieces);
        Ok(())
    }

    pub(super) fn store_results(&mut self, keys: &[Key], pieces: Vec<Piece<Results>>) {
        let store = self.store_mut();
        for (rows, results) in pieces {
            let (keys, results) = (&keys[rows], results.unwrap_or_else(Results::lost));
            store.set_outputs(keys, results.values);
            results.faults.into_iter().for_each(|(row, fault)| store.set_error(keys[row], fault));
        }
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
