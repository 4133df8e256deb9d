//! `morphy run`

use morphy_engine::{Command, Error::Stopped, Selection, Workbench};
use morphy_report::{Summary, summary_json};

use crate::args::{RunArgs, combine};
use crate::exit::{Error, Exit};
use crate::output;
use crate::setup::Setup;

pub(crate) fn run(args: &RunArgs) -> Result<Exit, Error> {
    let Setup { mut bench, terminal, signals } = Setup::new(&args.sandbox, &args.work)?;
    let error = play(&mut bench, args).err();
    // The process is about to end, and freeing millions of cases one batch at a time is slow.
    let bench = Box::leak(Box::new(bench));

    let mut journal = terminal.journal();
    let failed_as = match &error {
        Some(Error::Engine(Stopped(stop))) => {
            journal.stop = Some(stop.clone());
            None
        }
        other => other.as_ref().map(Error::exit),
    };
    let summary = Summary::new(&journal, bench.store());
    match failed_as {
        Some(Exit::Refused) => {}
        _ if args.spec.json => output::print_json(&summary_json(&summary))?,
        Some(_) => {}
        None => output::print(&summary)?,
    }
    error.iter().for_each(|error| _ = error.report());
    Ok(signals.exit().or(failed_as).unwrap_or(summary.outcome().into()))
}

fn play(bench: &mut Workbench, args: &RunArgs) -> Result<(), Error> {
    args.targets.define(bench).map_err(morphy_engine::Error::from)?;
    args.spec.commands().try_for_each(|command| bench.apply(&command))?;

    warn_of_withheld_variables(bench, &args.sandbox.allow_env);

    let names = &args.morphisms;
    let all = |given: &[Selection]| combine(given, Selection::Default);
    let (seed, check) =
        (Command::Seed(all(&names.seeds)), Command::Check(all(&names.metamorphisms)));
    // A spec that only makes data needs no executer.
    let executes = bench.can_execute() || bench.rehearse(&check)? > 0;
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

/// A spec gets all its variables at once, so the sandbox cannot tell when it misses one.
fn warn_of_withheld_variables(bench: &Workbench, granted: &[String]) {
    for (spec, description) in bench.specs() {
        for name in description.variables.iter().filter(|name| !granted.contains(name)) {
            let denial = format!(
                "the spec `{spec}` was denied the variable {name:?}: --allow-env {name} would allow it"
            );
            output::diagnose(output::WARNING, "warning", &denial);
        }
    }
}
