//! `morphy replay`

use std::path::Path;

use morphy_engine::Error::Unknown;
use morphy_engine::{Command, Selection, Workbench};
use morphy_files::Options;
use morphy_model::Verdict;

use crate::args::{ReplayArgs, combine};
use crate::exit::{Error, Exit};
use crate::setup::Setup;
use crate::terminal::Voice;
use crate::{cases, output};

pub(crate) fn replay(args: &ReplayArgs) -> Result<Exit, Error> {
    args.keep.check(&args.bench, args.file.as_slice(), [&*args.spec])?;
    let mut setup = Setup::new(&args.bench, Voice::Silent)?;
    let result = work(args, &mut setup.bench);
    let result = args.keep.write(&mut setup.bench, result, None);
    setup.conclude(result, &args.bench)
}

fn work(args: &ReplayArgs, bench: &mut Workbench) -> Result<(), Error> {
    let flags = &args.bench.spec;
    let (mut rules, mut seed) = (Selection::Default, 0);
    flags.loading(&args.spec).try_for_each(|command| bench.apply(&command))?;
    if let Some(file) = &args.file {
        resume(bench, file, flags.executer.is_none())?;
        seed = bench.history().random_seed;
        bench
            .apply(&args.id.clone().map_or(Command::KeepFailures, |id| Command::Keep(vec![id])))?;
        rules = rules_of_the_set(bench);
    }

    let check = Command::Check(combine(&args.metamorphisms, rules));
    let commands =
        [Command::RandomSeed(flags.random_seed.unwrap_or(seed))].into_iter().chain(flags.choices());
    for command in commands.chain(args.case.clone().map(Command::MakeCase)) {
        bench.apply(&command)?;
    }
    args.bench.reports.check_names(bench)?;
    bench.rehearse(&check)?;
    Ok([Command::Execute, check].iter().try_for_each(|command| bench.apply(command))?)
}

/// Loads a set, and sets the specs up as they were for it, as far as they still can be.
fn resume(bench: &mut Workbench, file: &Path, wants_executer: bool) -> Result<(), Error> {
    cases::require_saved_set(file)?;
    bench.apply(&Command::LoadSet(file.into(), Options::default()))?;
    restore_parameters(bench)?;
    // A target that the operator names is the one to test, whatever gave the set its outputs.
    let Some(executer) = bench.history().executer.clone().filter(|_| wants_executer) else {
        return Ok(());
    };
    match bench.apply(&Command::UseExecuter(executer.clone())) {
        Err(_) if bench.has_targets() => Ok(()),
        Err(Unknown { .. }) => Err(Error::LostExecuter(executer)),
        result => Ok(result?),
    }
}

/// Gives the specs' parameters the values that the loaded set was made with.
pub(crate) fn restore_parameters(bench: &mut Workbench) -> Result<(), Error> {
    let (mut changed, now) = (bench.history().parameters.clone(), bench.parameters());
    changed.retain(|name, value| now.get(name) != Some(value));
    for (name, value) in changed {
        let value = value.as_str().map_or_else(|| value.to_string(), Into::into);
        match bench.apply(&Command::Set { name, value }) {
            // It is of a spec that made the cases, and need not be here to judge them.
            Err(Unknown { .. }) => {}
            result => result?,
        }
    }
    Ok(())
}

/// The metamorphisms that had something to say of the cases, optional ones included.
fn rules_of_the_set(bench: &Workbench) -> Selection {
    let (store, mut names) = (bench.store(), Vec::new());
    for verdicts in store.verdicts() {
        let name = verdicts.metamorphism();
        let mut all = store.main().iter().filter_map(|key| verdicts.get(key));
        match bench.rehearse(&Command::Check(Selection::Named(vec![name.into()]))) {
            _ if all.all(|verdict| verdict == Verdict::Skip) => {}
            Ok(_) => names.push(name.into()),
            Err(_) => {
                output::warn(&format!("the set was checked by `{name}`, which no loaded spec has"))
            }
        }
    }
    // If every one is lost, the default ones are better than a pass that has checked nothing.
    let has_failures = || store.verdicts().iter().any(|one| one.counts(store.main()).failures > 0);
    match names.is_empty() && (store.verdicts().is_empty() || has_failures()) {
        true if !store.main().is_empty() => Selection::Default,
        _ => Selection::Named(names),
    }
}
