//! `morphy run`, and the course from seeds to reports that the other strategies follow too.

use morphy_engine::{Command, Kind, Selection, Sweep, Workbench};

use crate::args::{RunArgs, StudyArgs, combine};
use crate::exit::{Error, Exit};
use crate::setup::Setup;
use crate::terminal::Voice;

pub(crate) fn run(args: &RunArgs) -> Result<Exit, Error> {
    let is_whole = args.keep.is_all() && args.shard.is_none();
    args.study.conduct(!args.dry_run, |bench| {
        if is_whole { whole(args, bench) } else { swept(args, bench) }
    })
}

fn whole(
    RunArgs { strategy, dry_run, study, .. }: &RunArgs,
    bench: &Workbench,
) -> Result<Vec<Command>, Error> {
    let mut commands =
        vec![study.seed(), Command::Mutate(*strategy, study.datamorphisms()), study.filter()];
    commands.extend(study.execute_and_check(bench)?.into_iter().chain(study.reports()));
    if *dry_run {
        commands.iter().try_for_each(|command| bench.rehearse(command).map(drop))?;
        commands = vec![study.seed(), Command::Size(*strategy, study.datamorphisms())];
    }
    Ok(commands)
}

fn swept(args: &RunArgs, bench: &Workbench) -> Result<Vec<Command>, Error> {
    let &RunArgs { strategy, dry_run: is_dry, keep, shard, ref study } = args;
    let (named, all) = (&study.morphisms, |given| combine(given, Selection::Default));
    bench.leave_out(Kind::SetFilter, &combine(&named.filters, Selection::NONE), keep)?;
    bench.leave_out(Kind::Analyser, &all(&named.analysers), keep)?;
    let (datamorphisms, metamorphisms, metrics) =
        (study.datamorphisms(), all(&named.metamorphisms), all(&named.metrics));
    let sweep = Sweep { strategy, datamorphisms, metamorphisms, metrics, keep, shard, is_dry };
    Ok(vec![study.seed(), Command::Sweep(sweep.into())])
}

impl StudyArgs {
    /// Loads the specs and any cases, and carries out the activities that `plan` then gives.
    pub(crate) fn conduct(
        &self,
        is_kept: bool,
        plan: impl FnOnce(&Workbench) -> Result<Vec<Command>, Error>,
    ) -> Result<Exit, Error> {
        self.keep.check(&self.bench, self.load.checked()?, [&*self.spec])?;
        let mut setup = Setup::new(&self.bench, Voice::Silent)?;
        let mut result = self.work(&mut setup.bench, !is_kept, plan);
        if is_kept {
            result = self.keep.write(&mut setup.bench, result, None);
        }
        setup.conclude(result, &self.bench)
    }

    fn work(
        &self,
        bench: &mut Workbench,
        is_dry: bool,
        plan: impl FnOnce(&Workbench) -> Result<Vec<Command>, Error>,
    ) -> Result<(), Error> {
        self.bench
            .spec
            .opening(Some(&self.spec))
            .iter()
            .try_for_each(|command| bench.apply(command))?;
        self.bench.reports.check_names(bench)?;
        let mut commands = Vec::new();
        for command in plan(bench)? {
            // What selects nothing is left out, so that a recorded script is no longer than need be.
            if bench.rehearse(&command)? > 0 || matches!(command, Command::Size(..)) {
                commands.push(command);
            }
        }
        // Last, so that no metric or analyser sees what it adds to the store.
        if !self.no_shrink && !is_dry && bench.can_execute() {
            commands.push(Command::Shrink(self.shrink_budget));
        }
        self.load.commands().try_for_each(|command| bench.apply(&command))?;
        bench.require_fit()?;
        Ok(commands.iter().try_for_each(|command| bench.apply(command))?)
    }

    pub(crate) fn seed(&self) -> Command {
        Command::Seed(self.seed_makers())
    }

    pub(crate) fn seed_makers(&self) -> Selection {
        combine(
            &self.morphisms.seeds,
            if self.load.files.is_empty() { Selection::Default } else { Selection::NONE },
        )
    }

    pub(crate) fn datamorphisms(&self) -> Selection {
        combine(&self.morphisms.datamorphisms, Selection::Default)
    }

    pub(crate) fn filter(&self) -> Command {
        Command::Filter(combine(&self.morphisms.filters, Selection::NONE))
    }

    /// `unless_named` is for when no flag names any metamorphism.
    pub(crate) fn check(&self, unless_named: Selection) -> Command {
        Command::Check(combine(&self.morphisms.metamorphisms, unless_named))
    }

    /// A spec that only makes data needs no executer.
    pub(crate) fn execute_and_check(&self, bench: &Workbench) -> Result<Vec<Command>, Error> {
        let check = self.check(Selection::Default);
        let executes = bench.can_execute() || bench.rehearse(&check)? > 0;
        Ok(executes.then_some(Command::Execute).into_iter().chain([check]).collect())
    }

    pub(crate) fn reports(&self) -> [Command; 2] {
        let all = |given| combine(given, Selection::Default);
        [
            Command::Measure(all(&self.morphisms.metrics)),
            Command::Analyse(all(&self.morphisms.analysers)),
        ]
    }
}
