//! `morphy run`

use std::num::NonZeroUsize;
use std::sync::Arc;

use morphy_engine::{Command, Selection, Settings, Workbench};
use morphy_report::{Summary, summary_json};

use crate::args::{RunArgs, combine};
use crate::exit::{Error, Exit};
use crate::terminal::Terminal;
use crate::{output, setup};

pub(crate) fn run(args: &RunArgs) -> Result<Exit, Error> {
    let cores = || std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
    let work = &args.work;
    let settings = Settings {
        jobs: work.jobs.unwrap_or_else(cores),
        batch: work.batch,
        max_cases: work.max_cases,
    };
    let terminal = Arc::new(Terminal::default());
    let mut bench = setup::workbench(&settings, &terminal)?;

    let result = play(&mut bench, args);
    let journal = terminal.journal();
    let summary = Summary::new(&journal, bench.store());
    match &result {
        Err(error) if error.exit() == Exit::Refused => {}
        _ if args.spec.json => output::print_json(&summary_json(&summary))?,
        Err(_) => {}
        Ok(()) => output::print(&summary)?,
    }
    let exit = result.map(|()| summary.outcome().into());
    // The process is about to end, and freeing millions of cases one batch at a time is slow.
    std::mem::forget(bench);
    exit
}

fn play(bench: &mut Workbench, args: &RunArgs) -> Result<(), Error> {
    args.spec.commands().try_for_each(|command| bench.apply(&command))?;

    let names = &args.morphisms;
    let all = |given: &[Selection]| combine(given, Selection::Default);
    let (seed, check) =
        (Command::Seed(all(&names.seeds)), Command::Check(all(&names.metamorphisms)));
    // A spec that only makes data needs no executer.
    let executes = bench.has_executer() || bench.rehearse(&check)? > 0;
    let activities = [
        Some(seed.clone()),
        Some(Command::Mutate(args.strategy, all(&names.datamorphisms))),
        Some(Command::Filter(combine(&names.filters, Selection::NONE))),
        executes.then_some(Command::Execute),
        Some(check),
        Some(Command::Measure(all(&names.metrics))),
        Some(Command::Analyse(all(&names.analysers))),
    ];
    activities.iter().flatten().try_for_each(|command| bench.rehearse(command).map(drop))?;

    let commands = match args.dry_run {
        true => vec![seed, Command::Size(args.strategy, all(&names.datamorphisms))],
        false => activities.into_iter().flatten().collect(),
    };
    Ok(commands.iter().try_for_each(|command| bench.apply(command))?)
}
