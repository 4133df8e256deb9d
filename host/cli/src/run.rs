//! `morphy run`

use morphy_engine::{Command, Selection, Workbench};

use crate::args::{RunArgs, combine};
use crate::exit::{Error, Exit};
use crate::setup::Setup;
use crate::terminal::Voice;

pub(crate) fn run(args: &RunArgs) -> Result<Exit, Error> {
    args.keep.check(&args.load, [&*args.spec])?;
    let mut setup = Setup::new(&args.bench, Voice::Silent)?;
    let mut result = work(&mut setup.bench, args);
    if !args.dry_run {
        result = args.keep.write(&mut setup.bench, result, None);
    }
    setup.conclude(result, args.bench.spec.json)
}

fn work(bench: &mut Workbench, args: &RunArgs) -> Result<(), Error> {
    args.bench
        .spec
        .opening(Some(&args.spec))
        .iter()
        .try_for_each(|command| bench.apply(command))?;

    let names = &args.morphisms;
    let all = |given: &[Selection]| combine(given, Selection::Default);
    let seeds = combine(
        &names.seeds,
        if args.load.files.is_empty() { Selection::Default } else { Selection::NONE },
    );
    let check = Command::Check(all(&names.metamorphisms));
    // A spec that only makes data needs no executer.
    let executes = bench.can_execute() || bench.rehearse(&check)? > 0;
    let (start, size) =
        (Command::Seed(seeds), Command::Size(args.strategy, all(&names.datamorphisms)));
    let rest = [
        Some(Command::Mutate(args.strategy, all(&names.datamorphisms))),
        Some(Command::Filter(combine(&names.filters, Selection::NONE))),
        executes.then_some(Command::Execute),
        Some(check),
        Some(Command::Measure(all(&names.metrics))),
        Some(Command::Analyse(all(&names.analysers))),
    ];

    // An activity that selects nothing is left out, so that a recorded script is no longer than need be.
    let mut commands = Vec::from_iter(args.load.commands());
    for command in [start].into_iter().chain(rest.into_iter().flatten()) {
        if bench.rehearse(&command)? > 0 && (!args.dry_run || matches!(command, Command::Seed(_))) {
            commands.push(command);
        }
    }
    commands.extend(args.dry_run.then_some(size));
    Ok(commands.iter().try_for_each(|command| bench.apply(command))?)
}
