//! Sweep: mutates, executes, checks and measures a window of cases at a time, and keeps only some.
//!
//! That serves both a run that is larger than memory and one shard of a run. The rounds before the
//! *cut* are made whole, as by any strategy. From the cut on, cases come and go.

mod course;
mod merge;
mod muffle;
mod sieve;
mod walk;

use morphy_files::set::{Keep, SavedBreakage, Shard, ShardNotes};
use morphy_model::{Ledger, Name, Store};
use xxhash_rust::xxh3::Xxh3;

use self::course::Course;
use self::muffle::Muffle;
use self::walk::{Judges, Walk};
use super::mutate::Tally;
use crate::catalogue::Handle;
use crate::workbench::METRICS;
use crate::{Breakage, Command, Error, Event, Kind, Selection, Strategy, Workbench};

/// A combination strategy, and what is done to each of its cases as it passes.
#[derive(Debug, Clone, PartialEq)]
#[allow(missing_docs)]
pub struct Sweep {
    pub strategy: Strategy,
    pub datamorphisms: Selection,
    pub metamorphisms: Selection,
    pub metrics: Selection,
    pub keep: Keep,
    pub shard: Option<Shard>,
    /// Whether only to say how large it would be.
    pub is_dry: bool,
}

impl Sweep {
    /// The commands that make the same cases in a run that keeps them all.
    pub(crate) fn steps(&self) -> [Command; 4] {
        [
            Command::Mutate(self.strategy, self.datamorphisms.clone()),
            Command::Execute,
            Command::Check(self.metamorphisms.clone()),
            Command::Measure(self.metrics.clone()),
        ]
    }
}

impl Handle {
    pub(super) fn reads_main_pool(&self) -> bool {
        self.pools.contains(Name::main_pool())
    }

    /// Whether it must see all of a run's cases at once.
    fn needs_final_pool(&self) -> bool {
        self.reads_main_pool()
            || matches!(self.kind(), Kind::SetMetric | Kind::SetFilter | Kind::Analyser)
    }
}

impl Workbench {
    pub(crate) fn sweep(&mut self, sweep: &Sweep) -> Result<(), Error> {
        let program = self.program()?;
        if let Some(executer) = program.executer().filter(|one| one.reads_main_pool()) {
            return Err(needs_pool(executer, Keep::Failures));
        }
        let all_rules = self.catalogue.select(&[Kind::Metamorphism], &sweep.metamorphisms)?;
        let rules = self.able_to_sweep(&[Kind::Metamorphism], &sweep.metamorphisms, sweep.keep)?;
        let metrics = self.able_to_sweep(METRICS, &sweep.metrics, sweep.keep)?;
        let steps = self.plan(&sweep.datamorphisms)?;
        let course = Course::new(self, sweep, &steps)?;
        if sweep.is_dry {
            self.notify(course.forecast(self));
            return Ok(());
        }

        self.forget_ledger();
        let (start, mut tally) = (self.fingerprint(), Tally::default());
        let new = self.take_rounds(course.shared_rounds(), &mut tally)?;

        self.begin_executing(&program);
        // What broke so far broke in every shard, and is the first one's to tell of.
        let is_first = sweep.shard.is_none_or(|shard| shard.index() == 1);
        let mut broken = Vec::from_iter(self.take_breakages().into_iter().filter(|_| is_first));

        let muffle = Muffle::over(self, course.share());
        let judges = Judges { program: &program, rules: &rules, metrics: &metrics };
        let mut walk = Walk::new(self, &course, judges, &muffle, tally);
        let result = walk.run(&new);
        let (kept, tally) = walk.finish(&all_rules);
        muffle.lift(self);
        self.store = Store::merged(&[kept]).expect("one part agrees with itself").into();

        self.count_steps(&steps);
        self.count_use(program.executer().into_iter().chain(&rules).chain(&metrics));
        let ledger = self.store.ledger.clone().unwrap_or_default();
        self.notify(tally.event(sweep.strategy, steps.len()));
        self.note_executed(
            &program,
            ledger.totals.executions as usize,
            ledger.totals.errors as usize,
        );
        if sweep.shard.is_none() {
            self.warn_of_idle_rules(&rules, &sweep.metamorphisms);
        }
        for breakage in self.take_breakages() {
            self.notify(Event::Broke(breakage.clone()));
            breakage.add_to(&mut broken);
        }
        self.tell_of(&ledger);
        self.notify(Event::Swept { shard: sweep.shard, kept: self.store.main().len() });

        let left =
            all_rules.iter().filter(|rule| rule.needs_final_pool()).map(|rule| rule.label.clone());
        let (left, faults) = (left.collect(), broken.iter().map(saved).collect());
        self.note_sweep(
            sweep,
            sweep.shard.map(|number| ShardNotes {
                number,
                start,
                left,
                faults,
                shrunk: Vec::new(),
            }),
        );
        result
    }

