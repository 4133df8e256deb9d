//! `morphy merge`

use std::path::Path;

use morphy_engine::{Command, Kind, Selection, Workbench};
use morphy_files::Flaw;

use crate::args::{KeepArgs, MergeArgs, combine};
use crate::exit::{Error, Exit};
use crate::setup::Setup;
use crate::terminal::Voice;
use crate::{output, replay};

pub(crate) fn merge(args: &MergeArgs) -> Result<Exit, Error> {
    let keep = KeepArgs { save: args.save.clone(), record: None };
    keep.check(&args.bench, &[], args.files.iter().chain(&args.spec).map(Path::new))?;
    let mut setup = Setup::new(&args.bench, Voice::Silent)?;
    let result = work(args, &mut setup.bench);
    let result = keep.write(&mut setup.bench, result, None);
    setup.conclude(result, &args.bench)
}

fn work(args: &MergeArgs, bench: &mut Workbench) -> Result<(), Error> {
    let mut loading = args.spec.iter().flat_map(|spec| args.bench.spec.loading(spec));
    loading.try_for_each(|command| bench.apply(&command))?;
    let check = bench.merge(&args.files)?;
    let Some(spec) = &args.spec else {
        if check != Command::Check(Selection::NONE) {
            output::warn(&format!("the shards left {check} undone, which needs --spec"));
        }
        return Ok(());
    };

    let history = bench.history().clone();
    if let Some(lacking) =
        history.specs.iter().find(|one| bench.specs().all(|(name, _)| !name.matches(&one.name)))
    {
        let cause = format!("the shards are of the spec `{}`, which is not loaded", lacking.name);
        return Err(Flaw::new(cause, "give their specs with --spec and --with").of(spec).into());
    }
    replay::restore_parameters(bench)?;
    bench.apply(&Command::RandomSeed(history.random_seed))?;
    args.bench.reports.check_names(bench)?;
    let [metrics, analysers] =
        [&args.metrics, &args.analysers].map(|given| combine(given, Selection::Default));
    if !history.keep.is_all() {
        return Ok(bench.leave_out(Kind::Analyser, &analysers, history.keep)?);
    }
    let commands = [check, Command::Measure(metrics), Command::Analyse(analysers)];
    commands.iter().try_for_each(|command| bench.rehearse(command).map(drop))?;
    Ok(commands.iter().try_for_each(|command| bench.complete(command))?)
}