    /// Refuses those of a selection that need the final pool if they were named, and otherwise
    /// says that they are left out. Returns the others.
    pub(crate) fn able_to_sweep(
        &self,
        kinds: &[Kind],
        selection: &Selection,
        keep: Keep,
    ) -> Result<Vec<Handle>, Error> {
        let (unable, able): (Vec<_>, _) = self
            .catalogue
            .select(kinds, selection)?
            .into_iter()
            .partition(Handle::needs_final_pool);
        for one in unable {
            let fate = match (selection, keep) {
                (Selection::Named(_), _) => return Err(needs_pool(&one, keep)),
                (_, Keep::All) => "left to `morphy merge --spec`",
                (_, Keep::Failures) => "left out",
            };
            let (kind, name) = (one.kind(), &one.label);
            self.notify(Event::Note(format!(
                "the {kind} `{name}` needs the whole pool, and is {fate}"
            )));
        }
        Ok(able)
    }

    /// Refuses or passes over morphisms that come after a sweep, and would need all of its cases.
    pub fn leave_out(&self, kind: Kind, selection: &Selection, keep: Keep) -> Result<(), Error> {
        self.able_to_sweep(&[kind], selection, keep).map(drop)
    }

    /// From here on, the cases in the store are all that there is to count.
    pub(crate) fn forget_ledger(&mut self) {
        if self.store.ledger.is_some() {
            let store = self.store_mut();
            (store.ledger, store.ranks) = Default::default();
        }
        (self.history.keep, self.history.shard) = Default::default();
    }

    fn tell_of(&self, ledger: &Ledger) {
        self.notify(self.checked(self.store.verdicts()));
        for (metric, spread) in &ledger.metrics {
            self.notify(Event::Measured { metric: metric.clone(), measurement: spread.into() });
        }
    }

    /// A set has the same steps however its run was divided.
    fn note_sweep(&mut self, sweep: &Sweep, shard: Option<ShardNotes>) {
        for step in sweep.steps() {
            if self.rehearse(&step).is_ok_and(|selected| selected > 0) {
                self.note_step(&step);
            }
        }
        if shard.is_none() {
            self.store_mut().ranks = Vec::new();
        }
        (self.history.keep, self.history.shard) = (sweep.keep, shard);
    }

    fn fingerprint(&self) -> String {
        let mut hasher = Xxh3::new();
        self.store
            .main()
            .iter()
            .map(self.store.cursor())
            .for_each(|case| hasher.update(case.id().as_bytes()));
        format!("{:016x}", hasher.digest())
    }
}

fn needs_pool(morphism: &Handle, keep: Keep) -> Error {
    let advice = match (keep, morphism.kind()) {
        (Keep::All, Kind::Analyser | Kind::SetMetric | Kind::CaseMetric) => {
            "name it to `morphy merge --spec` instead"
        }
        _ => "leave it out, or run with neither --keep failures nor --shard",
    };
    Error::NeedsPool { kind: morphism.kind(), morphism: morphism.label.clone(), advice }
}

fn saved(Breakage { morphism, kind, count, examples }: &Breakage) -> SavedBreakage {
    let fault = &examples[0].0;
    SavedBreakage {
        morphism: morphism.clone(),
        morphism_kind: *kind,
        count: *count,
        kind: fault.kind,
        message: fault.message.clone(),
    }
}
